#include "estimation_options.hpp"

#include "anisovsp/core/error.hpp"
#include "anisovsp/io/observations_file.hpp"
#include "anisovsp/io/table.hpp"
#include "anisovsp/solver/options.hpp"

namespace anisovsp::drivers {

std::vector<Option> estimation_options() {
  return {Option(Kind::number, "slowness_error",
                 "Of rows that carry none; estimated from the residuals if absent")
              .unit("%")
              .above(0)
              .at_most(50),
          Option(Kind::number, "polarization_error",
                 "Of rows that carry none; estimated from the residuals if absent")
              .unit("degrees")
              .above(0)
              .at_most(45),
          Option(Kind::flag, "relative_errors",
                 "Take all errors as relative weights, and estimate their size from the residuals"),
          Option(Kind::flag, "ignore_along",
                 "Take px and py as they stand, even where only the component along a line of "
                 "shots was measured"),
          window_option(),
          petsc_option()};
}

Option window_option() {
  return Option(Kind::number, "window", "Pool each level with the rows in a window this long")
      .unit("m")
      .at_least(0)
      .by_default(0);
}

Option petsc_option() {
  return {Kind::text, "petsc", "Options for PETSc, as in --petsc='-tao_max_it 200'"};
}

invert::DataErrors read_data_errors(const core::Settings& options) {
  return {options.optional_number("slowness_error"), options.optional_number("polarization_error"),
          options.flag("relative_errors")};
}

survey::Observations read_rows(const Invocation& call) {
  survey::Observations rows = io::read_observations(call.input());
  if (call.options.flag("ignore_along")) {
    for (survey::Observation& row : rows) {
      row.along = survey::unmeasured;
    }
  }
  return rows;
}

void apply_solver_options(const core::Settings& options) {
  if (options.has("petsc")) {
    try {
      solver::use_petsc_options(options.text("petsc"));
    } catch (const core::InputError& error) {
      options.reject("petsc", error.what());
    }
  }
}

Option symmetry_option() {
  return Option(Kind::text, "symmetry", "Hold the fit to this class")
      .one_of(elastic::symmetry_names)
      .by_default("triclinic");
}

Option axes_option() {
  return Option(Kind::numbers, "axes",
                "Hold the axes at AZIMUTH,TILT,SPIN, as in [[layer]]; they are free if absent")
      .unit("degrees")
      .length(3);
}

Option fractures_option() {
  return Option(Kind::text, "fractures", "Fit one fracture set in a host of this kind")
      .one_of({"isotropic", "vti"});
}

elastic::Symmetry read_symmetry(const core::Settings& options) {
  return named<elastic::Symmetry>(elastic::symmetry_names, options.text("symmetry"));
}

std::optional<elastic::Matrix3> read_axes(const core::Settings& options) {
  if (!options.has("axes")) {
    return std::nullopt;
  }
  const std::vector<double> angles = options.numbers("axes");
  return elastic::rotation(angles[0], angles[1], angles[2]);
}

std::optional<elastic::Symmetry> read_fracture_host(const core::Settings& options) {
  if (!options.has("fractures")) {
    return std::nullopt;
  }
  return options.text("fractures") == "vti" ? elastic::Symmetry::ti : elastic::Symmetry::isotropic;
}

elastic::Stiffness read_tensor_file(const std::filesystem::path& path) {
  const std::vector<std::vector<double>> rows = io::read_matrix(path, 6);
  if (rows.size() != 6) {
    throw core::InputError("{}: has {} rows of numbers, where a tensor has 6", path.string(),
                           rows.size());
  }
  elastic::Matrix6 voigt;
  for (int entry = 0; entry < 36; ++entry) {
    voigt(entry / 6, entry % 6) = rows[entry / 6][entry % 6];
  }
  Eigen::Index row = 0;
  Eigen::Index column = 0;
  if ((voigt - voigt.transpose()).maxCoeff(&row, &column) > 1e-3 * voigt.cwiseAbs().maxCoeff()) {
    throw core::InputError("{}: is not symmetric: c{}{} is {:g} but c{}{} is {:g}", path.string(),
                           row + 1, column + 1, voigt(row, column), column + 1, row + 1,
                           voigt.transpose()(row, column));
  }
  const elastic::Stiffness stiffness = elastic::Stiffness::from_voigt(voigt);
  if (!stiffness.is_positive_definite()) {
    throw core::InputError("{}: the stiffness is not positive definite, so no rock has it",
                           path.string());
  }
  return stiffness;
}

}  // namespace anisovsp::drivers
