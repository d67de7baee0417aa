#include "conversions.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace anisovsp::python {
namespace {

io::Attributes attributes_from(const py::dict& given) {
  io::Attributes attributes;
  for (const auto& [key, value] : given) {
    if (py::isinstance<py::str>(value)) {
      attributes[bytes_of(key)] = bytes_of(value);
    } else {
      attributes[bytes_of(key)] = value.cast<double>();
    }
  }
  return attributes;
}

py::dict dict_of(const io::Attributes& attributes) {
  py::dict dict;
  for (const auto& [key, value] : attributes) {
    if (const auto* text = std::get_if<std::string>(&value)) {
      dict[text_of(key)] = text_of(*text);
    } else {
      dict[text_of(key)] = std::get<double>(value);
    }
  }
  return dict;
}

template <typename Number>
std::vector<Number> copy_of(const py::array& array) {
  const py::array_t<Number, py::array::c_style | py::array::forcecast> plain(array);
  return {plain.data(), plain.data() + plain.size()};
}

io::NamedArray::Values values_from(const py::array& array) {
  const char kind = array.dtype().kind();
  if (kind == 'O') {
    std::vector<std::string> texts;
    for (const py::handle text : array.attr("flat")) {
      texts.push_back(bytes_of(text));
    }
    return texts;
  }
  if (kind == 'i') {
    return copy_of<std::int64_t>(array);
  }
  if (kind == 'u' && array.itemsize() == 1) {
    return copy_of<std::uint8_t>(array);
  }
  if (kind == 'f' && array.itemsize() == sizeof(float)) {
    return copy_of<float>(array);
  }
  return copy_of<double>(array);
}

template <typename Item>
py::object array_over(const std::vector<Item>& items, const std::vector<core::Index>& shape,
                      const py::capsule& owner) {
  if (items.empty() && std::ranges::count(shape, 0) == 0) {
    return py::none();
  }
  if constexpr (std::is_arithmetic_v<Item>) {
    return py::array_t<Item>(shape, items.data(), owner);
  } else {
    py::list texts;
    for (const std::string& text : items) {
      texts.append(text_of(text));
    }
    return py::module_::import("numpy").attr("array")(texts, "str");
  }
}

template <typename Place>
core::Value nested_value(const py::handle& object, const std::string& place,
                         const Place& place_within) {
  core::Value value;
  if (py::isinstance<py::dict>(object)) {
    for (const auto& [key, member] : object.cast<py::dict>()) {
      const std::string name = bytes_of(key);
      core::Value entry =
          nested_value(member, place_within(place, '\'' + name + '\''), place_within);
      entry.key = name;
      value.set(std::move(entry));
    }
  } else if (py::isinstance<py::list>(object)) {
    core::Value::List items;
    for (const py::handle item : object) {
      items.push_back(
          nested_value(item, place_within(place, std::to_string(items.size())), place_within));
    }
    value.data = std::move(items);
  } else if (py::isinstance<py::bool_>(object)) {
    value.data = object.cast<bool>();
  } else if (py::isinstance<py::str>(object)) {
    value.data = bytes_of(object);
  } else if (py::isinstance<io::Source>(object)) {
    value = io::value_holding(object.cast<io::Source>());
  } else {
    value.data = object.cast<double>();
  }
  value.place = place;
  return value;
}

py::str decoded(const std::string& bytes, const char* errors) {
  return py::bytes(bytes).attr("decode")("utf-8", errors);
}

}  // namespace

std::string bytes_of(const py::handle& text) {
  return text.attr("encode")("utf-8", "surrogateescape").cast<std::string>();
}

py::str name_of(const std::filesystem::path& path) {
  return decoded(path.string(), "surrogateescape");
}

py::str text_of(const std::string& bytes) {
  return decoded(bytes, "replace");
}

core::Value value_of(const py::handle& object, const std::string& place) {
  return nested_value(object, place, [](const std::string& outer, const std::string& index) {
    return fmt::format("{}[{}]", outer, index);
  });
}

core::Value keywords_of(const py::dict& keywords, const std::string& place) {
  return nested_value(keywords, place,
                      [](const std::string& outer, const std::string&) { return outer; });
}

io::Source source_in_memory(const py::str& name, const py::list& arrays,
                            const py::dict& attributes) {
  io::Arrays all{.attributes = attributes_from(attributes)};
  for (const py::handle entry : arrays) {
    const auto parts = entry.cast<py::tuple>();
    const auto array = parts[1].cast<py::array>();
    all.arrays.push_back({bytes_of(parts[0]),
                          {array.shape(), array.shape() + array.ndim()},
                          values_from(array),
                          attributes_from(parts[2].cast<py::dict>())});
  }
  return {bytes_of(name), std::move(all)};
}

py::tuple contents_of(const io::Source& source) {
  const py::capsule owner(new io::Source(source),
                          [](void* kept) { delete static_cast<io::Source*>(kept); });
  py::list entries;
  for (const io::NamedArray& array : source.arrays()->arrays) {
    py::list shape;
    for (const core::Index length : array.shape) {
      shape.append(length);
    }
    const py::object values = std::visit(
        [&](const auto& items) { return array_over(items, array.shape, owner); }, array.values);
    entries.append(
        py::make_tuple(text_of(array.name), values, py::tuple(shape), dict_of(array.attributes)));
  }
  return py::make_tuple(entries, dict_of(source.arrays()->attributes));
}

}  // namespace anisovsp::python
