#include "block_graph.hpp"

#include <limits>
#include <queue>

namespace anisovsp::tomo {
namespace {

constexpr float never = std::numeric_limits<float>::infinity();

// The sides are top, bottom, left and right, so that side ^ 1 is the opposite one.
Block beyond(Block block, int side) {
  const int step = side % 2 == 0 ? -1 : 1;
  return side < 2 ? Block{block.row + step, block.column} : Block{block.row, block.column + step};
}

// The share of the way at which a line leaves an interval that is not its last.
double leaving_share(const std::vector<double>& edges, int interval, int last, double from,
                     double to) {
  if (interval == last) {
    return HUGE_VAL;
  }
  return (edges[last > interval ? interval + 1 : interval] - from) / (to - from);
}

}  // namespace

BlockGraph::BlockGraph(const BlockMedium& medium)
    : medium_(medium), crossings_(medium.mesh.cells()), entries_(medium.mesh.cells()) {
  for (int row = 0; row < medium.mesh.rows(); ++row) {
    for (int column = 0; column < medium.mesh.columns(); ++column) {
      const Block block{row, column};
      auto& crossing = crossings_[medium.cell(block)];
      for (int from = 0; from < per_block; ++from) {
        crossing[from][from] = never;
        for (int to = 0; to < from; ++to) {
          crossing[from][to] = crossing[to][from] =
              static_cast<float>(medium.time(block, spot_of(block, from), spot_of(block, to)));
        }
      }
    }
  }
}

Spot BlockGraph::spot_of(Block block, int node) const {
  const Mesh& mesh = medium_.mesh;
  const int side = node / per_side;
  const double share = (node % per_side + 0.5) / per_side;
  if (side < 2) {
    return {mesh.distances[block.column] + share * mesh.width(block.column),
            mesh.depths[block.row + side]};
  }
  return {mesh.distances[block.column + side - 2],
          mesh.depths[block.row] + share * mesh.height(block.row)};
}

bool BlockGraph::exists(Block block) const {
  return block.row >= 0 && block.row < medium_.mesh.rows() && block.column >= 0 &&
         block.column < medium_.mesh.columns();
}

// When each node is reached from inside the block.
BlockGraph::Times BlockGraph::through(Block block) const {
  const Index cell = medium_.cell(block);
  Eigen::Array<float, per_block, 1> earliest = Eigen::Array<float, per_block, 1>::Constant(never);
  for (int from = 0; from < per_block; ++from) {
    if (const float entry = entries_[cell][from]; entry < never) {
      earliest = earliest.min(entry + decltype(earliest)::Map(crossings_[cell][from].data()));
    }
  }
  Times exits{};
  std::ranges::copy(earliest, exits.begin());
  return exits;
}

void BlockGraph::spread_from(Spot source) {
  source_ = source;
  for (Times& times : entries_) {
    times.fill(never);
  }
  // Whole blocks wait in the queue, not nodes, and come back whenever a side is reached sooner.
  struct Waiting {
    float time;
    Block block;
    bool operator<(const Waiting& other) const { return time > other.time; }
  };
  std::priority_queue<Waiting> queue;
  std::vector<bool> is_waiting(entries_.size());
  const auto pass_on = [&](Block block, const Times& exits) {
    const Times& own = entries_[medium_.cell(block)];
    for (int side = 0; side < 4; ++side) {
      const Block next = beyond(block, side);
      if (!exists(next)) {
        continue;
      }
      float soonest = never;
      for (int node = side * per_side; node < (side + 1) * per_side; ++node) {
        float& entry = entries_[medium_.cell(next)][node + ((side ^ 1) - side) * per_side];
        if (exits[node] < std::min(entry, own[node])) {
          entry = exits[node];
          soonest = std::min(soonest, entry);
        }
      }
      if (soonest < never && !is_waiting[medium_.cell(next)]) {
        is_waiting[medium_.cell(next)] = true;
        queue.push({soonest, next});
      }
    }
  };

  const Block start = medium_.block_at(source);
  Times direct{};
  for (int node = 0; node < per_block; ++node) {
    direct[node] = static_cast<float>(medium_.time(start, source, spot_of(start, node)));
  }
  pass_on(start, direct);
  while (!queue.empty()) {
    const Block block = queue.top().block;
    queue.pop();
    is_waiting[medium_.cell(block)] = false;
    pass_on(block, through(block));
  }
}

BlockPath BlockGraph::path_from(Spot receiver) const {
  const Block start = medium_.block_at(source_);
  Block block = medium_.block_at(receiver);
  BlockPath path{{receiver}, {block}};
  Times last_leg{};
  for (int node = 0; node < per_block; ++node) {
    last_leg[node] = static_cast<float>(medium_.time(block, spot_of(block, node), receiver));
  }
  const Times* leg = &last_leg;
  while (true) {
    const Times& entries = entries_[medium_.cell(block)];
    float earliest = block == start
                         ? static_cast<float>(medium_.time(start, source_, path.spots.back()))
                         : never;
    int best = -1;
    for (int node = 0; node < per_block; ++node) {
      if (const float time = entries[node] + (*leg)[node]; time < earliest) {
        earliest = time;
        best = node;
      }
    }
    if (best < 0) {
      path.spots.push_back(source_);
      return path;
    }
    const int side = best / per_side;
    path.spots.push_back(spot_of(block, best));
    block = beyond(block, side);
    path.blocks.push_back(block);
    leg = &crossings_[medium_.cell(block)][best + ((side ^ 1) - side) * per_side];
  }
}

BlockPath straight_path(const BlockMedium& medium, Spot from, Spot to) {
  const Mesh& mesh = medium.mesh;
  const Block last = medium.block_at(to);
  Block block = medium.block_at(from);
  BlockPath path{{from}, {block}};
  while (block != last) {
    const double sideways = leaving_share(mesh.distances, block.column, last.column, from.x, to.x);
    const double down = leaving_share(mesh.depths, block.row, last.row, from.z, to.z);
    if (sideways < down) {
      block.column += last.column > block.column ? 1 : -1;
    } else {
      block.row += last.row > block.row ? 1 : -1;
    }
    const double share = std::min(sideways, down);
    path.spots.push_back({std::lerp(from.x, to.x, share), std::lerp(from.z, to.z, share)});
    path.blocks.push_back(block);
  }
  path.spots.push_back(to);
  return path;
}

}  // namespace anisovsp::tomo
