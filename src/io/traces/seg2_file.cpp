// SEG-2 (Pullan, 1990, Geophysics 55, 1260-1271). A file descriptor block holds a pointer to each
// trace and then strings. A trace is a descriptor block, with strings of its own, and its samples.
#include <algorithm>
#include <array>
#include <cctype>
#include <cmath>

#include "anisovsp/core/error.hpp"
#include "io/import/fields.hpp"
#include "io/tables/text_file.hpp"
#include "trace_file.hpp"

namespace anisovsp::io {
namespace {

using core::Index;

constexpr Index seg2_fixed_size = 32;  // of either kind of block, before its pointers or strings
constexpr Index seg2_file_mark = 0x3A55;
constexpr Index seg2_trace_mark = 0x4422;

// By format code, from 1. Code 3 is 20-bit floating point, whose values are all whole.
constexpr std::array seg2_sample_types{NumberType::int16, NumberType::int32, NumberType::int32,
                                       NumberType::float32, NumberType::float64};
constexpr Index seg2_packed_code = 3;

std::optional<std::endian> seg2_byte_order(const Bytes& start) {
  for (const std::endian order : {std::endian::little, std::endian::big}) {
    if (HeaderView{start, order}.integer(1, NumberType::uint16) == seg2_file_mark) {
      return order;
    }
  }
  return std::nullopt;
}

// Five words hold four samples: their four exponents, the first in the lowest bits, and then their
// mantissas in one's complement.
void unpack_20_bit_samples(const HeaderView& stored, std::span<float> samples) {
  for (Index sample = 0; sample < std::ssize(samples); ++sample) {
    const Index group = sample / 4 * 10 + 1;
    const Index exponent = (stored.integer(group, NumberType::uint16) >> (sample % 4 * 4)) & 0xF;
    const Index mantissa = stored.integer(group + 2 + sample % 4 * 2, NumberType::int16);
    samples[sample] = static_cast<float>((mantissa + (mantissa < 0 ? 1 : 0)) * (1 << exponent));
  }
}

// A string is its own length in two bytes, a keyword, a value and a terminator. A length of 0 ends
// the list, though some writers leave only padding there.
Keywords::Entries seg2_strings(const HeaderView& block, const std::string& terminator) {
  Keywords::Entries entries;
  const Index size = std::ssize(block.bytes);
  for (Index start = 0; start + 2 < size;) {
    const Index length = block.integer(start + 1, NumberType::uint16);
    const bool fits = length >= 2 && start + length <= size;
    if (length == 0 || (!fits && std::isalpha(block.bytes[start + 2]) == 0)) {
      break;
    }
    if (!fits) {
      throw core::InputError("its strings are damaged: one has a length of {}, with {} bytes left",
                             length, size - start);
    }
    const std::string_view whole = block.text(start + 3, length - 2);
    const std::string letters =
        printable_ascii(whole.substr(0, std::min(whole.find(terminator), whole.find('\0'))));
    const std::string_view line = trimmed(letters);
    const std::string_view keyword = line.substr(0, line.find(' '));
    if (!keyword.empty()) {
      entries[upper_case(keyword)] = trimmed(line.substr(keyword.size()));
    }
    start += length;
  }
  return entries;
}

// The standard's names for sensors, and DMT's keyword for their direction.
double seg2_component(const Keywords& strings) {
  const std::string sensor = upper_case(strings.text("RECEIVER"));
  constexpr std::array<std::string_view, 3> sensors{"SV_HORIZONTAL", "SH_HORIZONTAL", "VERTICAL"};
  for (std::size_t axis = 0; axis < sensors.size(); ++axis) {
    if (sensor.starts_with(sensors[axis])) {
      return static_cast<double>(axis + 1);
    }
  }
  return axis_code(strings.text("REGISTRATION_DIRECTION")).value_or(unknown_axis);
}

// As SEG-Y would code it: 1 for seismic data, 2 for dead and 5 for an auxiliary trace.
double seg2_trace_code(const Keywords& strings) {
  const std::string type = upper_case(strings.text("TRACE_TYPE"));
  if (type == "DEAD") {
    return 2;
  }
  return type == "UPHOLE" || type == "TEST_DATA" ? 5 : 1;
}

// One of x, y and z, where z counts upward from DATUM.
double seg2_coordinate(const Keywords& strings, std::string_view keyword, std::size_t axis) {
  std::vector<double> location = strings.numbers(keyword);
  if (location.size() > 3) {
    throw core::InputError("{} has {} numbers, and up to three are possible", keyword,
                           location.size());
  }
  location.resize(3);
  return location[axis] + (axis == 2 ? strings.number("DATUM").value_or(0) : 0);
}

struct Seg2Trace {
  Index offset;  // of its descriptor block
  Index descriptor_size;
  Index samples;
  Index format_code;

