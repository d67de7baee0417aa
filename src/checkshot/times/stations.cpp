#include "stations.hpp"

#include <algorithm>
#include <map>

namespace anisovsp::checkshot {
namespace {

constexpr Index most_stations = 200;

// The errors of the arrivals, with the usual one for those that have none; 0 if none has any.
std::vector<double> filled_errors(const Arrivals& arrivals) {
  std::vector<double> errors;
  for (const Arrival& arrival : arrivals) {
    if (arrival.error > 0) {
      errors.push_back(arrival.error);
    }
  }
  const double usual = errors.empty() ? 0 : median(errors);
  errors.resize(arrivals.size());
  std::ranges::transform(arrivals, errors.begin(), [&](const Arrival& arrival) {
    return arrival.error > 0 ? arrival.error : usual;
  });
  return errors;
}

}  // namespace

void for_each_level(const Arrivals& arrivals, const std::function<void(core::Range)>& visit) {
  for (Index begin = 0, end = 0; begin < std::ssize(arrivals); begin = end) {
    while (end < std::ssize(arrivals) && arrivals[end].level == arrivals[begin].level) {
      ++end;
    }
    visit({begin, end});
  }
}

Stations::Stations(const Arrivals& arrivals)
    : range_(depth_range(arrivals)), station_of_(arrivals.size()), weights_(arrivals.size()) {
  const Index levels = count_levels(arrivals);
  const Index count = std::min(levels, most_stations);
  depths_ = levels_ = variances_ = Vector::Zero(count);
  const std::vector<double> errors = filled_errors(arrivals);
  const double usual = median(errors);
  Vector sums = Vector::Zero(count);
  Index level = 0;
  for_each_level(arrivals, [&](core::Range own) {
    const Index station = level++ * count / levels;
    ++levels_[station];
    for (Index place = own.begin; place < own.end; ++place) {
      station_of_[place] = station;
      // A small stated error leaves out what the shots share, so it earns only so much weight.
      weights_[place] = usual > 0 ? 1 / (1 + std::pow(errors[place] / usual, 2)) : 1;
      sums[station] += weights_[place];
    }
  });
  for (std::size_t place = 0; place < arrivals.size(); ++place) {
    const Index station = station_of_[place];
    weights_[place] /= sums[station];
    depths_[station] += weights_[place] * arrivals[place].depth;
    variances_[station] += std::pow(weights_[place] * errors[place], 2);
  }
}

std::vector<double> Stations::bounds() const {
  std::vector<double> found(depths_.begin(), depths_.end());
  found.front() = range_.top;
  found.back() = range_.bottom;
  return found;
}

Equations Stations::equations(const std::function<Row(Index)>& row, double typical_noise) const {
  Equations sums{{}, Vector::Zero(depths_.size()), variances_, depths_, levels_, typical_noise};
  for (Index place = 0; place < std::ssize(weights_); ++place) {
    const Row own = row(place);
    if (place == 0) {
      sums.jacobian = Matrix::Zero(depths_.size(), own.derivatives.size());
    }
    sums.data[station_of_[place]] += weights_[place] * own.misfit;
    sums.jacobian.row(station_of_[place]) += weights_[place] * own.derivatives;
  }
  return sums;
}

std::vector<double> shot_terms(const Arrivals& arrivals, const std::vector<double>& misfits) {
  // Through fewer shared levels, noise would add up from one setting of the tool to the next.
  constexpr std::size_t least_shared_levels = 5;
  constexpr int sweeps = 4;
  std::vector<double> terms(arrivals.size());
  for (int sweep = 0; sweep < sweeps; ++sweep) {
    std::map<Index, std::vector<double>> by_shot;
    for_each_level(arrivals, [&](core::Range own) {
      std::vector<double> left;
      for (Index place = own.begin; place < own.end; ++place) {
        left.push_back(misfits[place] - terms[place]);
      }
      const double centre = median(left);
      for (Index place = own.begin; own.size() > 1 && place < own.end; ++place) {
        by_shot[arrivals[place].pick.shot].push_back(misfits[place] - centre);
      }
    });
    std::map<Index, double> of_shot;
    for (const auto& [shot, values] : by_shot) {
      of_shot[shot] = values.size() < least_shared_levels ? 0 : median(values);
    }
    std::ranges::transform(arrivals, terms.begin(),
                           [&](const Arrival& arrival) { return of_shot[arrival.pick.shot]; });
  }
  return terms;
}

}  // namespace anisovsp::checkshot
