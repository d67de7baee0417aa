#pragma once

#include <optional>

#include "binary_file.hpp"
#include "io/logs/length_unit.hpp"
#include "stored_numbers.hpp"

namespace anisovsp::io {

inline constexpr core::Index most_traces = 100'000'000;
inline constexpr core::Index most_samples = 10'000'000;
/// Samples that the files of a survey may hold in memory between them.
inline constexpr core::Index most_read_ahead = core::Index{1} << 24;

inline constexpr core::Index segy_text_size = 3200;
inline constexpr core::Index segy_file_header_size = 3600;
inline constexpr core::Index segy_trace_header_size = 240;

enum class TraceFormat : std::uint8_t { segy, su, sac, seg2, prodml };

/// Where a file's traces are and how they are stored. The offsets and sizes are for the formats
/// in which each is a header of bytes and then its samples.
struct TraceLayout {
  TraceFormat format;
  std::endian order = std::endian::big;
  NumberType sample_type = NumberType::float32;
  core::Index first_trace = 0;  ///< offset in the file
  core::Index header_size = segy_trace_header_size;
  core::Index traces = 0;
  core::Index samples = 0;  ///< of the longest trace
  double interval = 0;      ///< s
  LengthUnit length_unit{};
  std::string revision{};
  core::Index extended_texts = 0;
  /// Only where lengths differ: the offset of each trace, and of the end of the last.
  std::vector<core::Index> offsets{};

  bool has_keywords() const { return format == TraceFormat::seg2 || format == TraceFormat::prodml; }
  core::Index trace_size(core::Index count) const {
    return header_size + count * size_of(sample_type);
  }
};

void require_within_limits(const std::string& name, const TraceLayout& layout);

// Each gives nothing for a file of another format, and refuses a broken file of its own.
std::optional<TraceLayout> sac_layout(BinaryFile& file);
std::optional<TraceLayout> su_layout(BinaryFile& file);
std::optional<TraceLayout> segy_layout(BinaryFile& file);

/// Counts the traces of equal length up to `end`, and refuses a last one that is cut short.
void count_equal_traces(const BinaryFile& file, core::Index end, TraceLayout& layout);

/// The 40 lines of a SEG-Y text block, from EBCDIC or ASCII, in printable ASCII.
std::vector<std::string> segy_text_lines(BinaryFile& file, core::Index offset);

/// Whether revision 2's first header extension, with its wider fields, follows the 240 bytes.
bool has_header_extension(const HeaderView& header);

}  // namespace anisovsp::io
