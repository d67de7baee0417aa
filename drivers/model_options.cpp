#include "model_options.hpp"

#include "rock_options.hpp"
#include "survey_options.hpp"

namespace anisovsp::drivers {
namespace {

// In the order of wave::Shooting.
const std::vector<std::string> shooting_names = {"direct", "reciprocal", "shifted"};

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

Option boundary_section() {
  return Option::table(
      "boundary", "The edges of the grid",
      {Option(Kind::text, "top", "What the top does").one_of({"absorbing"}).by_default("absorbing"),
       Option(Kind::text, "absorber", "The kind of absorbing zone")
           .one_of({"supergrid", "cerjan"})
           .by_default("supergrid"),
       Option(Kind::integer, "width", "Of each zone; by default 20, and more where waves graze it")
           .unit("nodes")
           .at_least(4)
           .at_most(1000)});
}

Option source_section() {
  return Option::table(
      "source", "Point forces whose peak is 1 N",
      {Option(Kind::text, "wavelet", "The force against time")
           .one_of({"ricker", "gaussian"})
           .by_default("ricker"),
       Option(Kind::number, "frequency", "The wavelet's dominant frequency").unit("Hz").above(0),
       Option(Kind::number, "delay", "Time of its peak; by default just late enough to hold it all")
           .unit("s")
           .at_least(0),
       Option(Kind::texts, "forces", "Directions of each shot's forces")
           .one_of({"x", "y", "z"})
           .by_default("x,y,z"),
       positions_option()});
}

std::optional<wave::Counts> optional_counts(const core::Settings& table, std::string_view key) {
  if (!table.has(key)) {
    return std::nullopt;
  }
  const std::vector<core::Index> counts = table.integers(key);
  return wave::Counts{counts[0], counts[1], counts[2]};
}

signal::Wavelet read_wavelet(const core::Settings& source) {
  using Shape = signal::Wavelet::Shape;
  signal::Wavelet wavelet{source.text("wavelet") == "ricker" ? Shape::ricker : Shape::gaussian,
                          source.number("frequency")};
  wavelet.delay = source.optional_number("delay").value_or(wavelet.half_length());
  return wavelet;
}

std::vector<int> read_force_axes(const core::Settings& source) {
  std::vector<int> axes;
  for (const std::string& name : source.texts("forces")) {
    axes.push_back(name.front() - 'x');
  }
  std::ranges::sort(axes);
  if (std::ranges::adjacent_find(axes) != axes.end()) {
    source.reject("forces", "lists a direction twice");
  }
  return axes;
}

}  // namespace

std::vector<Option> model_sections() {
  std::vector<Option> sections = {
      grid_section(), time_section(), boundary_section(), source_section(),
      Option::table("receivers", "Three-component geophones", {positions_option()})};
  std::ranges::move(medium_sections(), std::back_inserter(sections));
  return sections;
}

Option model_options() {
  return Option::table(
      "model", "Model a survey's seismograms by finite differences",
      {Option(Kind::flag, "dry_run", "Print the plan and stop"),
       Option(Kind::text, "shooting", "How to shoot the survey; by default the cheapest way")
           .one_of(shooting_names),
       Option(Kind::integers, "blocks", "Ranks along x, y and z; by default the quickest cut")
           .length(3)
           .at_least(1)
           .at_most(1e6)});
}

wave::Study read_model_study(const core::Settings& study) {
  const core::Settings grid = study.table("grid");
  const core::Settings time = study.table("time");
  const core::Settings boundary = study.table("boundary");
  const core::Settings source = study.table("source");
  const core::Settings options = study.table("model");
  wave::Study read{.medium = read_medium(study),
                   .sources = read_positions(source),
                   .receivers = read_positions(study.table("receivers")),
                   .forces = read_force_axes(source),
                   .wavelet = read_wavelet(source),
                   .duration = time.number("duration"),
                   .sample = time.optional_number("sample"),
                   .step = time.optional_number("step"),
                   .spacing = grid.optional_number("spacing"),
                   .size = optional_counts(grid, "size"),
                   .absorber = boundary.text("absorber") == "cerjan" ? wave::Absorber::cerjan
                                                                     : wave::Absorber::supergrid,
                   .blocks = optional_counts(options, "blocks")};
  if (grid.has("origin")) {
    read.origin = survey::Point(grid.numbers("origin").data());
  }
  if (boundary.has("width")) {
    read.absorber_width = boundary.integer("width");
  }
  if (options.has("shooting")) {
    const auto named = std::ranges::find(shooting_names, options.text("shooting"));
    read.shooting = static_cast<wave::Shooting>(named - shooting_names.begin());
  }
  return read;
}

std::string shooting_name(wave::Shooting shooting) {
  return shooting_names[static_cast<std::size_t>(shooting)];
}

}  // namespace anisovsp::drivers
