#include "anisovsp/io/segy_export.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <cmath>
#include <cstring>
#include <fstream>
#include <limits>

#include "anisovsp/core/error.hpp"
#include "anisovsp/core/version.hpp"
#include "anisovsp/io/file_info.hpp"
#include "anisovsp/io/output.hpp"
#include "io/import/fibre_text.hpp"
#include "io/tables/text_file.hpp"
#include "trace_layout.hpp"

namespace anisovsp::io {
namespace {

using core::Index;
using survey::GatherLayout;

// Bytes to be written, counted from 1.
class OutputBlock {
 public:
  OutputBlock(Index size, std::endian order) : bytes_(size, '\0'), order_(order) {}

  template <typename Stored, typename Number>
  void put(Index byte, Number number) {
    auto raw = std::bit_cast<std::array<char, sizeof(Stored)>>(static_cast<Stored>(number));
    if (order_ != std::endian::native) {
      std::ranges::reverse(raw);
    }
    std::ranges::copy(raw, bytes_.begin() + byte - 1);
  }
  std::string& bytes() { return bytes_; }

 private:
  std::string bytes_;
  std::endian order_;
};

// A SEG-Y scalar, and the whole numbers that go with it.
struct StorageScale {
  int scalar;

  Index stored(double value) const { return std::llround(apply_scalar(value, -scalar)); }
};

// The finest scalar with which the largest value fits.
StorageScale finest_scale(double largest, double limit, const std::string& name,
                          std::string_view what) {
  for (const int scalar : {-1000, -100, -10, 1, 10, 100, 1000, 10000}) {
    if (apply_scalar(largest, -scalar) < limit) {
      return {scalar};
    }
  }
  throw core::InputError("{}: {} of {:g} does not fit a SEG-Y header", name, what, largest);
}

double largest_coordinate(const GatherLayout& layout, int axis) {
  double largest = 0;
  for (const auto* points : {&layout.sources, &layout.receivers}) {
    for (const survey::Point& point : *points) {
      largest = std::max(largest, std::abs(point[axis]));
    }
  }
  return largest;
}

// Whole milliseconds need no scalar, which older readers ignore.
StorageScale start_scale(double milliseconds, const std::string& name) {
  constexpr double limit = std::numeric_limits<std::int16_t>::max();
  const bool is_whole = std::abs(milliseconds - std::round(milliseconds)) < 1e-6;
  return is_whole && std::abs(milliseconds) < limit
             ? StorageScale{1}
             : finest_scale(std::abs(milliseconds), limit, name, "a start in ms");
}

class SegyEncoder {
 public:
  SegyEncoder(const GatherLayout& layout, const std::string& name, bool as_su)
      : layout_(layout),
        order_(as_su ? std::endian::little : std::endian::big),
        map_(finest_scale(std::max(largest_coordinate(layout, 0), largest_coordinate(layout, 1)),
                          int32_limit, name, "a coordinate")),
        depth_(finest_scale(largest_coordinate(layout, 2), int32_limit, name, "a depth")),
        time_(start_scale(1000 * layout.start, name)),
        trace_(segy_trace_header_size + 4 * layout.samples, order_) {
    if (layout.all().count() > most_traces ||
        std::abs(static_cast<double>(layout.shot_number(0))) > int32_limit ||
        static_cast<double>(layout.shot_number(std::ssize(layout.sources) - 1)) > int32_limit) {
      throw core::InputError("{}: the traces or the shot numbers are more than SEG-Y can count",
                             name);
    }
  }

  // Revision 1 counts samples and whole microseconds in 16 bits.
  bool needs_revision_2() const { return short_samples() == 0 || short_interval() == 0; }
  double start_error() const {
    return apply_scalar(static_cast<double>(time_.stored(1000 * layout_.start)), time_.scalar) /
               1000 -
           layout_.start;
  }

