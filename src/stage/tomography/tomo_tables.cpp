#include <numeric>

#include "stage/shared.hpp"
#include "tomo_output.hpp"

namespace anisovsp::stage {
namespace {

using survey::Array;
using survey::Results;

// The arrays along one dimension as a table, whose rows count from 1.
Results tomo_table_along(const Results& results, const std::string& dimension) {
  Results table{.kind = results.kind};
  for (const Array& array : results.arrays) {
    if (array.dimensions.size() != 1 || array.dimensions.front().name != dimension) {
      continue;
    }
    if (table.arrays.empty()) {
      std::vector<double> numbers(array.values.size());
      std::iota(numbers.begin(), numbers.end(), 1);
      table.add_coordinate({dimension}, numbers);
    }
    survey::Label label = array.label;
    label.name.erase(0, dimension.size() + 1);
    table.add_column(label, array.values);
  }
  return table;
}

// An image has a row for each block.
Results tomo_table_of_cells(const Results& results) {
  const Array* distances = results.find("distance");
  if (distances == nullptr) {
    return results;
  }
  const std::size_t columns = distances->values.size();
  Results table{.kind = results.kind};
  for (const std::string name : {"top", "bottom", "distance"}) {
    const Array& edge = results.at(name);
    std::vector<double> values(results.at("c11").values.size());
    for (std::size_t cell = 0; cell < values.size(); ++cell) {
      values[cell] = edge.values[&edge == distances ? cell % columns : cell / columns];
    }
    table.add(edge.label, {{"top", std::ssize(values)}}, values);
  }
  for (const Array& array : results.arrays) {
    if (array.dimensions.size() == 2) {
      table.add_column(array.label, array.values);
    }
  }
  return table;
}

}  // namespace

void add_tomo_tables(const Invocation& call, const Results& results, Outcome& outcome) {
  if (call.output && call.output->extension() == ".csv") {
    outcome.files[*call.output] = tomo_table_of_cells(results);
  }
  if (call.options.has("tables")) {
    const std::array tables{tomo_table_of_cells(results), tomo_table_along(results, "pick"),
                            tomo_table_along(results, "source"),
                            tomo_table_along(results, "receiver")};
    for (std::size_t index = 0; index < tables.size(); ++index) {
      outcome.files[call.options.path("tables") / tomo_table_names[index]] = tables[index];
    }
  }
}

}  // namespace anisovsp::stage
