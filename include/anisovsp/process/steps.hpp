#pragma once

#include <array>
#include <memory>
#include <optional>
#include <variant>
#include <vector>

#include "anisovsp/process/cleaning.hpp"
#include "anisovsp/process/orientation.hpp"

namespace anisovsp::process {

/// Ormsby's filter, with rising corners in Hz.
struct BandPass {
  std::array<double, 4> corners;
};

struct Resample {
  double interval;  ///< s
};

/// Multiplies every trace by a power of the time in seconds, and by 0 before time 0.
struct Gain {
  double power;
};

/// Zeroes the samples on one side of the time `time + distance / speed`.
struct Mute {
  bool zeroes_earlier = true;
  double time = 0;
  std::optional<double> speed{};
  double taper = 0;  ///< s, on the side that is kept
};

/// Subtracts the trimmed mean of neighbouring levels, aligned on direct P.
struct RemoveP {
  core::Index levels = 17;
  double trim = 0.3;  ///< the share of the values that is rejected
};

/// Keeps the waves that travel down the well, or up it.
struct Separate {
  bool keeps_downgoing = true;
  core::Index levels = 11;
  double slowest = 1200;  ///< m/s, the least apparent speed of any wave
};

/// Turns the tools' channels to x, y and z.
struct Orient {};

/// Turns components and forces to S1, S2 and P, which need not be perpendicular.
struct Alford {};

using Step = std::variant<BandPass, Resample, Gain, Mute, RemoveP, Separate, Orient, Alford>;

struct ProcessingSummary {
  core::Index non_finite_traces = 0;  ///< masked on the way in
  core::Index masked_traces = 0;      ///< in the output, for whatever reason
};

/// Steps, applied to gathers a few shots and levels at a time.
class Pipeline {
 public:
  explicit Pipeline(const Gathers& input);

  /// Throws an InputError if the step does not suit the gathers so far. Collective, since `Orient`
  /// reads them through once.
  void add(const Step& step, const parallel::Communicator& ranks,
           const core::Reporter& reporter = {});

  /// Adds a step that cleans. Collective. What it returns can say afterwards what was done.
  Cleaner clean(const Cleaning& options, const parallel::Communicator& ranks);

  const survey::GatherLayout& layout() const { return output_.layout; }
  /// Empty without `Orient`.
  const std::vector<ToolOrientation>& orientations() const { return orientations_; }

  /// Collective. Each rank reads and writes its own share.
  ProcessingSummary run(const survey::TraceWriter& write, const parallel::Communicator& ranks,
                        const core::Reporter& reporter = {}) const;

 private:
  struct Intake;
  std::shared_ptr<Intake> intake_;
  Gathers output_;
  core::Index longest_trace_;
  std::vector<ToolOrientation> orientations_;
};

}  // namespace anisovsp::process
