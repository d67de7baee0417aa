#include "anisovsp/survey/results.hpp"

#include <algorithm>

#include "anisovsp/core/error.hpp"

namespace anisovsp::survey {

void Results::add(Label label, std::vector<Dimension> dimensions, std::vector<double> values) {
  core::Index count = 1;
  for (const Dimension& dimension : dimensions) {
    count *= dimension.length;
  }
  if (count != std::ssize(values)) {
    throw core::Error("'{}' has {} values for {} places", label.name, values.size(), count);
  }
  if (find(label.name) != nullptr) {
    throw core::Error("the results already hold '{}'", label.name);
  }
  arrays.push_back({std::move(label), std::move(dimensions), std::move(values)});
}

void Results::add_coordinate(Label label, std::vector<double> values) {
  const Dimension own{label.name, std::ssize(values)};
  add(std::move(label), {own}, std::move(values));
}

void Results::add_column(Label label, std::vector<double> values) {
  add(std::move(label), arrays.at(0).dimensions, std::move(values));
}

const Array* Results::find(std::string_view name) const {
  const auto found =
      std::ranges::find_if(arrays, [&](const Array& array) { return array.label.name == name; });
  return found == arrays.end() ? nullptr : &*found;
}

const Array& Results::at(std::string_view name) const {
  const Array* found = find(name);
  if (found == nullptr) {
    throw core::InputError("these results, of the kind '{}', hold no '{}'", kind, name);
  }
  return *found;
}

std::vector<const Array*> Results::columns() const {
  std::vector<const Array*> found;
  for (const Array& array : arrays) {
    if (array.dimensions.size() == 1 &&
        array.dimensions.front().name == arrays.front().dimensions.at(0).name) {
      found.push_back(&array);
    }
  }
  return found;
}

}  // namespace anisovsp::survey
