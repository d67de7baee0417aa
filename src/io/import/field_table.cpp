#include "field_table.hpp"

#include <cmath>

#include "anisovsp/core/error.hpp"
#include "anisovsp/io/table.hpp"
#include "fields.hpp"

namespace anisovsp::io {
namespace {

Field usual_key(Field field) {
  if (field == Field::shot) {
    return Field::record;
  }
  const bool of_source = facts_of(field).name.starts_with("source") || field == Field::force ||
                         field == Field::static_shift || field == Field::start;
  return of_source ? Field::shot : Field::channel;
}

Quantity quantity_of(FieldKind kind) {
  switch (kind) {
    case FieldKind::coordinate:
    case FieldKind::height:
    case FieldKind::distance:
      return Quantity::length;
    case FieldKind::time:
      return Quantity::time;
    case FieldKind::angle:
      return Quantity::angle;
    case FieldKind::axis:
      return Quantity::text;
    default:
      return Quantity::number;
  }
}

Column column_for(Field field, const std::string& heading) {
  const FieldFacts& facts = facts_of(field);
  Column column{heading.empty() ? std::string(facts.name) : heading, quantity_of(facts.kind)};
  if (heading.empty() && !facts.alias.empty()) {
    column.aliases.emplace_back(facts.alias);
  }
  return column;
}

double field_cell(const Table& table, core::Index row, const Column& column,
                  const FieldRule& rule) {
  if (column.quantity != Quantity::text || !rule.codes.empty()) {
    return table.number_or_nan(row, column.name);
  }
  if (const std::optional<double> axis = axis_code(table.text(row, column.name))) {
    return *axis;
  }
  return static_cast<double>(table.choice(row, column.name, {"x", "y", "z", "1", "2", "3"}) % 3 +
                             1);
}

}  // namespace

FieldTable::FieldTable(const FieldRule& rule, const FromTable& source)
    : name_(source.path.string()),
      field_(rule.field),
      key_(source.key.value_or(usual_key(field_))) {
  if (key_ >= field_) {
    throw core::InputError("{}: {} cannot be looked up by {}, which is worked out after it",
                           rule.place, facts_of(field_).name, facts_of(key_).name);
  }
  const Column key = column_for(key_, source.key_column);
  const Column column = column_for(field_, source.column);
  const Table table(source.path, {key, column});
  for (core::Index row = 0; row < table.rows(); ++row) {
    const core::Index number = table.integer(row, key.name);
    const double value = field_cell(table, row, column, rule);
    if (!std::isnan(value) && values_.emplace(number, value).first->second != value) {
      table.reject(row, fmt::format("{} {} has another {} on an earlier row", key.name, number,
                                    column.name));
    }
  }
}

double FieldTable::at(double key) const {
  const auto found = values_.find(key);
  if (found == values_.end()) {
    throw core::InputError("{} gives no {} for {} {}", name_, facts_of(field_).name,
                           facts_of(key_).name, key);
  }
  return found->second;
}

}  // namespace anisovsp::io