  NumberType sample_type() const { return seg2_sample_types[format_code - 1]; }
  Index data_size() const {
    return format_code == seg2_packed_code ? (samples + 3) / 4 * 10
                                           : samples * size_of(sample_type());
  }
  Index end() const { return offset + descriptor_size + data_size(); }
};

class Seg2File final : public TraceFile {
 public:
  explicit Seg2File(const std::filesystem::path& path) : TraceFile(path) {
    if (size() < seg2_fixed_size) {
      refuse(fmt::format("is truncated: it has only {} bytes", size()));
    }
    const Bytes bytes = file().read(0, seg2_fixed_size);
    order_ = seg2_byte_order(bytes).value_or(std::endian::little);
    const HeaderView descriptor{bytes, order_};
    read_terminator(descriptor);
    const Index strings_offset = seg2_fixed_size + descriptor.integer(5, NumberType::uint16);
    find_traces(descriptor.integer(7, NumberType::uint16), strings_offset);
    read_file_strings(strings_offset, require_separate_traces());
    set_layout({.format = TraceFormat::seg2,
                .order = order_,
                .sample_type = traces_.front().sample_type(),
                .traces = std::ssize(traces_),
                .samples = std::ranges::max(traces_, {}, &Seg2Trace::samples).samples,
                .interval = common_interval(),
                .length_unit = length_unit(),
                .revision = std::to_string(descriptor.integer(3, NumberType::uint16))});
  }

  Index samples(Index trace) const override { return traces_[trace].samples; }

  std::vector<std::string> text() override {
    std::vector<std::string> lines;
    for (const auto& [keyword, value] : file_strings_.entries()) {
      lines.push_back(fmt::format("{} {:.200}", keyword, value));
    }
    lines.emplace_back("First trace:");
    for (const auto& [keyword, value] : keywords(0).entries()) {
      lines.push_back(fmt::format("  {} {:.200}", keyword, value));
    }
    return lines;
  }

  const Keywords& keywords(Index trace) override {
    if (trace != trace_of_strings_) {
      const Seg2Trace& found = traces_[trace];
      trace_strings_ = Keywords(read_strings(found.offset + seg2_fixed_size,
                                             found.descriptor_size - seg2_fixed_size, place(trace)),
                                &file_strings_);
      trace_of_strings_ = trace;
    }
    return trace_strings_;
  }

  std::optional<double> stated(Index trace, Field field) override {
    const Keywords& strings = keywords(trace);
    switch (field) {
      case Field::record:
        return strings.number("SHOT_SEQUENCE_NUMBER");
      case Field::channel:
        return strings.number("CHANNEL_NUMBER");
      case Field::trace_code:
        return seg2_trace_code(strings);
      case Field::component:
        return seg2_component(strings);
      case Field::source_east:
        return seg2_coordinate(strings, "SOURCE_LOCATION", 0);
      case Field::source_north:
        return seg2_coordinate(strings, "SOURCE_LOCATION", 1);
      case Field::source_elevation:
        return seg2_coordinate(strings, "SOURCE_LOCATION", 2);
      case Field::receiver_east:
        return seg2_coordinate(strings, "RECEIVER_LOCATION", 0);
      case Field::receiver_north:
        return seg2_coordinate(strings, "RECEIVER_LOCATION", 1);
      case Field::receiver_elevation:
        return seg2_coordinate(strings, "RECEIVER_LOCATION", 2);
      case Field::start:
        return strings.number("DELAY");
      default:
        return std::nullopt;
    }
  }

