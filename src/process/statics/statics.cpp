#include "statics.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "anisovsp/signal/statistics.hpp"
#include "parallel/packing.hpp"
#include "process/robust_fit.hpp"
#include "roughness.hpp"
#include "survey/geometry.hpp"
#include "time_trend.hpp"

namespace anisovsp::process {
namespace {

constexpr double least_static = 1e-4;  // s; modelled times are as rough as this

// Standard deviations of the P times from one shot to the next.
struct ShotScatter {
  double shared = 0;  // by all of a shot's levels
  double own = 0;     // of a single pick
  double traveltime = 0;

  bool shows_statics() const { return shared > std::max(own, least_static); }
};

ShotScatter scatter_of_shots(const TimeField& field) {
  constexpr Index shots = 150;
  constexpr Index levels = 3;
  constexpr std::size_t fewest_shots = 12;
  std::vector<double> means;
  std::vector<double> deviations;
  std::vector<double> traveltimes;
  for (const std::vector<const Pick*>& picks : field.sample(WaveKind::p, shots, levels)) {
    std::vector<double> times;
    for (const Pick* pick : picks) {
      if (const std::optional<Roughness> rough = roughness_at(field, *pick)) {
        times.push_back(rough->time);
        traveltimes.push_back(rough->around.rough_slowness * rough->around.ray.norm());
      }
    }
    if (const double count = as_real(std::ssize(times)); count > 1) {
      means.push_back(std::reduce(times.begin(), times.end()) / count);
      for (const double time : times) {
        deviations.push_back((time - means.back()) * std::sqrt(count / (count - 1)));
      }
    }
  }
  if (means.size() < fewest_shots) {
    return {};
  }
  const double own = robust_spread(deviations);
  const double shared = square(robust_spread(means)) - square(own) / levels;
  return {std::sqrt(std::max(shared, 0.0)), own, signal::quantile(traveltimes, 0.5)};
}

// A few levels for every shot, spread over the array, and the deepest first.
std::vector<Index> levels_for_trends(const TimeField& field) {
  constexpr Index wanted = 7;
  std::vector<Index> order = survey::order_by_depth(field.geometry().receivers);
  std::ranges::reverse(order);
  // Shallow levels see refractions, which the trend does not follow.
  const std::vector<Index> deeper(
      order.begin(),
      order.begin() + std::min(std::ssize(order), std::max(std::ssize(order) / 2, wanted)));
  const std::vector<Index> first = evenly_chosen(deeper, wanted);
  std::erase_if(order, [&](Index level) { return std::ranges::count(first, level) > 0; });
  order.insert(order.begin(), first.begin(), first.end());

  std::vector<Index> chosen;
  std::vector<Index> counts(field.geometry().sources.size());
  for (const Index level : order) {
    const auto picks = field.table().at(level);
    const Index needed = std::ssize(chosen) < wanted ? wanted : 3;
    if (std::ranges::any_of(picks, [&](const Pick& pick) {
          return pick.wave == Wave::p && counts[pick.shot] < needed;
        })) {
      chosen.push_back(level);
      for (const Pick& pick : picks) {
        counts[pick.shot] += pick.wave == Wave::p ? 1 : 0;
      }
    }
  }
  return chosen;
}

StaticCorrection statics_from_trends(const TimeField& field, const parallel::Communicator& ranks) {
  constexpr double trimmed_share = 0.4;  // of a shot's levels, so that bad picks do not count
  const std::vector<Index> levels = levels_for_trends(field);
  const auto work = [&](Index item) { return residuals_of_trend(field, levels[item]); };
  const std::size_t shots = field.geometry().sources.size();
  std::vector<std::vector<double>> residuals(shots);
  std::vector<Matrix2> covariances(shots, Matrix2::Zero());
  const auto all = parallel::share_rows<TrendResidual>(ranks, std::ssize(levels), work, {});
  if (all.empty()) {
    return {};
  }
  for (const TrendResidual& residual : all) {
    const auto [xx, xy, yy] = residual.slope_covariance;
    residuals[residual.shot].push_back(residual.time);
    covariances[residual.shot] += Matrix2{{xx, xy}, {xy, yy}};
  }
  std::vector<double> times(shots, survey::unmeasured);
  for (std::size_t shot = 0; shot < shots; ++shot) {
    if (!residuals[shot].empty()) {
      times[shot] = signal::trimmed_mean(residuals[shot], trimmed_share);
      covariances[shot] /= as_real(std::ssize(residuals[shot]));
    }
  }
  return {{std::move(times)}, std::move(covariances)};
}

// The trend follows a layered earth to about a thousandth of the time. Statics below that are
// removed only if they are most of what it leaves, since the rest belongs to the wavefront.
bool are_worth_removing(std::vector<double> times, const ShotScatter& scatter) {
  constexpr double trend_accuracy = 1e-3;
  std::erase_if(times, [](double time) { return std::isnan(time); });
  const double size = robust_spread(times);
  return scatter.shows_statics() && size > least_static &&
         (size < 3 * scatter.shared || scatter.shared > trend_accuracy * scatter.traveltime);
}

double known_or_zero(double time) {
  return std::isnan(time) ? 0 : time;
}

// A late trigger delays S as much as P, and slow ground delays it more.
double shear_ratio_of(const TimeField& field, const std::vector<double>& times) {
  constexpr double least_sigmas = 3;  // otherwise the S times are left as they are
  const std::vector<Roughness> sample = sample_roughness(field, WaveKind::s);
  std::vector<double> causes(sample.size());
  std::ranges::transform(sample, causes.begin(), [&](const Roughness& rough) {
    return rough.of([&](const Neighbour& shot) { return known_or_zero(times[shot.shot]); });
  });
  const Proportion ratio = time_per_cause(sample, causes);
  return ratio.value > least_sigmas * ratio.sigma ? ratio.value : 0;
}

}  // namespace

Matrix2 StaticCorrection::covariance_of(const Pick& pick) const {
  if (covariances.empty()) {
    return Matrix2::Zero();
  }
  return square(pick.wave == Wave::p ? 1 : statics.shear_ratio) * covariances[pick.shot];
}

StaticCorrection correct_statics(TimeField& field, const parallel::Communicator& ranks) {
  const SlownessOptions& options = field.options();
  const bool may_remove = options.removes_statics && field.wants_horizontal(WaveKind::p);
  const ShotScatter scatter = may_remove ? scatter_of_shots(field) : ShotScatter{};
  if (!scatter.shows_statics() && !options.wants_statics) {
    return {};
  }
  StaticCorrection correction = statics_from_trends(field, ranks);
  Statics& statics = correction.statics;
  if (!are_worth_removing(statics.times, scatter)) {
    return {statics};
  }
  statics.are_removed = true;
  statics.shear_ratio = shear_ratio_of(field, statics.times);
  field.advance([&](const Pick& pick) {
    return (pick.wave == Wave::p ? 1 : statics.shear_ratio) *
           known_or_zero(statics.times[pick.shot]);
  });
  return correction;
}

}  // namespace anisovsp::process
