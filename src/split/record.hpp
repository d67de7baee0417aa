#pragma once

#include <Eigen/Core>
#include <array>
#include <span>
#include <vector>

#include "anisovsp/split/analysis.hpp"

namespace anisovsp::split {

inline constexpr int north = 0;
inline constexpr int east = 1;
inline constexpr int down = 2;

/// One force's traces at some levels.
struct Record {
  std::vector<double> depths;  ///< rising
  double start = 0;
  double interval = 0;
  std::array<Eigen::ArrayXXf, 3> motion{};  ///< a level to a column

  Index samples() const { return motion[north].rows(); }
  Index levels() const { return std::ssize(depths); }
  double span() const { return depths.back() - depths.front(); }
  double time(double sample) const { return start + sample * interval; }
  double horizontal_energy() const;
  std::span<float> trace(int component, Index level) {
    return {motion[component].col(level).data(), static_cast<std::size_t>(samples())};
  }
  std::span<const float> trace(int component, Index level) const {
    return {motion[component].col(level).data(), static_cast<std::size_t>(samples())};
  }
};

/// The receivers of one shot from the top down, and the forces that are used.
class Array {
 public:
  /// Throws an InputError if the gathers lack what the options ask for.
  Array(const survey::GatherLayout& layout, survey::TraceReader read, const Options& options);

  const survey::GatherLayout& layout() const { return layout_; }
  Index shot() const { return shot_; }
  const std::vector<double>& depths() const { return depths_; }
  const survey::Point& position(Index level) const { return layout_.receivers[receivers_[level]]; }
  core::Range levels_between(double top, double bottom) const;

  /// A record for each force, all of the same levels and on one scale with a peak of 1. A level is
  /// left out if no force has two sound horizontal traces there; with none left, so are the
  /// records.
  std::vector<Record> read(core::Range levels) const;

 private:
  Record read_force(Index force, core::Range levels) const;

  survey::GatherLayout layout_;
  survey::TraceReader read_;
  Index shot_;
  std::vector<Index> forces_;
  std::vector<Index> receivers_;
  std::vector<double> depths_;
};

/// A time window that moves down the well. Its edges rise over `taper`, on the inside.
struct Gate {
  double from;  ///< s, at `depth`
  double to;
  double depth;
  double slowness;
  double taper;

  double delay_at(double level_depth) const { return slowness * (level_depth - depth); }
};

/// The part of the record in the gate, cut to the samples that any level keeps.
Record gated(const Record& record, const Gate& gate);

/// Gives each level the same horizontal energy, so that no noisy one outweighs the others.
void balance(std::vector<Record>& records);

}  // namespace anisovsp::split
