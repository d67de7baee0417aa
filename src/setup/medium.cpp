#include "medium.hpp"

#include "anisovsp/core/error.hpp"
#include "io/readers.hpp"
#include "layers.hpp"
#include "measured_media.hpp"
#include "positions.hpp"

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

// Refuses the keys that do not go with what the medium is read from.
void require_keys_of_source(const core::Settings& study, const std::string& source) {
  if (source == "log") {
    return;
  }
  const core::Settings medium = study.table("medium");
  if (study.has("layer")) {
    study.reject("medium", "cannot be given together with layer, unless it is a log");
  }
  for (const Option& option : log_options()) {
    if (medium.has(option.name())) {
      medium.reject(option.name(), fmt::format("goes with a log, not with {}", source));
    }
  }
  for (const char* key : {"density", "qp", "qs"}) {
    if (source != "results" && medium.has(key)) {
      medium.reject(key, "goes with a log or results; cubes hold their own");
    }
  }
}

survey::Medium read_solid_medium(const core::Settings& study, const DepthRange& used,
                                 const core::Reporter& reporter) {
  if (!study.has("medium")) {
    if (!study.has("layer")) {
      throw core::InputError("{}: has neither [[layer]] nor [medium]", study.place());
    }
    return read_layers(study.tables("layer"));
  }
  const core::Settings medium = study.table("medium");
  const std::string key = medium_source_key(medium);
  require_keys_of_source(study, key);
  if (key == "log") {
    return read_logged_medium(study, used, reporter);
  }
  if (key == "results") {
    return read_estimated_medium(medium, study.table("grid"));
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

DepthRange depths_of_survey(const core::Settings& study) {
  DepthRange depths;
  for (const char* name : {"source", "receivers"}) {
    if (const core::Settings table = study.table(name); table.has("positions")) {
      for (const survey::Point& point : read_positions(table)) {
        depths.include(point.z());
      }
    }
  }
  return depths;
}

Option medium_section() {
  std::vector<Option> members = {
      Option(Kind::path, "file", "HDF5 with a cube for each property"),
      raw_cubes_option(),
      Option(Kind::path, "log",
             "A depth log of speeds, density, Thomsen's parameters and Q: LAS or a table"),
      Option(Kind::path, "results", "The HDF5 output of invert, vti or tomo"),
      Option(Kind::number, "density", "For a log or results, in place of any that they hold")
          .unit("kg/m^3")
          .above(25),
      Option(Kind::number, "qp", "One Q of P waves for results, or in place of a log's curve")
          .above(0),
      Option(Kind::number, "qs", "One Q of S waves for results, or in place of a log's curve")
          .above(0)};
  std::ranges::move(log_options(), std::back_inserter(members));
  return Option::table("medium", "The rocks from files; only a log may have layers around it",
                       members);
}

}  // namespace

std::vector<Option> medium_sections() {
  return {layer_section(), medium_section(),
          Option::table(
              "water", "A sea above the layers; boundary.top = \"free\" gives it a surface",
              {Option(Kind::number, "depth", "Of its flat bed").unit("m").above(0),
               Option(Kind::number, "speed", "Of sound").unit("m/s").above(20).by_default(1500),
               Option(Kind::number, "density", "Of the water")
                   .unit("kg/m^3")
                   .above(25)
                   .by_default(1025)})};
}

survey::Medium read_medium(const core::Settings& study, const core::Reporter& reporter) {
  const bool has_log = study.table("medium").has("log");
  return read_medium(study, has_log ? depths_of_survey(study) : DepthRange{}, reporter);
}

survey::Medium read_medium(const core::Settings& study, const DepthRange& used,
                           const core::Reporter& reporter) {
  DepthRange in_rock = used;
  if (study.has("water")) {
    const double bed = study.table("water").number("depth");
    in_rock = {std::max(used.top, bed), std::max(used.bottom, bed)};
  }
  survey::Medium medium = read_solid_medium(study, in_rock, reporter);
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