  // To the millivolts of one shot. Writers put 0 where they do not know.
  double descaling(Index trace) override {
    const auto factor = [&](std::string_view keyword) {
      const double value = keywords(trace).number(keyword).value_or(0);
      if (value != 0 && (std::abs(value) < 1e-20 || std::abs(value) > 1e12)) {
        throw core::InputError("{} cannot be {}", keyword, value);
      }
      return value == 0 ? 1 : value;
    };
    return std::copysign(1, factor("POLARITY")) * factor("DESCALING_FACTOR") /
           std::max(factor("STACK"), 1.0);
  }

  void read_samples(Index trace, Bytes& buffer, std::span<float> values) override {
    const Seg2Trace& found = traces_[trace];
    buffer.resize(found.data_size());
    file().read(found.offset + found.descriptor_size, buffer);
    if (found.format_code == seg2_packed_code) {
      unpack_20_bit_samples({buffer, order_}, values);
    } else {
      decode_samples(buffer, found.sample_type(), order_, values);
    }
  }

 private:
  [[noreturn]] void refuse(const std::string& cause) const {
    throw core::InputError("{}: {}", name(), cause);
  }
  [[noreturn]] void refuse_trace(Index trace, const std::string& cause) const {
    throw core::InputError("{}: {}", place(trace), cause);
  }

  void read_terminator(const HeaderView& descriptor) {
    const Index length = descriptor.integer(9, NumberType::uint8);
    if (length != 1 && length != 2) {
      refuse(fmt::format("is damaged: byte 9 gives its strings a terminator of {} bytes", length));
    }
    terminator_ = descriptor.text(10, length);
  }

  void find_traces(Index count, Index strings_offset) {
    if (count == 0) {
      refuse("has no traces");
    }
    if (seg2_fixed_size + 4 * count > strings_offset) {
      refuse(fmt::format("is damaged: it announces {} traces, and has room for {} pointers", count,
                         (strings_offset - seg2_fixed_size) / 4));
    }
    const Bytes pointers = file().read(seg2_fixed_size, 4 * count);
    for (Index trace = 0; trace < count; ++trace) {
      const Index offset = HeaderView{pointers, order_}.integer(4 * trace + 1, NumberType::uint32);
      if (offset < strings_offset) {
        refuse_trace(trace, fmt::format("is damaged: its pointer, {}, leads to no trace", offset));
      }
      traces_.push_back(read_descriptor(trace, offset));
    }
  }

  Seg2Trace read_descriptor(Index trace, Index offset) {
    if (offset + seg2_fixed_size > size()) {
      refuse_trace(trace, fmt::format("the file is truncated: the trace should start at byte {}, "
                                      "and the file has {}",
                                      offset + 1, size()));
    }
    const Bytes bytes = file().read(offset, seg2_fixed_size);
    const HeaderView block{bytes, order_};
    const Seg2Trace found{.offset = offset,
                          .descriptor_size = block.integer(3, NumberType::uint16),
                          .samples = block.integer(9, NumberType::uint32),
                          .format_code = block.integer(13, NumberType::uint8)};
    if (block.integer(1, NumberType::uint16) != seg2_trace_mark ||
        found.descriptor_size < seg2_fixed_size) {
      refuse_trace(trace,
                   fmt::format("is damaged: byte {} starts no trace descriptor", offset + 1));
    }
    if (found.format_code < 1 || found.format_code > std::ssize(seg2_sample_types)) {
      refuse_trace(trace, fmt::format("sample format {} is not one of SEG-2's", found.format_code));
    }
    const Index data_block = block.integer(5, NumberType::uint32);  // some writers leave it 0
    if (found.samples == 0 || (data_block != 0 && data_block < found.data_size())) {
      refuse_trace(trace, fmt::format("is damaged: it announces {} samples in {} bytes",
                                      found.samples, data_block));
    }
    if (found.end() > size()) {
      refuse_trace(trace, fmt::format("the file is truncated: {} samples need {} bytes more",
                                      found.samples, found.end() - size()));
    }
    return found;
  }

