#include <Eigen/Geometry>
#include <algorithm>
#include <cmath>

#include "anisovsp/core/error.hpp"
#include "process/arrivals/arrivals.hpp"
#include "process/tiles.hpp"
#include "stages.hpp"

// Rotation of a station's traces U, as component by force. Orientation gives R U. Alford's (1986)
// rotation, extended to waves that need not be at right angles, gives A^-1 U S^-T, where the
// columns of A and S are the polarizations and the source vectors of S1, S2 and P.
namespace anisovsp::process {
namespace {

// Replaces a station's traces, as component by force, with `components * traces * forces'`. A new
// trace is masked if it needs one that is, or if the matrices give it nothing.
void mix_station(Traces& traces, Index shot, Index level, const Matrix3& components,
                 const Matrix3& forces) {
  constexpr double negligible = 1e-9;
  const TraceSelection station{core::only(shot), traces.selection().forces, core::only(level)};
  Traces mixed(station, traces.samples());
  for_each_trace(station, [&](Index, Index force, Index, Index component) {
    const std::span<float> sum = mixed.trace(shot, force, level, component);
    bool is_known = components.row(component).norm() > 0;
    for_each_trace(station, [&](Index, Index old_force, Index, Index old_component) {
      const auto weight =
          static_cast<float>(components(component, old_component) * forces(force, old_force));
      if (std::abs(weight) > negligible) {
        is_known = is_known && traces.is_recorded(shot, old_force, level, old_component);
        std::ranges::transform(sum, traces.trace(shot, old_force, level, old_component),
                               sum.begin(),
                               [&](float total, float value) { return total + weight * value; });
      }
    });
    mixed.set_recorded(shot, force, level, component, is_known);
    if (!is_known) {
      std::ranges::fill(sum, 0.0F);
    }
  });
  copy_traces(mixed, station, traces);
}

// The patterns of S1, S2 and P as columns, with signs that keep the polarity from shot to shot.
// The rows of `sources` are the listed forces.
struct WaveBases {
  Matrix3 motions = Matrix3::Zero();
  Matrix3 sources = Matrix3::Zero();
};

WaveBases wave_bases(const std::vector<Arrival>& arrivals, const std::vector<int>& axes) {
  WaveBases bases;
  for (const Arrival& arrival : arrivals) {
    const Index column = arrival.wave == Wave::p ? 2 : static_cast<Index>(arrival.wave == Wave::s2);
    const auto& [motion, source] = arrival.pattern;
    Index largest = 0;
    motion.cwiseAbs().maxCoeff(&largest);
    bases.motions.col(column) = std::copysign(1.0, motion[largest]) * motion;
    const double sign = std::copysign(1.0, source.dot(bases.motions.col(column)));
    for (Index force = 0; force < std::ssize(axes); ++force) {
      bases.sources(force, column) = sign * source[axes[force]];
    }
  }
  for (Matrix3* basis : {&bases.motions, &bases.sources}) {
    if (basis->col(2).isZero() || (basis == &bases.sources && axes.size() == 2)) {
      basis->col(2) = basis->col(0).cross(basis->col(1)).normalized();
    }
  }
  return bases;
}

}  // namespace

Gathers after(const std::vector<ToolOrientation>& tools, const Gathers& input) {
  GatherLayout layout = input.layout;
  layout.in_tool_frame = false;
  return {layout, [read = input.read, tools](const TraceSelection& box) {
            Traces traces = read(box);
            for_each_station(box, [&](Index shot, Index level) {
              mix_station(traces, shot, level, tools[level].to_survey, Matrix3::Identity());
            });
            return traces;
          }};
}

Gathers after(const Alford& /*step*/, const Gathers& input) {
  if (input.layout.forces.size() < 2) {
    throw core::InputError("Alford rotation needs two forces or three, and the gathers have one");
  }
  const RecordMaker make_record(input);
  const auto rotate = [layout = input.layout, make_record](Traces& traces, Index shot,
                                                           Index level) {
    constexpr double least_volume = 0.1;
    const Search search{.ray = (layout.receivers[level] - layout.sources[shot]).normalized()};
    const WaveBases bases =
        wave_bases(find_arrivals(make_record(traces, shot, level), search), layout.forces);
    if (std::abs(bases.motions.determinant()) > least_volume &&
        std::abs(bases.sources.determinant()) > least_volume) {
      mix_station(traces, shot, level, bases.motions.inverse(), bases.sources.inverse());
    } else {
      mix_station(traces, shot, level, Matrix3::Zero(), Matrix3::Zero());
    }
  };
  return {input.layout, [read = input.read, rotate](const TraceSelection& box) {
            Traces traces = read(box);
            for_each_station(box, [&](Index shot, Index level) { rotate(traces, shot, level); });
            return traces;
          }};
}

}  // namespace anisovsp::process
