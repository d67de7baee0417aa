#include "anisovsp/split/analysis.hpp"

#include <algorithm>
#include <cmath>

#include "anisovsp/core/error.hpp"
#include "anisovsp/core/units.hpp"
#include "findings.hpp"
#include "verdict.hpp"

namespace anisovsp::split {
namespace {

// Degrees from the vertical, at which an apparent speed is 1% too high.
constexpr double steepest = 8;

void require_usable(const survey::GatherLayout& layout, const Options& options) {
  if (layout.in_tool_frame) {
    throw core::InputError(
        "the components are still the tool's own, so azimuths would mean nothing; run "
        "`anisovsp process --orient` first");
  }
  const double end = layout.time(static_cast<double>(layout.samples - 1));
  if (options.time_window) {
    const auto [from, to] = *options.time_window;
    if (std::min(to, end) - std::max(from, layout.start) < 8 * layout.interval) {
      throw core::InputError(
          "the time window from {:g} to {:g} s holds under 8 samples of the record, which runs "
          "from {:g} to {:g} s",
          from, to, layout.start, end);
    }
  }
  if (options.max_delay && *options.max_delay > end - layout.start) {
    throw core::InputError("the largest delay, {:g} s, is longer than the record of {:g} s",
                           *options.max_delay, end - layout.start);
  }
}

double degrees_from_vertical(const survey::Point& from, const survey::Point& to) {
  return core::degrees(std::atan2((to - from).head<2>().norm(), to.z() - from.z()));
}

void warn_of_geometry(const Array& array, const core::Reporter& reporter) {
  const survey::Point& top = array.position(0);
  const survey::Point& bottom = array.position(std::ssize(array.depths()) - 1);
  const double ray = degrees_from_vertical(array.layout().sources[array.shot()], top);
  if (ray > steepest) {
    reporter.warn(fmt::format(
        "the line from the shot to the top receiver is {:.0f} degrees from the vertical; beyond "
        "{:g}, speeds along the well come out over 1% too high",
        ray, steepest));
  }
  if (const double lean = degrees_from_vertical(top, bottom); lean > steepest) {
    reporter.warn(fmt::format(
        "the array leans by {:.0f} degrees; speeds are taken against vertical depth, which is "
        "right only for waves that travel straight down",
        lean));
  }
}

void warn_where(const Profile& profile, const std::function<bool(const Window&)>& holds,
                const std::string& trouble, const core::Reporter& reporter) {
  std::vector<Window> found;
  std::ranges::copy_if(profile.windows, std::back_inserter(found), holds);
  if (found.size() == 1) {
    reporter.warn(fmt::format("at {:g} m, {}", found.front().depth, trouble));
  } else if (!found.empty()) {
    reporter.warn(fmt::format("at {} depths from {:g} to {:g} m, {}", found.size(),
                              found.front().depth, found.back().depth, trouble));
  }
}

void warn_of_windows(const Array& array, const Profile& profile, const core::Reporter& reporter) {
  const auto warn = [&](const std::function<bool(const Window&)>& holds, const std::string& text) {
    warn_where(profile, holds, text, reporter);
  };
  warn([](const Window& at) { return at.is_aliased; },
       "the receiver spacing aliases the scan: at the dominant frequency, two of its speeds look "
       "alike; narrow --speeds, or filter out the higher frequencies");
  warn([](const Window& at) { return at.verdict == Verdict::no_data; },
       "too little was recorded to measure anything");
  warn(
      [&](const Window& at) {
        const auto levels =
            array.levels_between(at.depth - at.length / 2, at.depth + at.length / 2);
        return at.length > 0 && at.verdict != Verdict::no_data && at.levels < levels.size();
      },
      "levels whose horizontal traces are missing, zero or not finite were left out");
  if (!profile.delays.empty()) {
    warn([&](const Window& at) { return at.delay.value > 0.98 * profile.delays.back(); },
         "the delay is at the end of its scan; raise --max-delay");
  }
}

}  // namespace

Profile analyse(const survey::GatherLayout& layout, const survey::TraceReader& read,
                const Options& options, const parallel::Communicator& ranks,
                const core::Reporter& reporter) {
  require_usable(layout, options);
  const Array array(layout, read, options);
  Profile profile = is_single_event(options.method)
                        ? event_profile(array, options, ranks, reporter)
                        : window_profile(array, options, ranks, reporter);
  if (std::ranges::count(profile.windows, Verdict::no_data, &Window::verdict) ==
      std::ssize(profile.windows)) {
    throw core::InputError(
        "no window has enough to measure: it needs live horizontal traces, and for the methods fit "
        "and spectrum at 5 depths or more that span half its length");
  }
  profile.shot = array.shot();
  profile.interval = layout.interval;
  for (Window& window : profile.windows) {
    window.grade = grade_of(window);
  }
  warn_of_geometry(array, reporter);
  warn_of_windows(array, profile, reporter);
  return profile;
}

}  // namespace anisovsp::split
