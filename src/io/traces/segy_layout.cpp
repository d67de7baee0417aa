#include <algorithm>
#include <array>
#include <cmath>

#include "anisovsp/core/error.hpp"
#include "anisovsp/core/units.hpp"
#include "io/tables/text_file.hpp"
#include "keywords.hpp"
#include "trace_layout.hpp"

namespace anisovsp::io {
namespace {

using core::Index;

// By format code. Code 4 is obsolete, and 13 and 14 were never assigned.
constexpr std::array<std::optional<NumberType>, 17> segy_sample_types{
    std::nullopt,       NumberType::ibm32,   NumberType::int32,   NumberType::int16,
    std::nullopt,       NumberType::float32, NumberType::float64, NumberType::int24,
    NumberType::int8,   NumberType::int64,   NumberType::uint32,  NumberType::uint16,
    NumberType::uint64, std::nullopt,        std::nullopt,        NumberType::uint24,
    NumberType::uint8};

// The format code is small in one byte order only.
std::optional<std::endian> segy_byte_order(const Bytes& file_header) {
  for (const std::endian order : {std::endian::big, std::endian::little}) {
    const Index code = HeaderView{file_header, order}.integer(3225, NumberType::uint16);
    if (code >= 1 && code < std::ssize(segy_sample_types)) {
      return order;
    }
  }
  return std::nullopt;
}

bool ends_text_headers(const std::vector<std::string>& lines) {
  std::string letters = lower_case(lines.front());
  std::erase(letters, ' ');
  return letters.starts_with("((seg:endtext))");
}

class SegyParser {
 public:
  SegyParser(BinaryFile& file, const HeaderView& binary)
      : file_(file), binary_(binary), layout_{.format = TraceFormat::segy, .order = binary.order} {
    // Some writers store the revision as one number, which puts its major part second.
    const Index first = binary.integer(3501, NumberType::uint8);
    const Index second = binary.integer(3502, NumberType::uint8);
    major_ = first == 0 ? second : first;
    major_ = major_ > 2 ? 0 : major_;
    layout_.revision = fmt::format("{}.{}", major_, first == 0 || major_ == 0 ? 0 : second);
  }

  TraceLayout parse() {
    read_sample_type();
    if (binary_.integer(3255, NumberType::int16) == 2) {
      layout_.length_unit = {"ft", core::metres_per_foot};
    }
    layout_.header_size = segy_trace_header_size * (1 + added_trace_headers());
    layout_.samples = stated_samples();
    find_first_trace();
    const Index end = end_of_traces();
    if (end - layout_.first_trace < layout_.header_size) {
      refuse(end <= layout_.first_trace ? "has no traces" : "is truncated in its first trace");
    }
    const Bytes first = file_.read(layout_.first_trace, layout_.header_size);
    layout_.interval = interval({first, layout_.order});
    find_traces(end);
    return layout_;
  }

 private:
  [[noreturn]] void refuse(const std::string& cause) const {
    throw core::InputError("{}: {}", file_.name(), cause);
  }

  // Before revision 2 these bytes were free for any use.
  double since_revision_2(Index byte, NumberType type) const {
    return major_ == 2 ? binary_.number(byte, type) : 0;
  }

  void read_sample_type() {
    const Index code = binary_.integer(3225, NumberType::uint16);
    const std::optional<NumberType> type = segy_sample_types[code];
    if (!type) {
      refuse(fmt::format("sample format {} (byte 3225) is {}", code,
                         code == 4 ? "obsolete fixed point with gain, which is not supported"
                                   : "not one of SEG-Y's"));
    }
    layout_.sample_type = *type;
    const double constant = since_revision_2(3297, NumberType::uint32);
    if (constant == 0x02010403 || constant == 0x03040102) {
      refuse("its bytes are swapped in pairs (byte 3297), which is not supported");
    }
  }

