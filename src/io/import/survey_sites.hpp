#pragma once

#include <map>

#include "anisovsp/io/imported_survey.hpp"

namespace anisovsp::io {

/// A position on a map grid whose northing points to `grid_azimuth`, in the survey's frame.
survey::Point from_grid(const survey::Point& point, double grid_azimuth);

/// Positions in order of appearance, where any within the tolerance of an earlier one is that one.
class Sites {
 public:
  /// `what` names them in a message: "sources".
  Sites(std::string what, double tolerance) : what_(std::move(what)), tolerance_(tolerance) {}

  core::Index find_or_add(const survey::Point& point);
  const std::vector<survey::Point>& points() const { return points_; }

 private:
  std::string what_;
  double tolerance_;
  std::vector<survey::Point> points_;
  std::multimap<double, core::Index> by_projection_;
};

/// The shots of a survey as its traces bring them up.
class ShotList {
 public:
  explicit ShotList(const ImportOptions& options)
      : sites_("sources", options.tolerance), stacks_by_position_(options.stacks_by_position) {}

  struct Shot {
    core::Index index;
    double clock;  ///< of its first trace
  };

  bool has(core::Index number) const;
  /// Refuses a number that was seen elsewhere, unless it is 0, which is no number.
  const Shot& find_or_add(core::Index number, const survey::Point& position, double clock);
  core::Index size() const { return std::ssize(shots_); }
  /// Fills in the layout's sources and shot numbers, and gives each index its place among them.
  std::vector<core::Index> arrange(survey::GatherLayout& layout) const;

 private:
  Sites sites_;
  bool stacks_by_position_;
  std::map<std::pair<core::Index, core::Index>, Shot> shots_;  // by number and site
};

/// The receivers of a survey, placed along the well if there is one.
class ReceiverList {
 public:
  /// The channels of a fibre have no tool axes, and keep their order along the well.
  ReceiverList(const ImportOptions& options, bool is_fibre);

  core::Index at_position(const survey::Point& position);
  /// `stated` is the position in the trace's header, which stands in for a missing wellhead.
  core::Index at_measured_depth(double measured_depth, const survey::Point& stated);
  /// Fills in the layout's receivers and tool axes, and gives each index its place among them.
  std::vector<core::Index> arrange(survey::GatherLayout& layout) const;

 private:
  std::vector<survey::Point> positions() const;

  const ImportOptions& options_;
  bool is_fibre_;
  Sites sites_;
  std::optional<survey::Point> wellhead_;
  std::vector<double> measured_depths_;  // of each site, if there is a well
};

}  // namespace anisovsp::io
