#include "log_coverage.hpp"

#include <fmt/format.h>

#include "depth_tolerances.hpp"

namespace anisovsp::setup {
namespace {

void warn_of_log_gaps(const std::string& name, std::vector<DepthRange> gaps, const DepthRange& used,
                      const core::Reporter& reporter) {
  std::erase_if(gaps, [&](const DepthRange& gap) {
    return gap.thickness() < notable_gap || gap.overlap(used).is_empty();
  });
  if (gaps.empty()) {
    return;
  }
  const DepthRange longest = std::ranges::max(gaps, {}, &DepthRange::thickness);
  const std::string others =
      gaps.size() > 1
          ? fmt::format(", the longest of {} that are over {:g} m", gaps.size(), notable_gap)
          : "";
  reporter.warn(fmt::format(
      "{}: the log has a gap from {:g} to {:g} m{}; the samples at a gap's ends fill it", name,
      longest.top, longest.bottom, others));
}

}  // namespace

void warn_of_unlogged_depths(const std::string& name, const LoggedLayers& log,
                             const SurroundingLayers& layers, const DepthRange& used,
                             const core::Reporter& reporter) {
  if (used.is_empty()) {
    return;
  }
  const auto warn = [&](const char* direction, double reach, const char* side, double end) {
    reporter.warn(fmt::format(
        "{}: the survey reaches {} to {:g} m, but the log gives a rock only from {:g} to {:g} m; "
        "the rock at {:g} m fills the earth {} it, unless a [[layer]] describes that",
        name, direction, reach, log.depths.top, log.depths.bottom, end, side));
  };
  if (layers.above.empty() && used.top < log.depths.top - log_reach) {
    warn("up", used.top, "above", log.depths.top);
  }
  const double next_top = layers.below.empty() ? HUGE_VAL : layers.below.front().top;
  if (used.top < next_top && std::min(used.bottom, next_top) > log.depths.bottom + log_reach) {
    warn("down", used.bottom, "below", log.depths.bottom);
  }
  warn_of_log_gaps(name, log.gaps, used, reporter);
}

}  // namespace anisovsp::setup
