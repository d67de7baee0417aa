#pragma once

#include <hdf5.h>

#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "anisovsp/core/range.hpp"
#include "anisovsp/io/output.hpp"

/// The little of HDF5's C interface that the product uses, with owners and exceptions.
namespace anisovsp::io::hdf5 {

using Shape = std::vector<core::Index>;
/// One range for each dimension.
using Slab = std::vector<core::Range>;

/// The innermost message on HDF5's error stack.
std::string last_cause();

/// Owns an identifier of any kind.
class Handle {
 public:
  /// A collective handle is abandoned when an exception unwinds it: closing would wait for ranks
  /// that may never come.
  explicit Handle(hid_t id, bool collective = false) : id_(id), collective_(collective) {}
  ~Handle();
  Handle(Handle&& other) noexcept
      : id_(std::exchange(other.id_, H5I_INVALID_HID)), collective_(other.collective_) {}
  Handle& operator=(Handle&&) = delete;

  hid_t id() const { return id_; }
  bool is_collective() const { return collective_; }
  /// Returns whether it closed cleanly.
  bool close();

 private:
  hid_t id_;
  bool collective_;
};

template <typename Number>
hid_t type_of() {
  if constexpr (std::is_same_v<Number, float>) {
    return H5T_NATIVE_FLOAT;
  } else if constexpr (std::is_same_v<Number, double>) {
    return H5T_NATIVE_DOUBLE;
  } else if constexpr (std::is_same_v<Number, std::int64_t>) {
    return H5T_NATIVE_INT64;
  } else {
    static_assert(std::is_same_v<Number, std::uint8_t>);
    return H5T_NATIVE_UINT8;
  }
}

/// A file or a dataset. Failures to read are InputErrors, and failures to write are Errors.
class Object {
 public:
  Object(Handle handle, std::string place) : handle_(std::move(handle)), place_(std::move(place)) {}

  /// "file.h5" or "file.h5: dataset", for messages.
  const std::string& place() const { return place_; }
  void set_attribute(const std::string& name, const std::string& text) const;
  void set_attribute(const std::string& name, double number) const;
  std::optional<std::string> text_attribute(const std::string& name) const;
  std::optional<double> number_attribute(const std::string& name) const;
  bool has_number_attribute(const std::string& name) const;
  std::vector<std::string> attribute_names() const;
  void close();
  hid_t id() const { return handle_.id(); }

 protected:
  bool is_collective() const { return handle_.is_collective(); }
  void require_written(hid_t status) const;
  void require_read(hid_t status) const;

 private:
  Handle handle_;
  std::string place_;
};

class Dataset : public Object {
 public:
  using Object::Object;

  Shape shape() const;
  /// Throws an InputError unless the shape is `expected`, where -1 stands for any length.
  Shape require_shape(const Shape& expected) const;

  template <typename Number>
  void write(const Slab& slab, std::span<const Number> values) const {
    write_raw(slab, type_of<Number>(), values.data(), values.size());
  }
  template <typename Number>
  void read(const Slab& slab, std::span<Number> values) const {
    read_raw(slab, type_of<Number>(), values.data(), values.size());
  }
  template <typename Number>
  std::vector<Number> read_all() const {
    std::vector<Number> values(count_that_fits());
    read<Number>(whole(), values);
    return values;
  }
  Slab whole() const;
  /// Whether it only names a dimension that has no coordinates, as netCDF-4 marks one.
  bool is_bare_dimension() const;
  /// Marks it as the coordinate of the dimension of that name.
  void make_scale(const std::string& name) const;
  /// Makes `scale`, under that name, the coordinate of one dimension.
  void attach_scale(std::size_t dimension, const Dataset& scale, const std::string& name) const;

 private:
  std::size_t count_that_fits() const;
  Handle select(const Slab& slab, std::size_t count) const;
  void write_raw(const Slab& slab, hid_t type, const void* values, std::size_t count) const;
  void read_raw(const Slab& slab, hid_t type, void* values, std::size_t count) const;
};

/// What a file of the product holds, and the newest version of that format.
struct Format {
  std::string kind;
  int version;
};

class File : public Object {
 public:
  /// Any HDF5 file, read only.
  static File open(const std::filesystem::path& path);
  /// Refuses a file that says it is of another kind, or of a newer version.
  static File open(const std::filesystem::path& path, const Format& format);
  /// Collective, as are `create_dataset`, `write_dataset` and `set_attribute` on the result.
  /// Room for `bytes` of data is set aside, since a shared file that meets a full disk as it closes
  /// leaves its ranks waiting for each other.
  static File create(const PendingFile& output, const Format& format, const Provenance& provenance,
                     const parallel::Communicator& ranks = parallel::Communicator::self(),
                     std::int64_t bytes = 0);

  /// An empty file that HDF5 keeps in memory, for this rank alone.
  static File in_memory(const std::string& name);
  /// Stores a file in memory. Small files take this way: where HDF5 itself meets a full disk as it
  /// closes one, it keeps a freed object, and crashes on that when the process ends.
  void save_as(const std::filesystem::path& path) const;

  /// Says what the file holds and what made it.
  void mark(const Format& format, const Provenance& provenance) const;
  void require_format(const Format& format) const;
  bool has(const std::string& name) const;
  /// What stands at the top of the file.
  std::vector<std::string> names() const;
  /// The full name of every dataset, in groups too.
  std::vector<std::string> dataset_names() const;
  Dataset dataset(const std::string& name) const;

  /// Groups in the name are made as needed. With no `fill`, what is never written reads as zero.
  template <typename Number>
  Dataset create_dataset(const std::string& name, const Shape& shape, const std::string& units,
                         std::optional<Number> fill = std::nullopt) const {
    return create_raw(name, shape, units, type_of<Number>(), fill ? &*fill : nullptr);
  }
  /// A whole dataset, from the root's values.
  template <typename Number>
  Dataset write_dataset(const std::string& name, const Shape& shape, const std::string& units,
                        std::span<const Number> values) const {
    Dataset created = create_dataset<Number>(name, shape, units);
    if (is_root_) {
      created.write(created.whole(), values);
    }
    return created;
  }

 private:
  File(Handle handle, std::string place, bool is_root)
      : Object(std::move(handle), std::move(place)), is_root_(is_root) {}
  Dataset create_raw(const std::string& name, const Shape& shape, const std::string& units,
                     hid_t type, const void* fill) const;

  bool is_root_;
};

}  // namespace anisovsp::io::hdf5
