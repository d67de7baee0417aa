#pragma once

#include <algorithm>
#include <cmath>
#include <functional>
#include <ranges>
#include <string>
#include <vector>

#include "anisovsp/core/range.hpp"

namespace anisovsp::core {

/// The position of the first value that is nearest to `wanted`. There must be one.
template <std::ranges::random_access_range Values, typename Projection = std::identity>
Index nearest_index(const Values& values, double wanted, Projection value_of = {}) {
  const auto distance = [&](const auto& item) {
    return std::abs(std::invoke(value_of, item) - wanted);
  };
  return std::ranges::min_element(values, {}, distance) - std::ranges::begin(values);
}

/// The enumerator of a word that is known to be among `names`, which follow the enumeration.
template <typename Enum>
Enum named(const std::vector<std::string>& names, const std::string& word) {
  return static_cast<Enum>(std::ranges::find(names, word) - names.begin());
}

template <typename Enum>
const std::string& name_of(const std::vector<std::string>& names, Enum value) {
  return names.at(static_cast<std::size_t>(value));
}

}  // namespace anisovsp::core
