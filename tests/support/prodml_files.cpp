#include "support/prodml_files.hpp"

#include <hdf5.h>

#include <array>
#include <cstddef>
#include <cstdint>
#include <stdexcept>

namespace anisovsp::testing {
namespace {

// An HDF5 file in memory, which closes all that was opened for it.
class Hdf5Image {
 public:
  Hdf5Image() {
    const hid_t access = own(H5Pcreate(H5P_FILE_ACCESS));
    H5Pset_fapl_core(access, 1 << 16, false);
    H5Pset_meta_block_size(access, 0);
    H5Pset_small_data_block_size(access, 0);
    file_ = own(H5Fcreate("in memory", H5F_ACC_TRUNC, H5P_DEFAULT, access));
  }
  ~Hdf5Image() {
    for (; !owned_.empty(); owned_.pop_back()) {
      H5Idec_ref(owned_.back());
    }
  }
  Hdf5Image(const Hdf5Image&) = delete;
  Hdf5Image& operator=(const Hdf5Image&) = delete;

  hid_t root() const { return file_; }

  hid_t own(hid_t id) {
    if (id < 0) {
      throw std::runtime_error("a synthetic PRODML file cannot be written");
    }
    return owned_.emplace_back(id);
  }

  hid_t group(hid_t parent, const std::string& name) {
    return own(H5Gcreate2(parent, name.c_str(), H5P_DEFAULT, H5P_DEFAULT, H5P_DEFAULT));
  }

  hid_t dataset(hid_t parent, const char* name, hid_t type, const std::vector<hsize_t>& shape,
                hid_t creation = H5P_DEFAULT) {
    return own(H5Dcreate2(parent, name, type, space(shape), H5P_DEFAULT, creation, H5P_DEFAULT));
  }

  // Texts of `size` bytes each, side by side.
  void set_texts(hid_t object, const std::string& name, const std::string& texts,
                 std::size_t size) {
    const hid_t type = own(H5Tcopy(H5T_C_S1));
    H5Tset_size(type, size);
    H5Tset_strpad(type, H5T_STR_NULLPAD);
    const hsize_t count = texts.size() / size;
    set(object, name, type, count == 1 ? space({}) : space({count}), texts.data());
  }

  void set_attributes(hid_t object, ProdmlAttributes given, const ProdmlAttributes& defaults) {
    given.insert(defaults.begin(), defaults.end());
    for (const auto& [name, value] : given) {
      if (const auto* number = std::get_if<double>(&value)) {
        set(object, name, H5T_NATIVE_DOUBLE, space({}), number);
      } else if (const auto& text = std::get<std::string>(value); !text.empty()) {
        set_texts(object, name, text, text.size());
      }
    }
  }

  std::string bytes() const {
    H5Fflush(file_, H5F_SCOPE_GLOBAL);
    std::string image(H5Fget_file_image(file_, nullptr, 0), '\0');
    H5Fget_file_image(file_, image.data(), image.size());
    return image;
  }

 private:
  hid_t space(const std::vector<hsize_t>& shape) {
    return own(H5Screate_simple(static_cast<int>(shape.size()), shape.data(), nullptr));
  }

  void set(hid_t object, const std::string& name, hid_t type, hid_t shape, const void* value) {
    H5Awrite(own(H5Acreate2(object, name.c_str(), type, shape, H5P_DEFAULT, H5P_DEFAULT)), type,
             value);
  }

