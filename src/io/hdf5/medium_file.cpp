#include "anisovsp/io/medium_file.hpp"

#include <algorithm>
#include <memory>

#include "anisovsp/core/error.hpp"
#include "anisovsp/core/option.hpp"
#include "io/readers.hpp"
#include "io/tables/text_file.hpp"
#include "medium_cubes.hpp"
#include "memory_file.hpp"

namespace anisovsp::io {
namespace {

// Since an absent cube is zero, a misnamed one would be dropped without a word.
void require_not_misnamed_cube(const hdf5::File& file, const std::string& name) {
  const bool looks_like_constant = (name.starts_with('c') || name.starts_with('C')) &&
                                   name.size() <= 4 && name.back() >= '0' && name.back() <= '9';
  if (looks_like_constant) {
    throw core::InputError("{}: '{}' is not one of c11, c12 ... c66, the upper triangle",
                           file.place(), name);
  }
  const std::string lower = lower_case(name);
  if (lower == "q" || lower == "qp" || lower == "qs" || lower == "q_p" || lower == "q_s") {
    throw core::InputError("{}: '{}' is not the name of a cube (did you mean 'qp' or 'qs'?)",
                           file.place(), name);
  }
  // Harmless names such as `xs` are only a letter away from those two.
  std::vector<std::string> long_names = cube_names();
  std::erase_if(long_names, [](const std::string& known) { return known.size() < 3; });
  const std::string meant = core::suggestion(lower, long_names);
  const bool is_other_name = lower == "eps" || lower == "theta" || lower == "phi" || lower == "dip";
  if (name.size() > 1 && (!meant.empty() || is_other_name)) {
    throw core::InputError("{}: '{}' is not the name of a cube{}", file.place(), name, meant);
  }
}

}  // namespace

survey::GriddedMedium open_medium(const Source& source) {
  const auto file = std::make_shared<const hdf5::File>(hdf5::open(source, {"medium", 1}));
  const hdf5::Shape shape = file->dataset("density").require_shape({-1, -1, -1});
  if (std::ranges::count(shape, 0) > 0) {
    throw core::InputError("{}: density: is empty", file->place());
  }
  std::vector<Cube> cubes;
  for (const std::string& name : file->names()) {
    if (std::ranges::count(cube_names(), name) == 0) {
      require_not_misnamed_cube(*file, name);
      continue;
    }
    const auto dataset = std::make_shared<const hdf5::Dataset>(file->dataset(name));
    dataset->require_shape(shape);
    cubes.push_back({name, dataset->place(), dataset->text_attribute("units").value_or(""),
                     [file, dataset](const NodeBox& box, std::span<float> values) {
                       dataset->read({box.begin(), box.end()}, values);
                     }});
  }
  return medium_of_cubes(source.name(), {shape[0], shape[1], shape[2]}, std::move(cubes));
}

survey::GriddedMedium open_medium(const std::filesystem::path& path) {
  return open_medium(Source(path));
}

}  // namespace anisovsp::io
