#include "field_reader.hpp"

#include <algorithm>
#include <cmath>

#include "anisovsp/core/error.hpp"
#include "io/tables/text_file.hpp"

namespace anisovsp::io {
namespace {

using core::Index;

double value_in_order(const FromOrder& order, const TraceFiles::Location& location) {
  using enum FromOrder::Counted;
  Index position = order.counted == traces_of_file ? location.trace_in_file : location.trace;
  position = (order.counted == files ? location.file_index : position) / order.every;
  if (!order.values.empty()) {
    return order.values[position % std::ssize(order.values)];
  }
  return order.first +
         order.step * static_cast<double>(order.cycle > 0 ? position % order.cycle : position);
}

double stored_by_keyword(const FieldRule& rule, const FromHeader& source,
                         const TraceFiles::Location& location) {
  if (source.keyword.empty()) {
    throw core::InputError("the map ({}) reads byte {}, and this format has keywords instead",
                           rule.place, source.byte);
  }
  const std::string keyword = upper_case(source.keyword);
  const std::vector<std::string_view> words =
      words_in(location.file.keywords(location.trace_in_file).text(keyword));
  const bool is_there = source.item >= 1 && source.item <= std::ssize(words);
  const std::optional<double> number =
      is_there ? number_in_word(words[source.item - 1]) : std::nullopt;
  if (!number) {
    throw core::InputError("the map ({}) reads number {} of {}, and there is none", rule.place,
                           source.item, in_quotes(keyword));
  }
  return *number;
}

double stored_in_header(const FieldRule& rule, const FromHeader& source,
                        const FieldReader::Trace& trace) {
  if (trace.location.file.layout().has_keywords() || !source.keyword.empty()) {
    return stored_by_keyword(rule, source, trace.location);
  }
  const bool is_sac = trace.location.file.layout().format == TraceFormat::sac;
  const NumberType type =
      source.type.value_or(is_sac ? SacHeader::type_at(source.byte) : facts_of(rule.field).type);
  if (source.byte < 1 || source.byte > std::ssize(trace.header.bytes) + 1 - size_of(type)) {
    throw core::InputError("the map ({}) reads byte {}, beyond the header's {} bytes", rule.place,
                           source.byte, trace.header.bytes.size());
  }
  const double stored = trace.header.number(source.byte, type);
  if (is_sac && stored == SacHeader::undefined) {
    throw core::InputError("the map ({}) reads byte {}, which is undefined", rule.place,
                           source.byte);
  }
  return stored;
}

double axis_by_codes(const std::vector<Index>& codes, double stored) {
  for (std::size_t axis = 0; axis < codes.size(); ++axis) {
    if (static_cast<double>(codes[axis]) == stored) {
      return static_cast<double>(axis + 1);
    }
  }
  return other_axis;
}

// The doubles of revision 2 need no scalar.
FieldValues unscaled(FieldValues values) {
  values[Field::coordinate_scalar] = 1;
  values[Field::elevation_scalar] = 1;
  return values;
}

void require_plausible(Field field, double value) {
  const FieldFacts& facts = facts_of(field);
  const bool is_whole = facts.kind == FieldKind::whole || facts.kind == FieldKind::axis;
  const double limit = is_whole || facts.kind == FieldKind::factor ? 1e15 : 1e9;
  if (!(std::abs(value) < limit) || (is_whole && value != std::round(value))) {
    throw core::InputError("{} cannot be {}", facts.name, value);
  }
}

}  // namespace

FieldReader::FieldReader(TraceFiles& files, const ImportOptions& options)
    : length_unit_(options.length_unit),
      inline_azimuth_(options.inline_azimuth),
      datum_(options.datum) {
  for (const FieldRule& rule : options.map) {
    const auto* order = std::get_if<FromOrder>(&rule.source);
    const bool by_file = order != nullptr && order->counted == FromOrder::Counted::files;
    if (by_file && !order->values.empty() &&
        files.count() % (order->every * std::ssize(order->values)) != 0) {
      throw core::InputError(
          "{}: {} values, each for {} of the files, do not go evenly into {} files", rule.place,
          order->values.size(), order->every, files.count());
    }
    add_rule(rule);
  }
  choose_defaults(files);
}

void FieldReader::add_rule(const FieldRule& rule) {
  const FieldFacts& facts = facts_of(rule.field);
  if (is_mapped(rule.field) && !rule.adds) {
    throw core::InputError("{}: {} is already mapped at {}; to sum the two, set add = true",
                           rule.place, facts.name, rules_of(rule.field).front().written.place);
  }
  if (facts.kind == FieldKind::axis ? rule.adds : !rule.codes.empty()) {
    throw core::InputError("{}: {} takes no '{}'", rule.place, facts.name,
                           facts.kind == FieldKind::axis ? "add" : "codes");
  }
  Rule prepared{rule};
  if (const auto* table = std::get_if<FromTable>(&rule.source)) {
    prepared.table.emplace(rule, *table);
  }
  rules_[static_cast<std::size_t>(rule.field)].push_back(std::move(prepared));
}

// Byte 17 serves for the whole survey or not at all, so that a shot may be numbered 0.
void FieldReader::choose_defaults(TraceFiles& files) {
  Bytes buffer;
  for (Index trace = 0; trace < files.traces() && shot_byte_ != 17 && !sac_origin_; ++trace) {
    const TraceFiles::Location location = files.locate(trace);
    if (location.file.layout().has_keywords()) {
      continue;
    }
    const HeaderView header = location.file.read_header(location.trace_in_file, buffer);
    if (location.file.layout().format == TraceFormat::sac) {
      sac_origin_ = SacHeader(header).station();
    } else if (header.integer(17, NumberType::int32) != 0) {
      shot_byte_ = 17;
    }
  }
}

// Where a contractor numbers the components 1, 2 and 3 in byte 29, a 2 is not a dead trace.
bool FieldReader::is_own_component_code(double trace_code) const {
  return std::ranges::any_of(rules_of(Field::component), [&](const Rule& rule) {
    const auto* header = std::get_if<FromHeader>(&rule.written.source);
    return header != nullptr && header->keyword.empty() &&
           header->byte == facts_of(Field::trace_code).byte &&
           axis_by_codes(rule.written.codes, trace_code) != other_axis;
  });
}

double FieldReader::length_unit(const Trace& trace) const {
  const LengthUnit& stated = trace.location.file.layout().length_unit;
  if (const std::optional<double> metres = length_unit_ ? length_unit_ : stated.metres) {
    return *metres;
  }
  throw core::InputError("its UNITS, {}, is no length that is known; set 'length_unit'",
                         in_quotes(stated.symbol));
}

double FieldReader::in_standard_unit(Field field, double stored, const Trace& trace,
                                     const FieldValues& values) const {
  const TraceFormat format = trace.location.file.layout().format;
  if (format == TraceFormat::sac || format == TraceFormat::prodml) {
    return stored;
  }
  switch (facts_of(field).kind) {
    case FieldKind::coordinate:
      if (values[Field::coordinate_units] >= 2 && values[Field::coordinate_units] <= 4) {
        throw core::InputError(
            "its coordinates are angles (byte 89 is {}); give projected ones in a table, or map "
            "coordinate_units to 1 if they are lengths",
            values[Field::coordinate_units]);
      }
      return apply_scalar(stored, values[Field::coordinate_scalar]) * length_unit(trace);
    case FieldKind::height:
      return apply_scalar(stored, values[Field::elevation_scalar]) * length_unit(trace);
    case FieldKind::distance:
      return stored * length_unit(trace);
    case FieldKind::time:
      return apply_scalar(stored, values[Field::time_scalar]) /
             (format == TraceFormat::seg2 ? 1 : 1000);
    default:
      return stored;
  }
}

bool FieldReader::maps_first_number_of(std::string_view keyword) const {
  const auto reads_it = [&](const Rule& rule) {
    const auto* header = std::get_if<FromHeader>(&rule.written.source);
    return header != nullptr && header->item == 1 && upper_case(header->keyword) == keyword;
  };
  return std::ranges::any_of(
      rules_, [&](const std::vector<Rule>& rules) { return std::ranges::any_of(rules, reads_it); });
}

// Such a file is one record, and has no way to give the direction of its source.
double FieldReader::by_keywords(Field field, const Trace& trace, const FieldValues& values) const {
  const TraceFiles::Location& location = trace.location;
  // Downhole surveys often put the depth where the standard has x.
  if ((field == Field::receiver_east && maps_first_number_of("RECEIVER_LOCATION")) ||
      (field == Field::source_east && maps_first_number_of("SOURCE_LOCATION"))) {
    return 0;
  }
  if (const std::optional<double> stated = location.file.stated(location.trace_in_file, field)) {
    return *stated == 0 ? 0 : in_standard_unit(field, *stated, trace, values);
  }
  switch (field) {
    case Field::record:
      return static_cast<double>(location.file_index + 1);
    case Field::channel:
      return static_cast<double>(location.trace_in_file + 1);
    case Field::shot:
      return values[Field::record];
    case Field::force:
      return 3;
    case Field::gain:
      return 1;
    default:
      return 0;
  }
}

double FieldReader::by_default(Field field, const Trace& trace, const FieldValues& values) const {
  const FieldFacts& facts = facts_of(field);
  if (field == Field::trace) {
    return static_cast<double>(trace.location.trace + 1);
  }
  if (trace.location.file.layout().format == TraceFormat::sac) {
    return SacHeader(trace.header).field(field, sac_origin_);
  }
  if (facts.kind == FieldKind::angle) {
    return inline_azimuth_;
  }
  if (field == Field::receiver_elevation && is_mapped(Field::receiver_depth) &&
      !rules_of(Field::receiver_depth).front().written.adds) {
    return datum_;
  }
  if (trace.location.file.layout().has_keywords()) {
    return by_keywords(field, trace, values);
  }
  if (facts.byte == 0) {
    return field == Field::gain ? 1 : 0;
  }
  if (facts.extended_byte > 0 && has_header_extension(trace.header)) {
    if (const double wide = trace.header.number(facts.extended_byte, NumberType::float64);
        wide != 0) {
      return in_standard_unit(field, wide, trace, unscaled(values));
    }
  }
  const double stored =
      trace.header.number(field == Field::shot ? shot_byte_ : facts.byte, facts.type);
  if (facts.kind == FieldKind::axis) {
    return standard_axis(field, stored);
  }
  if (field == Field::trace_code && is_own_component_code(stored)) {
    return 1;
  }
  return stored == 0 ? 0 : in_standard_unit(field, stored, trace, values);
}

double FieldReader::by_rule(const Rule& rule, const Trace& trace, const FieldValues& values) const {
  const FieldRule& written = rule.written;
  const auto* header = std::get_if<FromHeader>(&written.source);
  double stored = 0;
  if (header != nullptr) {
    stored = stored_in_header(written, *header, trace);
  } else if (rule.table) {
    stored = rule.table->at(values[rule.table->key()]);
  } else {
    stored = value_in_order(std::get<FromOrder>(written.source), trace.location);
  }
  if (facts_of(written.field).kind == FieldKind::axis) {
    if (header != nullptr && header->keyword.empty() && written.codes.empty()) {
      return standard_axis(written.field, stored);
    }
    return axis_by_codes(written.codes.empty() ? std::vector<Index>{1, 2, 3} : written.codes,
                         stored);
  }
  if (header != nullptr && !written.scale) {
    return in_standard_unit(written.field, stored, trace, values);
  }
  return stored * written.scale.value_or(1);
}

void FieldReader::read(const Trace& trace, Field first, Field last, FieldValues& values) const {
  for (auto index = static_cast<std::size_t>(first); index <= static_cast<std::size_t>(last);
       ++index) {
    const auto field = static_cast<Field>(index);
    const std::vector<Rule>& rules = rules_[index];
    double value =
        rules.empty() || rules.front().written.adds ? by_default(field, trace, values) : 0;
    for (const Rule& rule : rules) {
      value += by_rule(rule, trace, values);
    }
    require_plausible(field, value);
    values[field] = value;
  }
}

}  // namespace anisovsp::io
