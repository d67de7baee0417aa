#pragma once

#include <cstdint>
#include <vector>

#include "anisovsp/process/cleaning.hpp"
#include "background.hpp"
#include "bad_channels.hpp"

namespace anisovsp::process {

/// What befell one trace, as bits.
enum Mark : std::uint8_t {
  examined_mark = 1,
  spikes_mark = 2,
  drift_mark = 4,
  hum_mark = 8,
  dead_mark = 16,
  noisy_mark = 32,
  clipped_mark = 64,
};

/// The cleaning that one level needs no other level for.
class StationRepair {
 public:
  struct Result {
    std::array<std::uint8_t, survey::component_count> marks{};
    StationLoudness loudness{};  ///< afterwards, if bad channels are looked for
    std::vector<Range> clipped{};
  };

  /// Reads a sample of the gathers, for the mains and the recorder's full scale.
  StationRepair(const Gathers& gathers, const Cleaning& options);

  const std::optional<Hum>& hum() const { return findings_.hum; }
  /// The traces must have all components. Those that are not finite are left as they are.
  Result operator()(Traces& traces, Index shot, Index force, Index level);

 private:
  struct Findings {
    std::optional<Hum> hum;
    std::vector<float> full_scales;
  };
  static Findings examine(const Gathers& gathers, const Cleaning& options);
  std::uint8_t remove_background(std::span<float> trace, double peak);

  Cleaning options_;
  Findings findings_;
  BackgroundRemover parabolic_background_;
  BackgroundRemover high_degree_background_;
};

/// Whether a trace was recorded and is finite.
bool is_sound(const Traces& traces, Index shot, Index force, Index level, Index component);

}  // namespace anisovsp::process
