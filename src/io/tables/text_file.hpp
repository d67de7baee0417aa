#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace anisovsp::io {

/// Throws an InputError that says why, unless the path is a file that can be read.
void require_readable(const std::filesystem::path& path);

/// The whole of a file of up to 1 GiB.
std::string read_bytes(const std::filesystem::path& path);

/// UTF-8 whose lines end in '\n', from UTF-8, UTF-16, UTF-32 or a Windows code page. Every code
/// page is read as Windows-1252: they agree on digits, separators and the product's own words.
std::string decode_text(const std::string& name, std::string bytes);

/// The whole of a text file that a user wrote, decoded.
std::string read_text(const std::filesystem::path& path);

/// Between encodings that iconv knows. What has no meaning in the first becomes UTF-8's U+FFFD.
std::string recoded(std::string bytes, const char* from, const char* to = "UTF-8");

std::string lower_case(std::string_view text);
std::string upper_case(std::string_view text);
/// Without spaces, tabs, line ends and no-break spaces at either end.
std::string_view trimmed(std::string_view text);
/// In quotes for a message, cut short if it is long.
std::string in_quotes(std::string_view text);
void replace_all(std::string& text, std::string_view from, std::string_view to);

}  // namespace anisovsp::io
