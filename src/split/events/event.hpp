#pragma once

#include "split/record.hpp"

namespace anisovsp::split {

/// The traces of one level, and the time window that holds an event.
class Event {
 public:
  /// The record has one level, and must outlive this. The window is cut to the record.
  Event(const Record& record, double from, double to);

  Index samples() const { return count_; }
  /// North and east in the window, moved `lag` seconds later, without their means.
  Eigen::MatrixX2d motion(double lag = 0) const;
  /// The fast and the slow component, each moved by half the delay to meet the other.
  Eigen::MatrixX2d aligned(double angle, double delay) const;
  /// The energy along the well.
  double axial_energy() const;
  /// The time around which a series over the window is strong.
  double centre_of(const Eigen::VectorXd& series) const;

 private:
  const Record& record_;
  double first_;  // sample
  Index count_;
};

/// When the horizontal motion exceeds the vertical most, over `length` seconds.
double strongest_shear_time(std::span<const Record> records, double length);

/// How many independent values a series of noise holds (Walsh, Arnold and Savage, 2013).
double degrees_of_freedom(const Eigen::VectorXd& noise);

}  // namespace anisovsp::split
