#include "anisovsp/tomo/tomography.hpp"

#include <algorithm>
#include <cmath>

#include "anisovsp/core/error.hpp"
#include "methods.hpp"

namespace anisovsp::tomo {
namespace {

void require_usable_held_values(const Options& options) {
  const std::size_t layers = std::max<std::size_t>(options.mesh.tops.size(), 1);
  for (const std::vector<double>& values : options.held) {
    if (values.size() > 1 && values.size() != layers) {
      throw core::InputError(
          "a held parameter has {} values; give one, or one for each of the {} "
          "layers",
          values.size(), layers);
    }
    if (!values.empty() && options.method == Method::elliptical) {
      throw core::InputError("only the exact method can hold a parameter at a given value");
    }
  }
}

void require_p_faster(const survey::Traveltimes& times) {
  if (const Rock rock = typical_rock(times); !carries_p(rock)) {
    throw core::InputError(
        "the S times give {:.0f} m/s and the P times {:.0f} m/s, but P must be "
        "faster; check the waves' labels",
        std::exp(rock[at_vs]), std::exp(rock[at_vp]));
  }
}

void warn_of_misfit(const survey::Results& results, const Solution& solution,
                    const core::Reporter& reporter) {
  const auto number = [&](std::string_view name) { return results.at(name).values.front(); };
  if (!solution.has_converged) {
    reporter.warn(fmt::format("the fit had not settled after {} iterations", solution.iterations));
  }
  if (number("misfit") > 2) {
    reporter.warn(fmt::format(
        "the residuals are {:.1f} times the stated errors, so the model is too simple or the "
        "errors too small; sigma follows the stated errors",
        number("misfit")));
  }
  if (number("outliers") > 0.02 * number("picks_used")) {
    reporter.warn(fmt::format("{:.0f} of {:.0f} picks are far from the model and count for little",
                              number("outliers"), number("picks_used")));
  }
  if (!solution.has_errors) {
    reporter.warn("there are too few picks to estimate their error; state it to have sigmas");
  }
}

void warn_of_unstable_rock(const survey::Results& results, const core::Reporter& reporter) {
  const std::vector<double>& c11 = results.at("c11").values;
  const std::vector<double>& c13 = results.at("c13").values;
  const std::vector<double>& c33 = results.at("c33").values;
  const std::vector<double>& c66 = results.at("c66").values;
  int count = 0;
  for (std::size_t cell = 0; cell < c11.size(); ++cell) {
    const double shear = std::isnan(c66[cell]) ? 0 : c66[cell];
    count += c13[cell] * c13[cell] >= c33[cell] * (c11[cell] - shear) ? 1 : 0;
  }
  if (count > 0) {
    reporter.warn(
        fmt::format("the stiffness of {} of {} cells is not positive definite", count, c11.size()));
  }
}

}  // namespace

survey::Results invert(const survey::Traveltimes& times, const Options& options,
                       const parallel::Communicator& ranks, const core::Reporter& reporter,
                       const parallel::Checkpoint& checkpoint) {
  if (times.empty()) {
    throw core::InputError("there are no times to fit");
  }
  require_usable_held_values(options);
  require_p_faster(times);
  std::vector<std::string> warnings;
  const core::Reporter keeper{reporter.progress, [&](const std::string& warning) {
                                warnings.push_back(warning);
                                reporter.warn(warning);
                              }};
  const Mesh mesh = make_mesh(times, options.mesh);
  require_near_plane(mesh, times, keeper);
  const Job job{times, mesh,   options,   options.axis.value_or(nearer_axis(times)),
                ranks, keeper, checkpoint};
  const bool is_exact = options.method == Method::exact;
  const Solution solution = is_exact ? solve_exact(job) : solve_elliptical(job);
  reporter.progress(1);

  survey::Results results = results_of(job, solution);
  warn_of_misfit(results, solution, keeper);
  warn_of_unstable_rock(results, keeper);
  results.notes = {{"method", is_exact ? "exact" : "elliptical"},
                   {"arrivals", options.arrivals == Arrivals::first ? "first" : "direct"},
                   {"axis", job.axis == Axis::horizontal ? "horizontal" : "vertical"}};
  results.warnings = std::move(warnings);
  return results;
}

}  // namespace anisovsp::tomo
