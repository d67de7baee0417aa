#include <cmath>

#include "anisovsp/core/units.hpp"
#include "anisovsp/elastic/parameters.hpp"
#include "anisovsp/invert/synthetic.hpp"
#include "anisovsp/invert/vti.hpp"
#include "invert/misfit/row.hpp"
#include "invert/profile/profile_arrays.hpp"

// Maps of the errors in epsilon and delta against the anisotropy, the aperture and the noise, by
// Monte Carlo, after Asgharzadeh, Bona, Pevzner, Urosevic and Gurevich, "Uncertainties in local
// anisotropy estimation from multi-offset VSP data".
namespace anisovsp::invert {
namespace {

struct MapPoint {
  VtiMethod method;
  double aperture;
  double epsilon;
  double delta;
};

std::vector<MapPoint> map_points(const ErrorMapOptions& options) {
  std::vector<MapPoint> points;
  for (const VtiMethod method : options.methods) {
    for (const double aperture : options.apertures) {
      for (const double epsilon : options.epsilons) {
        for (const double delta : options.deltas) {
          points.push_back({method, aperture, epsilon, delta});
        }
      }
    }
  }
  return points;
}

survey::Observations p_line(const Stiffness& rock, double aperture, Index shots) {
  std::vector<Vector3> normals;
  for (Index shot = 0; shot < shots; ++shot) {
    const double share = static_cast<double>(shot) / static_cast<double>(shots - 1);
    normals.push_back(elastic::direction(aperture * (2 * share - 1), 0));
  }
  survey::Observations rows = plane_wave_rows(rock, normals);
  std::erase_if(rows, [](const survey::Observation& row) { return row.wave != Wave::p; });
  return rows;
}

// The biases of epsilon and delta, their root mean square errors, and the share of realizations
// that gave both.
std::vector<double> errors_at(const MapPoint& point, const ErrorMapOptions& options) {
  const Stiffness rock =
      elastic::from_thomsen({options.vp0 / core::metres_per_km, options.vs0 / core::metres_per_km,
                             point.epsilon, point.delta, 0});
  if (!rock.is_positive_definite()) {
    return std::vector(5, unmeasured);
  }
  const survey::Observations exact = p_line(rock, point.aperture, options.shots);
  const bool is_noisy = options.slowness_error > 0 || options.polarization_error > 0;
  const double slowness_error = std::max(options.slowness_error, 0.05 * options.polarization_error);
  const double polarization_error = std::max(options.polarization_error, 0.05 * slowness_error);
  const VtiOptions method{
      point.method,
      is_noisy ? DataErrors{slowness_error, polarization_error} : DataErrors{0.1, 0.3},
      [&](double) { return options.vs0; }, 1e-3};
  const Index realizations = is_noisy ? options.realizations : 1;
  Eigen::Array2d sum = Eigen::Array2d::Zero();
  Eigen::Array2d squares = sum;
  double count = 0;
  for (Index realization = 0; realization < realizations; ++realization) {
    core::Random random{options.seed, static_cast<std::uint64_t>(realization)};
    survey::Observations rows = exact;
    for (survey::Observation& row : rows) {
      add_noise(row, options.slowness_error, options.polarization_error, random);
    }
    const Quantities found = estimate_vti(rows, whole_level(rows), method).parameters;
    const Eigen::Array2d error(quantity_named(found, "epsilon").value - point.epsilon,
                               quantity_named(found, "delta").value - point.delta);
    if (error.allFinite()) {
      sum += error;
      squares += error.square();
      ++count;
    }
  }
  return {sum[0] / count, sum[1] / count, std::sqrt(squares[0] / count),
          std::sqrt(squares[1] / count), 100 * count / static_cast<double>(realizations)};
}

}  // namespace

survey::Results vti_error_maps(const ErrorMapOptions& options, const parallel::Communicator& ranks,
                               const core::Reporter& reporter,
                               const parallel::Checkpoint& checkpoint) {
  const std::vector<MapPoint> points = map_points(options);
  const std::vector<std::vector<double>> errors = parallel::share_out(
      ranks, std::ssize(points), [&](Index point) { return errors_at(points[point], options); },
      reporter, checkpoint);
  survey::Results results{"vti error maps"};
  add_numbering(results, "point", std::ssize(points));
  const ProfileArrays arrays(results);
  arrays.column({"method", "1", "", vti_method_names},
                [&](Index point) { return static_cast<double>(points[point].method); });
  arrays.column({"aperture", "deg", "Largest angle of a normal from the vertical"},
                [&](Index point) { return points[point].aperture; });
  arrays.column({"epsilon", "1", "Of the rock"},
                [&](Index point) { return points[point].epsilon; });
  arrays.column({"delta", "1", "Of the rock"}, [&](Index point) { return points[point].delta; });
  const std::vector<survey::Label> labels{{"epsilon_bias", "1", "Mean error"},
                                          {"delta_bias", "1", "Mean error"},
                                          {"epsilon_error", "1", "Root mean square error"},
                                          {"delta_error", "1", "Root mean square error"},
                                          {"determined", "%", "Of realizations that gave both"}};
  for (std::size_t column = 0; column < labels.size(); ++column) {
    arrays.column(labels[column], [&](Index point) {
      return errors[point].empty() ? unmeasured : errors[point][column];
    });
  }
  results.add_coordinate({"epsilons", "1", "The grid"}, options.epsilons);
  results.add_coordinate({"deltas", "1", "The grid"}, options.deltas);
  return results;
}

}  // namespace anisovsp::invert
