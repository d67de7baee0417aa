#include "trace_file.hpp"

#include <cmath>

#include "anisovsp/core/error.hpp"
#include "sac_header.hpp"

namespace anisovsp::io {
namespace {

using core::Index;

void require_within_limits(const std::string& name, const TraceLayout& layout) {
  if (layout.samples < 1 || layout.samples > most_samples) {
    throw core::InputError("{}: has {} samples to a trace, and from 1 to {} are possible", name,
                           layout.samples, most_samples);
  }
  if (layout.traces > most_traces) {
    throw core::InputError("{}: has {} traces, over the limit of {}", name, layout.traces,
                           most_traces);
  }
  if (std::isnan(layout.interval) || layout.interval <= 1e-12 || layout.interval >= 1e6) {
    throw core::InputError("{}: has no usable sample interval: it says {} s", name,
                           layout.interval);
  }
}

// SEG-Y comes last because two bytes are all that mark it.
TraceLayout layout_by_content(BinaryFile& file) {
  for (const auto recognise : {sac_layout, su_layout, segy_layout}) {
    if (std::optional<TraceLayout> layout = recognise(file)) {
      require_within_limits(file.name(), *layout);
      return std::move(*layout);
    }
  }
  if (file.size() < segy_file_header_size) {
    throw core::InputError("{}: is not SEG-Y, SU or SAC, or is truncated: it has only {} bytes",
                           file.name(), file.size());
  }
  throw core::InputError(
      "{}: is not SEG-Y, SU or SAC: byte 3225 holds no sample format, and it starts with no trace "
      "header",
      file.name());
}

}  // namespace

void count_equal_traces(const BinaryFile& file, Index end, TraceLayout& layout) {
  const Index size = layout.trace_size(layout.samples);
  layout.traces = (end - layout.first_trace) / size;
  require_within_limits(file.name(), layout);
  if (const Index rest = (end - layout.first_trace) % size; rest != 0) {
    throw core::InputError(
        "{}: is truncated, or its sample count is wrong: trace {} has {} of the {} bytes that {} "
        "samples need",
        file.name(), layout.traces + 1, rest, size, layout.samples);
  }
}

TraceFile::TraceFile(const std::filesystem::path& path)
    : file_(path), layout_(layout_by_content(file_)) {}

Index TraceFile::offset(Index trace) const {
  return layout_.offsets.empty() ? layout_.first_trace + trace * layout_.trace_size(layout_.samples)
                                 : layout_.offsets[trace];
}

Index TraceFile::samples(Index trace) const {
  return (offset(trace + 1) - offset(trace) - layout_.header_size) / size_of(layout_.sample_type);
}

std::string TraceFile::place(Index trace) const {
  return layout_.format == TraceFormat::sac ? name()
                                            : fmt::format("{}: trace {}", name(), trace + 1);
}

std::vector<std::string> TraceFile::text() {
  constexpr Index most_blocks_shown = 100;
  if (layout_.format != TraceFormat::segy) {
    Bytes buffer;
    return layout_.format == TraceFormat::sac ? SacHeader(read_header(0, buffer)).text()
                                              : std::vector<std::string>();
  }
  std::vector<std::string> lines = segy_text_lines(file_, 0);
  for (Index block = 0; block < std::min(layout_.extended_texts, most_blocks_shown); ++block) {
    const auto more = segy_text_lines(file_, segy_file_header_size + block * segy_text_size);
    lines.insert(lines.end(), more.begin(), more.end());
  }
  std::erase(lines, "");
  return lines;
}

HeaderView TraceFile::read_header(Index trace, Bytes& buffer) {
  buffer.resize(layout_.header_size);
  file_.read(offset(trace), buffer);
  const HeaderView header{buffer, layout_.order};
  if (layout_.format == TraceFormat::su &&
      header.integer(115, NumberType::uint16) != layout_.samples) {
    throw core::InputError("{}: has {} samples and the first trace has {}; in SU they must agree",
                           place(trace), header.integer(115, NumberType::uint16), layout_.samples);
  }
  return header;
}

void TraceFile::read_samples(Index trace, Bytes& buffer, std::span<float> values) {
  const std::size_t size = values.size() * size_of(layout_.sample_type);
  buffer.resize(std::max(size, buffer.size()));
  const auto stored = std::span(buffer).first(size);
  file_.read(offset(trace) + layout_.header_size, stored);
  decode_samples(stored, layout_.sample_type, layout_.order, values);
}

}  // namespace anisovsp::io
