#include "anisovsp/core/error.hpp"
#include "io/products.hpp"

namespace anisovsp::io {
namespace {

CsvWriter::Cell cell_in_column(const NamedArray& column, core::Index row) {
  return std::visit(
      [&]<typename Item>(const std::vector<Item>& values) -> CsvWriter::Cell {
        if constexpr (std::is_same_v<Item, std::uint8_t>) {
          return core::Index{values[row]};
        } else {
          return values[row];
        }
      },
      column.values);
}

}  // namespace

std::string heading_of(const NamedArray& column) {
  const std::string unit = text_attribute(column.attributes, "units");
  return unit.empty() || unit == "1" ? column.name : fmt::format("{} ({})", column.name, unit);
}

void write_table(const std::filesystem::path& path, const Arrays& table) {
  const std::vector<NamedArray>& columns = table.arrays;
  std::vector<std::string> header(columns.size());
  std::ranges::transform(columns, header.begin(), heading_of);
  CsvWriter csv(header);
  std::vector<CsvWriter::Cell> cells(columns.size());
  for (core::Index row = 0; row < columns.at(0).shape.at(0); ++row) {
    std::ranges::transform(columns, cells.begin(),
                           [&](const NamedArray& column) { return cell_in_column(column, row); });
    csv.add_row(cells);
  }
  csv.write(path);
}

TableBuilder::TableBuilder(const std::vector<std::string>& header) {
  for (const std::string& name : header) {
    table_.arrays.push_back({name, {0}, {}});
  }
}

void TableBuilder::add_row(const std::vector<CsvWriter::Cell>& cells) {
  for (std::size_t place = 0; place < table_.arrays.size(); ++place) {
    NamedArray& column = table_.arrays[place];
    const auto append = [&]<typename Item>(const Item& cell) {
      if (column.shape[0] == 0) {
        column.values = std::vector<Item>{};
      }
      std::get<std::vector<Item>>(column.values).push_back(cell);
    };
    std::visit(append, cells.at(place));
    ++column.shape[0];
  }
}

}  // namespace anisovsp::io
