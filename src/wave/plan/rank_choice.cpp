#include "rank_choice.hpp"

#include <fmt/ranges.h>

#include <cmath>

#include "decomposition.hpp"
#include "parallel/memory.hpp"
#include "resources.hpp"

namespace anisovsp::wave {
namespace {

void take_given_blocks(const Counts& blocks, int ranks, std::optional<int> groups, Plan& plan) {
  const Counts size = plan.grid.whole_size();
  const Index in_group = cell_count(box_of(blocks));
  plan.groups = groups.value_or(static_cast<int>(ranks / in_group));
  plan.blocks = blocks;
  if (!Decomposition{size, blocks}.is_possible() || in_group * plan.groups != ranks) {
    throw core::InputError(
        "model.blocks: {} does not cut {} nodes into a block for each of {} ranks",
        fmt::join(blocks, " x "), fmt::join(size, " x "), ranks);
  }
}

}  // namespace

void choose_groups(const Study& study, const parallel::Communicator& ranks, Plan& plan) {
  if (study.groups && ranks.size() % *study.groups != 0) {
    throw core::InputError("model.groups: {} ranks do not make {} equal groups", ranks.size(),
                           *study.groups);
  }
  if (study.blocks) {
    take_given_blocks(*study.blocks, ranks.size(), study.groups, plan);
    return;
  }
  const Counts size = plan.grid.whole_size();
  const double spare_bytes = ranks.min(parallel::node_memory() / 2 / ranks.ranks_on_node());
  double soonest = HUGE_VAL;
  for (int groups = 1; groups <= ranks.size(); ++groups) {
    if (ranks.size() % groups != 0 || study.groups.value_or(groups) != groups) {
      continue;
    }
    const std::optional<Counts> blocks =
        best_blocks(size, ranks.size() / groups, plan.is_triclinic);
    if (!blocks) {
      continue;
    }
    const Decomposition cut{size, *blocks};
    const Index turns = round_up(plan.runs, groups) / groups;
    const double time = static_cast<double>(turns) * cut.slowest_block_cost(plan.is_triclinic);
    const bool is_first = soonest == HUGE_VAL;
    if (is_first || (time < soonest && block_bytes(study, plan, cut, 0) < spare_bytes)) {
      soonest = time;
      plan.groups = groups;
      plan.blocks = *blocks;
    }
  }
  if (soonest == HUGE_VAL) {
    throw core::InputError("grid.size: {} nodes cannot be cut into {} blocks: use fewer ranks",
                           fmt::join(size, " x "), ranks.size() / study.groups.value_or(1));
  }
}

JobSize suggest_job(const Study& study, const Plan& plan) {
  // docs/performance.md has the rates, and docs/clusters.md the cost of smaller blocks.
  constexpr double cost_of_mechanism = 0.3;  // as a share of a lossless step
  const double cells_per_second =
      (plan.is_triclinic ? 25e6 : 50e6) / (1 + cost_of_mechanism * plan.relaxation_mechanisms);
  constexpr double cells_per_rank = 2e6;
  constexpr double most_ranks = 4096;
  constexpr double longest_wait = 3600;
  constexpr double program_bytes = 3e8;
  const Counts size = plan.grid.whole_size();
  const auto runs = static_cast<double>(plan.runs);
  const double cells =
      static_cast<double>(size[0]) * static_cast<double>(size[1]) * static_cast<double>(size[2]);
  const double in_group =
      std::exp2(std::floor(std::log2(std::clamp(cells / cells_per_rank, 1.0, most_ranks))));
  const Decomposition cut{
      size,
      best_blocks(size, static_cast<int>(in_group), plan.is_triclinic).value_or(Counts{1, 1, 1})};
  const double run_seconds = cut.slowest_block_cost(plan.is_triclinic) *
                             static_cast<double>(plan.steps) / cells_per_second;
  const double groups = std::clamp(std::ceil(runs * run_seconds / longest_wait), 1.0,
                                   std::min(runs, most_ranks / in_group));
  return {std::llround(groups) * cut.rank_count(),
          block_bytes(study, plan, cut, cut.rank_count() / 2) + record_bytes(study, plan) +
              program_bytes,
          60 + 1.5 * run_seconds * std::ceil(runs / groups)};
}

}  // namespace anisovsp::wave
