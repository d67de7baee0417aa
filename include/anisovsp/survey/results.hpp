#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "anisovsp/core/range.hpp"

namespace anisovsp::survey {

/// What an array holds.
struct Label {
  std::string name;  ///< letters, digits and underscores
  std::string unit = "1";
  std::string meaning{};
  /// If there are any, each value is the position of one of these words, which hold no commas.
  std::vector<std::string> words{};
};

/// One dimension of an array. An array of that same name, if there is one, gives its coordinates.
struct Dimension {
  std::string name;
  core::Index length = 0;
};

struct Array {
  Label label;
  std::vector<Dimension> dimensions;  ///< none for a single number
  std::vector<double> values;         ///< the last dimension runs fastest; NaN is not known
};

/// What an estimating stage gives, as named arrays. The first is the index of the results, such as
/// depth. The arrays that run along it alone are the columns of their table or log.
struct Results {
  std::string kind;  ///< such as "stiffness"
  std::vector<Array> arrays{};
  std::map<std::string, std::string> notes{};  ///< such as the method
  std::vector<std::string> warnings{};

  /// Throws unless the name is new and the values fill the dimensions.
  void add(Label label, std::vector<Dimension> dimensions, std::vector<double> values);
  /// An array that is the coordinate of the dimension of its name.
  void add_coordinate(Label label, std::vector<double> values);
  /// An array along the index.
  void add_column(Label label, std::vector<double> values);

  /// Null if there is none.
  const Array* find(std::string_view name) const;
  /// Throws an InputError if there is none.
  const Array& at(std::string_view name) const;
  /// The index first.
  std::vector<const Array*> columns() const;
};

}  // namespace anisovsp::survey
