#include "anisovsp/process/orientation.hpp"

#include <algorithm>
#include <cmath>

#include "arrivals.hpp"
#include "neighbours.hpp"
#include "sharing.hpp"
#include "tiles.hpp"
#include "tool_fit.hpp"

namespace anisovsp::process {
namespace {

// A first arrival, as it travels between ranks.
struct FirstMotion {
  Index shot;
  Index level;
  PlainVector motion;
  double error;
  double phase;  // for a force along the ray
};

Vector3 ray_between(const GatherLayout& layout, Index shot, Index level) {
  return (layout.receivers[level] - layout.sources[shot]).normalized();
}

std::vector<FirstMotion> first_motions(const Gathers& gathers, const TraceSelection& tile,
                                       const RecordMaker& make_record) {
  constexpr double largest_p_misfit = 0.5;
  constexpr double least_push = 0.2;
  Traces traces = gathers.read(tile);
  mask_non_finite(traces, {});
  std::vector<FirstMotion> motions;
  for_each_station(tile, [&](Index shot, Index level) {
    const std::optional<Arrival> arrival = find_first_arrival(make_record(traces, shot, level));
    if (!arrival || !(arrival->misfit < largest_p_misfit)) {
      return;
    }
    // A force across the ray sends out S, not P.
    const double push = arrival->pattern.source.dot(ray_between(gathers.layout, shot, level));
    if (std::abs(push) > least_push) {
      motions.push_back({shot, level, plain(arrival->pattern.motion), arrival->polarization_error,
                         arrival->pulse.phase + (push < 0 ? pi : 0)});
    }
  });
  return motions;
}

// A tool lies along the well, which the receivers' positions show if no survey of it does. But a
// tool in gimbals, or one that was turned upright before, has a vertical third channel.
ToolFit fit_level(const std::vector<Hodogram>& shots, const GatherLayout& layout, Index level) {
  const Vector3 well = layout.tool_axes.empty()
                           ? stretch_around(layout.receivers, level, 3).direction
                           : Vector3(layout.tool_axes[level].col(2));
  ToolFit upright = fit_tool(shots, Vector3::UnitZ());
  if (well.head<2>().isZero()) {
    return upright;
  }
  const ToolFit along_well = fit_tool(shots, well);
  return upright.misfit + 1 < 0.5 * along_well.misfit ? upright : along_well;
}

// A reversed axial channel looks like a tool that is turned by half a circle and has every channel
// reversed. Only the other levels can show that its pulses are upside down.
void repair_polarities(std::vector<ToolFit>& fits) {
  Complex usual = 0;
  for (const ToolFit& fit : fits) {
    usual += fit.polarity;
  }
  for (auto& [tool, polarity, misfit] : fits) {
    if (std::abs(usual) > 0.5 && (polarity / usual).real() * std::abs(usual) < -0.3) {
      tool.is_axis_reversed = true;
      tool.azimuth = std::fmod(tool.azimuth + 180, 360);
      tool.to_survey *= -1;
    }
  }
}

}  // namespace

std::vector<ToolOrientation> find_orientations(const Gathers& gathers,
                                               const parallel::Communicator& ranks,
                                               const core::Reporter& reporter) {
  const GatherLayout& layout = gathers.layout;
  const RecordMaker make_record(gathers);
  const std::vector<TraceSelection> boxes = tiles(layout);
  const auto work = [&](Index box) { return first_motions(gathers, boxes[box], make_record); };
  std::vector<std::vector<Hodogram>> by_level(layout.receivers.size());
  for (const auto& first : share_rows<FirstMotion>(ranks, std::ssize(boxes), work, reporter)) {
    by_level[first.level].push_back({Vector3(first.motion.data()),
                                     ray_between(layout, first.shot, first.level), first.error,
                                     std::polar(1.0, first.phase)});
  }

  std::vector<ToolFit> fits(by_level.size());
  for (std::size_t level = 0; level < fits.size(); ++level) {
    if (!by_level[level].empty()) {
      fits[level] = fit_level(by_level[level], layout, static_cast<Index>(level));
    }
    fits[level].tool.depth = layout.receivers[level].z();
  }
  repair_polarities(fits);
  std::vector<ToolOrientation> tools(fits.size());
  std::ranges::transform(fits, tools.begin(), &ToolFit::tool);
  return tools;
}

}  // namespace anisovsp::process
