#include "checkshot_output.hpp"

#include <fmt/ranges.h>

#include "stage/estimation/estimate_output.hpp"

namespace anisovsp::stage {
namespace {

// An object for each row, with a member for each column.
Json rows_json(const survey::Results& table) {
  const std::vector<const survey::Array*> columns = table.columns();
  Json rows = Json::array();
  for (std::size_t row = 0; row < columns.front()->values.size(); ++row) {
    Json& entry = rows.emplace_back();
    for (const survey::Array* column : columns) {
      entry[column->label.name] = column->values[row];
    }
    for (const char* name : {"vp", "sigma_vp", "qp", "sigma_qp"}) {
      entry.emplace(name, nullptr);
    }
  }
  return rows;
}

struct ShownColumn {
  std::string name;
  std::string title;
  double factor = 1;
};

std::string shown_cell(const survey::Results& table, const ShownColumn& column, std::size_t row) {
  const double value = column.factor * table.at(column.name).values[row];
  const survey::Array* sigma = table.find("sigma_" + column.name);
  if (std::isnan(value)) {
    return "-";
  }
  return sigma != nullptr ? with_error(value, column.factor * sigma->values[row])
                          : fmt::format("{:.1f}", value);
}

// The columns that the table has, at no more than `most_rows` rows from its first to its last.
std::string shown_table(const survey::Results& table, std::vector<ShownColumn> columns,
                        std::size_t most_rows) {
  std::erase_if(columns,
                [&](const ShownColumn& column) { return table.find(column.name) == nullptr; });
  const std::size_t rows = table.arrays.front().values.size();
  const std::size_t shown = std::min(rows, most_rows);
  std::vector<std::string> lines(1 + shown);
  for (const ShownColumn& column : columns) {
    std::vector<std::string> cells{column.title};
    for (std::size_t line = 0; line < shown; ++line) {
      cells.push_back(shown_cell(table, column, shown > 1 ? line * (rows - 1) / (shown - 1) : 0));
    }
    const std::size_t width = std::ranges::max(cells, {}, &std::string::size).size() + 2;
    for (std::size_t line = 0; line < lines.size(); ++line) {
      lines[line] += fmt::format("{:>{}}", cells[line], width);
    }
  }
  return fmt::format("{}\n", fmt::join(lines, "\n"));
}

std::string fit_sentence(const survey::Results& results, const std::string& wave) {
  const std::string prefix = wave == "P" ? "" : "s_";
  if (results.find(prefix + "used_picks") == nullptr) {
    return "";
  }
  const auto number = [&](const char* name) { return results.at(prefix + name).values.front(); };
  std::string text = fmt::format(
      "{}: fitted {} picks to {:.2g} ms rms, at offsets up to {:.0f} m, and dropped {}.", wave,
      number("used_picks"), 1000 * number("rms_residual"), number("largest_offset"),
      number("dropped_picks"));
  if (const double frequency = number("reference_frequency"); frequency > 0) {
    text += fmt::format(" Speeds are phase speeds at {:.3g} Hz.", frequency);
  }
  return text + '\n';
}

}  // namespace

survey::Results arrays_along(const survey::Results& results, const std::string& dimension) {
  const std::string prefix = dimension.substr(0, dimension.find('_') + 1);
  survey::Results table{.kind = results.kind, .notes = results.notes, .warnings = results.warnings};
  for (survey::Array array : results.arrays) {
    if (array.dimensions.size() == 1 && array.dimensions.front().name == dimension) {
      array.label.name.erase(array.label.name.find(prefix), prefix.size());
      array.dimensions.front().name.erase(0, prefix.size());
      table.arrays.push_back(std::move(array));
    }
  }
  return table;
}

Outcome checkshot_outcome(const survey::Results& results, bool has_tops) {
  constexpr std::size_t most_levels = 12;
  constexpr std::size_t most_layers = 40;
  const survey::Results layers = arrays_along(results, "layer_top");
  Outcome outcome{"", {{"layers", rows_json(layers)}, {"levels", rows_json(results)}}};
  for (const survey::Array& array : results.arrays) {
    if (array.dimensions.empty()) {
      outcome.json[array.label.name] = array.values.front();
    }
  }
  outcome.json["notes"] = results.notes;
  outcome.json["warnings"] = results.warnings;

  const std::vector<ShownColumn> of_rock = {
      {"vp", "vp, m/s"}, {"qp", "Qp"}, {"vs", "vs, m/s"}, {"qs", "Qs"}};
  std::vector<ShownColumn> of_levels = {{"depth", "depth, m"},
                                        {"vertical_time", "one-way P, ms", 1000},
                                        {"average_vp", "average vp, m/s"},
                                        {"rms_vp", "rms vp, m/s"},
                                        {"s_vertical_time", "one-way S, ms", 1000},
                                        {"drift", "drift, ms", 1000}};
  std::vector<ShownColumn> of_layers = {{"top", "top, m"}, {"from", "measured from"}, {"to", "to"}};
  std::ranges::copy(of_rock, std::back_inserter(has_tops ? of_layers : of_levels));
  outcome.summary = shown_table(results, of_levels, most_levels);
  outcome.summary += has_tops ? shown_table(layers, of_layers, most_layers) : "";
  outcome.summary += fmt::format("There are {} levels, and times count from z = {:g} m.\n",
                                 results.at("depth").values.size(), results.at("datum").values[0]);
  outcome.summary += fit_sentence(results, "P") + fit_sentence(results, "S");
  for (const auto& [key, note] : results.notes) {
    outcome.summary += printable(fmt::format("The {} is {}.", key, note)) + '\n';
  }
  return outcome;
}

}  // namespace anisovsp::stage
