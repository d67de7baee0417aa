#include "memory_file.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

#include "anisovsp/core/error.hpp"

namespace anisovsp::io {
namespace hdf5 {
namespace {

// They tie datasets to their coordinates within one file.
bool belongs_to_scales(const std::string& attribute) {
  return attribute == "CLASS" || attribute == "NAME" || attribute.starts_with("_Netcdf");
}

// Those that hold one text or one number.
Attributes attributes_of(const Object& object) {
  Attributes attributes;
  for (const std::string& name : object.attribute_names()) {
    if (belongs_to_scales(name)) {
      continue;
    }
    if (const auto text = object.text_attribute(name)) {
      attributes[name] = *text;
    } else if (object.has_number_attribute(name)) {
      attributes[name] = object.number_attribute(name).value_or(0);
    }
  }
  return attributes;
}

void set_attributes(const Object& object, const Attributes& attributes) {
  for (const auto& entry : attributes) {
    std::visit([&](const auto& value) { object.set_attribute(entry.first, value); }, entry.second);
  }
}

// None yet, but of the dataset's type. Nothing if it holds no numbers.
std::optional<NamedArray::Values> values_like(const Dataset& dataset) {
  const Handle type(H5Dget_type(dataset.id()));
  const std::size_t bytes = H5Tget_size(type.id());
  if (H5Tget_class(type.id()) == H5T_FLOAT) {
    return bytes == sizeof(float) ? NamedArray::Values(std::vector<float>{})
                                  : NamedArray::Values(std::vector<double>{});
  }
  if (H5Tget_class(type.id()) != H5T_INTEGER && H5Tget_class(type.id()) != H5T_ENUM) {
    return std::nullopt;
  }
  if (bytes == 1 && H5Tget_sign(type.id()) == H5T_SGN_NONE) {
    return std::vector<std::uint8_t>{};
  }
  return std::vector<std::int64_t>{};
}

void read_values(const Dataset& dataset, core::Index count, NamedArray::Values& values) {
  std::visit(
      [&]<typename Item>(std::vector<Item>& items) {
        if constexpr (std::is_arithmetic_v<Item>) {
          items.resize(count);
          dataset.read<Item>(dataset.whole(), items);
        }
      },
      values);
}

Arrays some_arrays_in(const File& file, core::Index most_values,
                      const std::vector<std::string>& wanted) {
  Arrays found{.attributes = attributes_of(file)};
  for (const std::string& name : file.dataset_names()) {
    const Dataset dataset = file.dataset(name);
    const std::optional<NamedArray::Values> values = values_like(dataset);
    if (!values || dataset.is_bare_dimension()) {
      continue;
    }
    NamedArray array{name, dataset.shape(), *values, attributes_of(dataset)};
    const core::Index count =
        std::reduce(array.shape.begin(), array.shape.end(), core::Index{1}, std::multiplies{});
    if (count <= most_values || std::ranges::count(wanted, name) > 0) {
      read_values(dataset, count, array.values);
    }
    found.arrays.push_back(std::move(array));
  }
  return found;
}

void write_named_array(const File& file, const NamedArray& array) {
  if (array.name.empty()) {
    throw core::InputError("{}: is one array, where arrays by name are needed", file.place());
  }
  std::visit(
      [&]<typename Item>(const std::vector<Item>& values) {
        if constexpr (std::is_arithmetic_v<Item>) {
          set_attributes(file.write_dataset<Item>(array.name, array.shape, "", values),
                         array.attributes);
        } else {
          throw core::InputError("{}: {}: holds text, where numbers are needed", file.place(),
                                 array.name);
        }
      },
      array.values);
}

}  // namespace

File open(const Source& source) {
  if (source.is_file()) {
    return File::open(source.path());
  }
  File file = File::in_memory(source.name());
  set_attributes(file, source.arrays()->attributes);
  for (const NamedArray& array : source.arrays()->arrays) {
    write_named_array(file, array);
  }
  return file;
}

File open(const Source& source, const Format& format) {
  File file = open(source);
  file.require_format(format);
  return file;
}

Arrays arrays_in(const File& file) {
  return some_arrays_in(file, std::numeric_limits<core::Index>::max(), {});
}

}  // namespace hdf5

Arrays read_arrays(const std::filesystem::path& path, core::Index most_values,
                   const std::vector<std::string>& wanted) {
  return hdf5::some_arrays_in(hdf5::File::open(path), most_values, wanted);
}

}  // namespace anisovsp::io
