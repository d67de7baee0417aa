#pragma once

#include <vector>

#include "anisovsp/invert/options.hpp"
#include "anisovsp/survey/observations.hpp"
#include "stage/command.hpp"

/// The options that the commands on stiffness share.
namespace anisovsp::stage {

/// `slowness_error`, `polarization_error`, `relative_errors`, `window` and `petsc`.
std::vector<Option> estimation_options();
/// The observations of the call's input.
survey::Observations read_rows(const Invocation& call);
invert::DataErrors read_data_errors(const core::Settings& options);
Option window_option();

Option symmetry_option();
elastic::Symmetry read_symmetry(const core::Settings& options);
Option axes_option();
std::optional<elastic::Matrix3> read_axes(const core::Settings& options);
Option fractures_option();
std::optional<elastic::Symmetry> read_fracture_host(const core::Settings& options);

}  // namespace anisovsp::stage
