// SEG-Y, SU and SAC, in which each trace is a header of bytes and then its samples.
#include "anisovsp/core/error.hpp"
#include "io/import/fibre_text.hpp"
#include "sac_header.hpp"
#include "trace_file.hpp"

namespace anisovsp::io {
namespace {

using core::Index;

// SEG-Y comes last because two bytes are all that mark it.
TraceLayout layout_by_content(BinaryFile& file) {
  for (const auto recognise : {sac_layout, su_layout, segy_layout}) {
    if (std::optional<TraceLayout> layout = recognise(file)) {
      return std::move(*layout);
    }
  }
  if (file.size() < segy_file_header_size) {
    throw core::InputError(
        "{}: is not SEG-Y, SU, SAC, SEG-2 or PRODML, or is truncated: it has only {} bytes",
        file.name(), file.size());
  }
  throw core::InputError(
      "{}: is not SEG-Y, SU, SAC, SEG-2 or PRODML: byte 3225 holds no sample format, and it starts "
      "with no trace header",
      file.name());
}

class HeadedTraces final : public TraceFile {
 public:
  explicit HeadedTraces(const std::filesystem::path& path) : TraceFile(path) {
    set_layout(layout_by_content(file()));
  }

  Index samples(Index trace) const override {
    return (offset(trace + 1) - offset(trace) - layout().header_size) /
           size_of(layout().sample_type);
  }

  std::vector<std::string> text() override {
    constexpr Index most_blocks_shown = 100;
    if (layout().format != TraceFormat::segy) {
      Bytes buffer;
      return layout().format == TraceFormat::sac ? SacHeader(read_header(0, buffer)).text()
                                                 : std::vector<std::string>();
    }
    std::vector<std::string> lines = segy_text_lines(file(), 0);
    for (Index block = 0; block < std::min(layout().extended_texts, most_blocks_shown); ++block) {
      const auto more = segy_text_lines(file(), segy_file_header_size + block * segy_text_size);
      lines.insert(lines.end(), more.begin(), more.end());
    }
    std::erase(lines, "");
    return lines;
  }

  std::optional<StatedFibre> fibre() override {
    return layout().format == TraceFormat::segy ? fibre_in_text(text()) : std::nullopt;
  }

  HeaderView read_header(Index trace, Bytes& buffer) override {
    buffer.resize(layout().header_size);
    file().read(offset(trace), buffer);
    const HeaderView header{buffer, layout().order};
    if (layout().format == TraceFormat::su &&
        header.integer(115, NumberType::uint16) != layout().samples) {
      throw core::InputError("{}: has {} samples and the first trace has {}; in SU they must agree",
                             place(trace), header.integer(115, NumberType::uint16),
                             layout().samples);
    }
    return header;
  }

  void read_samples(Index trace, Bytes& buffer, std::span<float> values) override {
    const std::size_t size = values.size() * size_of(layout().sample_type);
    buffer.resize(std::max(size, buffer.size()));
    const auto stored = std::span(buffer).first(size);
    file().read(offset(trace) + layout().header_size, stored);
    decode_samples(stored, layout().sample_type, layout().order, values);
  }

 private:
  Index offset(Index trace) const {
    return layout().offsets.empty()
               ? layout().first_trace + trace * layout().trace_size(layout().samples)
               : layout().offsets[trace];
  }
};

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

std::unique_ptr<TraceFile> open_headed_traces(const std::filesystem::path& path) {
  return std::make_unique<HeadedTraces>(path);
}

}  // namespace anisovsp::io
