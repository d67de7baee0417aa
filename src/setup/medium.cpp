#include "medium.hpp"

#include "anisovsp/core/error.hpp"
#include "io/readers.hpp"
#include "layers.hpp"
#include "measured_media.hpp"

namespace anisovsp::setup {
namespace {

Option raw_cubes_option() {
  std::vector<Option> members = {
      Option(Kind::text, "order", "The axes as the files run through them, the last fastest")
          .one_of({"xyz", "xzy", "yxz", "yzx", "zxy", "zyx"}),
      Option(Kind::text, "byte_order", "Of the files")
          .one_of({"little", "big"})
          .by_default("little")};
  for (const std::string& name : io::cube_names()) {
    members.emplace_back(Kind::path, name, "");
  }
  return Option::table("raw", "A file of float32 for each cube, of the size grid.size", members);
}

survey::GriddedMedium read_raw_medium(const core::Settings& raw, const core::Settings& grid) {
  io::RawCubes cubes;
  for (const std::string& name : io::cube_names()) {
    if (raw.has(name)) {
      cubes.files[name] = raw.path(name);
    }
  }
  std::ranges::copy(grid.integers("size"), cubes.size.begin());
  std::ranges::transform(raw.text("order"), cubes.order.begin(),
                         [](char axis) { return axis - 'x'; });
  cubes.is_big_endian = raw.text("byte_order") == "big";
  return io::open_raw_medium(raw.place(), cubes);
}

// The one of `file`, `raw`, `log` and `results` that is given.
std::string medium_source_key(const core::Settings& medium) {
  std::string given;
  for (const std::string key : {"file", "raw", "log", "results"}) {
    if (medium.has(key) && !given.empty()) {
      medium.reject(key, fmt::format("cannot be given together with {}", given));
    }
    given = medium.has(key) ? key : given;
  }
  if (given.empty()) {
    throw core::InputError("{}: [medium] needs one of file, raw, log and results", medium.place());
  }
  return given;
}

survey::Medium read_solid_medium(const core::Settings& study) {
  if (!study.has("medium")) {
    if (!study.has("layer")) {
      throw core::InputError("{}: has neither [[layer]] nor [medium]", study.place());
    }
    return read_layers(study.tables("layer"));
  }
  if (study.has("layer")) {
    study.reject("medium", "cannot be given together with layer");
  }
  const core::Settings medium = study.table("medium");
  const std::string key = medium_source_key(medium);
  if (key == "log") {
    return read_logged_medium(medium);
  }
  if (key == "results") {
    return read_estimated_medium(medium, study.table("grid"));
  }
  if (medium.has("density")) {
    medium.reject("density", "goes with a log or results; cubes hold their own");
  }
  if (key == "raw") {
    return read_raw_medium(medium.table("raw"), study.table("grid"));
  }
  return io::open_medium(io::source_of(medium, "file"));
}

// The sea takes the place of whatever lies above its bed.
void flood_layers(const core::Settings& water, survey::Layers& layers) {
  const double depth = water.number("depth");
  const auto rises_above_bed = [&](const survey::Layer& layer) { return layer.top <= depth; };
  if (!is_flat(layers) && std::any_of(layers.begin() + 1, layers.end(), rises_above_bed)) {
    water.reject("depth", "must lie above every top but the first, if any layer dips");
  }
  layers.erase(layers.begin(),
               std::partition_point(layers.begin() + 1, layers.end(), rises_above_bed) - 1);
  layers.front().top = depth;
  layers.front().slope = {};
  layers.insert(layers.begin(),
                {-HUGE_VAL, survey::fluid(water.number("speed"), water.number("density"))});
}

}  // namespace

std::vector<Option> medium_sections() {
  return {
      layer_section(),
      Option::table(
          "medium", "The rocks from files, in place of layers",
          {Option(Kind::path, "file", "HDF5 with a cube for each property"), raw_cubes_option(),
           Option(Kind::path, "log",
                  "A depth log of speeds, density and Thomsen's parameters: LAS or a table"),
           Option(Kind::path, "results", "The HDF5 output of invert, vti or tomo"),
           Option(Kind::number, "density", "For a log or results, in place of any that they hold")
               .unit("kg/m^3")
               .above(25)}),
      Option::table(
          "water", "A sea above the layers; boundary.top = \"free\" gives it a surface",
          {Option(Kind::number, "depth", "Of its flat bed").unit("m").above(0),
           Option(Kind::number, "speed", "Of sound").unit("m/s").above(20).by_default(1500),
           Option(Kind::number, "density", "Of the water")
               .unit("kg/m^3")
               .above(25)
               .by_default(1025)})};
}

survey::Medium read_medium(const core::Settings& study, const core::Reporter& /*reporter*/) {
  survey::Medium medium = read_solid_medium(study);
  if (study.has("water")) {
    auto* layers = std::get_if<survey::Layers>(&medium);
    if (layers == nullptr) {
      study.reject("water", "needs layers; in a gridded medium, water is where vs0 is 0");
    }
    flood_layers(study.table("water"), *layers);
  }
  return medium;
}

}  // namespace anisovsp::setup
