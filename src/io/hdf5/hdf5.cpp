#include "hdf5.hpp"

#include <fmt/ranges.h>
#include <hdf5_hl.h>

#include <algorithm>
#include <atomic>
#include <exception>

#include "anisovsp/core/error.hpp"
#include "anisovsp/core/version.hpp"
#include "anisovsp/parallel/timing.hpp"
#include "io/tables/text_file.hpp"

namespace anisovsp::io::hdf5 {
namespace {

void silence_library() {
  H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);
}

Handle text_type() {
  Handle type(H5Tcopy(H5T_C_S1));
  H5Tset_size(type.id(), H5T_VARIABLE);
  H5Tset_cset(type.id(), H5T_CSET_UTF8);
  return type;
}

Handle space_of(const Shape& shape) {
  const std::vector<hsize_t> lengths(shape.begin(), shape.end());
  return Handle(H5Screate_simple(static_cast<int>(lengths.size()), lengths.data(), nullptr));
}

Shape shape_of(const Slab& slab) {
  Shape shape(slab.size());
  std::ranges::transform(slab, shape.begin(), &core::Range::size);
  return shape;
}

bool holds_one_value(const Handle& attribute) {
  return H5Sget_simple_extent_npoints(Handle(H5Aget_space(attribute.id())).id()) == 1;
}

}  // namespace

std::string last_cause() {
  std::string cause = "HDF5 gives no reason";
  const auto keep_first = [](unsigned depth, const H5E_error2_t* error, void* found) -> herr_t {
    if (depth == 0 && error->desc != nullptr) {
      *static_cast<std::string*>(found) = error->desc;
    }
    return 0;
  };
  H5Ewalk2(H5E_DEFAULT, H5E_WALK_UPWARD, keep_first, &cause);
  std::erase(cause, '\n');
  return cause;
}

Handle::~Handle() {
  if (!collective_ || std::uncaught_exceptions() == 0) {
    close();
  }
}

bool Handle::close() {
  const parallel::Charge charge(parallel::Activity::io);
  return id_ < 0 || H5Idec_ref(std::exchange(id_, H5I_INVALID_HID)) >= 0;
}

void Object::require_written(hid_t status) const {
  if (status < 0) {
    throw core::Error("{}: cannot be written: {}", place_, last_cause());
  }
}

void Object::require_read(hid_t status) const {
  if (status < 0) {
    throw core::InputError("{}: cannot be read: {}", place_, last_cause());
  }
}

void Object::close() {
  require_written(handle_.close() ? 0 : -1);
}

void Object::set_attribute(const std::string& name, const std::string& text) const {
  const Handle type = text_type();
  const Handle attribute(
      H5Acreate2(id(), name.c_str(), type.id(), space_of({}).id(), H5P_DEFAULT, H5P_DEFAULT));
  const char* letters = text.c_str();
  require_written(H5Awrite(attribute.id(), type.id(), static_cast<const void*>(&letters)));
}

void Object::set_attribute(const std::string& name, double number) const {
  const Handle attribute(H5Acreate2(id(), name.c_str(), H5T_NATIVE_DOUBLE, space_of({}).id(),
                                    H5P_DEFAULT, H5P_DEFAULT));
  require_written(H5Awrite(attribute.id(), H5T_NATIVE_DOUBLE, &number));
}

std::optional<std::string> Object::text_attribute(const std::string& name) const {
  const Handle attribute(H5Aopen(id(), name.c_str(), H5P_DEFAULT));
  const Handle type(H5Aget_type(attribute.id()));
  if (H5Tget_class(type.id()) != H5T_STRING || !holds_one_value(attribute)) {
    return std::nullopt;
  }
  if (H5Tis_variable_str(type.id()) <= 0) {
    std::vector<char> padded(H5Tget_size(type.id()) + 1);
    require_read(H5Aread(attribute.id(), type.id(), padded.data()));
    return padded.data();
  }
  char* letters = nullptr;
  require_read(H5Aread(attribute.id(), type.id(), static_cast<void*>(&letters)));
  std::string text = letters != nullptr ? letters : "";
  H5free_memory(letters);
  return text;
}

std::optional<double> Object::number_attribute(const std::string& name) const {
  const Handle attribute(H5Aopen(id(), name.c_str(), H5P_DEFAULT));
  if (attribute.id() < 0 || !holds_one_value(attribute)) {
    return std::nullopt;
  }
  double number = 0;
  require_read(H5Aread(attribute.id(), H5T_NATIVE_DOUBLE, &number));
  return number;
}

bool Object::has_number_attribute(const std::string& name) const {
  const Handle attribute(H5Aopen(id(), name.c_str(), H5P_DEFAULT));
  const H5T_class_t type = H5Tget_class(Handle(H5Aget_type(attribute.id())).id());
  return (type == H5T_FLOAT || type == H5T_INTEGER) && holds_one_value(attribute);
}

