#include "split_results.hpp"

#include <algorithm>
#include <cmath>

namespace anisovsp::stage {
namespace {

struct SplitEstimate {
  survey::Label label;
  split::Measured split::Window::* member;
};

struct SplitFact {
  survey::Label label;
  double split::Window::* member;
};

const std::vector<SplitEstimate>& split_estimates() {
  using split::Window;
  static const std::vector<SplitEstimate> all = {
      {{"fast_velocity", "m/s", "Speed of the fast S wave"}, &Window::fast_velocity},
      {{"slow_velocity", "m/s", "Speed of the slow S wave"}, &Window::slow_velocity},
      {{"fast_azimuth", "deg", "Polarization of the fast S wave"}, &Window::fast_azimuth},
      {{"slow_azimuth", "deg", "Polarization of the slow S wave"}, &Window::slow_azimuth},
      {{"splitting", "%", "Fast minus slow speed, over the fast"}, &Window::splitting},
      {{"gamma", "1", "Thomsen's gamma about the horizontal axis"}, &Window::gamma},
      {{"delay", "s", "Of a single event's slow wave"}, &Window::delay},
      {{"velocity", "m/s", "Speed of a lone wave"}, &Window::velocity}};
  return all;
}

const std::vector<SplitFact>& split_facts() {
  using split::Window;
  static const std::vector<SplitFact> all = {
      {{"polarization", "deg", "Of a lone wave or a corrected event"}, &Window::polarization},
      {{"coherence", "1", "Share of the energy that is explained"}, &Window::coherence},
      {{"q", "1", "Wuestefeld's quality index"}, &Window::q},
      {{"time", "s", "Of a single event"}, &Window::time},
      {{"length", "m", "Of the window"}, &Window::length},
      {{"axial_share", "1", "Energy removed as P or tube waves"}, &Window::axial_share},
      {{"stray_share", "1", "Energy removed as upgoing or off the scan"}, &Window::stray_share}};
  return all;
}

template <typename Kinds>
std::vector<std::string> split_words(Kinds last) {
  std::vector<std::string> words;
  for (int value = 0; value <= static_cast<int>(last); ++value) {
    words.emplace_back(name(static_cast<Kinds>(value)));
  }
  return words;
}

void add_splitting_panels(const split::Profile& profile, survey::Results& results) {
  const bool is_spectrum = !profile.speeds.empty();
  const survey::Label rows = is_spectrum ? survey::Label{"scan_velocity", "m/s", "Speeds tried"}
                                         : survey::Label{"scan_delay", "s", "Delays tried"};
  results.add_coordinate({"scan_azimuth", "deg", "Azimuths tried"}, profile.azimuths);
  results.add_coordinate(rows, is_spectrum ? profile.speeds : profile.delays);
  std::vector<double> values;
  for (const Eigen::MatrixXd& panel : profile.panels) {
    values.insert(values.end(), panel.data(), panel.data() + panel.size());
  }
  results.add(is_spectrum
                  ? survey::Label{"spectrum", "1", "Fourth-power semblance over its window's peak"}
                  : survey::Label{"misfit", "1", "At most 1 in the 95% confidence region"},
              {{"depth", std::ssize(profile.panels)},
               {"scan_azimuth", profile.panels.front().cols()},
               {rows.name, profile.panels.front().rows()}},
              std::move(values));
}

void add_motion(const split::Profile& profile, Eigen::MatrixX2d split::ParticleMotion::* which,
                const std::string& name, survey::Results& results) {
  core::Index samples = 1;
  for (const split::ParticleMotion& motion : profile.motions) {
    samples = std::max(samples, (motion.*which).rows());
  }
  std::vector<double> values;
  for (const split::ParticleMotion& motion : profile.motions) {
    Eigen::MatrixX2d padded = Eigen::MatrixX2d::Constant(samples, 2, split::unknown);
    padded.topRows((motion.*which).rows()) = motion.*which;
    values.insert(values.end(), padded.data(), padded.data() + padded.size());
  }
  results.add({name, "1", "North and east motion in the event's window"},
              {{"depth", std::ssize(profile.motions)}, {"component", 2}, {"sample", samples}},
              std::move(values));
}

void add_dipole_log(const std::vector<DipoleSample>& log, survey::Results& results) {
  const auto add = [&](const std::string& name, const std::string& unit,
                       double DipoleSample::* curve) {
    std::vector<double> values(log.size());
    std::ranges::transform(log, values.begin(), curve);
    results.add({"log_" + name, unit, "Of the sonic log"}, {{"log_depth", std::ssize(log)}},
                values);
  };
  add("depth", "m", &DipoleSample::depth);
  add("fast_velocity", "m/s", &DipoleSample::fast_velocity);
  add("slow_velocity", "m/s", &DipoleSample::slow_velocity);
  add("fast_azimuth", "deg", &DipoleSample::fast_azimuth);
}

std::string split_cell(const split::Measured& measured, int decimals, double scale = 1) {
  if (std::isnan(measured.value)) {
    return "-";
  }
  const std::string value = fmt::format("{:.{}f}", scale * measured.value, decimals);
  return std::isnan(measured.sigma)
             ? value
             : fmt::format("{} ({:.{}f})", value, scale * measured.sigma, decimals);
}

std::string split_remark(const split::Window& window) {
  std::string remark(name(window.verdict));
  std::ranges::replace(remark, '_', ' ');
  if (std::isfinite(window.velocity.value)) {
    remark += fmt::format(" of {:.0f} m/s", window.velocity.value);
  }
  if (window.verdict == split::Verdict::one_wave && std::isfinite(window.polarization)) {
    remark += fmt::format(" along {:.0f} degrees", window.polarization);
  }
  if (window.grade != split::Grade::none) {
    remark += fmt::format(", {}", name(window.grade));
  }
  return remark + (window.is_picked ? ", picked" : "");
}

}  // namespace

survey::Results splitting_results(const split::Profile& profile,
                                  const std::vector<DipoleSample>& log) {
  using Row = const split::Window&;
  const auto column = [&](const std::function<double(Row)>& value) {
    std::vector<double> values(profile.windows.size());
    std::ranges::transform(profile.windows, values.begin(), value);
    return values;
  };
  survey::Results results{"splitting"};
  results.add_coordinate({"depth", "m", "Centre of the window"}, column(&split::Window::depth));
  for (const SplitEstimate& estimate : split_estimates()) {
    const survey::Label& label = estimate.label;
    results.add_column(label, column([&](Row at) { return (at.*estimate.member).value; }));
    results.add_column({"sigma_" + label.name, label.unit, "One standard deviation"},
                       column([&](Row at) { return (at.*estimate.member).sigma; }));
  }
  results.add_column({"verdict", "1", "What was found", split_words(split::Verdict::no_data)},
                     column([](Row at) { return static_cast<int>(at.verdict); }));
  results.add_column({"grade", "1", "Quality", split_words(split::Grade::none)},
                     column([](Row at) { return static_cast<int>(at.grade); }));
  for (const SplitFact& fact : split_facts()) {
    results.add_column(fact.label, column(fact.member));
  }
  results.add_column({"levels", "1", "Receivers used"},
                     column([](Row at) { return static_cast<double>(at.levels); }));
  results.add_column({"aliased", "1", "1 if the spacing aliases the scan"},
                     column(&split::Window::is_aliased));
  results.add_column({"picked", "1", "1 if picked by the user"}, column(&split::Window::is_picked));
  if (!profile.panels.empty()) {
    add_splitting_panels(profile, results);
  }
  if (!profile.motions.empty()) {
    add_motion(profile, &split::ParticleMotion::recorded, "recorded_motion", results);
    add_motion(profile, &split::ParticleMotion::corrected, "corrected_motion", results);
  }
  if (!log.empty()) {
    add_dipole_log(log, results);
  }
  return results;
}

Json splitting_windows_json(const split::Profile& profile) {
  Json windows = Json::array();
  for (const split::Window& window : profile.windows) {
    Json entry = {{"depth", window.depth},
                  {"null", window.is_null()},
                  {"verdict", name(window.verdict)},
                  {"grade", name(window.grade)}};
    Json sigma;
    for (const auto& [label, member] : split_estimates()) {
      entry[label.name] = (window.*member).value;
      sigma[label.name] = (window.*member).sigma;
    }
    entry["sigma"] = sigma;
    for (const auto& [label, member] : split_facts()) {
      entry[label.name] = window.*member;
    }
    entry["levels"] = window.levels;
    entry["aliased"] = window.is_aliased;
    entry["picked"] = window.is_picked;
    windows.push_back(entry);
  }
  return windows;
}

std::string splitting_table(const split::Profile& profile) {
  const bool has_delays = !profile.delays.empty();
  const auto row = [](const auto&... cells) {
    return fmt::format("{:>8} {:>14} {:>14} {:>12} {:>13} {:>15}  {}\n", cells...);
  };
  std::string table = row("depth m", "fast m/s", "slow m/s", "azimuth", "splitting %",
                          has_delays ? "delay ms" : "gamma", "verdict");
  for (const split::Window& window : profile.windows) {
    table += row(fmt::format("{:.1f}", window.depth), split_cell(window.fast_velocity, 1),
                 split_cell(window.slow_velocity, 1), split_cell(window.fast_azimuth, 1),
                 split_cell(window.splitting, 2),
                 has_delays ? split_cell(window.delay, 2, 1e3) : split_cell(window.gamma, 4),
                 split_remark(window));
  }
  return table + "In brackets: one standard deviation.\n";
}

}  // namespace anisovsp::stage
