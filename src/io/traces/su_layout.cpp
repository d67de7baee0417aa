#include <algorithm>
#include <cmath>
#include <tuple>

#include "anisovsp/core/error.hpp"
#include "trace_layout.hpp"

namespace anisovsp::io {
namespace {

using core::Index;

// SU has no file header: it is known by a sample count that leads to the end, or to its like.
std::optional<TraceLayout> su_in_order(BinaryFile& file, const HeaderView& first) {
  const TraceLayout layout{.format = TraceFormat::su,
                           .order = first.order,
                           .samples = first.integer(115, NumberType::uint16),
                           .interval = first.number(117, NumberType::uint16) / 1e6};
  const Index next = layout.trace_size(layout.samples);
  if (layout.samples == 0 || (next != file.size() && next + layout.header_size > file.size())) {
    return std::nullopt;
  }
  const bool repeats = next == file.size() ||
                       std::ranges::equal(file.read(next + 114, 4), first.bytes.subspan(114, 4));
  return repeats ? std::optional(layout) : std::nullopt;
}

// Read in the wrong order, floats have wild exponents.
Index count_wild_samples(BinaryFile& file, const TraceLayout& layout) {
  std::vector<float> samples(layout.samples);
  decode_samples(file.read(layout.header_size, 4 * layout.samples), layout.sample_type,
                 layout.order, samples);
  return std::ranges::count_if(samples, [](float sample) {
    const bool is_usual = std::abs(sample) > 1e-25F && std::abs(sample) < 1e15F;
    return sample != 0 && !is_usual;
  });
}

}  // namespace

std::optional<TraceLayout> su_layout(BinaryFile& file) {
  if (file.size() <= segy_trace_header_size) {
    return std::nullopt;
  }
  const Bytes header = file.read(0, segy_trace_header_size);
  const auto is_blank = [](unsigned char byte) { return byte == ' ' || byte == '@'; };
  if (std::ranges::count(header, 0) == 0 ||
      (is_blank(header[114]) && header[114] == header[116] && header[114] == header[117])) {
    return std::nullopt;  // the text header of a SEG-Y file
  }
  std::optional<TraceLayout> layout = su_in_order(file, {header, std::endian::little});
  if (const auto big = su_in_order(file, {header, std::endian::big})) {
    // A count such as 1028 reads the same in both orders.
    const auto doubt = [&](const TraceLayout& reading) {
      return std::tuple(reading.samples, count_wild_samples(file, reading), reading.interval);
    };
    if (!layout || doubt(*big) < doubt(*layout)) {
      layout = big;
    }
  }
  if (layout) {
    if (layout->interval == 0) {
      throw core::InputError("{}: has no sample interval in byte 117", file.name());
    }
    count_equal_traces(file, file.size(), *layout);
  }
  return layout;
}

}  // namespace anisovsp::io
