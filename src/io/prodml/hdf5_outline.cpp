#include "hdf5_outline.hpp"

#include <fmt/ranges.h>

#include <Eigen/Core>
#include <algorithm>
#include <cmath>
#include <cstring>

#include "anisovsp/core/error.hpp"
#include "io/hdf5/hdf5.hpp"
#include "io/tables/text_file.hpp"
#include "io/traces/stored_numbers.hpp"
#include "isolation.hpp"

namespace anisovsp::io {
namespace {

using core::Index;
using hdf5::Handle;

// How the outline passes from the child to its parent.
class OutlineBytes {
 public:
  explicit OutlineBytes(std::string bytes = "") : bytes_(std::move(bytes)) {}

  const std::string& bytes() const { return bytes_; }
  bool is_used_up() const { return position_ == bytes_.size(); }

  void put(const std::string& name, const Hdf5Node& node) {
    put_all(name);
    put_count(std::ssize(node.attributes.entries()));
    for (const auto& [key, value] : node.attributes.entries()) {
      put_all(key);
      put_all(value);
    }
    put_all(node.shape);
    put_count(node.type ? static_cast<Index>(*node.type) : -1);
    put_count(node.order == std::endian::big ? 1 : 0);
    put_count(node.is_stored ? 1 : 0);
    put_count(std::ssize(node.columns));
    for (const auto& [key, values] : node.columns) {
      put_all(key);
      put_all(values);
    }
  }

  Hdf5Outline::value_type take() {
    const auto name = take_all<std::string>();
    Keywords::Entries attributes;
    for (Index count = take_count(); count > 0; --count) {
      const auto key = take_all<std::string>();
      attributes[key] = take_all<std::string>();
    }
    Hdf5Node node{Keywords(std::move(attributes)), take_all<std::vector<Index>>()};
    if (const Index type = take_count(); type >= 0 && type < std::ssize(number_type_names())) {
      node.type = static_cast<NumberType>(type);
    }
    node.order = take_count() != 0 ? std::endian::big : std::endian::little;
    node.is_stored = take_count() != 0;
    for (Index count = take_count(); count > 0; --count) {
      const auto key = take_all<std::string>();
      node.columns[key] = take_all<std::vector<double>>();
    }
    return {name, std::move(node)};
  }

 private:
  void put_count(Index count) {
    bytes_.append(reinterpret_cast<const char*>(&count), sizeof count);
  }

  template <typename Values>
  void put_all(const Values& values) {
    put_count(std::ssize(values));
    bytes_.append(reinterpret_cast<const char*>(values.data()),
                  values.size() * sizeof(typename Values::value_type));
  }

  const char* take_bytes(std::size_t count, std::size_t size) {
    if (count > (bytes_.size() - position_) / size) {
      throw core::InputError("is damaged: its structure cannot be read");
    }
    return &bytes_[std::exchange(position_, position_ + count * size)];
  }

  Index take_count() {
    Index count = 0;
    std::memcpy(&count, take_bytes(1, sizeof count), sizeof count);
    return count;
  }

  template <typename Values>
  Values take_all() {
    constexpr std::size_t size = sizeof(typename Values::value_type);
    const auto count = static_cast<std::size_t>(take_count());
    const char* first = take_bytes(count, size);
    Values values(count, 0);
    std::copy_n(first, count * size, reinterpret_cast<char*>(values.data()));
    return values;
  }

  std::string bytes_;
  std::size_t position_ = 0;
};

std::optional<NumberType> number_type_of(hid_t type) {
  const H5T_class_t kind = H5Tget_class(type);
  if (kind != H5T_INTEGER && kind != H5T_FLOAT) {
    return std::nullopt;
  }
  const std::string stem = kind == H5T_FLOAT
                               ? "float"
                               : std::string(H5Tget_sign(type) == H5T_SGN_NONE ? "u" : "") + "int";
  const std::vector<std::string>& names = number_type_names();
  const auto found = std::ranges::find(names, stem + std::to_string(8 * H5Tget_size(type)));
  return found == names.end() ? std::nullopt
                              : std::optional(static_cast<NumberType>(found - names.begin()));
}

// The child's half: it walks the file with the library.
class OutlineWalker {
 public:
  OutlineWalker(std::string file_name, double file_bytes)
      : file_name_(std::move(file_name)), file_bytes_(file_bytes) {}

  const std::string& bytes() const { return outline_.bytes(); }