  // Returns where the first of them starts.
  Index require_separate_traces() const {
    std::vector<Seg2Trace> sorted = traces_;
    std::ranges::sort(sorted, {}, &Seg2Trace::offset);
    const auto overlap = std::ranges::adjacent_find(
        sorted,
        [](const Seg2Trace& one, const Seg2Trace& next) { return one.end() > next.offset; });
    if (overlap != sorted.end()) {
      refuse(fmt::format("is damaged: two traces overlap at byte {}", overlap[1].offset + 1));
    }
    return sorted.front().offset;
  }

  Keywords::Entries read_strings(Index offset, Index count, const std::string& where) {
    const Bytes bytes = file().read(offset, count);
    try {
      return seg2_strings({bytes, order_}, terminator_);
    } catch (const core::InputError& error) {
      throw core::InputError("{}: {}", where, error.what());
    }
  }

  void read_file_strings(Index begin, Index end) {
    constexpr Index most_bytes = 1 << 20;
    file_strings_ = Keywords(read_strings(begin, std::min(end - begin, most_bytes), name()));
  }

  double interval_of(Index trace) {
    const std::string_view text = keywords(trace).text("SAMPLE_INTERVAL");
    const std::optional<double> interval = number_in_word(text);
    if (!interval) {
      refuse_trace(trace, text.empty() ? "has no SAMPLE_INTERVAL"
                                       : fmt::format("SAMPLE_INTERVAL is {}, and must be a number "
                                                     "of seconds",
                                                     in_quotes(text)));
    }
    return *interval;
  }

  double common_interval() {
    const double first = interval_of(0);
    for (Index trace = 1; trace < std::ssize(traces_); ++trace) {
      if (const double own = interval_of(trace); std::abs(own - first) > 1e-6 * std::abs(first)) {
        refuse_trace(trace, fmt::format("its sample interval is {} s, and the first trace's {} s",
                                        own, first));
      }
    }
    return first;
  }

  LengthUnit length_unit() {
    const std::string written = lower_case(keywords(0).text("UNITS"));
    if (written.empty() || written == "none") {
      return {};
    }
    return unit_of_length(written).value_or(LengthUnit{written, std::nullopt});
  }

  std::endian order_ = std::endian::little;
  std::string terminator_;
  std::vector<Seg2Trace> traces_;
  Keywords file_strings_;
  Keywords trace_strings_;
  Index trace_of_strings_ = -1;
};

}  // namespace

// The mark alone could be the start of a text header, or the number of an SU trace.
bool starts_as_seg2(BinaryFile& file) {
  constexpr Index first_pointer_end = seg2_fixed_size + 4;
  Bytes start = file.read(0, std::min(file.size(), first_pointer_end));
  start.resize(first_pointer_end);
  const std::optional<std::endian> order = seg2_byte_order(start);
  if (!order) {
    return false;
  }
  const HeaderView descriptor{start, *order};
  const Index first = descriptor.integer(seg2_fixed_size + 1, NumberType::uint32);
  if (first + 2 <= file.size() &&
      HeaderView{file.read(first, 2), *order}.integer(1, NumberType::uint16) == seg2_trace_mark) {
    return true;
  }
  return descriptor.integer(3, NumberType::uint16) == 1 &&
         descriptor.integer(9, NumberType::uint8) <= 2;
}

std::unique_ptr<TraceFile> open_seg2(const std::filesystem::path& path) {
  return std::make_unique<Seg2File>(path);
}

}  // namespace anisovsp::io
