#include "record.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "anisovsp/core/error.hpp"
#include "anisovsp/core/units.hpp"
#include "survey/geometry.hpp"

namespace anisovsp::split {
namespace {

Index nearest_shot(const survey::GatherLayout& layout) {
  survey::Point middle = survey::Point::Zero();
  for (const survey::Point& receiver : layout.receivers) {
    middle += receiver / static_cast<double>(layout.receivers.size());
  }
  const auto offset = [&](const survey::Point& at) { return (at - middle).head<2>().norm(); };
  return std::ranges::min_element(layout.sources, {}, offset) - layout.sources.begin();
}

Index place_of_force(const survey::GatherLayout& layout, int axis, std::string_view need) {
  const auto found = std::ranges::find(layout.forces, axis);
  if (found == layout.forces.end()) {
    throw core::InputError("there is no force along {}{}", std::string_view("xyz")[axis], need);
  }
  return found - layout.forces.begin();
}

std::vector<Index> forces_to_use(const survey::GatherLayout& layout, const Options& options) {
  if (options.method == Method::alford) {
    constexpr std::string_view need = ", and Alford rotation needs forces along both x and y";
    return {place_of_force(layout, north, need), place_of_force(layout, east, need)};
  }
  if (options.force) {
    return {place_of_force(layout, *options.force, "")};
  }
  std::vector<Index> forces(is_single_event(options.method) ? 1 : layout.forces.size());
  std::iota(forces.begin(), forces.end(), 0);
  return forces;
}

double level_energy(const std::vector<Record>& records, Index level) {
  double energy = 0;
  for (const Record& record : records) {
    for (const int component : {north, east}) {
      energy += record.motion[component].col(level).cast<double>().square().sum();
    }
  }
  return energy;
}

void keep_levels(Record& record, const std::vector<Index>& kept) {
  std::vector<double> depths(kept.size());
  std::ranges::transform(kept, depths.begin(), [&](Index level) { return record.depths[level]; });
  record.depths = depths;
  for (Eigen::ArrayXXf& traces : record.motion) {
    traces = traces(Eigen::indexing::all, kept).eval();
  }
}

// Fourth powers of modelled velocities would underflow.
void scale_to_unit_peak(std::vector<Record>& records) {
  float peak = 0;
  for (const Record& record : records) {
    peak = std::max({peak, record.motion[north].abs().maxCoeff(),
                     record.motion[east].abs().maxCoeff(), record.motion[down].abs().maxCoeff()});
  }
  for (Record& record : records) {
    for (Eigen::ArrayXXf& traces : record.motion) {
      traces /= peak;
    }
  }
}

double gate_weight(const Gate& gate, double time) {
  const double inside = std::min(time - gate.from, gate.to - time);
  if (inside >= gate.taper) {
    return 1;
  }
  return inside <= 0 ? 0 : (1 - std::cos(core::pi * inside / gate.taper)) / 2;
}

}  // namespace

double Record::horizontal_energy() const {
  return motion[north].cast<double>().square().sum() + motion[east].cast<double>().square().sum();
}

Array::Array(const survey::GatherLayout& layout, survey::TraceReader read, const Options& options)
    : layout_(layout),
      read_(std::move(read)),
      shot_(options.shot.value_or(nearest_shot(layout))),
      forces_(forces_to_use(layout, options)),
      receivers_(survey::order_by_depth(layout.receivers)) {
  for (const Index receiver : receivers_) {
    depths_.push_back(layout.receivers[receiver].z());
  }
}

core::Range Array::levels_between(double top, double bottom) const {
  constexpr double slack = 1e-3;
  return {std::ranges::lower_bound(depths_, top - slack) - depths_.begin(),
          std::ranges::upper_bound(depths_, bottom + slack) - depths_.begin()};
}

// Traces that are not sound are left at zero.
Record Array::read_force(Index force, core::Range levels) const {
  Record record{{depths_.begin() + levels.begin, depths_.begin() + levels.end},
                layout_.start,
                layout_.interval};
  record.motion.fill(Eigen::ArrayXXf::Zero(layout_.samples, levels.size()));
  for (Index level = 0; level < levels.size(); ++level) {
    const Index receiver = receivers_[levels.begin + level];
    const survey::Traces traces =
        read_({core::only(shot_), core::only(force), core::only(receiver)});
    const auto values = [&](int component) {
      return Eigen::Map<const Eigen::ArrayXf>(
          traces.trace(shot_, force, receiver, component).data(), layout_.samples);
    };
    const auto is_sound = [&](int component) {
      return traces.is_recorded(shot_, force, receiver, component) && values(component).allFinite();
    };
    for (const int component : {north, east, down}) {
      if (is_sound(north) && is_sound(east) && is_sound(component)) {
        record.motion[component].col(level) = values(component);
      }
    }
  }
  return record;
}

std::vector<Record> Array::read(core::Range levels) const {
  std::vector<Record> records(forces_.size());
  std::ranges::transform(forces_, records.begin(),
                         [&](Index force) { return read_force(force, levels); });
  std::vector<Index> live;
  for (Index level = 0; level < levels.size(); ++level) {
    if (level_energy(records, level) > 0) {
      live.push_back(level);
    }
  }
  if (live.empty()) {
    return {};
  }
  for (Record& record : records) {
    keep_levels(record, live);
  }
  scale_to_unit_peak(records);
  return records;
}

Record gated(const Record& record, const Gate& gate) {
  const auto sample_at = [&](double time) {
    const double sample = std::round((time - record.start) / record.interval);
    return static_cast<Index>(std::clamp(sample, 0.0, static_cast<double>(record.samples() - 1)));
  };
  const Index first = sample_at(gate.from + gate.delay_at(record.depths.front()));
  const Index count = sample_at(gate.to + gate.delay_at(record.depths.back())) - first + 1;
  Record part{record.depths, record.time(static_cast<double>(first)), record.interval};
  Eigen::ArrayXXf weights(count, record.levels());
  for (Index level = 0; level < record.levels(); ++level) {
    for (Index sample = 0; sample < count; ++sample) {
      const double time = part.time(static_cast<double>(sample));
      weights(sample, level) =
          static_cast<float>(gate_weight(gate, time - gate.delay_at(record.depths[level])));
    }
  }
  for (const int component : {north, east, down}) {
    part.motion[component] = record.motion[component].middleRows(first, count) * weights;
  }
  return part;
}

void balance(std::vector<Record>& records) {
  for (Index level = 0; level < records.front().levels(); ++level) {
    const double energy = level_energy(records, level);
    const float gain = energy > 1e-30 ? static_cast<float>(1 / std::sqrt(energy)) : 0;
    for (Record& record : records) {
      for (Eigen::ArrayXXf& traces : record.motion) {
        traces.col(level) *= gain;
      }
    }
  }
}

}  // namespace anisovsp::split
