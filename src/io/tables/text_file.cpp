#include "text_file.hpp"

#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <cstring>
#include <fstream>
#include <memory>

#include "anisovsp/core/error.hpp"
#include "anisovsp/parallel/timing.hpp"

namespace anisovsp::io {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view replacement_character = "\uFFFD";
constexpr std::string_view byte_order_mark = "\uFEFF";

struct Signature {
  std::string_view start;
  const char* meaning;
};

// UTF-32 comes first, because its mark begins with that of UTF-16.
constexpr std::array<Signature, 4> marked_encodings{{{"\xFF\xFE\0\0"sv, "UTF-32LE"},
                                                     {"\0\0\xFE\xFF"sv, "UTF-32BE"},
                                                     {"\xFF\xFE"sv, "UTF-16LE"},
                                                     {"\xFE\xFF"sv, "UTF-16BE"}}};

constexpr std::array<Signature, 4> binary_formats{
    {{"PK\x03\x04"sv, "a workbook or a zip archive; save the sheet as CSV"},
     {"\xD0\xCF\x11\xE0"sv, "an Excel workbook; save the sheet as CSV"},
     {"\x1F\x8B"sv, "compressed with gzip; unpack it first"},
     {"\x89HDF"sv, "an HDF5 file"}}};

// Without a mark, UTF-16 shows in the zero half of each Latin letter.
const char* unmarked_utf16(std::string_view bytes) {
  const std::string_view start = bytes.substr(0, 4096);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t index = 0; index < start.size(); ++index) {
    zeros[index % 2] += start[index] == '\0' ? 1 : 0;
  }
  if (std::max(zeros[0], zeros[1]) * 4 <= start.size()) {
    return nullptr;
  }
  return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
}

const char* encoding_of(const std::string& bytes) {
  for (const Signature& mark : marked_encodings) {
    if (bytes.starts_with(mark.start)) {
      return mark.meaning;
    }
  }
  if (const char* wide = unmarked_utf16(bytes)) {
    return wide;
  }
  const bool is_utf8 = bytes.starts_with(byte_order_mark) || recoded(bytes, "UTF-8") == bytes;
  return is_utf8 ? "UTF-8" : "WINDOWS-1252";
}

bool is_ascii_text(std::string_view bytes) {
  return std::ranges::all_of(bytes, [](char byte) { return static_cast<signed char>(byte) > 0; });
}

}  // namespace

void require_readable(const std::filesystem::path& path) {
  std::error_code unknown;
  if (std::filesystem::is_directory(path, unknown)) {
    throw core::InputError("{}: cannot be read: it is a folder", path.string());
  }
  if (!std::ifstream(path)) {
    throw core::InputError("{}: cannot be read: {}", path.string(), std::strerror(errno));
  }
}

std::string read_bytes(const std::filesystem::path& path) {
  const parallel::Charge charge(parallel::Activity::io);
  constexpr std::size_t largest = std::size_t{1} << 30;
  require_readable(path);
  std::error_code unknown;
  const std::uintmax_t size = std::filesystem::file_size(path, unknown);
  std::ifstream stream(path, std::ios::binary);
  std::string bytes;
  std::array<char, 1 << 16> block{};
  while (stream) {
    if ((!unknown && size > largest) || bytes.size() > largest) {
      throw core::InputError("{}: is larger than 1 GiB, the limit for a text file", path.string());
    }
    stream.read(block.data(), block.size());
    bytes.append(block.data(), stream.gcount());
  }
  if (stream.bad()) {
    throw core::InputError("{}: cannot be read: {}", path.string(), std::strerror(errno));
  }
  return bytes;
}

std::string recoded(std::string bytes, const char* from, const char* to) {
  iconv_t opened = iconv_open(to, from);
  if (reinterpret_cast<std::intptr_t>(opened) == -1) {
    throw core::Error("this system's iconv cannot turn {} into {}", from, to);
  }
  const std::unique_ptr<void, int (*)(iconv_t)> converter(opened, iconv_close);
  std::string text;
  std::array<char, 4096> block{};
  char* input = bytes.data();
  std::size_t left = bytes.size();
  while (left > 0) {
    char* output = block.data();
    std::size_t room = block.size();
    const bool stopped = iconv(opened, &input, &left, &output, &room) == SIZE_MAX && errno != E2BIG;
    text.append(block.data(), output);
    if (stopped && left > 0) {
      text += replacement_character;
      ++input;
      --left;
    }
  }
  return text;
}

std::string decode_text(const std::string& name, std::string bytes) {
  for (const Signature& format : binary_formats) {
    if (bytes.starts_with(format.start)) {
      throw core::InputError("{}: is not text: it is {}", name, format.meaning);
    }
  }
  std::string text = is_ascii_text(bytes) ? std::move(bytes) : recoded(bytes, encoding_of(bytes));
  replace_all(text, byte_order_mark, "");  // joined files have several
  replace_all(text, "\r\r\n", "\n");
  replace_all(text, "\r\n", "\n");
  std::ranges::replace(text, '\r', '\n');
  if (text.ends_with('\x1A')) {  // the end-of-file mark of DOS
    text.pop_back();
  }
  if (const auto zero = std::ranges::find(text, '\0'); zero != text.end()) {
    throw core::InputError("{}:{}: is not text: it holds a zero byte", name,
                           std::count(text.begin(), zero, '\n') + 1);
  }
  return text;
}

std::string read_text(const std::filesystem::path& path) {
  return decode_text(path.string(), read_bytes(path));
}

std::string lower_case(std::string_view text) {
  std::string lowered(text);
  for (char& letter : lowered) {
    if (letter >= 'A' && letter <= 'Z') {
      letter = static_cast<char>(letter - 'A' + 'a');
    }
  }
  return lowered;
}

std::string upper_case(std::string_view text) {
  std::string raised(text);
  for (char& letter : raised) {
    letter = letter >= 'a' && letter <= 'z' ? static_cast<char>(letter - 'a' + 'A') : letter;
  }
  return raised;
}

std::string_view trimmed(std::string_view text) {
  constexpr std::array blanks{" "sv, "\t"sv, "\n"sv, "\u00A0"sv, "\u200B"sv};
  for (std::size_t before = 0; before != text.size();) {
    before = text.size();
    for (const std::string_view blank : blanks) {
      text.remove_prefix(text.starts_with(blank) ? blank.size() : 0);
      text.remove_suffix(text.ends_with(blank) ? blank.size() : 0);
    }
  }
  return text;
}

std::string in_quotes(std::string_view text) {
  constexpr std::size_t longest = 60;
  if (text.size() <= longest) {
    return fmt::format("'{}'", text);
  }
  return fmt::format("'{}...'", recoded(std::string(text.substr(0, longest)), "UTF-8"));
}

void replace_all(std::string& text, std::string_view from, std::string_view to) {
  std::size_t found = text.find(from);
  if (found == std::string::npos) {
    return;
  }
  std::string replaced;
  std::size_t done = 0;
  for (; found != std::string::npos; found = text.find(from, done)) {
    replaced.append(text, done, found - done).append(to);
    done = found + from.size();
  }
  text = std::move(replaced.append(text, done));
}

}  // namespace anisovsp::io
