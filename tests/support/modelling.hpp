#pragma once

#include <filesystem>
#include <functional>

#include "anisovsp/wave/model.hpp"

namespace anisovsp::testing {

/// Every trace of a study, modelled on this rank alone.
survey::Traces model_alone(const wave::Study& study);

/// The root of the summed squares of the difference, as a share of the reference's.
double relative_misfit(std::span<const float> values, std::span<const float> reference);

using RockAtNode = std::function<survey::Rock(const wave::Counts&)>;

/// A rock whose density and non-zero constants differ at every node, by a few percent.
RockAtNode speckled(const elastic::Stiffness& mean, double density);

survey::GriddedMedium gridded_medium(const wave::Counts& size, const RockAtNode& rock_at);
void write_medium_file(const std::filesystem::path& path, const survey::GriddedMedium& medium);

}  // namespace anisovsp::testing
