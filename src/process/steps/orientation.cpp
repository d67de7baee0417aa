#include "anisovsp/process/orientation.hpp"

#include <algorithm>
#include <cmath>

#include "anisovsp/core/error.hpp"
#include "core/neighbourhood.hpp"
#include "parallel/packing.hpp"
#include "process/arrivals/arrivals.hpp"
#include "process/cleaning/polarity.hpp"
#include "process/neighbours.hpp"
#include "process/picking/shot_records.hpp"
#include "process/tiles.hpp"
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

std::vector<FirstMotion> first_motions(const Gathers& gathers, const TraceSelection& tile,
                                       const RecordMaker& make_record) {
  constexpr double largest_p_misfit = 0.5;
  constexpr double least_push = 0.2;
  Traces traces = gathers.read(widened(tile, levels_in_guide, gathers.layout));
  mask_non_finite(traces, {});
  std::vector<FirstMotion> motions;
  for (Index shot = tile.shots.begin; shot < tile.shots.end; ++shot) {
    const ShotRecords records(make_record, gathers.layout, traces, shot);
    for (Index level = tile.receivers.begin; level < tile.receivers.end; ++level) {
      const std::optional<Arrival> arrival =
          records.is_whole(level) ? find_first_arrival(records[level], records.guide(level))
                                  : std::nullopt;
      if (!arrival || !(arrival->misfit < largest_p_misfit)) {
        continue;
      }
      // A force across the ray sends out S, not P.
      const double push = arrival->pattern.source.dot(ray_between(gathers.layout, shot, level));
      if (std::abs(push) > least_push) {
        motions.push_back({shot, level, plain(arrival->pattern.motion), arrival->polarization_error,
                           arrival->pulse.phase + (push < 0 ? pi : 0)});
      }
    }
  }
  return motions;
}

// The receivers' positions show it if no survey of the well does.
Vector3 well_direction(const GatherLayout& layout, Index level) {
  return layout.tool_axes.empty() ? stretch_around(layout.receivers, level, 3).direction
                                  : Vector3(layout.tool_axes[level].col(2));
}

// A tool lies along the well. But a tool in gimbals, or one that was turned upright before, has a
// vertical third channel.
ToolFit fit_level(const std::vector<Hodogram>& shots, const GatherLayout& layout, Index level) {
  constexpr double far_better = 0.5;  // as a ratio of misfits
  const Vector3 well = well_direction(layout, level);
  ToolFit upright = fit_tool(shots, Vector3::UnitZ());
  if (well.head<2>().isZero()) {
    return upright;
  }
  const ToolFit along_well = fit_tool(shots, well);
  return upright.misfit + 1 < far_better * along_well.misfit ? upright : along_well;
}

// By level, the mean cosine between the phase of its pulses and that of the levels around, shot by
// shot, since each shot may have its own polarity.
std::vector<double> agreement_with_neighbours(std::vector<FirstMotion> motions,
                                              const std::vector<ToolFit>& fits,
                                              const GatherLayout& layout) {
  constexpr Index reach = 4;
  std::ranges::sort(motions, {},
                    [](const auto& first) { return std::pair(first.shot, first.level); });
  std::vector<Complex> phases(motions.size());
  std::ranges::transform(motions, phases.begin(), [&](const FirstMotion& first) {
    const Vector3 motion = fits[first.level].tool.to_survey * Vector3(first.motion.data());
    const bool is_back = ray_between(layout, first.shot, first.level).dot(motion) < 0;
    return std::polar(1.0, first.phase + (is_back ? pi : 0));
  });
  std::vector<double> agreement(fits.size());
  for (Index own = 0; own < std::ssize(motions); ++own) {
    Complex usual = 0;
    const Range near = core::within_reach(own, reach, std::ssize(motions));
    for (Index other = near.begin; other < near.end; ++other) {
      usual += motions[other].shot == motions[own].shot ? phases[other] : 0;
    }
    if (const Index level = motions[own].level; std::abs(usual) > 0.5) {
      agreement[level] += std::cos(std::arg(phases[own] / usual)) / as_real(fits[level].tool.shots);
    }
  }
  return agreement;
}

// A reversed axial channel looks like a tool that is turned by half a circle and has every channel
// reversed. Only the other levels can show that its pulses are upside down.
// A tool that rings can give a few shots any phase, so then the whole waveform must bear it out.
void repair_polarities(std::vector<ToolOrientation>& tools, const std::vector<double>& agreement,
                       const Gathers& gathers, const parallel::Communicator& ranks) {
  constexpr double opposite = -0.3;
  constexpr double clearly_opposite = -0.8;
  constexpr Index enough_shots = 4;
  std::optional<std::vector<Channel>> reversed;
  const auto is_borne_out = [&](Index level) {
    if (!reversed) {
      reversed = find_reversed_channels(gathers, ranks);
    }
    return std::ranges::any_of(*reversed, [&](const Channel& channel) {
      return channel.level == level && channel.component == tools[level].axial_channel;
    });
  };
  for (Index level = 0; level < std::ssize(tools); ++level) {
    ToolOrientation& tool = tools[level];
    const bool is_clear = agreement[level] < clearly_opposite && tool.shots >= enough_shots;
    if (is_clear || (agreement[level] < opposite && is_borne_out(level))) {
      tool.is_axis_reversed = true;
      tool.azimuth = std::fmod(tool.azimuth + 180, 360);
      tool.to_survey *= -1;
    }
  }
}

// An axial channel that stands upright is z, however the other two lie.
Matrix3 upright_channel_alone(const GatherLayout& layout, Index level) {
  constexpr double largest_lean = core::radians(1);
  const bool is_upright = std::abs(well_direction(layout, level).z()) > std::cos(largest_lean);
  return Vector3(0, 0, is_upright ? 1 : 0).asDiagonal();
}

}  // namespace

std::vector<ToolOrientation> find_orientations(const Gathers& gathers,
                                               const parallel::Communicator& ranks,
                                               const core::Reporter& reporter) {
  const GatherLayout& layout = gathers.layout;
  if (layout.measurand == survey::Measurand::pressure ||
      layout.measurand == survey::Measurand::strain_rate) {
    throw core::InputError(
        "{} holds the one component of a fibre or of hydrophones, which cannot be turned",
        gathers.name);
  }
  const RecordMaker make_record(gathers);
  const std::vector<TraceSelection> boxes = tiles(layout);
  const auto work = [&](Index box) { return first_motions(gathers, boxes[box], make_record); };
  std::vector<std::vector<Hodogram>> by_level(layout.receivers.size());
  const std::vector<FirstMotion> motions =
      parallel::share_rows<FirstMotion>(ranks, std::ssize(boxes), work, reporter);
  for (const FirstMotion& first : motions) {
    by_level[first.level].push_back(
        {Vector3(first.motion.data()), ray_between(layout, first.shot, first.level), first.error});
  }

  std::vector<ToolFit> fits(by_level.size());
  for (Index level = 0; level < std::ssize(fits); ++level) {
    if (by_level[level].empty()) {
      fits[level].tool.to_survey = upright_channel_alone(layout, level);
    } else {
      fits[level] = fit_level(by_level[level], layout, level);
    }
    fits[level].tool.depth = layout.receivers[level].z();
  }
  std::vector<ToolOrientation> tools(fits.size());
  std::ranges::transform(fits, tools.begin(), &ToolFit::tool);
  repair_polarities(tools, agreement_with_neighbours(motions, fits, layout), gathers, ranks);
  return tools;
}

}  // namespace anisovsp::process
