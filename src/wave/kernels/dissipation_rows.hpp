#pragma once

#include "row_operands.hpp"

/// The supergrid's dissipation, which removes the waves that its stretch has made short.
namespace anisovsp::wave {

/// The parts of a tile's row that dissipation reaches, in whole vectors.
template <typename V>
ANISOVSP_INLINE std::array<Range, 2> damped_parts(const Tile& tile, Row row) {
  if (!row.is_in(tile.cells)) {
    return {};
  }
  const Block& block = tile.block;
  const Range z = tile.cells[z_axis];
  const Range quiet = block.zones.quiet[z_axis];
  const Range skipped{round_up(quiet.begin, V::lanes), quiet.end / V::lanes * V::lanes};
  if (!row.is_in(block.zones.quiet) || skipped.size() == 0) {
    return {block.storage.along_row(z), Range{}};
  }
  return {block.storage.along_row({z.begin, std::min(z.end, skipped.begin)}),
          block.storage.along_row({std::max(z.begin, skipped.end), z.end})};
}

template <typename V>
ANISOVSP_INLINE void dissipate_along(const ZoneProfile& profile, const float* velocity, float* loss,
                                     Range part) {
  using Vector = typename V::Vector;
  std::array<const float*, dissipation_taps> weights{};
  for (int tap = 0; tap < dissipation_taps; ++tap) {
    weights[tap] = profile.dissipation[tap].data();
  }
  for (Index k = part.begin; k < part.end; k += V::lanes) {
    const auto taps = row_taps<Vector>(velocity + k);
    Vector sum{};
#pragma GCC unroll 7
    for (int tap = 0; tap < dissipation_taps; ++tap) {
      sum += load<Vector>(weights[tap] + k) * taps[tap + 1];
    }
    store(loss + k, sum);
  }
}

template <typename V>
ANISOVSP_INLINE void dissipate_across(const ZoneProfile& profile, Index cell, const float* velocity,
                                      Index stride, float* loss, Range part) {
  using Vector = typename V::Vector;
  std::array<float, dissipation_taps> weights{};
  for (int tap = 0; tap < dissipation_taps; ++tap) {
    weights[tap] = profile.dissipation[tap][cell];
  }
  for (Index k = part.begin; k < part.end; k += V::lanes) {
    auto sum = load<Vector>(loss + k);
#pragma GCC unroll 7
    for (int tap = 0; tap < dissipation_taps; ++tap) {
      sum += weights[tap] * load<Vector>(velocity + k + (tap - 3) * stride);
    }
    store(loss + k, sum);
  }
}

template <typename V>
ANISOVSP_INLINE void find_dissipation(const Tile& tile, int component, Row row) {
  const Block& block = tile.block;
  const Zones& zones = block.zones;
  const float* velocity = row_of(block, block.velocity[component], row);
  float* loss = row_of(block, block.dissipation[component], row);
  for (const Range part : damped_parts<V>(tile, row)) {
    dissipate_along<V>(zones.along(z_axis, component == z_axis), velocity, loss, part);
    for (const int axis : {x_axis, y_axis}) {
      if (!zones.quiet[axis].contains(axis == x_axis ? row.x : row.y)) {
        const Index stride = axis == x_axis ? block.storage.plane : block.storage.row;
        dissipate_across<V>(zones.along(axis, component == axis), profile_index(block, row, axis),
                            velocity, stride, loss, part);
      }
    }
  }
}

template <typename V>
ANISOVSP_INLINE void apply_dissipation(const Tile& tile, int component, Row row) {
  using Vector = typename V::Vector;
  const Block& block = tile.block;
  const Index next_row = block.storage.row;
  float* velocity = row_of(block, block.velocity[component], row);
  const float* loss = row_of(block, block.dissipation[component], row);
  for (const Range part : damped_parts<V>(tile, row)) {
    for (Index k = part.begin; k < part.end; k += V::lanes) {
      __builtin_prefetch(loss + k + next_row);
      store(velocity + k, load<Vector>(velocity + k) - load<Vector>(loss + k));
    }
  }
}

}  // namespace anisovsp::wave
