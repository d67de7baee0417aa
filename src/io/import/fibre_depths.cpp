#include "fibre_depths.hpp"

#include <algorithm>
#include <cmath>

#include "anisovsp/core/error.hpp"
#include "anisovsp/io/table.hpp"
#include "io/readers.hpp"

namespace anisovsp::io {
namespace {

bool is_usable_tie(const FibreTie& tie) {
  return std::abs(tie.along) < 1e9 && std::abs(tie.measured_depth) < 1e9;
}

void sort_along_fibre(std::vector<FibreTie>& ties) {
  std::ranges::sort(ties, {},
                    [](const FibreTie& tie) { return std::pair(tie.along, tie.measured_depth); });
}

// 1 if the well deepens from that tie to the next, -1 if it rises, and 0 if neither moves on.
int sense_after(const std::vector<FibreTie>& ties, std::size_t tie) {
  const double descent = ties[tie + 1].measured_depth - ties[tie].measured_depth;
  if (descent == 0 || ties[tie + 1].along == ties[tie].along) {
    return 0;
  }
  return descent > 0 ? 1 : -1;
}

}  // namespace

FibreDepths in_order_along_fibre(FibreDepths depths) {
  std::vector<FibreTie>& ties = depths.ties;
  const char* what = depths.by_channel ? "channel" : "distance";
  if (ties.empty() || !std::ranges::all_of(ties, is_usable_tie)) {
    throw core::InputError("{}: needs ties, each a {} and an md of a possible size", depths.place,
                           what);
  }
  sort_along_fibre(ties);
  ties.erase(std::ranges::unique(ties).begin(), ties.end());
  if (depths.by_channel && ties.size() == 1) {
    throw core::InputError("{}: one channel does not give the others' depths; tie two or more",
                           depths.place);
  }
  for (std::size_t tie = 0; tie + 1 < ties.size(); ++tie) {
    if (ties[tie + 1].along == ties[tie].along) {
      throw core::InputError("{}: {} {:g} has two depths", depths.place, what, ties[tie].along);
    }
    if (sense_after(ties, tie) == 0 || sense_after(ties, tie) != sense_after(ties, 0)) {
      throw core::InputError(
          "{}: md stands still or turns back after {} {:g}; tie only one run of the fibre, down "
          "the well or up it",
          depths.place, what, ties[tie].along);
    }
  }
  return depths;
}

void keep_longest_leg(std::vector<FibreTie>& ties) {
  std::erase_if(ties, [](const FibreTie& tie) { return !is_usable_tie(tie); });
  sort_along_fibre(ties);
  if (ties.size() < 2) {
    return;
  }
  // Length of fibre decides, since a jump to a filler such as -999 would win by depth.
  std::span<const FibreTie> longest;
  const auto length_of = [](std::span<const FibreTie> leg) {
    return leg.empty() ? 0 : leg.back().along - leg.front().along;
  };
  for (std::size_t first = 0, last = 1; last < ties.size(); ++last) {
    const int sense = sense_after(ties, last - 1);
    if (sense != sense_after(ties, first)) {
      first = last - 1;
    }
    const auto leg = std::span<const FibreTie>(ties).subspan(first, last + 1 - first);
    if (sense != 0 && length_of(leg) > length_of(longest)) {
      longest = leg;
    }
  }
  ties = std::vector(longest.begin(), longest.end());
}

std::optional<double> measured_depth_along(const std::vector<FibreTie>& ties, double along) {
  constexpr double rounding = 1e-3;
  if (ties.size() == 1) {
    return ties[0].measured_depth + (along - ties[0].along);
  }
  if (along < ties.front().along - rounding || along > ties.back().along + rounding) {
    return std::nullopt;
  }
  const auto next =
      std::ranges::upper_bound(ties.begin() + 1, ties.end() - 1, along, {}, &FibreTie::along);
  const FibreTie& previous = *std::prev(next);
  const double share = (along - previous.along) / (next->along - previous.along);
  return std::lerp(previous.measured_depth, next->measured_depth, std::clamp(share, 0.0, 1.0));
}

FibreDepths read_fibre_depths(const Source& source) {
  const Table table(
      source, {{"md", Quantity::length, true, {"measured_depth", "depth", "facility_length"}},
               {"distance",
                Quantity::length,
                false,
                {"fibre_distance", "fiber_distance", "optical_distance", "optical_path_distance"}},
               {"channel", Quantity::number, false, {"channel_number", "locus", "locus_index"}}});
  if (!table.has("distance") && !table.has("channel")) {
    throw core::InputError("{}: needs a column 'distance' or 'channel' beside 'md'", source.name());
  }
  // A channel's number means the same to everyone, while distances start from different places.
  FibreDepths depths{.by_channel = table.has("channel"), .place = source.name()};
  for (core::Index row = 0; row < table.rows(); ++row) {
    if (const double depth = table.number_or_nan(row, "md"); !std::isnan(depth)) {
      depths.ties.push_back({table.number(row, depths.by_channel ? "channel" : "distance"), depth});
    }
  }
  return in_order_along_fibre(std::move(depths));
}

FibreDepths read_fibre_depths(const std::filesystem::path& path) {
  return read_fibre_depths(Source(path));
}

}  // namespace anisovsp::io
