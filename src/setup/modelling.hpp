#pragma once

#include <vector>

#include "anisovsp/core/reporter.hpp"
#include "anisovsp/wave/model.hpp"
#include "anisovsp/wave/noise.hpp"
#include "keys.hpp"

namespace anisovsp::setup {

/// In the order of wave::Shooting.
inline const std::vector<std::string> shooting_names = {"direct", "reciprocal", "shifted"};

/// The tables of a case file that describe what is modelled.
std::vector<Option> model_sections();

wave::Study read_model_study(const core::Settings& study, const core::Reporter& reporter = {});
std::optional<wave::Noise> read_model_noise(const core::Settings& study);

}  // namespace anisovsp::setup