  std::string file_header() const {
    OutputBlock header(segy_file_header_size, order_);
    header.bytes().replace(0, segy_text_size, recoded(text_header(), "ASCII", "IBM037"));
    header.put<std::int16_t>(3213, std::min<Index>(3 * std::ssize(layout_.receivers), 32767));
    header.put<std::uint16_t>(3217, short_interval());
    header.put<std::uint16_t>(3221, short_samples());
    header.put<std::int16_t>(3225, 5);  // IEEE floats
    header.put<std::int16_t>(3229, 1);  // as recorded
    header.put<std::int16_t>(3255, 1);  // metres
    header.put<std::uint8_t>(3501, needs_revision_2() ? 2 : 1);
    header.put<std::int16_t>(3503, 1);  // every trace has the same length
    if (needs_revision_2()) {
      header.put<std::int32_t>(3269, layout_.samples);
      header.put<double>(3273, layout_.interval * 1e6);
      header.put<std::int32_t>(3297, 0x01020304);
    }
    return header.bytes();
  }

  const std::string& trace(const survey::Traces& traces, Index shot, Index force, Index receiver,
                           Index component) {
    const bool is_live = traces.is_recorded(shot, force, receiver, component);
    ++count_;
    trace_.put<std::int32_t>(1, count_);
    trace_.put<std::int32_t>(5, count_);
    trace_.put<std::int32_t>(9, shot * std::ssize(layout_.forces) + force + 1);
    trace_.put<std::int32_t>(13, survey::component_count * receiver + component + 1);
    trace_.put<std::int32_t>(17, layout_.shot_number(shot));
    trace_.put<std::int16_t>(29, is_live ? 14 - component : 2);
    trace_.put<std::int16_t>(217, 3 - layout_.forces[force]);
    put_geometry(layout_.sources[shot], layout_.receivers[receiver]);
    trace_.put<std::int16_t>(109, time_.stored(1000 * layout_.start));
    trace_.put<std::uint16_t>(115, short_samples());
    trace_.put<std::uint16_t>(117, short_interval());
    trace_.put<std::int16_t>(215, time_.scalar);
    Index byte = segy_trace_header_size + 1;
    for (const float sample : traces.trace(shot, force, receiver, component)) {
      trace_.put<float>(byte, is_live ? sample : 0);
      byte += 4;
    }
    return trace_.bytes();
  }

 private:
  static constexpr double int32_limit = std::numeric_limits<std::int32_t>::max();

  Index short_samples() const { return layout_.samples <= 65535 ? layout_.samples : 0; }
  Index short_interval() const {
    const double microseconds = layout_.interval * 1e6;
    const bool fits =
        microseconds < 65535.5 && std::abs(std::round(microseconds) / microseconds - 1) < 1e-7;
    return fits ? std::llround(microseconds) : 0;
  }

  void put_geometry(const survey::Point& source, const survey::Point& receiver) {
    trace_.put<std::int32_t>(37, std::llround((receiver - source).head<2>().norm()));
    trace_.put<std::int32_t>(41, depth_.stored(-receiver.z()));
    trace_.put<std::int32_t>(45, depth_.stored(std::max(-source.z(), 0.0)));
    trace_.put<std::int32_t>(49, depth_.stored(std::max(source.z(), 0.0)));
    trace_.put<std::int16_t>(69, depth_.scalar);
    trace_.put<std::int16_t>(71, map_.scalar);
    trace_.put<std::int32_t>(73, map_.stored(source.y()));
    trace_.put<std::int32_t>(77, map_.stored(source.x()));
    trace_.put<std::int32_t>(81, map_.stored(receiver.y()));
    trace_.put<std::int32_t>(85, map_.stored(receiver.x()));
    trace_.put<std::int16_t>(89, 1);  // lengths
  }

