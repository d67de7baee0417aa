#include "anisovsp/io/medium_file.hpp"

#include <algorithm>
#include <cctype>
#include <memory>

#include "anisovsp/core/error.hpp"
#include "anisovsp/core/units.hpp"
#include "hdf5.hpp"

namespace anisovsp::io {
namespace {

// Since an absent constant is zero, a misnamed one would be dropped without a word.
void require_known_constants(const hdf5::File& file) {
  const auto is_digit = [](char letter) { return letter >= '0' && letter <= '9'; };
  for (const std::string& name : file.names()) {
    const bool looks_like_constant = (name.starts_with('c') || name.starts_with('C')) &&
                                     name.size() <= 4 && is_digit(name.back());
    if (looks_like_constant && std::ranges::count(elastic::constant_names(), name) == 0) {
      throw core::InputError("{}: '{}' is not one of c11, c12 ... c66, the upper triangle",
                             file.place(), name);
    }
  }
}

bool is_in_gpa(const hdf5::Dataset& dataset) {
  const std::string units = dataset.text_attribute("units").value_or("km^2/s^2");
  if (units != "GPa" && units != "km^2/s^2") {
    throw core::InputError("{}: its units must be km^2/s^2 or GPa, not '{}'", dataset.place(),
                           units);
  }
  return units == "GPa";
}

class MediumFile {
 public:
  explicit MediumFile(const std::filesystem::path& path)
      : file_(hdf5::File::open(path, {"medium", 1})),
        density_(file_.dataset("density")),
        shape_(density_.require_shape({-1, -1, -1})) {
    if (std::ranges::count(shape_, 0) > 0) {
      throw core::InputError("{}: is empty", density_.place());
    }
    if (const auto units = density_.text_attribute("units"); units && units != "kg/m^3") {
      throw core::InputError("{}: its units must be kg/m^3, not '{}'", density_.place(), *units);
    }
    require_known_constants(file_);
    for (int index = 0; index < elastic::constant_count; ++index) {
      if (const std::string& name = elastic::constant_names()[index]; file_.has(name)) {
        hdf5::Dataset dataset = file_.dataset(name);
        dataset.require_shape(shape_);
        const bool in_gpa = is_in_gpa(dataset);
        constants_.push_back({index, in_gpa, std::move(dataset)});
      }
    }
  }

  std::array<core::Index, 3> size() const { return {shape_[0], shape_[1], shape_[2]}; }

  std::vector<survey::Rock> read(const std::array<core::Range, 3>& box) const {
    const hdf5::Slab slab(box.begin(), box.end());
    const std::size_t count = box[0].size() * box[1].size() * box[2].size();
    std::vector<float> densities(count);
    density_.read<float>(slab, densities);
    std::vector<float> values(count * constants_.size());
    for (std::size_t which = 0; which < constants_.size(); ++which) {
      constants_[which].dataset.read(slab, std::span(values).subspan(which * count, count));
    }

    std::vector<survey::Rock> rocks;
    rocks.reserve(count);
    for (std::size_t node = 0; node < count; ++node) {
      elastic::Constants list = elastic::Constants::Zero();
      for (std::size_t which = 0; which < constants_.size(); ++which) {
        const Constant& constant = constants_[which];
        const double value = values[which * count + node];
        list[constant.index] =
            constant.in_gpa ? value / core::gpa_per_normalised(densities[node]) : value;
      }
      rocks.push_back({densities[node], elastic::Stiffness::from_constants(list)});
    }
    return rocks;
  }

 private:
  struct Constant {
    int index;
    bool in_gpa;
    hdf5::Dataset dataset;
  };

  hdf5::File file_;
  hdf5::Dataset density_;
  hdf5::Shape shape_;
  std::vector<Constant> constants_;
};

}  // namespace

survey::GriddedMedium open_medium(const std::filesystem::path& path) {
  const auto file = std::make_shared<const MediumFile>(path);
  return {path.string(), file->size(),
          [file](const std::array<core::Range, 3>& box) { return file->read(box); }};
}

}  // namespace anisovsp::io
