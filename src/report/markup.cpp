#include "markup.hpp"

#include <zlib.h>

#include "anisovsp/core/error.hpp"

namespace anisovsp::report {
namespace {

std::string base64(std::string_view bytes) {
  constexpr std::string_view digits =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::string text;
  for (std::size_t first = 0; first < bytes.size(); first += 3) {
    const std::string_view group = bytes.substr(first, 3);
    std::size_t bits = 0;
    for (std::size_t place = 0; place < 3; ++place) {
      bits = 256 * bits + (place < group.size() ? static_cast<unsigned char>(group[place]) : 0U);
    }
    for (std::size_t place = 0; place < 4; ++place) {
      text += place <= group.size() ? digits[(bits >> (18 - 6 * place)) % 64] : '=';
    }
  }
  return text;
}

// As text in the address, which compresses far better than base 64 does.
std::string svg_address(std::string_view svg) {
  std::string address = "data:image/svg+xml,";
  for (const char letter : svg) {
    if (letter == '#' || letter == '%' || letter == '\'' || letter == '&') {
      address += fmt::format("%{:02X}", static_cast<int>(letter));
    } else {
      address += letter == '\n' ? ' ' : letter;
    }
  }
  return address;
}

std::string figure_html(const Figure& figure) {
  constexpr std::size_t largest_svg = 1500000;
  const std::string svg = figure.rendered(Format::svg);
  const std::string address = svg.size() <= largest_svg
                                  ? svg_address(svg)
                                  : "data:image/png;base64," + base64(figure.rendered(Format::png));
  return fmt::format(
      "<figure><img width=\"{0:.0f}\" alt=\"{1}\" "
      "src='{2}'><figcaption>{3}</figcaption></figure>\n",
      1.2 * figure.width(), escaped(figure.name()), address, escaped(figure.caption()));
}

std::string row_html(const std::vector<std::string>& cells, std::string_view tag) {
  std::string html = "<tr>";
  for (const std::string& cell : cells) {
    html += fmt::format("<{0}>{1}</{0}>", tag, escaped(cell));
  }
  return html + "</tr>\n";
}

std::string table_html(const Table& table) {
  constexpr std::size_t most_open_rows = 30;
  std::string rows = row_html(table.header, "th");
  for (const std::vector<std::string>& row : table.rows) {
    rows += row_html(row, "td");
  }
  return fmt::format("<details{}><summary>{}</summary><table>\n{}</table></details>\n",
                     table.rows.size() <= most_open_rows ? " open" : "", escaped(table.caption),
                     rows);
}

}  // namespace

std::string escaped(std::string_view text) {
  std::string safe;
  for (const char letter : text) {
    if (std::string_view("&<>\"'").find(letter) != std::string_view::npos) {
      safe += fmt::format("&#{};", static_cast<int>(letter));
    } else {
      safe += letter;
    }
  }
  return safe;
}

std::string html_of(const Content& content) {
  std::string html;
  for (const std::string& sentence : content.sentences) {
    html += fmt::format("<p>{}</p>\n", escaped(sentence));
  }
  for (const Figure& figure : content.figures) {
    html += figure_html(figure);
  }
  for (const Table& table : content.tables) {
    html += table.rows.empty() ? "" : table_html(table);
  }
  return html;
}

std::string packed(const std::string& text) {
  uLongf size = compressBound(text.size());
  std::string bytes(size, '\0');
  if (compress(reinterpret_cast<Bytef*>(bytes.data()), &size,
               reinterpret_cast<const Bytef*>(text.data()), text.size()) != Z_OK) {
    throw core::Error("the report cannot be compressed");
  }
  bytes.resize(size);
  return base64(bytes);
}

}  // namespace anisovsp::report
