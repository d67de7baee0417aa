#include "acquisition.hpp"

#include <cmath>

#include "anisovsp/core/error.hpp"

namespace anisovsp::survey {
namespace {

// The largest of 1, 2, 2.5, 4 and 5 times a power of ten that is not above the limit.
double round_interval_below(double limit) {
  const double per_unit = std::pow(10.0, -std::floor(std::log10(limit) + 1e-9));
  for (const double digits : {5.0, 4.0, 2.5, 2.0}) {
    if (digits <= limit * per_unit + 1e-9) {
      return digits / per_unit;
    }
  }
  return 1 / per_unit;
}

std::string in_words(const Mechanism& mechanism) {
  const Point& f = mechanism.force;
  const Eigen::Matrix3d& m = mechanism.moment;
  if (m.isZero(0)) {
    return fmt::format("force [{:g}, {:g}, {:g}] N", f.x(), f.y(), f.z());
  }
  return fmt::format("moment [{:g}, {:g}, {:g}, {:g}, {:g}, {:g}] N m", m(0, 0), m(1, 1), m(2, 2),
                     m(1, 2), m(0, 2), m(0, 1));
}

// Every gauge has one length. Rounding undoes the error of summing its pieces.
double gauge_length_of(const Acquisition& survey) {
  if (survey.measurand != Measurand::strain_rate || survey.gauges.empty()) {
    return 0;
  }
  const std::vector<Point>& gauge = survey.gauges.front();
  double length = 0;
  for (std::size_t end = 1; end < gauge.size(); ++end) {
    length += (gauge[end] - gauge[end - 1]).norm();
  }
  return std::round(1e6 * length) / 1e6;
}

}  // namespace

GatherLayout layout_of(const Acquisition& survey) {
  GatherLayout layout;
  layout.sources = survey.sources;
  layout.receivers = survey.receivers;
  layout.forces = survey.mechanism ? std::vector{2} : survey.forces;
  layout.mechanism = survey.mechanism ? in_words(*survey.mechanism) : "";
  layout.measurand = survey.measurand;
  layout.gauge = gauge_length_of(survey);
  const double tenth_of_period =
      std::min(0.1 / survey.wavelet.frequency, 0.32 / survey.wavelet.highest_frequency());
  layout.interval = survey.sample.value_or(round_interval_below(tenth_of_period));
  const double intervals = std::floor(survey.duration / layout.interval + 1e-6);
  if (intervals < 1 || intervals > 1e8) {
    throw core::InputError("time.sample: {:g} s gives {:.3g} samples in a record of {:g} s",
                           layout.interval, intervals + 1, survey.duration);
  }
  layout.samples = static_cast<Index>(intervals) + 1;
  return layout;
}

std::vector<std::string> record_warnings(const Acquisition& survey, const GatherLayout& layout,
                                         double longest_traveltime) {
  std::vector<std::string> warnings;
  const double last_arrival = survey.wavelet.delay + longest_traveltime;
  if (last_arrival > survey.duration) {
    warnings.push_back(fmt::format(
        "the record ends at {:g} s, and the slowest direct wave may take until {:.3g} s",
        survey.duration, last_arrival));
  }
  const double widest_sample = 0.5 / survey.wavelet.highest_frequency();
  if (layout.interval > widest_sample) {
    warnings.push_back(fmt::format("samples {:g} s apart alias the wavelet, which needs {:.3g} s",
                                   layout.interval, widest_sample));
  }
  return warnings;
}

}  // namespace anisovsp::survey
