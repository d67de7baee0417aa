#include <algorithm>
#include <cmath>
#include <set>

#include "anisovsp/core/error.hpp"
#include "fit.hpp"
#include "other_waves.hpp"
#include "peaks.hpp"
#include "semblance.hpp"
#include "split/findings.hpp"
#include "split/verdict.hpp"

namespace anisovsp::split {
namespace {

constexpr Index fewest_depths = 5;
constexpr double most_windows = 1e4;
constexpr double most_panel_values = 2.5e8;

// The centre of the window that reaches from `end` towards `other_end`, by bisection.
double centre_touching(double end, double other_end, const WindowLengths& lengths) {
  double near = end;
  double far = other_end;
  for (int halving = 0; halving < 60; ++halving) {
    const double middle = (near + far) / 2;
    (std::abs(middle - end) < lengths.at(middle) / 2 ? near : far) = middle;
  }
  return std::round(far * 1e6) / 1e6;
}

std::vector<Window> place_windows(const std::vector<double>& depths, const Options& options) {
  const double span = depths.back() - depths.front();
  if (std::ssize(depths) < fewest_depths || span <= 0) {
    throw core::InputError(
        "a depth window needs receivers at {} depths or more; for single receivers, use the method "
        "eigenvalue",
        fewest_depths);
  }
  const WindowLengths lengths = options.window.value_or(WindowLengths{{std::min(200.0, span)}});
  const double first = centre_touching(depths.front(), depths.back(), lengths);
  const double last = centre_touching(depths.back(), depths.front(), lengths);
  if (first > last + 1e-3) {
    throw core::InputError("a window of {:g} m is longer than the array, from {:g} to {:g} m",
                           lengths.at(first), depths.front(), depths.back());
  }
  if ((last - first) / options.step.value_or(std::ranges::min(lengths.lengths) / 2) >
      most_windows) {
    throw core::InputError("there would be over {:g} windows; make the window or the step longer",
                           most_windows);
  }
  std::vector<Window> windows;
  for (double centre = first; centre < last - 1e-3;) {
    windows.push_back({.depth = centre, .length = lengths.at(centre)});
    const double half = lengths.at(centre) / 2;
    centre += options.step.value_or(std::min(half, lengths.at(centre + half) / 2));
  }
  windows.push_back({.depth = last, .length = lengths.at(last)});
  return windows;
}

// Levels that crowd into one end of the window do not speak for its centre.
bool fills(const Record& record, const Window& window) {
  const Index distinct = std::ssize(std::set(record.depths.begin(), record.depths.end()));
  return distinct >= fewest_depths && record.span() >= window.length / 2;
}

double horizontal_energy(const std::vector<Record>& records) {
  double energy = 0;
  for (const Record& record : records) {
    energy += record.horizontal_energy();
  }
  return energy;
}

void keep_downgoing_shear(std::vector<Record>& records, const Options& options, Window& window) {
  const double whole = horizontal_energy(records);
  for (Record& record : records) {
    window.axial_share += remove_axial_waves(record, options) / whole;
  }
  balance(records);
  const double balanced = horizontal_energy(records);
  for (Record& record : records) {
    window.stray_share += (1 - window.axial_share) * remove_stray_waves(record, options) / balanced;
  }
}

Eigen::MatrixXd summed_spectrum(const std::vector<Record>& records, const Profile& axes,
                                const Options& options) {
  const Record& first = records.front();
  const double hop = std::clamp(std::round(options.semblance_window / first.interval / 2), 1.0,
                                static_cast<double>(first.samples()));
  Eigen::MatrixXd sum = Eigen::MatrixXd::Zero(options.speed_count, options.azimuth_count);
  for (const Record& record : records) {
    sum += azimuthal_spectrum(record, axes.speeds, axes.azimuths, static_cast<Index>(hop));
  }
  return sum / std::max(sum.maxCoeff(), 1e-300);
}

Finding examine_window(const Array& array, const Options& options, const Profile& axes,
                       const Window& place) {
  Finding found{place, Eigen::MatrixXd::Constant(std::ssize(axes.speeds), std::ssize(axes.azimuths),
                                                 unknown)};
  Window& window = found.window;
  const double half = window.length / 2;
  std::vector<Record> records =
      array.read(array.levels_between(window.depth - half, window.depth + half));
  window.levels = records.empty() ? 0 : records.front().levels();
  if (records.empty() || !fills(records.front(), window)) {
    return found;
  }
  if (const std::optional<Gate> gate = chosen_gate(array, options)) {
    for (Record& record : records) {
      record = gated(record, *gate);
    }
  }
  window.verdict = Verdict::no_wave;
  if (horizontal_energy(records) == 0) {
    return found;
  }
  if (!options.as_recorded) {
    keep_downgoing_shear(records, options, window);
  }
  // Other waves never cancel exactly, and a small remainder of them is no S wave.
  if (window.axial_share + window.stray_share < 0.995) {
    fit_window(records, options, window);
  }
  if (options.method == Method::spectrum) {
    found.panel = summed_spectrum(records, axes, options);
    read_peaks(found.panel, axes.speeds, options, window);
  }
  return found;
}

Profile spectrum_axes(const Options& options, std::size_t windows) {
  const auto speeds = static_cast<double>(options.speed_count);
  const auto azimuths = static_cast<double>(options.azimuth_count);
  if (const double values = speeds * azimuths * static_cast<double>(windows);
      values > most_panel_values) {
    throw core::InputError(
        "the spectra of {} windows would take {:.0f} GB of memory; ask for fewer speeds or "
        "azimuths, or a longer step",
        windows, 8 * values / 1e9);
  }
  Profile axes{};
  const double growth = std::log(options.speeds[1] / options.speeds[0]) / (speeds - 1);
  for (const double exponent : even_steps(0, growth, options.speed_count)) {
    axes.speeds.push_back(options.speeds[0] * std::exp(exponent));
  }
  axes.azimuths = even_steps(0, 180 / azimuths, options.azimuth_count);
  return axes;
}

}  // namespace

double WindowLengths::at(double depth) const {
  const Index next = std::ranges::upper_bound(depths, depth) - depths.begin();
  if (next == 0 || next == std::ssize(depths)) {
    return next == 0 ? lengths.front() : lengths.back();
  }
  const double share = (depth - depths[next - 1]) / (depths[next] - depths[next - 1]);
  return std::lerp(lengths[next - 1], lengths[next], share);
}

Profile window_profile(const Array& array, const Options& options,
                       const parallel::Communicator& ranks, const core::Reporter& reporter) {
  const std::vector<Window> places = place_windows(array.depths(), options);
  Profile profile =
      options.method == Method::spectrum ? spectrum_axes(options, places.size()) : Profile{};
  const auto find = [&](Index index) {
    return examine_window(array, options, profile, places[index]);
  };
  find_together(std::ssize(places), find, ranks, reporter, profile);
  profile.motions.clear();
  return profile;
}

}  // namespace anisovsp::split