  std::string text_header() const {
    std::vector<std::string> lines{
        "VSP gathers written by anisovsp " + core::version(),
        fmt::format("{} shots, {} forces, {} receivers, 3 components, in that order",
                    layout_.sources.size(), layout_.forces.size(), layout_.receivers.size()),
        fmt::format("{} samples every {:g} s from {:g} s, IEEE floats", layout_.samples,
                    layout_.interval, layout_.start),
        "Shot number 17. Lengths in metres, with scalars 69 and 71",
        "Source east 73, north 77, surface elevation 45, depth 49",
        "Receiver east 81, north 85, elevation 41",
        layout_.in_tool_frame ? "Trace code 29: 14 H1, 13 H2, 12 tool axis (not oriented), 2 dead"
                              : "Trace code 29: 14 north, 13 east, 12 down, 2 dead",
        "Source type 217: force along 3 north, 2 east, 1 down"};
    if (layout_.measurand == survey::Measurand::strain_rate) {
      lines.push_back(fibre_text_line(layout_.gauge));
    }
    lines.resize(38);
    lines.emplace_back(needs_revision_2() ? "SEG-Y_REV2.0" : "SEG Y REV1");
    lines.emplace_back("END TEXTUAL HEADER");
    std::string text;
    for (std::size_t line = 0; line < lines.size(); ++line) {
      text += fmt::format("C{:2} {:76.76}", line + 1, lines[line]);
    }
    return text;
  }

  const GatherLayout& layout_;
  std::endian order_;
  StorageScale map_;
  StorageScale depth_;
  StorageScale time_;
  OutputBlock trace_;
  Index count_ = 0;
};

void write_record(std::ostream& stream, SegyEncoder& encoder, const GatherLayout& layout,
                  const survey::TraceReader& read, Index shot, Index force) {
  const Index step = std::max<Index>(1, (Index{1} << 18) / layout.samples);
  for (Index first = 0; first < std::ssize(layout.receivers); first += step) {
    const core::Range receivers{first, std::min(first + step, std::ssize(layout.receivers))};
    const survey::Traces traces = read({core::only(shot), core::only(force), receivers});
    for (Index receiver = receivers.begin; receiver < receivers.end; ++receiver) {
      for (Index component = 0; component < survey::component_count; ++component) {
        stream << encoder.trace(traces, shot, force, receiver, component);
      }
    }
  }
}

void warn_of_export_losses(const SegyEncoder& encoder, const GatherLayout& layout,
                           const std::string& name, const core::Reporter& reporter) {
  if (encoder.needs_revision_2()) {
    reporter.warn(
        name +
        ": this sample count or interval needs SEG-Y revision 2, which older programs cannot read");
  }
  if (std::abs(encoder.start_error()) > 0.01 * layout.interval) {
    reporter.warn(
        fmt::format("{}: the start time is rounded by {:.3g} s", name, encoder.start_error()));
  }
  if (!layout.tool_axes.empty()) {
    reporter.warn(name + ": has no place for the tools' axes; import it with the deviation survey");
  }
}

}  // namespace

void export_gathers(const std::filesystem::path& path, const GatherLayout& layout,
                    const survey::TraceReader& read, const core::Reporter& reporter) {
  const bool as_su = extension_of(path) == ".su";
  SegyEncoder encoder(layout, path.string(), as_su);
  if (as_su && encoder.needs_revision_2()) {
    throw core::InputError(
        "{}: SU holds up to 65535 samples, a whole number of microseconds apart; write SEG-Y",
        path.string());
  }
  warn_of_export_losses(encoder, layout, path.string(), reporter);
  if (as_su && layout.measurand == survey::Measurand::strain_rate) {
    reporter.warn(path.string() + ": SU has no place for a fibre's gauge; import it with 'gauge'");
  }
  PendingFile output(path);
  std::ofstream stream(output.temporary(), std::ios::binary);
  stream << (as_su ? "" : encoder.file_header());
  for (Index shot = 0; shot < std::ssize(layout.sources) && stream; ++shot) {
    for (Index force = 0; force < std::ssize(layout.forces); ++force) {
      write_record(stream, encoder, layout, read, shot, force);
    }
    reporter.progress(static_cast<double>(shot + 1) / static_cast<double>(layout.sources.size()));
  }
  stream.close();
  if (!stream) {
    throw core::Error("{}: cannot be written: {}", path.string(), std::strerror(errno));
  }
  output.commit();
}

}  // namespace anisovsp::io
