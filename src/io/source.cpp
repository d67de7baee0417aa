#include "source.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <span>

#include "anisovsp/core/error.hpp"
#include "anisovsp/io/checkpoint_folder.hpp"
#include "anisovsp/io/file_info.hpp"
#include "io/tables/array_text.hpp"
#include "io/tables/text_file.hpp"

namespace anisovsp::io {
namespace {

bool has_kind(const Arrays& arrays) {
  return !text_attribute(arrays.attributes, "kind").empty();
}

// A column of the shape [n, 1] is a slip in a table, which its reader names.
bool has_dataset_shape(const NamedArray& array) {
  return !array.name.empty() && array.shape.size() > 1 &&
         (array.shape.size() > 2 || array.shape.back() > 1);
}

template <typename Item>
std::string fingerprint_of_values(const std::vector<Item>& values) {
  if constexpr (std::is_same_v<Item, std::string>) {
    return fingerprint_of(fmt::format("{}", fmt::join(values, "\n")));
  } else {
    const auto bytes = std::as_bytes(std::span(values));
    return fingerprint_of({reinterpret_cast<const char*>(bytes.data()), bytes.size()});
  }
}

}  // namespace

Source::Source(const std::string& name, Arrays arrays)
    : path_(name), arrays_(std::make_shared<const Arrays>(std::move(arrays))) {}

const std::filesystem::path& Source::path() const {
  if (!is_file()) {
    throw core::InputError("{}: must be a file here, not data in memory", name());
  }
  return path_;
}

bool Source::names_datasets() const {
  if (is_file()) {
    return names_hdf5_file(path_);
  }
  return has_kind(*arrays_) || std::ranges::any_of(arrays_->arrays, has_dataset_shape);
}

bool Source::holds_datasets() const {
  return is_file() ? is_hdf5_file(path_) : names_datasets();
}

std::string Source::text() const {
  if (is_file()) {
    return read_text(path_);
  }
  return has_kind(*arrays_) ? results_as_text(*this) : arrays_as_text(name(), *arrays_);
}

std::string Source::place(core::Index line) const {
  if (is_file()) {
    return fmt::format("{}:{}", name(), line);
  }
  return fmt::format("{}, index {}", name(), line - (is_matrix(*arrays_) ? 1 : 2));
}

std::string Source::fingerprint() const {
  if (is_file()) {
    return file_fingerprint(path_);
  }
  std::string text;
  for (const NamedArray& array : arrays_->arrays) {
    const auto of_values = [](const auto& values) { return fingerprint_of_values(values); };
    text +=
        fmt::format("{} {} {} {}\n", array.name, fmt::join(array.shape, ","),
                    text_attribute(array.attributes, "units"), std::visit(of_values, array.values));
  }
  return fingerprint_of(text);
}

core::Value value_holding(const Source& source) {
  core::Value value{.data = source.name()};
  if (!source.is_file()) {
    value.held = source;
  }
  return value;
}

Source source_of(const core::Value& value) {
  if (const auto* held = std::any_cast<Source>(&value.held)) {
    return *held;
  }
  return std::filesystem::path(value.folder) / std::get<std::string>(value.data);
}

Source source_of(const core::Settings& settings, std::string_view key) {
  return source_of(settings.value(key));
}

}  // namespace anisovsp::io
