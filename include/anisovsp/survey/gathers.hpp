#pragma once

#include <Eigen/Core>
#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <vector>

#include "anisovsp/core/range.hpp"

namespace anisovsp::survey {

using core::Index;
using core::Range;

/// North, east and down, in metres.
using Point = Eigen::Vector3d;

inline constexpr Index component_count = 3;

/// A box of traces. `forces` counts the survey's listed forces, not axes.
struct TraceSelection {
  Range shots;
  Range forces;
  Range receivers;
  Range components{0, component_count};

  Index count() const {
    return shots.size() * forces.size() * receivers.size() * components.size();
  }
};

/// What a source exerts where its wavelet is 1.
struct Mechanism {
  Point force = Point::Zero();                       ///< N
  Eigen::Matrix3d moment = Eigen::Matrix3d::Zero();  ///< N m, symmetric; an explosion's is I
};

/// What the receivers record. Pressure and strain rate have one component, which stands last.
enum class Measurand : std::uint8_t { velocity, displacement, acceleration, pressure, strain_rate };

/// In the order of `Measurand`: "velocity" ... "strain_rate", and "m/s" ... "1/s".
const std::vector<std::string>& measurand_names();
const std::vector<std::string>& measurand_units();

/// Everything about a survey's gathers but the samples.
struct GatherLayout {
  std::vector<Point> sources;
  std::vector<Point> receivers;
  std::vector<int> forces;  ///< the axis of each force, rising: 0 for x, 1 for y, 2 for z
  double start = 0;         ///< s
  double interval = 0;      ///< s
  Index samples = 0;
  /// For each receiver, three unit vectors as columns: to the high side of the well, to the right
  /// of that, and down the well. A vertical well's are x, y and z. Empty without a deviation
  /// survey.
  std::vector<Eigen::Matrix3d> tool_axes{};
  /// Whether the components are known to be still the tool's H1, H2 and axis, a right-handed set
  /// with H1 at an unknown angle. Otherwise they are taken as x, y and z.
  bool in_tool_frame = false;
  /// The survey's own number for each shot, rising. Empty if they simply count from 1.
  std::vector<Index> shot_numbers{};
  Measurand measurand = Measurand::velocity;
  /// In words, a source that is not a force along an axis. It stands in the place of a force along
  /// z. Empty for forces along the axes.
  std::string mechanism{};
  /// Metres of fibre over which a strain rate is averaged; 0 if that is not known.
  double gauge = 0;

  Index shot_number(Index shot) const {
    return shot_numbers.empty() ? shot + 1 : shot_numbers[shot];
  }
  TraceSelection all() const;
  double time(double sample) const { return start + sample * interval; }
};

/// A box of traces in memory, in the order shot, force, receiver, component, sample. It is indexed
/// as the whole survey is, and starts as zeros that count as recorded.
class Traces {
 public:
  Traces(const TraceSelection& selection, Index samples);

  const TraceSelection& selection() const { return selection_; }
  Index samples() const { return samples_; }
  std::span<float> trace(Index shot, Index force, Index receiver, Index component);
  std::span<const float> trace(Index shot, Index force, Index receiver, Index component) const;
  bool is_recorded(Index shot, Index force, Index receiver, Index component) const;
  void set_recorded(Index shot, Index force, Index receiver, Index component, bool recorded);

  std::span<float> values() { return values_; }
  std::span<const float> values() const { return values_; }
  /// One for each trace: 1 if it was not recorded.
  std::span<std::uint8_t> mask() { return mask_; }
  std::span<const std::uint8_t> mask() const { return mask_; }

 private:
  Index position(Index shot, Index force, Index receiver, Index component) const;

  TraceSelection selection_;
  Index samples_;
  std::vector<float> values_;
  std::vector<std::uint8_t> mask_;
};

/// How a method gets and gives traces without opening a file. Neither call is collective.
using TraceReader = std::function<Traces(const TraceSelection&)>;
using TraceWriter = std::function<void(const Traces&)>;

}  // namespace anisovsp::survey
