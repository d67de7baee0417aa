#pragma once

#include <optional>
#include <string>
#include <vector>

#include "anisovsp/core/reporter.hpp"
#include "anisovsp/parallel/communicator.hpp"
#include "anisovsp/survey/clipping.hpp"
#include "anisovsp/survey/picks.hpp"
#include "anisovsp/survey/results.hpp"
#include "anisovsp/survey/sonic_log.hpp"

/// Vertical time, speeds and Q against depth, from direct waves in flat layers.
namespace anisovsp::checkshot {

struct Data {
  survey::Picks picks;
  /// The gathers that were picked, if there are any. They give phase times and Q.
  survey::GatherLayout layout{};
  survey::TraceReader read{};
  /// When a shot was clipped at a receiver, once its traces have been read. It may be empty.
  std::function<std::vector<survey::ClippedSpan>(core::Index shot, core::Index level)> clipped{};
  /// For each receiver, or empty. They are only carried into the results.
  std::vector<double> measured_depths{};
  /// Against z. It may be empty.
  survey::SonicLog sonic{};
  std::string name = "picks";  ///< for messages
};

struct Options {
  /// The z of each layer's top, rising. Without any, the data choose a smoothing.
  std::vector<double> tops{};
  /// The z from which vertical times count. By default 0, or the source's z if that is far from 0.
  std::optional<double> datum{};
  /// m/s between the datum and the source. By default that of the rock above the first level.
  std::optional<double> correction_speed{};
  /// s, when the source's pulse peaks. By default the first breaks tell, or else it is 0.
  std::optional<double> delay{};
  /// s, for picks that have no error of their own.
  std::optional<double> time_error{};
  /// m. By default each level uses only the shots that are nearest to the vertical through it.
  std::optional<double> max_offset{};
  /// Hz, at which the speeds hold. It needs gathers, and is by default their dominant frequency.
  std::optional<double> reference_frequency{};
};

/// The shots that can be of use, rising, so that the rest of a large survey need not be picked.
std::vector<core::Index> useful_shots(const survey::GatherLayout& layout, const Options& options);

/// Results of the kind "checkshot". Their arrays run along `depth` (the levels), `layer_top` and,
/// with a sonic log, `log_depth`; docs/checkshot.md lists them. Collective.
survey::Results analyse(const Data& data, const Options& options,
                        const parallel::Communicator& ranks, const core::Reporter& reporter = {});

}  // namespace anisovsp::checkshot