  void visit(hid_t parent, const std::string& link, const std::string& name) {
    constexpr Index most_nodes = 10'000;
    constexpr Index most_depth = 4;  // links may run in a circle
    const Handle object(checked(H5Oopen(parent, link.c_str(), H5P_DEFAULT), name));
    if (++nodes_ > most_nodes) {
      throw core::InputError("{}: has over {} groups and datasets", file_name_, most_nodes);
    }
    Hdf5Node node{attributes_of(object.id(), name)};
    if (H5Iget_type(object.id()) == H5I_DATASET) {
      describe_dataset(object.id(), name, node);
    }
    outline_.put(name, node);
    if (H5Iget_type(object.id()) == H5I_GROUP && std::ranges::count(name, '/') < most_depth) {
      for (const std::string& child : hard_links_of(object.id(), name)) {
        if (child != "Custom") {
          visit(object.id(), child, fmt::format("{}/{}", name, printable_ascii(child)));
        }
      }
    }
  }

  std::vector<std::string> hard_links_of(hid_t group, const std::string& name) const {
    std::vector<std::string> found;
    const auto keep = [](hid_t, const char* link, const H5L_info_t* info, void* list) -> herr_t {
      if (info->type == H5L_TYPE_HARD && std::strchr(link, '/') == nullptr) {
        static_cast<std::vector<std::string>*>(list)->emplace_back(link);
      }
      return 0;
    };
    checked(H5Literate(group, H5_INDEX_NAME, H5_ITER_INC, nullptr, keep, &found), name);
    return found;
  }

 private:
  hid_t checked(hid_t status, const std::string& name) const {
    if (status < 0) {
      throw core::InputError("{}: is damaged: {} cannot be read: {}", file_name_, name,
                             printable_ascii(hdf5::last_cause()));
    }
    return status;
  }

  Keywords attributes_of(hid_t object, const std::string& name) const {
    std::vector<std::string> keys;
    const auto keep = [](hid_t, const char* key, const H5A_info_t*, void* list) -> herr_t {
      static_cast<std::vector<std::string>*>(list)->emplace_back(key);
      return 0;
    };
    checked(H5Aiterate2(object, H5_INDEX_NAME, H5_ITER_INC, nullptr, keep, &keys), name);
    Keywords::Entries entries;
    for (const std::string& key : keys) {
      const Handle attribute(checked(H5Aopen(object, key.c_str(), H5P_DEFAULT), name));
      entries[printable_ascii(key)] = trimmed(printable_ascii(text_of(attribute.id(), name)));
    }
    return Keywords(std::move(entries));
  }

  std::string text_of(hid_t attribute, const std::string& name) const {
    constexpr Index most_texts = 16;
    constexpr std::size_t longest_text = 1 << 16;
    const Handle type(H5Aget_type(attribute));
    const Index count = H5Sget_simple_extent_npoints(Handle(H5Aget_space(attribute)).id());
    if (count == 1 && number_type_of(type.id())) {
      double number = 0;
      checked(H5Aread(attribute, H5T_NATIVE_DOUBLE, &number), name);
      return fmt::format("{}", number);
    }
    const std::size_t size = H5Tget_size(type.id());
    if (H5Tget_class(type.id()) != H5T_STRING || count < 1 || count > most_texts ||
        size > longest_text) {
      return "";
    }
    std::vector<std::string> texts;
    if (H5Tis_variable_str(type.id()) > 0) {
      std::vector<char*> pointers(count);  // they are freed as the child ends
      checked(H5Aread(attribute, type.id(), static_cast<void*>(pointers.data())), name);
      for (const char* letters : pointers) {
        texts.emplace_back(letters != nullptr ? letters : "");
      }
    } else {
      std::string padded(count * size, '\0');
      checked(H5Aread(attribute, type.id(), padded.data()), name);
      for (Index index = 0; index < count; ++index) {
        const std::string text = padded.substr(index * size, size);
        texts.push_back(text.substr(0, text.find('\0')));
      }
    }
    return fmt::format("{}", fmt::join(texts, ", "));
  }

  // What was never written would read as zeros, and a damaged shape can announce any amount of it.
  bool is_wholly_stored(hid_t dataset, hid_t space, const std::vector<hsize_t>& lengths,
                        double bytes) const {
    const Handle creation(H5Dget_create_plist(dataset));
    const H5D_layout_t storage = H5Pget_layout(creation.id());
    if (storage == H5D_VIRTUAL || H5Pget_external_count(creation.id()) != 0 ||
        (H5Pget_nfilters(creation.id()) <= 0 && bytes > file_bytes_)) {
      return false;
    }
    if (storage != H5D_CHUNKED) {
      return static_cast<double>(H5Dget_storage_size(dataset)) >= bytes;
    }
    std::vector<hsize_t> chunk(lengths.size(), 1);
    H5Pget_chunk(creation.id(), static_cast<int>(chunk.size()), chunk.data());
    double needed = 1;
    for (std::size_t axis = 0; axis < lengths.size(); ++axis) {
      needed *= std::ceil(static_cast<double>(lengths[axis]) / static_cast<double>(chunk[axis]));
    }
    constexpr double best_compression = 1100;  // deflate's is 1032
    hsize_t written = 0;
    return bytes <= best_compression * file_bytes_ &&
           H5Dget_num_chunks(dataset, space, &written) >= 0 &&
           static_cast<double>(written) >= needed;
  }

