#pragma once

#include <map>

#include "anisovsp/io/header_map.hpp"

namespace anisovsp::io {

/// One column of a user's table, by the number in another.
class FieldTable {
 public:
  FieldTable(const FieldRule& rule, const FromTable& source);

  Field key() const { return key_; }
  /// Throws an InputError if the table has no value for that key.
  double at(double key) const;

 private:
  std::string name_;
  Field field_;
  Field key_;
  std::map<double, double> values_;
};

}  // namespace anisovsp::io
