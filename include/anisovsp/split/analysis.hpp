#pragma once

#include <array>
#include <optional>

#include "anisovsp/core/reporter.hpp"
#include "anisovsp/parallel/communicator.hpp"
#include "anisovsp/split/profile.hpp"
#include "anisovsp/survey/gathers.hpp"

namespace anisovsp::split {

enum class Method : std::uint8_t {
  fit,          ///< two perpendicular plane waves at once
  spectrum,     ///< Pevzner, Gurevich and Urosevic (2011)
  eigenvalue,   ///< Silver and Chan (1991)
  correlation,  ///< Bowman and Ando's (1987) rotation-correlation
  alford,       ///< Alford (1986), with Winterstein and Meadows' (1991) layer stripping
};

/// Whether the method measures one event at each receiver, and not many across a depth window.
constexpr bool is_single_event(Method method) {
  return method != Method::fit && method != Method::spectrum;
}

/// The length of the depth windows in m: one value, or one at each of some rising depths, with
/// straight lines between them.
struct WindowLengths {
  std::vector<double> lengths{200};
  std::vector<double> depths{};

  double at(double depth) const;
};

struct Options {
  Method method = Method::fit;
  /// Its place among the shots, from 0. By default, the one nearest the well.
  std::optional<Index> shot{};
  /// The axis of the one force to use. By default all count, or the first for a single event.
  std::optional<int> force{};
  /// By default 200 m, or the whole of a shorter array.
  std::optional<WindowLengths> window{};
  /// Between the windows' centres; by default half their length.
  std::optional<double> step{};
  /// At the top receiver. By default the whole record, or each receiver's strongest event.
  std::optional<std::array<double, 2>> time_window{};
  /// The speed at which the time window moves down the well.
  std::optional<double> moveout{};

  std::array<double, 2> speeds{400, 4500};
  /// Waves between these speeds are never taken for S.
  std::optional<std::array<double, 2>> tube_speeds{};
  double least_splitting = 0.5;  ///< percent; less counts as none
  double most_splitting = 35;    ///< percent; two waves further apart are not a pair
  /// Leaves other waves in the record, and the levels' amplitudes as they are.
  bool as_recorded = false;

  Index speed_count = 400;
  Index azimuth_count = 180;
  double semblance_window = 0.06;  ///< s

  /// By default one dominant period.
  std::optional<double> max_delay{};
  /// Rising depths at which the fast azimuth changes, for layer stripping.
  std::vector<double> layers{};
};

/// Splitting against depth. Collective: windows are shared among the ranks, each reads only the
/// levels that it needs, and all get the whole result.
Profile analyse(const survey::GatherLayout& layout, const survey::TraceReader& read,
                const Options& options, const parallel::Communicator& ranks,
                const core::Reporter& reporter = {});

}  // namespace anisovsp::split
