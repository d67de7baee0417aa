#include "estimation_options.hpp"

#include "io/readers.hpp"
#include "stage/shared.hpp"

namespace anisovsp::stage {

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

}  // namespace anisovsp::stage
