#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

#include "anisovsp/core/error.hpp"
#include "methods.hpp"

namespace anisovsp::tomo {
namespace {

// An image and its rows start from no more picks than this.
constexpr std::size_t most_start_picks = 12000;

Freedom freedom_of(const Job& job, const survey::Traveltimes& picks) {
  std::array<bool, 5> is_held{};
  std::ranges::transform(job.options.held, is_held.begin(),
                         [](const std::vector<double>& values) { return !values.empty(); });
  Freedom freedom(waves_in(picks), is_held);
  if (freedom.count() == 0) {
    throw core::InputError("everything that these waves see is held, so there is nothing to fit");
  }
  return freedom;
}

Rock with_held_values(const Job& job, Rock rock, Index row) {
  const std::vector<double>& tops = job.options.mesh.tops;
  const double middle = job.mesh.depths[row] + job.mesh.height(row) / 2;
  const Index layer = std::max<Index>(std::ranges::upper_bound(tops, middle) - tops.begin(), 1) - 1;
  for (int entry = at_vp; entry <= at_gamma; ++entry) {
    if (const std::vector<double>& values = job.options.held[entry]; !values.empty()) {
      rock[entry] = fitted_form(entry, values[values.size() == 1 ? 0 : layer]);
    }
  }
  return rock;
}

// The first that rays can be traced in: the rock from the ellipses, or ever plainer ones.
Rock usable_start(const Job& job, const Rock& rock, Index row) {
  const Waves waves = waves_in(job.picks);
  Rock guess = with_held_values(job, rock, row);
  if (!waves.p && job.options.held[at_vp].empty()) {
    guess[at_vp] = guess[at_vs] + std::numbers::ln2;
  }
  if (!waves.sv && !waves.sh && job.options.held[at_vs].empty()) {
    guess[at_vs] = guess[at_vp] - std::numbers::ln2;
  }
  const double vp = guess[at_vp];
  const double vs = guess[at_vs];
  const double shape = guess[job.options.held[at_delta].empty() ? at_epsilon : at_delta];
  for (const Rock& plainer :
       {guess, Rock(vp, vs, shape, shape, 0), Rock(vp, vp - std::numbers::ln2, shape, shape, 0),
        Rock(vs + std::numbers::ln2, vs, shape, shape, 0)}) {
    if (Rock start = with_held_values(job, plainer, row); waves.travel_in(start)) {
      return start;
    }
  }
  throw core::InputError(
      "rays cannot be traced in a rock with the held values: P must be faster than S, and SV needs "
      "(vp0 / vs0)^2 (epsilon - delta) above -0.5");
}

Rocks layered_start(const Job& job) {
  Rocks rocks = elliptical_start(job);
  for (Index row = 0; row < job.mesh.rows(); ++row) {
    rocks[row] = usable_start(job, rocks[row], row);
  }
  return rocks;
}

survey::Traveltimes picks_to_start_with(const survey::Traveltimes& all) {
  survey::Traveltimes picks;
  const double share = most_start_picks / static_cast<double>(all.size());
  for (std::size_t pick = 0; pick < all.size(); ++pick) {
    // Steps of the golden ratio do not fall in with the order of a table.
    if (std::fmod(static_cast<double>(pick) * std::numbers::phi, 1) < share) {
      picks.push_back(all[pick]);
    }
  }
  return picks;
}

Rocks fit_rows(const Job& job, const Rocks& start) {
  const survey::Traveltimes picks = picks_to_start_with(job.picks);
  const Mesh layers = layers_of(job.mesh);
  Options options = job.options;
  options.iterations = 8;
  Fit fit(layers, picks, freedom_of(job, job.picks), options, job.ranks);
  fit.run(start, start_tolerance, core::between(job.reporter, 0, 0.1));
  return fit.rocks();
}

// Rays in blocks follow one arrival only, so an image does without picks that may be another.
std::vector<Index> picks_outside_cusps(const Job& job, const Rocks& rows) {
  std::vector<double> is_multiple(job.picks.size());
  if (std::ranges::any_of(rows, [&](const Rock& rock) {
        return waves_in(job.picks).sv && Sheet(rock, TiWave::sv).has_cusps();
      })) {
    const Mesh layers = layers_of(job.mesh);
    RayShare(layers, job.picks, job.options.arrivals, job.ranks)
        .trace(rows, [&](Index pick, const Ray& ray, const auto&) {
          is_multiple[pick] = ray.is_multiple ? 1 : 0;
        });
    job.ranks.sum(is_multiple);
  }
  std::vector<Index> which;
  for (Index pick = 0; pick < std::ssize(job.picks); ++pick) {
    if (is_multiple[pick] == 0) {
      which.push_back(pick);
    }
  }
  if (which.empty()) {
    throw core::InputError("every pick lies within a cusp of SV, which only layers can fit");
  }
  if (which.size() < job.picks.size()) {
    job.reporter.warn(fmt::format("{} SV picks lie within a cusp and are left out of the image",
                                  job.picks.size() - which.size()));
  }
  return which;
}

std::array<Status, quantity_count> exact_statuses(const Freedom& freedom) {
  // The entries of a Rock that each quantity is made of.
  const std::array<std::vector<int>, quantity_count> parts{{{at_vp, at_epsilon},
                                                            {at_vp, at_vs, at_delta},
                                                            {at_vp},
                                                            {at_vs},
                                                            {at_vs, at_gamma},
                                                            {at_vp},
                                                            {at_vs},
                                                            {at_vp, at_epsilon},
                                                            {at_vs, at_gamma},
                                                            {at_epsilon},
                                                            {at_delta},
                                                            {at_gamma}}};
  const auto is_held = [&](int entry) { return freedom.is_held(entry); };
  const auto is_known = [&](int entry) { return is_held(entry) || freedom.is_seen(entry); };
  std::array<Status, quantity_count> statuses{};
  std::ranges::transform(parts, statuses.begin(), [&](const std::vector<int>& entries) {
    if (std::ranges::all_of(entries, is_held)) {
      return Status::held;
    }
    return std::ranges::all_of(entries, is_known) ? Status::estimated : Status::unresolved;
  });
  return statuses;
}

// Of the speeds along the axis that the rays are nearest to.
void add_recovered(Solution& solution, const Job& job, const Rocks& changes) {
  const Waves waves = waves_in(job.picks);
  const double tilt = job.axis == Axis::horizontal ? 1 : 0;
  for (const Rock& change : changes) {
    if (waves.p) {
      solution.recovered[0].push_back(change[at_vp] + tilt * change[at_epsilon]);
    }
    if (waves.sv || waves.sh) {
      solution.recovered[1].push_back(change[at_vs] + (waves.sv ? 0 : tilt * change[at_gamma]));
    }
  }
}

void warn_of_limits(const Job& job, const Fit& fit) {
  if (const auto count = std::ranges::count(fit.tracing().is_multiple, 1.0); count > 0) {
    job.reporter.warn(fmt::format(
        "{} SV picks lie within a cusp; each is matched to the nearest of its arrivals", count));
  }
  if (fit.is_at_limit()) {
    job.reporter.warn(
        "the fit stopped at the edge of the rocks that rays can be traced in, where S is as fast "
        "as P or SV has a cusp on an axis; check the waves' labels");
  }
}

}  // namespace

Solution solve_exact(const Job& job) {
  Rocks start = layered_start(job);
  std::vector<Index> which(job.picks.size());
  std::iota(which.begin(), which.end(), 0);
  if (job.mesh.is_image()) {
    start = fit_rows(job, start);
    which = picks_outside_cusps(job, start);
  }
  const survey::Traveltimes picks = chosen_picks(job.picks, which);
  Fit fit(job.mesh, picks, freedom_of(job, picks), job.options, job.ranks);
  start = spread_along_rows(start, job.mesh);
  if (job.mesh.is_image() && picks.size() > 3 * most_start_picks &&
      !Fit::is_saved_in(job.checkpoint)) {
    // A share of the rays finds the image's shape and its weight, at that share of the cost.
    const survey::Traveltimes few = picks_to_start_with(picks);
    Fit sketch(job.mesh, few, freedom_of(job, picks), job.options, job.ranks);
    sketch.run(start, start_tolerance, core::between(job.reporter, 0.1, 0.3));
    start = sketch.rocks();
    fit.start_from_weight_of(sketch);
  }
  fit.run(start, final_tolerance(job.mesh), core::between(job.reporter, 0.3, 0.7), job.checkpoint);
  warn_of_limits(job, fit);

  Solution solution(job.mesh, job.picks.size());
  solution.absorb(fit, job.picks, which);
  solution.rocks = fit.rocks();
  solution.coverage = fit.tracing().coverage;
  solution.statuses = exact_statuses(fit.freedom());
  solution.covariances = fit.covariances(core::between(job.reporter, 0.7, 1));
  if (job.options.checkerboard) {
    add_recovered(solution, job,
                  fit.recovered(checkerboard_pattern(job.mesh, *job.options.checkerboard)));
  }
  return solution;
}

}  // namespace anisovsp::tomo