std::vector<std::string> Object::attribute_names() const {
  std::vector<std::string> found;
  const auto keep = [](hid_t, const char* name, const H5A_info_t*, void* list) -> herr_t {
    static_cast<std::vector<std::string>*>(list)->emplace_back(name);
    return 0;
  };
  require_read(H5Aiterate2(id(), H5_INDEX_NAME, H5_ITER_INC, nullptr, keep, &found));
  return found;
}

Shape Dataset::shape() const {
  const Handle space(H5Dget_space(id()));
  const int rank = H5Sget_simple_extent_ndims(space.id());
  require_read(rank);
  std::vector<hsize_t> lengths(rank);
  H5Sget_simple_extent_dims(space.id(), lengths.data(), nullptr);
  return {lengths.begin(), lengths.end()};
}

Shape Dataset::require_shape(const Shape& expected) const {
  Shape found = shape();
  const auto fits = [](core::Index length, core::Index wanted) {
    return wanted < 0 || length == wanted;
  };
  if (!std::ranges::equal(found, expected, fits)) {
    std::vector<std::string> wanted;
    for (const core::Index length : expected) {
      wanted.push_back(length < 0 ? "any" : std::to_string(length));
    }
    throw core::InputError("{}: has the shape [{}], where [{}] is needed", place(),
                           fmt::join(found, ", "), fmt::join(wanted, ", "));
  }
  return found;
}

Slab Dataset::whole() const {
  Slab slab;
  for (const core::Index length : shape()) {
    slab.push_back({0, length});
  }
  return slab;
}

bool Dataset::is_bare_dimension() const {
  return text_attribute("NAME").value_or("").starts_with("This is a netCDF dimension but not");
}

void Dataset::make_scale(const std::string& name) const {
  if (H5DSis_scale(id()) <= 0) {
    require_written(H5DSset_scale(id(), name.c_str()));
  }
}

void Dataset::attach_scale(std::size_t dimension, const Dataset& scale,
                           const std::string& name) const {
  scale.make_scale(name);
  require_written(H5DSattach_scale(id(), scale.id(), static_cast<unsigned>(dimension)));
}

std::size_t Dataset::count_that_fits() const {
  constexpr double most_values = 1e9;
  double count = 1;
  for (const core::Index length : shape()) {
    count *= static_cast<double>(static_cast<hsize_t>(length));
  }
  if (count > most_values) {
    throw core::InputError("{}: {:g} values are too many to hold in memory", place(), count);
  }
  return static_cast<std::size_t>(count);
}

Handle Dataset::select(const Slab& slab, std::size_t count) const {
  Handle space(H5Dget_space(id()));
  if (!slab.empty()) {
    const Shape lengths = shape_of(slab);
    const std::vector<hsize_t> counts(lengths.begin(), lengths.end());
    std::vector<hsize_t> starts(slab.size());
    std::ranges::transform(slab, starts.begin(), &core::Range::begin);
    require_shape(Shape(slab.size(), -1));
    H5Sselect_hyperslab(space.id(), H5S_SELECT_SET, starts.data(), nullptr, counts.data(), nullptr);
  }
  if (std::cmp_not_equal(H5Sget_select_npoints(space.id()), count)) {
    throw core::Error("{}: {} values do not fill the part asked for", place(), count);
  }
  return space;
}

void Dataset::write_raw(const Slab& slab, hid_t type, const void* values, std::size_t count) const {
  const parallel::Charge charge(parallel::Activity::io);
  if (count > 0) {
    const Handle memory = space_of(shape_of(slab));
    const Handle part = select(slab, count);
    require_written(H5Dwrite(id(), type, memory.id(), part.id(), H5P_DEFAULT, values));
  }
}

void Dataset::read_raw(const Slab& slab, hid_t type, void* values, std::size_t count) const {
  const parallel::Charge charge(parallel::Activity::io);
  if (count > 0) {
    const Handle memory = space_of(shape_of(slab));
    const Handle part = select(slab, count);
    require_read(H5Dread(id(), type, memory.id(), part.id(), H5P_DEFAULT, values));
  }
}

File File::open(const std::filesystem::path& path) {
  silence_library();
  require_readable(path);
  if (H5Fis_hdf5(path.c_str()) <= 0) {
    throw core::InputError("{}: is not an HDF5 file", path.string());
  }
  File file(Handle(H5Fopen(path.c_str(), H5F_ACC_RDONLY, H5P_DEFAULT)), path.string(), true);
  file.require_read(file.id());
  return file;
}

File File::open(const std::filesystem::path& path, const Format& format) {
  File file = open(path);
  file.require_format(format);
  return file;
}

void File::require_format(const Format& format) const {
  const std::string kind = text_attribute("kind").value_or(format.kind);
  if (kind != format.kind) {
    throw core::InputError("{}: holds {}, not {}", place(), kind, format.kind);
  }
  const double version = number_attribute("format_version").value_or(format.version);
  if (version > format.version) {
    throw core::InputError(
        "{}: has format version {}, and this anisovsp reads up to {}: upgrade it", place(), version,
        format.version);
  }
}

