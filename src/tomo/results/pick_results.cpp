#include <algorithm>
#include <cmath>

#include "tomo/inversion/methods.hpp"

namespace anisovsp::tomo {
namespace {

// Of the values that are not NaN.
struct Moments {
  double count = 0;
  double sum = 0;
  double squares = 0;

  void add(double value) {
    if (!std::isnan(value)) {
      count += 1;
      sum += value;
      squares += value * value;
    }
  }
  double mean() const { return sum / count; }
  double rms() const { return std::sqrt(squares / count); }
};

template <typename Item, typename Function>
std::vector<double> each_of(const std::vector<Item>& items, Function function) {
  std::vector<double> values(items.size());
  std::ranges::transform(items, values.begin(),
                         [&](const Item& item) { return std::invoke(function, item); });
  return values;
}

void add_sensors(survey::Results& results, const std::string& name,
                 const survey::Traveltimes& picks, survey::Point survey::Traveltime::* end,
                 const std::vector<double>& residuals) {
  const std::vector<survey::Point> points = distinct_points(picks, end);
  std::vector<Moments> moments(points.size());
  std::vector<double> numbers;
  for (std::size_t pick = 0; pick < picks.size(); ++pick) {
    const Index index =
        std::ranges::lower_bound(points, picks[pick].*end, is_above) - points.begin();
    moments[index].add(residuals[pick]);
    numbers.push_back(static_cast<double>(index + 1));
  }
  results.add({"pick_" + name, "1", "Counted from 1, from the top down"},
              {{"pick", std::ssize(picks)}}, numbers);
  const auto add = [&](const std::string& suffix, const std::string& unit,
                       const std::string& meaning, std::vector<double> values) {
    results.add({name + "_" + suffix, unit, meaning}, {{name, std::ssize(points)}},
                std::move(values));
  };
  add("x", "m", "North", each_of(points, [](const survey::Point& point) { return point.x(); }));
  add("y", "m", "East", each_of(points, [](const survey::Point& point) { return point.y(); }));
  add("z", "m", "Depth", each_of(points, [](const survey::Point& point) { return point.z(); }));
  add("picks", "1", "Picks used", each_of(moments, &Moments::count));
  add("mean_residual", "s", "Picked minus predicted", each_of(moments, &Moments::mean));
  add("rms_residual", "s", "Picked minus predicted", each_of(moments, &Moments::rms));
}

void add_misfit(survey::Results& results, const survey::Traveltimes& picks,
                const Solution& solution, const std::vector<double>& residuals) {
  Moments all;
  Moments in_errors;
  double outliers = 0;
  std::vector<Moments> by_wave(survey::ti_waves.size());
  for (std::size_t pick = 0; pick < picks.size(); ++pick) {
    all.add(residuals[pick]);
    by_wave[index_of(picks[pick].wave)].add(residuals[pick]);
    // A pick five times the scatter away has lost about two thirds of its weight.
    if (solution.trust[pick] < 0.6) {
      ++outliers;
    } else {
      in_errors.add(residuals[pick] / solution.errors[pick]);
    }
  }
  const std::vector<survey::Dimension> waves{{"wave", std::ssize(by_wave)}};
  results.add({"wave", "1", "", survey::ti_wave_names}, waves, {0, 1, 2});
  results.add({"wave_picks", "1", "Picks used"}, waves, each_of(by_wave, &Moments::count));
  results.add({"wave_rms_residual", "s", "Unweighted"}, waves, each_of(by_wave, &Moments::rms));
  results.add({"wave_smoothing", "1", "Weight of the smoothing"}, waves,
              {solution.smoothing_weights.begin(), solution.smoothing_weights.end()});
  results.add({"rms_residual", "s", "Of the picks used, unweighted"}, {}, {all.rms()});
  results.add({"misfit", "1", "Rms of residual over error, without the outliers"}, {},
              {in_errors.rms()});
  results.add({"picks_used", "1", ""}, {}, {all.count});
  results.add({"outliers", "1", "Picks over five times the scatter from the model"}, {},
              {outliers});
  results.add({"iterations", "1", ""}, {}, {static_cast<double>(solution.iterations)});
}

}  // namespace

void add_residuals(survey::Results& results, const survey::Traveltimes& picks,
                   const Solution& solution) {
  std::vector<double> residuals;
  residuals.reserve(picks.size());
  for (std::size_t pick = 0; pick < picks.size(); ++pick) {
    residuals.push_back(picks[pick].time - solution.predicted[pick]);
  }
  const std::vector<survey::Dimension> along{{"pick", std::ssize(picks)}};
  results.add({"pick_wave", "1", "", survey::ti_wave_names}, along,
              each_of(picks, [](const auto& pick) { return static_cast<double>(pick.wave); }));
  add_sensors(results, "source", picks, &survey::Traveltime::source, residuals);
  add_sensors(results, "receiver", picks, &survey::Traveltime::receiver, residuals);
  results.add({"pick_time", "s", "As picked"}, along, each_of(picks, &survey::Traveltime::time));
  results.add({"pick_residual", "s", "Picked minus predicted; NaN if left out"}, along, residuals);
  results.add({"pick_error", "s", "As stated, or else from the residuals"}, along, solution.errors);
  results.add({"pick_weight", "1", "From the robust loss"}, along,
              each_of(solution.trust, [](double trust) { return trust * trust; }));
  add_misfit(results, picks, solution, residuals);
}

}  // namespace anisovsp::tomo
