#include "import_options.hpp"

#include <algorithm>

#include "anisovsp/core/units.hpp"
#include "io/readers.hpp"

namespace anisovsp::stage {
namespace {

const std::vector<std::string> counted_names{"file_traces", "survey_traces", "files"};
const std::vector<std::string> sensed_names{"velocity", "strain_rate", "strain"};

Option header_map_option() {
  return Option(Kind::tables, "map",
                "The header map: where fields come from, in place of their defaults")
      .with({
          Option(Kind::text, "field", "The field that this entry gives").one_of(io::field_names()),
          Option(Kind::integer, "byte", "Its place in the trace header").at_least(1),
          Option(Kind::text, "type", "How it is stored there; by default as in its standard place")
              .one_of(io::number_type_names()),
          Option(Kind::text, "keyword", "The keyword of the SEG-2 string that holds it"),
          Option(Kind::integer, "item", "Which of that string's numbers; by default the first")
              .at_least(1),
          Option(Kind::path, "table", "A table to look it up in"),
          Option(Kind::text, "column", "Its column there; by default the field's name"),
          Option(Kind::text, "key",
                 "The field that picks the row; by default shot for the source's fields, record "
                 "for shot, and otherwise channel")
              .one_of(io::field_names()),
          Option(Kind::text, "key_column", "The key's column; by default the key's name"),
          Option(Kind::numbers, "value", "A constant, or values that take turns"),
          Option(Kind::texts, "axis",
                 "The same for a component or a force: x, y, z, h1, h2, v or aux"),
          Option(Kind::number, "first", "The first value of a series"),
          Option(Kind::number, "step", "From one value of the series to the next; by default 1"),
          Option(Kind::integer, "cycle", "The series starts again after this many values")
              .at_least(1),
          Option(Kind::integer, "every",
                 "How many traces, or files, share each value; by default 1")
              .at_least(1)
              .at_most(1e9),
          Option(Kind::text, "count", "What the values follow; by default the traces of each file")
              .one_of(counted_names),
          Option(Kind::number, "scale",
                 "Turns what is stored into metres, seconds or degrees, in place of the header's "
                 "scalar and unit"),
          Option(Kind::integers, "codes",
                 "For a component or a force, the stored numbers that mean x, y and z")
              .length(3),
          Option(Kind::flag, "add",
                 "Add to the field's default or earlier entries, instead of replacing them"),
      });
}

// An entry has one source, and no keys that belong to another.
std::string source_key_of(const core::Settings& entry) {
  const std::vector<std::pair<std::string, std::vector<std::string>>> sources{
      {"byte", {"type"}},
      {"keyword", {"item"}},
      {"table", {"column", "key", "key_column"}},
      {"value", {"every", "count"}},
      {"axis", {"every", "count"}},
      {"first", {"step", "cycle", "every", "count"}}};
  const auto given =
      std::ranges::find_if(sources, [&](const auto& source) { return entry.has(source.first); });
  if (given == sources.end()) {
    entry.reject("field", "needs one of byte, keyword, table, value, axis and first");
  }
  for (auto [source, keys] : sources) {
    keys.push_back(source);
    for (const std::string& key : keys) {
      if (entry.has(key) && key != given->first && std::ranges::count(given->second, key) == 0) {
        entry.reject(key, fmt::format("does not go with '{}'", given->first));
      }
    }
  }
  return given->first;
}

std::vector<double> mapped_axes(const core::Settings& entry, io::Field field) {
  if ((field != io::Field::component && field != io::Field::force) || entry.has("codes")) {
    entry.reject("axis", "is for a component or a force, without codes");
  }
  std::vector<double> axes;
  for (const std::string& word : entry.texts("axis")) {
    const std::optional<double> axis = io::axis_code(word);
    if (!axis) {
      entry.reject("axis", fmt::format("'{}' is none of x, y, z, h1, h2, v and aux", word));
    }
    axes.push_back(*axis);
  }
  return axes;
}

io::FromOrder mapped_order(const core::Settings& entry, io::Field field) {
  io::FromOrder order{.first = entry.optional_number("first").value_or(1),
                      .step = entry.optional_number("step").value_or(1),
                      .cycle = entry.has("cycle") ? entry.integer("cycle") : 0,
                      .every = entry.has("every") ? entry.integer("every") : 1};
  if (entry.has("count")) {
    order.counted = named<io::FromOrder::Counted>(counted_names, entry.text("count"));
  }
  if (!entry.has("first")) {
    order.values = entry.has("value") ? entry.numbers("value") : mapped_axes(entry, field);
  }
  return order;
}

io::FromTable mapped_table(const core::Settings& entry) {
  io::FromTable table{.path = entry.path("table"),
                      .key_column = entry.has("key_column") ? entry.text("key_column") : "",
                      .column = entry.has("column") ? entry.text("column") : ""};
  if (entry.has("key")) {
    table.key = named<io::Field>(io::field_names(), entry.text("key"));
  }
  return table;
}

io::FromHeader mapped_byte(const core::Settings& entry) {
  io::FromHeader header{entry.integer("byte")};
  if (entry.has("type")) {
    header.type = named<io::NumberType>(io::number_type_names(), entry.text("type"));
  }
  return header;
}

io::FieldRule read_field_rule(const core::Settings& entry) {
  io::FieldRule rule{.field = named<io::Field>(io::field_names(), entry.text("field")),
                     .source = {},
                     .scale = entry.optional_number("scale"),
                     .adds = entry.flag("add"),
                     .place = entry.place("field")};
  if (entry.has("codes")) {
    rule.codes = entry.integers("codes");
  }
  const std::string source = source_key_of(entry);
  if (source == "byte") {
    rule.source = mapped_byte(entry);
  } else if (source == "keyword") {
    rule.source = io::FromHeader{.keyword = entry.text("keyword"),
                                 .item = entry.has("item") ? entry.integer("item") : 1};
  } else if (source == "table") {
    rule.source = mapped_table(entry);
  } else {
    rule.source = mapped_order(entry, rule.field);
  }
  return rule;
}

std::optional<io::FibreDepths> given_fibre_depths(const core::Settings& options) {
  if (options.has("fibre_depths")) {
    if (options.has("ties")) {
      options.reject("ties", "does not go with 'fibre_depths'");
    }
    return io::read_fibre_depths(io::source_of(options, "fibre_depths"));
  }
  if (!options.has("ties")) {
    return std::nullopt;
  }
  const std::vector<double> numbers = options.numbers("ties");
  if (numbers.size() % 2 != 0) {
    options.reject("ties", "must be pairs of a distance along the fibre and a measured depth");
  }
  io::FibreDepths depths{.place = "the option 'ties'"};
  for (std::size_t first = 0; first < numbers.size(); first += 2) {
    depths.ties.push_back({numbers[first], numbers[first + 1]});
  }
  return depths;
}

}  // namespace

Option import_schema() {
  return Option::table(
      "import", "Turn SEG-Y, SU, SAC, SEG-2 or PRODML files into gathers",
      {Option(Kind::paths, "files", "The survey's files, when the input is the case file"),
       Option(Kind::text, "length_unit", "Of the trace headers, in place of what the files say")
           .one_of({"m", "ft"}),
       Option(Kind::number, "datum", "The elevation at which z is 0").unit("m").by_default(0),
       Option(Kind::number, "grid_azimuth", "Where the coordinates' northing axis points")
           .unit("deg")
           .by_default(0),
       Option(Kind::number, "inline_azimuth",
              "Where in-line forces and oriented in-line components point")
           .unit("deg")
           .by_default(0),
       Option(Kind::path, "deviation",
              "The well's deviation survey: a table of md, inclination and azimuth"),
       Option(
           Kind::numbers, "wellhead",
           "Northing, easting and z of measured depth 0; by default the receivers' own, at z = 0")
           .unit("m")
           .length(3),
       Option(Kind::text, "frame",
              "Whether the components are the tool's or already oriented; by default the tool's if "
              "there is a deviation survey")
           .one_of({"tool", "survey"}),
       Option(Kind::text, "stack", "What repeated shots have in common")
           .one_of({"position", "number"})
           .by_default("position"),
       Option(Kind::number, "tolerance", "Sources, or receivers, that are this close are one")
           .unit("m")
           .above(0)
           .by_default(0.05),
       Option(Kind::flag, "keep_zeros", "Count a trace of zeros as recorded, not as dead"),
       Option(Kind::text, "record",
              "What the traces hold, in place of what the files say: the velocity of geophones, or "
              "a fibre's strain rate or strain")
           .one_of(sensed_names),
       Option(Kind::number, "gauge", "The gauge length of a fibre, in place of what the files say")
           .unit("m")
           .above(0),
       Option(Kind::numbers, "ties",
              "Places on a fibre whose depths are known, as distance, md, distance, md and so on")
           .unit("m"),
       Option(Kind::path, "fibre_depths",
              "The same as a table: md, and either distance or channel"),
       header_map_option()});
}

io::ImportOptions read_import_options(const core::Settings& options) {
  io::ImportOptions read{.datum = options.number("datum"),
                         .grid_azimuth = options.number("grid_azimuth"),
                         .inline_azimuth = options.number("inline_azimuth"),
                         .in_tool_frame = options.has("frame") ? options.text("frame") == "tool"
                                                               : options.has("deviation"),
                         .tolerance = options.number("tolerance"),
                         .stacks_by_position = options.text("stack") == "position",
                         .keeps_zeros = options.flag("keep_zeros"),
                         .gauge = options.optional_number("gauge"),
                         .fibre_depths = given_fibre_depths(options)};
  if (options.has("record")) {
    read.sensed = named<io::Sensed>(sensed_names, options.text("record"));
  }
  std::ranges::transform(options.tables("map"), std::back_inserter(read.map), read_field_rule);
  if (options.has("length_unit")) {
    read.length_unit = options.text("length_unit") == "ft" ? core::metres_per_foot : 1;
  }
  if (options.has("deviation")) {
    read.well = io::read_well_path(io::source_of(options, "deviation"));
  }
  if (options.has("wellhead")) {
    read.wellhead = survey::Point(options.numbers("wellhead").data());
  }
  return read;
}

}  // namespace anisovsp::stage
