#include "radial_sum.hpp"

namespace anisovsp::layered {

RadialSum::RadialSum(const Problem& problem, const PathGroup& group)
    : problem_(problem), group_(group), pair_(problem.stations.pairs[group.pair]) {
  for (const Term& reader : problem.stations.receivers[pair_.receiver].terms) {
    for (const Term& source : problem.stations.sources[pair_.source].terms) {
      shifts_.push_back(reader.order + source.order);
    }
  }
}

void RadialSum::add(Index first, std::span<const Harmonics> harmonics, const Cutoffs& cutoffs,
                    BesselWeights& bessel) {
  const Index count = std::ssize(harmonics);
  Eigen::VectorXd fades(count);
  Index highest = 0;
  for (Index index = 0; index < count; ++index) {
    fades[index] = cutoffs.fade(problem_.sampling.wavenumber(first + index), group_.nearest);
    highest = std::max(highest, harmonics[index].highest[group_.pair]);
  }
  // A Bessel function soon vanishes once its order exceeds its argument.
  const double argument = problem_.sampling.wavenumber(first + count) * group_.furthest;
  const Index widest_shift = std::max(std::ranges::max(shifts_), -std::ranges::min(shifts_));
  const Index highest_order =
      std::min<Index>(highest + widest_shift, std::lround(1.2 * argument) + 12);
  add_rows_to(highest_order);

  std::vector<Complex> values(count);
  for (Index order = 0; order <= highest_order; ++order) {
    for (Index row = first_rows_[order]; row < first_rows_[order + 1]; ++row) {
      const Row& own = rows_[row];
      const auto is_held = [&](Index index) {
        return std::abs(own.harmonic) <= harmonics[index].highest[group_.pair];
      };
      Index start = 0;
      while (start < count && !is_held(start)) {
        ++start;
      }
      for (Index index = start; index < count; ++index) {
        values[index] =
            is_held(index)
                ? fades[index] * harmonics[index].at(pair_.first_entry + own.entry, own.harmonic)
                : 0;
      }
      bessel.add_sums(order, first + start, std::span(values).subspan(start), group_.radii,
                      integrals_[row]);
    }
  }
}

void RadialSum::add_rows_to(Index highest_order) {
  if (highest_order + 1 < std::ssize(first_rows_)) {
    return;
  }
  const bool is_vti = problem_.earth.is_vti();
  const Index period = problem_.earth.has_horizontal_mirror() ? 2 : 1;
  const auto add_rows_of = [&](Index order) {
    for (Index entry = 0; entry < pair_.entries; ++entry) {
      const Index harmonic = order - shifts_[entry];
      if (is_vti ? harmonic == 0 : harmonic % period == 0) {
        rows_.push_back({entry, harmonic, order});
      }
    }
  };
  for (Index order = std::ssize(first_rows_) - 1; order <= highest_order; ++order) {
    add_rows_of(order);
    if (order > 0) {
      add_rows_of(-order);
    }
    first_rows_.push_back(std::ssize(rows_));
  }
  integrals_.resize(rows_.size(),
                    RadialValues::Zero(2, BesselWeights::padded(group_.radii.size())));
}

void RadialSum::deliver(std::span<Complex> traces) const {
  // A column for each radius, which a path then reads in one sweep.
  Eigen::MatrixXd by_radius(2 * rows_.size(), group_.radii.size());
  for (Index row = 0; row < std::ssize(rows_); ++row) {
    by_radius.middleRows<2>(2 * row) = integrals_[row].leftCols(by_radius.cols());
  }
  const OffsetBand& band = problem_.offsets.bands[group_.band];
  Eigen::VectorXd at_offset(by_radius.rows());
  Eigen::VectorXcd entries(pair_.entries);
  for (const Path& path : group_.paths) {
    const Index first = first_tap(band, path.place) - group_.radii.begin;
    if (band.has_rings) {
      at_offset.noalias() =
          by_radius.middleCols<OffsetBand::ring_taps>(first).lazyProduct(ring_weights(path.place));
    } else {
      at_offset = by_radius.col(first);
    }
    sum_over_orders(path.bearing, at_offset, entries);
    read_path(path, entries, traces);
  }
}

void RadialSum::sum_over_orders(Complex bearing, const Eigen::VectorXd& integrals,
                                Eigen::VectorXcd& entries) const {
  entries.setZero();
  Complex forward = 1;
  Complex backward = 1;
  for (std::size_t order = 0; order + 1 < first_rows_.size(); ++order) {
    for (Index row = first_rows_[order]; row < first_rows_[order + 1]; ++row) {
      const Complex value(integrals[2 * row], integrals[2 * row + 1]);
      entries[rows_[row].entry] += value * (rows_[row].order < 0 ? backward : forward);
    }
    forward *= -imaginary_unit * bearing;
    backward *= -imaginary_unit * std::conj(bearing);
  }
}

void RadialSum::read_path(const Path& path, const Eigen::VectorXcd& entries,
                          std::span<Complex> traces) const {
  const Stations& stations = problem_.stations;
  const Index source_terms = std::ssize(stations.sources[pair_.source].terms);
  for (Index force = 0; force < problem_.forces(); ++force) {
    const TermWeights& shot = stations.source_weights[force];
    const Index first_trace = (path.shot * problem_.forces() + force) * stations.channels;
    for (Index reader = 0; reader * source_terms < pair_.entries; ++reader) {
      Complex reading;
      for (Index term = 0; term < std::ssize(shot); ++term) {
        reading += shot[term] * entries[reader * source_terms + term];
      }
      for (const Probe::Tap& tap : stations.probes[path.probe].taps) {
        if (reader < std::ssize(tap.weights)) {
          traces[first_trace + tap.channel] += tap.weights[reader] * reading;
        }
      }
    }
  }
}

}  // namespace anisovsp::layered