  // Revision 2.0 gives this count four bytes, and 2.1 the first two of them.
  Index added_trace_headers() const {
    constexpr double most_added = 1000;
    double count = since_revision_2(3507, NumberType::uint16);
    if (count == 0 && layout_.revision == "2.0" && layout_.order == std::endian::big) {
      count = since_revision_2(3509, NumberType::uint16);
    }
    if (count > most_added) {
      refuse(fmt::format("{} added trace headers (byte 3507) are over the limit of {}", count,
                         most_added));
    }
    return static_cast<Index>(count);
  }

  Index stated_samples() const {
    const auto extended = static_cast<Index>(since_revision_2(3269, NumberType::uint32));
    return extended > 0 ? extended : binary_.integer(3221, NumberType::uint16);
  }

  Index count_text_headers_to_stanza() {
    constexpr Index most_texts = 32767;
    for (Index count = 1; count <= most_texts; ++count) {
      const Index end = segy_file_header_size + count * segy_text_size;
      if (end > file_.size()) {
        break;
      }
      if (ends_text_headers(segy_text_lines(file_, end - segy_text_size))) {
        return count;
      }
    }
    refuse("byte 3505 says that text headers run to an EndText stanza, and there is none");
  }

  bool holds_whole_traces(Index begin, Index end) const {
    return begin < end && (end - begin) % layout_.trace_size(layout_.samples) == 0;
  }

  void find_first_trace() {
    const double offset = since_revision_2(3521, NumberType::uint64);
    Index texts = binary_.integer(3505, NumberType::int16);
    const auto after = [](Index count) { return segy_file_header_size + count * segy_text_size; };
    const bool is_stray = major_ == 0 && holds_whole_traces(after(0), file_.size()) &&
                          (texts < -1 || !holds_whole_traces(after(texts), file_.size()));
    if (texts == -1 && offset == 0) {
      texts = count_text_headers_to_stanza();
    } else if (is_stray || texts == -1) {  // revision 0 left these bytes free
      texts = 0;
    }
    if (texts < 0 || after(texts) > file_.size()) {
      refuse(fmt::format("cannot hold the {} text headers that byte 3505 announces", texts));
    }
    if (offset != 0 && (offset < static_cast<double>(after(texts)) ||
                        offset > static_cast<double>(file_.size()))) {
      refuse(fmt::format("its first trace cannot be at {}, as byte 3521 says", offset));
    }
    layout_.extended_texts = texts;
    layout_.first_trace = offset != 0 ? static_cast<Index>(offset) : after(texts);
  }

  Index end_of_traces() const {
    const auto trailers = static_cast<Index>(since_revision_2(3529, NumberType::int32));
    if (trailers >= 0) {
      return file_.size() - trailers * segy_text_size;
    }
    const double size = since_revision_2(3513, NumberType::uint64) *
                        static_cast<double>(layout_.trace_size(layout_.samples));
    if (size == 0 || size > static_cast<double>(file_.size() - layout_.first_trace)) {
      refuse("neither byte 3513 nor byte 3529 says where its traces end");
    }
    return layout_.first_trace + static_cast<Index>(size);
  }

  double interval(const HeaderView& trace) const {
    const double extended =
        has_header_extension(trace) ? trace.number(385, NumberType::float64) : 0;
    for (const double microseconds :
         {since_revision_2(3273, NumberType::float64), binary_.number(3217, NumberType::int16),
          extended, trace.number(117, NumberType::uint16)}) {
      if (microseconds > 0) {
        return microseconds / 1e6;
      }
    }
    refuse("has no sample interval, in byte 3217 or in its first trace's byte 117");
  }

  Index own_samples(Index offset) {
    const Bytes bytes =
        file_.read(offset, std::min(layout_.header_size, 2 * segy_trace_header_size));
    const HeaderView header{bytes, layout_.order};
    const Index extended =
        has_header_extension(header) ? header.integer(377, NumberType::uint32) : 0;
    return extended > 0 ? extended : header.integer(115, NumberType::uint16);
  }

