#include "trace_match.hpp"

#include <cmath>

#include "anisovsp/signal/fourier.hpp"

namespace anisovsp::process {

TraceMatch match_traces(std::span<const float> recorded, std::span<const float> modelled,
                        double max_shift) {
  const auto norm_of = [](std::span<const float> trace) {
    return Eigen::Map<const Eigen::VectorXf>(trace.data(), std::ssize(trace)).cast<double>().norm();
  };
  const double norms = norm_of(recorded) * norm_of(modelled);
  if (!std::isfinite(norms) || norms == 0) {
    return {};
  }
  // The correlation is sampled finely enough for a parabola to find its peak.
  constexpr core::Index finer = 4;
  const core::Index reach = std::min<core::Index>(std::ssize(recorded), std::lround(max_shift));
  const core::Index length = signal::fast_length(std::ssize(recorded) + reach + 1);
  signal::Spectrum cross = signal::spectrum_of(modelled, length);
  const signal::Spectrum other = signal::spectrum_of(recorded, length);
  for (std::size_t bin = 0; bin < cross.size(); ++bin) {
    cross[bin] *= finer / norms * std::conj(other[bin]);
  }
  cross.back() /= 2;
  cross.resize(finer * length / 2 + 1);
  std::vector<float> correlation(finer * length);
  signal::restore(cross, correlation);
  const auto at = [&](core::Index lag) -> double {
    return correlation[(lag + finer * length) % (finer * length)];
  };
  core::Index best = 0;
  for (core::Index lag = -finer * reach; lag <= finer * reach; ++lag) {
    best = at(lag) > at(best) ? lag : best;
  }
  const double slope = (at(best + 1) - at(best - 1)) / 2;
  const double bend = 2 * at(best) - at(best + 1) - at(best - 1);
  const double offset = bend > 2 * std::abs(slope) ? slope / bend : 0;
  return {(static_cast<double>(best) + offset) / finer,
          std::min(1.0, at(best) + slope * offset / 2), at(0),
          norm_of(modelled) / norm_of(recorded), std::pow(norm_of(recorded), 2)};
}

}  // namespace anisovsp::process