  std::vector<hid_t> owned_;
  hid_t file_ = H5I_INVALID_HID;
};

void write_raw_data(Hdf5Image& image, hid_t raw, const ProdmlFibre& fibre) {
  const hsize_t loci = fibre.loci.size();
  const hsize_t samples = fibre.loci.front().size();
  std::vector<float> values(loci * samples);
  for (hsize_t locus = 0; locus < loci; ++locus) {
    for (hsize_t sample = 0; sample < samples; ++sample) {
      values[fibre.is_by_locus ? locus * samples + sample : sample * loci + locus] =
          fibre.loci[locus][sample];
    }
  }
  const hid_t creation = image.own(H5Pcreate(H5P_DATASET_CREATE));
  if (fibre.is_compressed) {
    H5Pset_chunk(creation, 2, std::array<hsize_t, 2>{2, 2}.data());
    H5Pset_deflate(creation, 1);
  }
  const hid_t data = image.dataset(
      raw, "RawData", fibre.is_compressed ? H5T_STD_I16BE : H5T_IEEE_F32LE,
      fibre.is_by_locus ? std::vector{loci, samples} : std::vector{samples, loci}, creation);
  if (fibre.is_written) {
    H5Dwrite(data, H5T_NATIVE_FLOAT, H5S_ALL, H5S_ALL, H5P_DEFAULT, values.data());
  }
  image.set_texts(data, "Dimensions", {fibre.is_by_locus ? "locustime\0" : "time\0locus", 10}, 5);
}

void write_times(Hdf5Image& image, hid_t raw, const char* name, std::vector<double> times) {
  constexpr double clock = 1.6e15;  // microseconds since 1970
  for (double& time : times) {
    time += clock;
  }
  H5Dwrite(image.dataset(raw, name, H5T_STD_I64LE, {times.size()}), H5T_NATIVE_DOUBLE, H5S_ALL,
           H5S_ALL, H5P_DEFAULT, times.data());
}

void write_calibration(Hdf5Image& image, hid_t group,
                       const std::vector<std::pair<int, double>>& rows) {
  struct Row {
    std::int64_t locus;
    double distance;
    double length;
  };
  std::vector<Row> stored;
  stored.reserve(rows.size());
  for (const auto& [locus, length] : rows) {
    stored.push_back({locus, 2.0 * locus, length});
  }
  const hid_t type = image.own(H5Tcreate(H5T_COMPOUND, sizeof(Row)));
  H5Tinsert(type, "LocusIndex", offsetof(Row, locus), H5T_NATIVE_INT64);
  H5Tinsert(type, "OpticalPathDistance", offsetof(Row, distance), H5T_NATIVE_DOUBLE);
  H5Tinsert(type, "FacilityLength", offsetof(Row, length), H5T_NATIVE_DOUBLE);
  H5Dwrite(image.dataset(group, "LocusDepthPoint", type, {stored.size()}), type, H5S_ALL, H5S_ALL,
           H5P_DEFAULT, stored.data());
}

}  // namespace

std::string ProdmlFibre::bytes() const {
  Hdf5Image image;
  const std::string unit = version == "2.0" ? "Unit" : ".uom";
  const hid_t top = image.group(image.root(), "Acquisition");
  image.set_attributes(top, acquisition,
                       {{"schemaVersion", version},
                        {"GaugeLength", 10.0},
                        {"GaugeLength" + unit, "m"},
                        {"SpatialSamplingInterval", 2.0},
                        {"SpatialSamplingInterval" + unit, "m"}});
  const hid_t record = image.group(top, "Raw[0]");
  image.set_attributes(record, raw,
                       {{"NumberOfLoci", static_cast<double>(loci.size())},
                        {"StartLocusIndex", 0.0},
                        {"OutputDataRate", 500.0},
                        {"RawDescription", "Strain rate"}});
  write_raw_data(image, record, *this);
  std::vector<double> stamps = times;
  while (times.empty() && stamps.size() < loci.front().size()) {
    stamps.push_back(2000 * static_cast<double>(stamps.size()));
  }
  write_times(image, record, "RawDataTime", stamps);
  if (!triggers.empty()) {
    write_times(image, record, "RawDataTriggerTime", triggers);
  }
  if (!calibrations.empty()) {
    const hid_t well = image.group(top, "FacilityCalibration[0]");
    image.set_attributes(well, facility, {});
    for (std::size_t index = 0; index < calibrations.size(); ++index) {
      write_calibration(image, image.group(well, "Calibration[" + std::to_string(index) + "]"),
                        calibrations[index]);
    }
  }
  return image.bytes();
}

}  // namespace anisovsp::testing
