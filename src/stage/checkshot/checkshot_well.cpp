#include "checkshot_well.hpp"

#include <fmt/format.h>

#include "io/readers.hpp"

namespace anisovsp::stage {
namespace {

// From measured depth to z, and how that was found.
struct DepthConversion {
  std::function<double(double)> z_at;
  std::string words;
  bool assumes_vertical_well = false;
};

// Between the levels, and straight on beyond them. Nothing if fewer than two have measured depths.
std::optional<DepthConversion> conversion_by_levels(const checkshot::Data& data) {
  std::map<double, double> known;
  for (std::size_t level = 0; level < data.measured_depths.size(); ++level) {
    if (std::isfinite(data.measured_depths[level])) {
      known[data.measured_depths[level]] = data.picks.receivers[level].z();
    }
  }
  if (known.size() < 2) {
    return std::nullopt;
  }
  const auto z_at = [known](double depth) {
    auto below = known.upper_bound(std::max(depth, known.begin()->first));
    below = below == known.end() ? std::prev(below) : below;
    const auto above = std::prev(below);
    return std::lerp(above->second, below->second,
                     (depth - above->first) / (below->first - above->first));
  };
  return DepthConversion{z_at, "measured depths, made vertical between the table's levels"};
}

// Whether the well is over half a metre longer than it is deep, between its outermost levels.
bool levels_lean(const std::vector<survey::Point>& receivers) {
  const auto [top, bottom] =
      std::ranges::minmax(receivers, {}, [](const survey::Point& point) { return point.z(); });
  return (bottom - top).norm() > bottom.z() - top.z() + 0.5;
}

DepthConversion sonic_conversion(const core::Settings& options,
                                 const std::optional<survey::WellPath>& well,
                                 std::optional<double> wellhead_z, const checkshot::Data& data) {
  if (options.text("sonic_depths") == "z") {
    return {[](double depth) { return depth; }, "the survey's z"};
  }
  if (!well && options.text("sonic_depths") == "measured") {
    if (const std::optional<DepthConversion> by_levels = conversion_by_levels(data)) {
      return *by_levels;
    }
    if (levels_lean(data.picks.receivers)) {
      options.reject("sonic", "the well leans, so give --deviation, or else --sonic-depths");
    }
  }
  if (!wellhead_z) {
    options.reject("sonic", "its depths count from the wellhead, so give --wellhead");
  }
  const double top = *wellhead_z;
  const std::string wellhead = fmt::format("a wellhead at z = {:g} m", top);
  if (options.text("sonic_depths") == "vertical") {
    return {[top](double depth) { return top + depth; }, "vertical depths below " + wellhead};
  }
  if (well) {
    return {[top, path = *well](double depth) { return top + path.position(depth).z(); },
            "measured depths along the deviation survey, from " + wellhead};
  }
  return {[top](double depth) { return top + depth; },
          "measured depths in a well that is taken as vertical, from " + wellhead, true};
}

// Where the well runs level or climbs, the log adds no depth and is left out.
survey::SonicLog against_z(const survey::SonicLog& log, const DepthConversion& conversion) {
  survey::SonicLog converted;
  for (std::size_t sample = 0; sample < log.depths.size(); ++sample) {
    const double z = conversion.z_at(log.depths[sample]);
    if (converted.depths.empty() || z > converted.depths.back()) {
      converted.depths.push_back(z);
      for (const auto curve : {&survey::SonicLog::p_slowness, &survey::SonicLog::s_slowness}) {
        if (!(log.*curve).empty()) {
          (converted.*curve).push_back((log.*curve)[sample]);
        }
      }
    }
  }
  return converted;
}

}  // namespace

void add_well_data(const Invocation& call, std::optional<double> wellhead_z,
                   CheckshotInput& input) {
  const core::Settings& options = call.options;
  const core::Settings imported = call.study.table("import");
  const core::Settings& source = options.has("deviation") || !input.gathers ? options : imported;
  std::optional<survey::WellPath> well;
  if (source.has("deviation")) {
    well = io::read_well_path(io::source_of(source, "deviation"));
  }
  if (input.gathers && !options.has("wellhead") && imported.has("wellhead")) {
    wellhead_z = imported.numbers("wellhead")[2];
  }
  checkshot::Data& data = input.data;
  if (well && data.measured_depths.empty()) {
    for (const survey::Point& receiver : data.picks.receivers) {
      data.measured_depths.push_back(well->measured_depth_at(receiver.z() - wellhead_z.value_or(0))
                                         .value_or(survey::unmeasured));
    }
  }
  if (options.has("sonic")) {
    const survey::SonicLog log = io::read_sonic_log(
        call.source("sonic"), options.has("sonic_curve") ? options.text("sonic_curve") : "");
    const DepthConversion conversion = sonic_conversion(options, well, wellhead_z, data);
    data.sonic = against_z(log, conversion);
    input.notes["sonic log"] = "read against " + conversion.words;
    // Gathers and picks show by their positions that the well is vertical, but a table does not.
    if (conversion.assumes_vertical_well && input.notes.contains("table")) {
      input.warnings.emplace_back(
          "the sonic log's measured depths are taken as vertical; give --deviation, or "
          "--sonic-depths vertical if the well is");
    }
  }
}

}  // namespace anisovsp::stage