File File::create(const PendingFile& output, const Format& format, const Provenance& provenance,
                  const parallel::Communicator& ranks, std::int64_t bytes) {
  const parallel::Charge charge(parallel::Activity::io);
  silence_library();
  const bool shared = ranks.size() > 1;
  const Handle access(H5Pcreate(H5P_FILE_ACCESS));
  if (shared) {
    // Never a Cartesian communicator: Open MPI's collective writes corrupt files through one.
    H5Pset_fapl_mpio(access.id(), ranks.handle(), MPI_INFO_NULL);
  }
  constexpr std::int64_t structure_bytes = 32768;
  const std::int64_t room = bytes + structure_bytes + std::ssize(provenance.input);
  output.reserve(room);  // so that HDF5 never has to close a file that has no room
  const hid_t id = H5Fcreate(output.temporary().c_str(), H5F_ACC_TRUNC, H5P_DEFAULT, access.id());
  File file(Handle(id, shared), output.path().string(), ranks.is_root());
  file.require_written(id);
  output.reserve(room);  // again, since creating the file emptied it
  file.mark(format, provenance);
  return file;
}

File File::in_memory(const std::string& name) {
  constexpr std::size_t growth_bytes = 1U << 20U;
  static std::atomic<std::int64_t> count = 0;
  silence_library();
  const Handle access(H5Pcreate(H5P_FILE_ACCESS));
  H5Pset_fapl_core(access.id(), growth_bytes, false);
  // HDF5 tells open files apart by name, and would first load a file of that name from the disk.
  const std::string impossible_path = fmt::format("/dev/null/{}", ++count);
  const hid_t id = H5Fcreate(impossible_path.c_str(), H5F_ACC_TRUNC, H5P_DEFAULT, access.id());
  File file(Handle(id), name, true);
  file.require_written(id);
  return file;
}

void File::save_as(const std::filesystem::path& path) const {
  require_written(H5Fflush(id(), H5F_SCOPE_LOCAL));
  const ssize_t size = H5Fget_file_image(id(), nullptr, 0);
  require_written(size);
  std::string image(size, '\0');
  require_written(H5Fget_file_image(id(), image.data(), image.size()));
  write_text(path, image);
}

void File::mark(const Format& format, const Provenance& provenance) const {
  set_attribute("kind", format.kind);
  set_attribute("format_version", format.version);
  set_attribute("program_version", core::version());
  set_attribute("commit", core::commit());
  set_attribute("built_with", core::built_with());
  set_attribute("command", provenance.command);
  set_attribute("input", provenance.input);
}

bool File::has(const std::string& name) const {
  return H5Lexists(id(), name.c_str(), H5P_DEFAULT) > 0;
}

std::vector<std::string> File::names() const {
  std::vector<std::string> found;
  const auto keep = [](hid_t, const char* name, const H5L_info_t*, void* list) -> herr_t {
    static_cast<std::vector<std::string>*>(list)->emplace_back(name);
    return 0;
  };
  require_read(H5Literate(id(), H5_INDEX_NAME, H5_ITER_INC, nullptr, keep, &found));
  return found;
}

std::vector<std::string> File::dataset_names() const {
  std::vector<std::string> found;
  const auto keep = [](hid_t group, const char* name, const H5L_info_t* link,
                       void* list) -> herr_t {
    if (link->type == H5L_TYPE_HARD && Handle(H5Dopen2(group, name, H5P_DEFAULT)).id() >= 0) {
      static_cast<std::vector<std::string>*>(list)->emplace_back(name);
    }
    return 0;
  };
  require_read(H5Lvisit(id(), H5_INDEX_NAME, H5_ITER_INC, keep, &found));
  return found;
}

Dataset File::dataset(const std::string& name) const {
  Handle handle(H5Dopen2(id(), name.c_str(), H5P_DEFAULT));
  if (handle.id() < 0) {
    throw core::InputError("{}: has no dataset '{}'", place(), name);
  }
  return {std::move(handle), place() + ": " + name};
}

Dataset File::create_raw(const std::string& name, const Shape& shape, const std::string& units,
                         hid_t type, const void* fill) const {
  const parallel::Charge charge(parallel::Activity::io);
  const Handle links(H5Pcreate(H5P_LINK_CREATE));
  H5Pset_create_intermediate_group(links.id(), 1);
  const Handle layout(H5Pcreate(H5P_DATASET_CREATE));
  H5Pset_alloc_time(layout.id(), H5D_ALLOC_TIME_EARLY);
  if (fill != nullptr) {
    H5Pset_fill_value(layout.id(), type, fill);
  }
  const Handle space = space_of(shape);
  const hid_t created =
      H5Dcreate2(id(), name.c_str(), type, space.id(), links.id(), layout.id(), H5P_DEFAULT);
  require_written(created);
  Dataset dataset(Handle(created, is_collective()), place() + ": " + name);
  if (!units.empty()) {
    dataset.set_attribute("units", units);
  }
  return dataset;
}

}  // namespace anisovsp::io::hdf5
