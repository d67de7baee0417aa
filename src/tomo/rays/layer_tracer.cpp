#include "layer_tracer.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace anisovsp::tomo {

LayerTracer::LayerTracer(const Mesh& mesh, std::span<const Sheet> sheets, Arrivals arrivals,
                         std::span<const survey::Traveltime> picks)
    : mesh_(mesh), sheets_(sheets) {
  if (arrivals == Arrivals::first) {
    end_rows_above_.assign(mesh.rows() + 1, picks.empty() ? 1 : 0);
    end_rows_above_.front() = 0;
    for (const survey::Traveltime& pick : picks) {
      end_rows_above_[mesh.row_at(pick.source.z()) + 1] = 1;
      end_rows_above_[mesh.row_at(pick.receiver.z()) + 1] = 1;
    }
    std::partial_sum(end_rows_above_.begin(), end_rows_above_.end(), end_rows_above_.begin());
    for (Index layer = 0; layer < mesh.rows(); ++layer) {
      refractors_.push_back(refractor_in(layer));
    }
  }
}

LayerTracer::Refractor LayerTracer::refractor_in(Index layer) const {
  const double p = sheets_[layer].horizontal_slowness();
  const auto is_slower = [&](Index row) {
    return row >= 0 && row < mesh_.rows() && sheets_[row].horizontal_slowness() > p * (1 + 1e-12);
  };
  Refractor refractor{layer, layer};
  while (is_slower(refractor.first - 1)) {
    --refractor.first;
  }
  while (is_slower(refractor.last + 1)) {
    ++refractor.last;
  }
  Passage above;
  for (Index row = refractor.first; row <= refractor.last; ++row) {
    const Descent descent = row == layer ? Descent{} : sheets_[row].descent(p);
    if (row == layer) {
      refractor.at_side = above;
    }
    if (end_rows_above_[row + 1] > end_rows_above_[row]) {
      refractor.crossings.push_back({above, descent});
    }
    above.delay += mesh_.height(row) * descent.q;
    above.offset += mesh_.height(row) * descent.slope;
  }
  return refractor;
}

double LayerTracer::thickness_between(Index row, double upper, double lower) const {
  const double top = row == 0 ? upper : std::max(upper, mesh_.depths[row]);
  const double bottom = row + 1 == mesh_.rows() ? lower : std::min(lower, mesh_.depths[row + 1]);
  return std::max(bottom - top, 0.0);
}

void LayerTracer::add_leg(Ray& ray, Index row, double p, double q, double sideways, double down) {
  const double time = p * sideways + q * down;
  ray.legs.push_back({row, std::sqrt(sideways * sideways + down * down), time, p, q});
  ray.time += time;
}

Ray LayerTracer::direct(End upper, End lower, double offset, double picked) const {
  Ray ray;
  if (upper.depth == lower.depth) {
    add_leg(ray, upper.row, sheets_[upper.row].horizontal_slowness(), 0, offset, 0);
    return ray;
  }
  std::vector<Slab> slabs;
  slabs.reserve(lower.row - upper.row + 1);
  for (Index row = upper.row; row <= lower.row; ++row) {
    if (const double thickness = thickness_between(row, upper.depth, lower.depth); thickness > 0) {
      slabs.push_back({&sheets_[row], thickness});
    }
  }
  const std::vector<Transmission> found = transmissions(slabs, offset);
  const double p = std::ranges::min(found, {}, [&](const Transmission& one) {
                     return std::isnan(picked) ? one.time : std::abs(one.time - picked);
                   }).p;
  ray.is_multiple = found.size() > 1;
  ray.legs.reserve(slabs.size());

  // The fastest slab takes the offset that is left, since its own slope may be all but infinite.
  const Slab& fastest = *std::ranges::min_element(
      slabs, {}, [](const Slab& slab) { return slab.sheet->horizontal_slowness(); });
  for (const Slab& slab : slabs) {
    if (&slab != &fastest) {
      const Descent descent = slab.sheet->descent(p);
      const double sideways = std::min(slab.thickness * descent.slope, offset);
      add_leg(ray, slab.sheet - sheets_.data(), p, descent.q, sideways, slab.thickness);
      offset -= sideways;
    }
  }
  add_leg(ray, fastest.sheet - sheets_.data(), p, fastest.sheet->descent(p).q, offset,
          fastest.thickness);
  return ray;
}

// From one end of the ray to the nearer side of the refractor.
LayerTracer::Passage LayerTracer::passage(Index layer, End end) const {
  const Refractor& refractor = refractors_[layer];
  const Passage& side = refractor.at_side;
  const auto& [top, descent] =
      refractor.crossings[end_rows_above_[end.row] - end_rows_above_[refractor.first]];
  const double within = end.depth - mesh_.depths[end.row];
  return {std::abs(top.delay + within * descent.q - side.delay),
          std::abs(top.offset + within * descent.slope - side.offset)};
}

Ray LayerTracer::head_wave(Index layer, End upper, End lower, double offset) const {
  const double p = sheets_[layer].horizontal_slowness();
  const double side = mesh_.depths[layer];
  Ray ray;
  for (Index row = std::min(layer, upper.row); row <= std::max(layer, lower.row); ++row) {
    double down = 0;
    for (const End& end : {upper, lower}) {
      down += thickness_between(row, std::min(side, end.depth), std::max(side, end.depth));
    }
    if (row != layer && down > 0) {
      const Descent descent = sheets_[row].descent(p);
      add_leg(ray, row, p, descent.q, down * descent.slope, down);
      offset -= down * descent.slope;
    }
  }
  add_leg(ray, layer, p, 0, offset, 0);
  return ray;
}

Ray LayerTracer::trace(const survey::Traveltime& pick) const {
  const auto [high, low] = std::minmax({pick.source.z(), pick.receiver.z()});
  const End upper{high, mesh_.row_at(high)};
  const End lower{low, mesh_.row_at(low)};
  const double offset = (pick.receiver - pick.source).head<2>().norm();
  Ray ray = direct(upper, lower, offset, pick.time);

  double earliest = ray.time;
  Index best = -1;
  for (Index layer = 0; layer < std::ssize(refractors_); ++layer) {
    const Refractor& refractor = refractors_[layer];
    const bool lies_outside = layer < upper.row || (layer > 0 && mesh_.depths[layer] >= low);
    if (!lies_outside || upper.row < refractor.first || lower.row > refractor.last) {
      continue;
    }
    const Passage one = passage(layer, upper);
    const Passage other = passage(layer, lower);
    const double time = offset * sheets_[layer].horizontal_slowness() + one.delay + other.delay;
    if (one.offset + other.offset <= offset && time < earliest) {
      earliest = time;
      best = layer;
    }
  }
  return best < 0 ? ray : head_wave(best, upper, lower, offset);
}

}  // namespace anisovsp::tomo
