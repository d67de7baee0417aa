#pragma once

#include <vector>

#include "anisovsp/invert/options.hpp"
#include "anisovsp/survey/observations.hpp"
#include "command.hpp"

/// The options that the commands on stiffness share.
namespace anisovsp::drivers {

/// `slowness_error`, `polarization_error`, `relative_errors`, `window` and `petsc`.
std::vector<Option> estimation_options();
/// The observations of the call's input.
survey::Observations read_rows(const Invocation& call);
invert::DataErrors read_data_errors(const core::Settings& options);
Option window_option();
Option petsc_option();
/// Hands `petsc` to the solver.
void apply_solver_options(const core::Settings& options);

Option symmetry_option();
elastic::Symmetry read_symmetry(const core::Settings& options);
Option axes_option();
std::optional<elastic::Matrix3> read_axes(const core::Settings& options);
Option fractures_option();
std::optional<elastic::Symmetry> read_fracture_host(const core::Settings& options);

/// Six rows of six numbers that are symmetric and positive definite.
elastic::Stiffness read_tensor_file(const std::filesystem::path& path);

/// The position of a word that an option has already checked.
template <typename Enum>
Enum named(const std::vector<std::string>& names, const std::string& word) {
  return static_cast<Enum>(std::ranges::find(names, word) - names.begin());
}

template <typename Enum>
const std::string& name_of(const std::vector<std::string>& names, Enum value) {
  return names.at(static_cast<std::size_t>(value));
}

}  // namespace anisovsp::drivers
