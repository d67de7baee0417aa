#include "front.hpp"

#include "transmission.hpp"

namespace anisovsp::tomo {
namespace {

// G and its derivative.
std::pair<double, double> front_shape(const Sheet& sheet, double share) {
  share = std::clamp(share, 1e-6, 1 - 1e-6);
  const double across = std::sqrt(share);
  const double down = std::sqrt(1 - share);
  const std::array slab{Slab{&sheet, down / sheet.vertical_slowness()}};
  const auto [p, time] = std::ranges::max(transmissions(slab, across / sheet.horizontal_slowness()),
                                          {}, &Transmission::time);
  const double by_x = time * p / (sheet.horizontal_slowness() * across);
  const double by_z = time * sheet.descent(p).q / (sheet.vertical_slowness() * down);
  return {time * time, by_x - by_z};
}

}  // namespace

Front::Front(const Sheet& sheet)
    : horizontal_(std::pow(sheet.horizontal_slowness(), 2)),
      vertical_(std::pow(sheet.vertical_slowness(), 2)) {
  auto [value, slope] = front_shape(sheet, 0);
  for (int piece = 0; piece < pieces; ++piece) {
    const auto [next_value, next_slope] = front_shape(sheet, (piece + 1.0) / pieces);
    const double rise = next_value - value;
    cubics_[piece] = {value, slope / pieces, 3 * rise - (2 * slope + next_slope) / pieces,
                      (slope + next_slope) / pieces - 2 * rise};
    value = next_value;
    slope = next_slope;
  }
}

}  // namespace anisovsp::tomo
