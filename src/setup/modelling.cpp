#include "modelling.hpp"

#include "core/lookup.hpp"
#include "medium.hpp"
#include "receivers.hpp"
#include "sources.hpp"

namespace anisovsp::setup {
namespace {

Option grid_section() {
  return Option::table(
      "grid", "The physical grid; absorbing zones are added outside it",
      {Option(Kind::number, "spacing", "Between nodes; by default 5 to the shortest wavelength")
           .unit("m")
           .above(0),
       Option(Kind::numbers, "origin", "The first node; by default 4 nodes outside the survey")
           .unit("m")
           .length(3),
       Option(Kind::integers, "size", "Nodes along x, y and z; by default enough for the survey")
           .length(3)
           .at_least(1)
           .at_most(1e6)});
}

Option time_section() {
  return Option::table(
      "time", "The record",
      {Option(Kind::number, "duration", "Length of the record").unit("s").above(0),
       Option(Kind::number, "sample", "Between samples; by default a tenth of a period or less")
           .unit("s")
           .above(0),
       Option(Kind::number, "step", "Of the finite differences; by default a stable one")
           .unit("s")
           .above(0)});
}

// At the low and the high end of each axis.
constexpr std::array<std::array<const char*, 2>, 3> face_names = {
    {{"south", "north"}, {"west", "east"}, {"top", "bottom"}}};

Option zone_width_option(const std::string& name, const std::string& help) {
  return Option(Kind::integer, name, help).unit("nodes").at_least(4).at_most(1000);
}

Option boundary_section() {
  std::vector<Option> faces = {zone_width_option("sides", "All four vertical faces")};
  for (const auto& [low, high] : face_names) {
    faces.push_back(zone_width_option(low, ""));
    faces.push_back(zone_width_option(high, ""));
  }
  return Option::table(
      "boundary", "The edges of the grid",
      {Option(Kind::text, "top", "What the top does; a free surface lies at z = 0")
           .one_of({"absorbing", "free"})
           .by_default("absorbing"),
       Option(Kind::text, "absorber", "The kind of absorbing zone")
           .one_of({"supergrid", "cerjan"})
           .by_default("supergrid"),
       zone_width_option("width", "Of each zone; by default 20, and more where waves graze it"),
       Option::table("widths", "Of the zones on some faces, in place of width", faces)});
}

Option noise_section() {
  return Option::table(
      "noise", "Gaussian noise added to the modelled traces",
      {Option(Kind::number, "ratio", "The rms of all of a shot's traces over that of the noise")
           .at_least(1e-6),
       Option(Kind::integer, "seed", "Of the random numbers").at_least(0).by_default(1),
       Option(Kind::text, "spectrum", "Of the noise")
           .one_of({"wavelet", "white"})
           .by_default("wavelet")});
}

Option attenuation_section() {
  return Option::table(
      "attenuation", "How the rocks' qp and qs act",
      {Option(Kind::number, "reference_frequency",
              "Where the given stiffness holds; by default the wavelet's dominant frequency")
           .unit("Hz")
           .above(0)});
}

std::optional<core::Index> optional_zone_width(const core::Settings& table, std::string_view key) {
  return table.has(key) ? std::optional(table.integer(key)) : std::nullopt;
}

void read_boundary(const core::Settings& boundary, wave::Study& study) {
  study.has_free_surface = boundary.text("top") == "free";
  if (boundary.text("absorber") == "cerjan") {
    study.absorber = wave::Absorber::cerjan;
  }
  study.absorber_width = optional_zone_width(boundary, "width");
  const core::Settings widths = boundary.table("widths");
  if (study.has_free_surface && widths.has("top")) {
    widths.reject("top", "a free surface has no absorbing zone");
  }
  for (int axis = 0; axis < 3; ++axis) {
    const auto width_of = [&](const char* face) {
      return optional_zone_width(widths, axis == 2 || widths.has(face) ? face : "sides");
    };
    study.width_before[axis] = width_of(face_names[axis][0]);
    study.width_after[axis] = width_of(face_names[axis][1]);
  }
}

std::optional<wave::Counts> optional_counts(const core::Settings& table, std::string_view key) {
  if (!table.has(key)) {
    return std::nullopt;
  }
  const std::vector<core::Index> counts = table.integers(key);
  return wave::Counts{counts[0], counts[1], counts[2]};
}

}  // namespace

std::vector<Option> model_sections() {
  std::vector<Option> sections = {grid_section(),       time_section(),      boundary_section(),
                                  source_section(),     receivers_section(), noise_section(),
                                  attenuation_section()};
  std::ranges::move(medium_sections(), std::back_inserter(sections));
  return sections;
}

wave::Study read_model_study(const core::Settings& study, const core::Reporter& reporter) {
  const core::Settings grid = study.table("grid");
  const core::Settings time = study.table("time");
  const core::Settings options = study.table("model");
  wave::Study read{.medium = read_medium(study, reporter),
                   .duration = time.number("duration"),
                   .sample = time.optional_number("sample"),
                   .step = time.optional_number("step"),
                   .spacing = grid.optional_number("spacing"),
                   .size = optional_counts(grid, "size"),
                   .blocks = optional_counts(options, "blocks")};
  if (grid.has("origin")) {
    read.origin = survey::Point(grid.numbers("origin").data());
  }
  read.reference_frequency = study.table("attenuation").optional_number("reference_frequency");
  read_sources(study.table("source"), read);
  read_receivers(study.table("receivers"), read);
  read_boundary(study.table("boundary"), read);
  if (options.has("groups")) {
    read.groups = static_cast<int>(options.integer("groups"));
  }
  if (options.has("shooting")) {
    read.shooting = core::named<wave::Shooting>(shooting_names, options.text("shooting"));
  }
  return read;
}

std::optional<wave::Noise> read_model_noise(const core::Settings& study) {
  if (!study.has("noise")) {
    return std::nullopt;
  }
  const core::Settings noise = study.table("noise");
  return wave::Noise{noise.number("ratio"), static_cast<std::uint64_t>(noise.integer("seed")),
                     noise.text("spectrum") == "white"};
}

}  // namespace anisovsp::setup
