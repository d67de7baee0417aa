#include "anisovsp/io/results_file.hpp"

#include <fmt/ranges.h>

#include <cmath>
#include <sstream>

#include "anisovsp/core/error.hpp"
#include "anisovsp/io/file_info.hpp"
#include "hdf5.hpp"
#include "io/logs/las.hpp"
#include "io/tables/text_file.hpp"

namespace anisovsp::io {
namespace {

constexpr int results_version = 1;

std::vector<std::string> listed_in(const hdf5::Object& object, const std::string& attribute,
                                   char separator = ',') {
  std::istringstream text(object.text_attribute(attribute).value_or(""));
  std::vector<std::string> items;
  for (std::string item; std::getline(text, item, separator);) {
    items.push_back(item);
  }
  return items;
}

void list_in(const hdf5::Object& object, const std::string& attribute,
             const std::vector<std::string>& items, std::string_view separator = ",") {
  if (!items.empty()) {
    object.set_attribute(attribute, fmt::format("{}", fmt::join(items, separator)));
  }
}

void write_result_array(const hdf5::File& file, const survey::Array& array) {
  hdf5::Shape shape;
  std::vector<std::string> dimensions;
  for (const survey::Dimension& dimension : array.dimensions) {
    shape.push_back(dimension.length);
    dimensions.push_back(dimension.name);
  }
  const survey::Label& label = array.label;
  const auto dataset = file.write_dataset<double>(label.name, shape, label.unit, array.values);
  dataset.set_attribute("long_name", label.meaning);
  list_in(dataset, "dimensions", dimensions);
  list_in(dataset, "words", label.words);
}

void attach_coordinates(const hdf5::File& file, const survey::Results& results) {
  for (const survey::Array& array : results.arrays) {
    for (std::size_t axis = 0; axis < array.dimensions.size(); ++axis) {
      const std::string& name = array.dimensions[axis].name;
      if (name != array.label.name && results.find(name) != nullptr) {
        file.dataset(array.label.name).attach_scale(axis, file.dataset(name), name);
      }
    }
  }
}

void write_result_datasets(const std::filesystem::path& path, const survey::Results& results,
                           const Provenance& provenance) {
  PendingFile output(path);
  auto file = hdf5::File::create(output, {results.kind, results_version}, provenance);
  std::vector<std::string> names;
  for (const survey::Array& array : results.arrays) {
    write_result_array(file, array);
    names.push_back(array.label.name);
  }
  attach_coordinates(file, results);
  std::vector<std::string> note_keys;
  for (const auto& [key, note] : results.notes) {
    file.set_attribute(key, note);
    note_keys.push_back(key);
  }
  list_in(file, "arrays", names);
  list_in(file, "notes", note_keys);
  list_in(file, "warnings", results.warnings, "\n");
  file.close();
  output.commit();
}

CsvWriter::Cell result_cell(const survey::Array& column, std::size_t row) {
  const double value = column.values[row];
  if (column.label.words.empty() || std::isnan(value)) {
    return value;
  }
  return column.label.words.at(static_cast<std::size_t>(value));
}

void write_result_table(const std::filesystem::path& path, const survey::Results& results) {
  const std::vector<const survey::Array*> columns = results.columns();
  std::vector<std::string> header;
  for (const survey::Array* column : columns) {
    const survey::Label& label = column->label;
    header.push_back(label.unit == "1" ? label.name
                                       : fmt::format("{} ({})", label.name, label.unit));
  }
  CsvWriter csv(header);
  std::vector<CsvWriter::Cell> cells(columns.size());
  for (std::size_t row = 0; row < columns.at(0)->values.size(); ++row) {
    std::ranges::transform(columns, cells.begin(),
                           [&](const survey::Array* column) { return result_cell(*column, row); });
    csv.add_row(cells);
  }
  csv.write(path);
}

survey::Array read_result_array(const hdf5::File& file, const std::string& name) {
  const hdf5::Dataset dataset = file.dataset(name);
  const std::vector<std::string> dimensions = listed_in(dataset, "dimensions");
  const hdf5::Shape shape = dataset.require_shape(hdf5::Shape(dimensions.size(), -1));
  survey::Array array{
      {name, dataset.text_attribute("units").value_or("1"),
       dataset.text_attribute("long_name").value_or(""), listed_in(dataset, "words")},
      {},
      dataset.read_all<double>()};
  for (std::size_t axis = 0; axis < shape.size(); ++axis) {
    array.dimensions.push_back({dimensions[axis], shape[axis]});
  }
  return array;
}

}  // namespace

void write_results(const std::filesystem::path& path, const survey::Results& results,
                   const Provenance& provenance) {
  const std::string extension = extension_of(path);
  if (names_hdf5_file(path)) {
    write_result_datasets(path, results, provenance);
  } else if (extension == ".csv") {
    write_result_table(path, results);
  } else if (extension == ".las") {
    write_text(path, las_text(results));
  } else {
    throw core::InputError("{}: results are written as .h5, .csv or .las", path.string());
  }
}

survey::Results read_results(const std::filesystem::path& path) {
  const std::string kind = hdf5::File::open(path).text_attribute("kind").value_or("other data");
  const auto file = hdf5::File::open(path, {kind, results_version});
  survey::Results results{.kind = kind, .warnings = listed_in(file, "warnings", '\n')};
  for (const std::string& name : listed_in(file, "arrays")) {
    results.arrays.push_back(read_result_array(file, name));
  }
  if (results.arrays.empty()) {
    throw core::InputError("{}: holds {}, not the results of an estimate", file.place(), kind);
  }
  for (const std::string& key : listed_in(file, "notes")) {
    results.notes[key] = file.text_attribute(key).value_or("");
  }
  return results;
}

Table read_log(const std::filesystem::path& path, const std::vector<Column>& columns) {
  const std::string text = read_text(path);
  if (looks_like_las(text)) {
    return {path.string(), las_as_csv(path.string(), text), columns};
  }
  return {path, columns};
}

}  // namespace anisovsp::io
