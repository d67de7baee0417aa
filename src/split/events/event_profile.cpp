#include <algorithm>
#include <cmath>

#include "alford.hpp"
#include "anisovsp/core/error.hpp"
#include "interval_speeds.hpp"
#include "linearise.hpp"
#include "split/spectra.hpp"

namespace anisovsp::split {
namespace {

constexpr Index delay_steps = 100;
constexpr Index fewest_samples = 8;

// From the live level nearest below the middle of the array, or else above it.
double dominant_period(const Array& array) {
  const Index count = std::ssize(array.depths());
  for (Index tried = 0; tried < count; ++tried) {
    const std::vector<Record> records = array.read(core::only((count / 2 + tried) % count));
    if (!records.empty()) {
      return 1 / signal_band(records, {north, east}, 0).frequency;
    }
  }
  throw core::InputError("no receiver has two live horizontal components");
}

class EventSurvey {
 public:
  EventSurvey(const Array& array, const Options& options)
      : array_(array), options_(options), period_(dominant_period(array)) {
    const double longest = options.max_delay.value_or(period_);
    grid_.delays = even_steps(0, longest / delay_steps, delay_steps + 1);
    grid_.azimuths =
        even_steps(0, 180 / static_cast<double>(options.azimuth_count), options.azimuth_count);
  }

  const Profile& grid() const { return grid_; }
  void strip_from_now_on(const Crossing& layer) { above_.push_back(layer); }

  Finding examine(Index level) const {
    Finding found{{.depth = array_.depths()[level]}};
    if (options_.method != Method::alford) {
      found.panel.setConstant(delay_steps + 1, options_.azimuth_count, unknown);
    }
    std::vector<Record> records = array_.read(core::only(level));
    if (!records.empty()) {
      for (const Crossing& layer : above_) {
        strip(layer, records);
      }
      found.window.levels = 1;
      measure(records, found);
    }
    return found;
  }

 private:
  std::array<double, 2> time_window(const std::vector<Record>& records) const {
    if (const std::optional<Gate> gate = chosen_gate(array_, options_)) {
      const double delay = gate->delay_at(records.front().depths.front());
      return {gate->from + delay, gate->to + delay};
    }
    const double half = period_ + grid_.delays.back() / 2;
    const double centre = strongest_shear_time(records, 2 * half);
    return {centre - half, centre + half};
  }

  void measure(const std::vector<Record>& records, Finding& found) const {
    const auto [from, to] = time_window(records);
    const std::array events = {Event(records.front(), from, to), Event(records.back(), from, to)};
    if (events[0].samples() < fewest_samples) {
      return;
    }
    const double across = events[0].motion().squaredNorm() + events[1].motion().squaredNorm();
    const double along = events[0].axial_energy() + events[1].axial_energy();
    if (across <= (options_.as_recorded ? 0 : along)) {
      found.window.verdict = Verdict::no_wave;
    } else if (options_.method == Method::alford) {
      rotate_sources(events, grid_.delays, found);
    } else {
      linearise(events[0], options_.method, grid_, found);
    }
  }

  const Array& array_;
  const Options& options_;
  double period_;
  Profile grid_{};
  std::vector<Crossing> above_;
};

}  // namespace

Profile event_profile(const Array& array, const Options& options,
                      const parallel::Communicator& ranks, const core::Reporter& reporter) {
  EventSurvey survey(array, options);
  Profile profile = survey.grid();
  const std::vector<double>& depths = array.depths();
  const auto share_above = [&](Index level) {
    return static_cast<double>(level) / static_cast<double>(depths.size());
  };
  std::vector<double> bottoms = options.layers;
  bottoms.push_back(depths.back());
  for (const double bottom : bottoms) {
    // A receiver on a boundary has seen only the layer above it.
    const core::Range levels{std::ssize(profile.windows), array.levels_between(0, bottom).end};
    const auto find = [&](Index index) { return survey.examine(levels.begin + index); };
    find_together(levels.size(), find, ranks,
                  core::between(reporter, share_above(levels.begin), share_above(levels.end)),
                  profile);
    const std::span<Window> layer = std::span(profile.windows).subspan(levels.begin);
    add_interval_speeds(layer, options);
    const double reach = options.window.value_or(WindowLengths{}).at(bottom);
    if (const std::optional<Crossing> crossing = crossing_of(layer, bottom, reach)) {
      survey.strip_from_now_on(*crossing);
    }
  }
  return profile;
}

}  // namespace anisovsp::split
