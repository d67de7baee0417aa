#include "anisovsp/io/results_file.hpp"

#include <fmt/ranges.h>

#include <cmath>
#include <numeric>
#include <sstream>

#include "anisovsp/core/error.hpp"
#include "anisovsp/io/file_info.hpp"
#include "io/logs/las.hpp"
#include "io/products.hpp"
#include "io/readers.hpp"
#include "memory_file.hpp"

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

// Readers of netCDF, and so xarray, refuse an array that has coordinates along only some of its
// dimensions. One that has none in the results is therefore numbered.
hdf5::Dataset coordinate_of(const hdf5::File& file, const survey::Dimension& dimension) {
  if (file.has(dimension.name)) {
    return file.dataset(dimension.name);
  }
  std::vector<double> numbers(dimension.length);
  std::iota(numbers.begin(), numbers.end(), 0.0);
  write_result_array(
      file, {{dimension.name, "1", "Index along this dimension, from 0"}, {dimension}, numbers});
  return file.dataset(dimension.name);
}

void attach_coordinates(const hdf5::File& file, const survey::Results& results) {
  for (const survey::Array& array : results.arrays) {
    for (std::size_t axis = 0; axis < array.dimensions.size(); ++axis) {
      const survey::Dimension& dimension = array.dimensions[axis];
      if (dimension.name == array.label.name) {
        file.dataset(dimension.name).make_scale(dimension.name);
      } else {
        file.dataset(array.label.name)
            .attach_scale(axis, coordinate_of(file, dimension), dimension.name);
      }
    }
  }
}

void write_result_datasets(const hdf5::File& file, const survey::Results& results) {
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
}

NamedArray result_column(const survey::Array& array) {
  const survey::Label& label = array.label;
  NamedArray column{label.name, {std::ssize(array.values)}, array.values, {{"units", label.unit}}};
  if (!label.words.empty()) {
    std::vector<std::string> words(array.values.size());
    std::ranges::transform(array.values, words.begin(), [&](double value) {
      return std::isnan(value) ? "" : label.words.at(static_cast<std::size_t>(value));
    });
    column.values = std::move(words);
  }
  return column;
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

Arrays datasets_of(const survey::Results& results, const Provenance& provenance) {
  const auto file = hdf5::File::in_memory(results.kind);
  file.mark({results.kind, results_version}, provenance);
  write_result_datasets(file, results);
  return hdf5::arrays_in(file);
}

Arrays table_of(const survey::Results& results) {
  Arrays table;
  for (const survey::Array* column : results.columns()) {
    table.arrays.push_back(result_column(*column));
  }
  return table;
}

void write_results(const std::filesystem::path& path, const survey::Results& results,
                   const Provenance& provenance) {
  const std::string extension = extension_of(path);
  if (names_hdf5_file(path)) {
    const auto file = hdf5::File::in_memory(path.string());
    file.mark({results.kind, results_version}, provenance);
    write_result_datasets(file, results);
    file.save_as(path);
  } else if (extension == ".csv") {
    write_table(path, table_of(results));
  } else if (extension == ".las") {
    write_text(path, las_text(results));
  } else {
    throw core::InputError("{}: results are written as .h5, .csv or .las", path.string());
  }
}

survey::Results read_results(const Source& source) {
  const auto file = hdf5::open(source);
  const std::string kind = file.text_attribute("kind").value_or("other data");
  file.require_format({kind, results_version});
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

survey::Results read_results(const std::filesystem::path& path) {
  return read_results(Source(path));
}

}  // namespace anisovsp::io
