#include "log_placement.hpp"

#include <fmt/format.h>

#include "anisovsp/survey/observations.hpp"
#include "depth_tolerances.hpp"
#include "io/readers.hpp"
#include "setup/depth_range.hpp"

namespace anisovsp::setup {
namespace {

void make_depths_vertical(const io::Source& deviation, std::vector<double>& depths,
                          const core::Reporter& reporter) {
  const survey::WellPath well = io::read_well_path(deviation);
  if (depths.back() > well.length() + unsurveyed_length) {
    reporter.warn(fmt::format(
        "{}: the deviation survey ends at a measured depth of {:g} m and the log at {:g} m; the "
        "well is taken to go straight on",
        deviation.name(), well.length(), depths.back()));
  }
  double deepest = -HUGE_VAL;
  DepthRange left_out;
  for (double& depth : depths) {
    const double z = well.position(depth).z();
    if (z > deepest + same_depth) {
      deepest = z;
      depth = z;
    } else {
      left_out.include(depth);
      depth = survey::unmeasured;
    }
  }
  if (!left_out.is_empty()) {
    reporter.warn(fmt::format(
        "{}: the well runs level or climbs between measured depths of {:g} and {:g} m; the samples "
        "of the log that add no depth are left out",
        deviation.name(), left_out.top, left_out.bottom));
  }
}

}  // namespace

std::vector<double> placed_depths(const core::Settings& medium, std::vector<double> depths,
                                  const core::Reporter& reporter) {
  if (medium.has("deviation")) {
    make_depths_vertical(io::source_of(medium, "deviation"), depths, reporter);
  }
  const double wellhead = medium.has("wellhead") ? medium.numbers("wellhead")[2] : 0;
  for (double& depth : depths) {
    depth += wellhead;
  }
  return depths;
}

}  // namespace anisovsp::setup
