#pragma once

#include <vector>

#include "anisovsp/wave/model.hpp"
#include "anisovsp/wave/noise.hpp"
#include "command.hpp"

namespace anisovsp::drivers {

/// The tables of a case file that describe what is modelled.
std::vector<Option> model_sections();
/// The table [model].
Option model_options();

wave::Study read_model_study(const core::Settings& study);
std::optional<wave::Noise> read_model_noise(const core::Settings& study);

std::string shooting_name(wave::Shooting shooting);

}  // namespace anisovsp::drivers