  // Follows each trace's own count, and keeps the result if that leads exactly to the end.
  bool walk_traces(Index end) {
    std::vector<Index> offsets{layout_.first_trace};
    Index longest = 0;
    while (offsets.back() + layout_.header_size <= end && std::ssize(offsets) <= most_traces) {
      const Index count = own_samples(offsets.back());
      if (count == 0) {
        return false;
      }
      longest = std::max(longest, count);
      offsets.push_back(offsets.back() + layout_.trace_size(count));
    }
    if (offsets.back() != end) {
      return false;
    }
    layout_.samples = longest;
    layout_.traces = std::ssize(offsets) - 1;
    if (layout_.traces * layout_.trace_size(longest) != end - layout_.first_trace) {
      layout_.offsets = std::move(offsets);
    }
    return true;
  }

  // The size of a file with traces of several lengths may happen to divide, so three are asked.
  bool traces_agree_with_file_header(Index end) {
    const Index size = layout_.trace_size(layout_.samples);
    const Index middle = layout_.first_trace + (end - layout_.first_trace) / size / 2 * size;
    return holds_whole_traces(layout_.first_trace, end) &&
           std::ranges::all_of(
               std::array{layout_.first_trace, middle, end - size},
               [&](Index offset) { return own_samples(offset) == layout_.samples; });
  }

  void find_traces(Index end) {
    const bool is_fixed = layout_.samples > 0 && (binary_.integer(3503, NumberType::int16) == 1 ||
                                                  traces_agree_with_file_header(end));
    if (is_fixed || !walk_traces(end)) {
      if (layout_.samples == 0) {
        layout_.samples = own_samples(layout_.first_trace);
      }
      count_equal_traces(file_, end, layout_);
    }
    const double stated = since_revision_2(3513, NumberType::uint64);
    if (stated > static_cast<double>(layout_.traces)) {
      refuse(fmt::format("is truncated: it has {} traces, and byte 3513 announces {}",
                         layout_.traces, stated));
    }
  }

  BinaryFile& file_;
  HeaderView binary_;
  TraceLayout layout_;
  Index major_ = 0;
};

}  // namespace

std::optional<TraceLayout> segy_layout(BinaryFile& file) {
  if (file.size() < segy_file_header_size) {
    return std::nullopt;
  }
  const Bytes header = file.read(0, segy_file_header_size);
  const std::optional<std::endian> order = segy_byte_order(header);
  return order ? std::optional(SegyParser(file, {header, *order}).parse()) : std::nullopt;
}

bool has_header_extension(const HeaderView& header) {
  if (std::ssize(header.bytes) < 2 * segy_trace_header_size) {
    return false;
  }
  const std::string_view name = header.text(473, 8);
  return name == "SEG00001" || name == "\xE2\xC5\xC7\xF0\xF0\xF0\xF0\xF1";
}

std::vector<std::string> segy_text_lines(BinaryFile& file, Index offset) {
  constexpr std::size_t line_length = 80;
  const Bytes block = file.read(offset, segy_text_size);
  // EBCDIC has its letters and digits above 127, and its space where ASCII has '@'.
  const auto suggests_ebcdic = [](unsigned char byte) { return byte > 127 || byte == '@'; };
  const auto suggests_ascii = [](unsigned char byte) { return byte >= ' ' && byte < '@'; };
  std::string text(block.begin(), block.end());
  if (std::ranges::count_if(block, suggests_ebcdic) >
      std::ranges::count_if(block, suggests_ascii)) {
    text = recoded(std::move(text), "IBM037", "ISO-8859-1");
  }
  text = printable_ascii(text);
  std::vector<std::string> lines;
  for (std::size_t start = 0; start < text.size(); start += line_length) {
    std::string& line = lines.emplace_back(text.substr(start, line_length));
    line.erase(line.find_last_not_of(' ') + 1);
  }
  return lines;
}

}  // namespace anisovsp::io