  void describe_dataset(hid_t dataset, const std::string& name, Hdf5Node& node) const {
    const Handle space(checked(H5Dget_space(dataset), name));
    const Handle type(checked(H5Dget_type(dataset), name));
    std::vector<hsize_t> lengths(checked(H5Sget_simple_extent_ndims(space.id()), name));
    H5Sget_simple_extent_dims(space.id(), lengths.data(), nullptr);
    auto bytes = static_cast<double>(H5Tget_size(type.id()));
    for (const hsize_t length : lengths) {
      node.shape.push_back(static_cast<Index>(length));
      bytes *= static_cast<double>(length);
    }
    node.type = number_type_of(type.id());
    if (node.type && H5Tget_order(type.id()) == H5T_ORDER_BE) {
      node.order = std::endian::big;
    }
    node.is_stored = is_wholly_stored(dataset, space.id(), lengths, bytes);
    constexpr hsize_t longest_column = 10'000'000;
    if (node.is_stored && lengths.size() == 1 && lengths[0] > 0 && lengths[0] <= longest_column) {
      read_columns(dataset, type.id(), name, node);
    }
  }

  void read_columns(hid_t dataset, hid_t type, const std::string& name, Hdf5Node& node) const {
    const auto read = [&](const std::string& column, hid_t wanted) {
      std::vector<double>& values = node.columns[column];
      values.resize(node.shape[0]);
      checked(H5Dread(dataset, wanted, H5S_ALL, H5S_ALL, H5P_DEFAULT, values.data()), name);
    };
    if (node.type) {
      read("", H5T_NATIVE_DOUBLE);
    }
    const int members = H5Tget_class(type) == H5T_COMPOUND ? H5Tget_nmembers(type) : 0;
    for (int member = 0; member < members; ++member) {
      const char* column = H5Tget_member_name(type, member);
      if (column != nullptr && number_type_of(Handle(H5Tget_member_type(type, member)).id())) {
        const Handle alone(H5Tcreate(H5T_COMPOUND, sizeof(double)));
        H5Tinsert(alone.id(), column, 0, H5T_NATIVE_DOUBLE);
        read(column, alone.id());
      }
    }
  }

  std::string file_name_;
  double file_bytes_;
  OutlineBytes outline_;
  Index nodes_ = 0;
};

}  // namespace

Hdf5Outline read_hdf5_outline(const std::filesystem::path& path, const std::string& group) {
  require_readable(path);
  H5open();  // here, since starting the library calls MPI, which a child must not
  const auto file_bytes = static_cast<double>(std::filesystem::file_size(path));
  OutlineBytes bytes(read_in_isolation(path.string(), file_bytes, [&] {
    const auto file = hdf5::File::open(path);
    OutlineWalker walker(path.string(), file_bytes);
    if (std::ranges::count(walker.hard_links_of(file.id(), "its root"), group) > 0) {
      walker.visit(file.id(), group, group);
    }
    return walker.bytes();
  }));
  Hdf5Outline outline;
  try {
    while (!bytes.is_used_up()) {
      outline.insert(bytes.take());
    }
  } catch (const core::InputError& error) {
    throw core::InputError("{}: {}", path.string(), error.what());
  }
  return outline;
}

std::string read_hdf5_lines(const std::filesystem::path& path, const std::string& name,
                            const Hdf5Node& node, int axis, core::Range lines) {
  const Index length = node.shape[1 - axis];
  const Index count = lines.size() * length;
  const double all_bytes = 8 * static_cast<double>(node.shape[axis]) * static_cast<double>(length);
  std::string bytes = read_in_isolation(path.string(), all_bytes, [&] {
    hdf5::Slab slab(2, {0, length});
    slab[axis] = lines;
    std::vector<float> values(count);
    const auto file = hdf5::File::open(path);
    file.dataset(name).read<float>(slab, values);
    std::string floats(count * sizeof(float), '\0');
    if (axis == 0) {
      std::memcpy(floats.data(), values.data(), floats.size());
    } else {
      Eigen::Map<Eigen::MatrixXf>(reinterpret_cast<float*>(floats.data()), length, lines.size()) =
          Eigen::Map<Eigen::MatrixXf>(values.data(), lines.size(), length).transpose();
    }
    return floats;
  });
  if (bytes.size() != count * sizeof(float)) {
    throw core::InputError("{}: is damaged: {} cannot be read", path.string(), name);
  }
  return bytes;
}

}  // namespace anisovsp::io
