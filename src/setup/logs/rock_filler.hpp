#pragma once

#include <optional>
#include <string>

#include "anisovsp/core/reporter.hpp"
#include "anisovsp/elastic/parameters.hpp"
#include "anisovsp/survey/medium.hpp"
#include "setup/depth_range.hpp"
#include "setup/keys.hpp"

namespace anisovsp::setup {

/// What is known of the rock at one depth. NaN is a value that was not measured.
struct LogSample {
  double depth = 0;  ///< z
  elastic::Thomsen thomsen{};
  double density = 0;
  double tilt = 0;
  double azimuth = 0;
  double thickness = 0;  ///< if it stands for an interval around its depth
};

/// Makes rocks of samples. It fills in what they lack as [medium] says, and remembers where.
class RockFiller {
 public:
  explicit RockFiller(const core::Settings& medium);

  bool fills_vs() const { return !vs_.relation.empty(); }
  bool fills_density() const { return density_given_ || !density_.relation.empty(); }
  /// Whether every value is known or can be filled in.
  bool can_complete(const LogSample& sample) const;
  /// Of a sample that can be completed. Nothing, if Thomsen's delta leaves no real c13.
  std::optional<survey::Rock> rock_of(LogSample sample);

  /// Says what the relations have filled in.
  void warn(const core::Reporter& reporter) const;

 private:
  struct Filling {
    std::string relation{};
    DepthRange depths{};
    core::Index count = 0;
    core::Index too_slow = 0;

    void note(const LogSample& sample);
  };

  core::Settings medium_;
  std::optional<double> density_given_;
  Filling vs_;
  Filling density_;
};

}  // namespace anisovsp::setup
