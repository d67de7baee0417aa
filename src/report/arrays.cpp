#include "arrays.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include "anisovsp/signal/statistics.hpp"

namespace anisovsp::report {
namespace {

std::vector<double> sorted_known(std::span<const double> values) {
  std::vector<double> known;
  std::ranges::copy_if(values, std::back_inserter(known),
                       [](double value) { return std::isfinite(value); });
  std::ranges::sort(known);
  return known;
}

std::string unit_suffix(const survey::Label& label) {
  const std::string unit = printed_unit(label.unit);
  return unit.empty() || unit == "°" || unit == "%" ? unit : ' ' + unit;
}

std::string cell_text(const Results& results, const std::string& name, Index place) {
  if (results.at(name).label.words.empty()) {
    return estimate_text(value_at(results, name, place), value_at(results, "sigma_" + name, place));
  }
  return word_at(results, name, place);
}

}  // namespace

bool has_known_value(const Array* array) {
  return array != nullptr &&
         std::ranges::any_of(array->values, [](double value) { return std::isfinite(value); });
}

double value_at(const Results& results, const std::string& name, Index place) {
  const Array* array = results.find(name);
  return array != nullptr ? array->values.at(place) : survey::unmeasured;
}

std::string word_at(const Results& results, const std::string& name, Index place) {
  const double value = value_at(results, name, place);
  std::string word = std::isnan(value) ? "" : results.at(name).label.words.at(std::lround(value));
  std::ranges::replace(word, '_', ' ');
  return word;
}

std::span<const double> block_at(const Results& results, const std::string& name, Index place) {
  const Array& array = results.at(name);
  const std::size_t size = array.values.size() / array.dimensions.at(0).length;
  return std::span(array.values).subspan(place * size, size);
}

elastic::Constants constants_at(const Results& results, const std::string& prefix, Index place) {
  elastic::Constants constants;
  for (int index = 0; index < elastic::constant_count; ++index) {
    constants[index] = value_at(results, prefix + elastic::constant_names()[index], place);
  }
  return constants;
}

double median_of(std::span<const double> values) {
  const std::vector<double> known = sorted_known(values);
  return known.empty() ? survey::unmeasured : signal::quantile(known, 0.5);
}

std::vector<double> scaled(std::span<const double> values, double factor) {
  std::vector<double> products(values.size());
  std::ranges::transform(values, products.begin(), [&](double value) { return factor * value; });
  return products;
}

std::string printed_unit(const std::string& unit) {
  static const std::map<std::string, std::string> printed = {
      {"1", ""}, {"deg", "°"}, {"km^2/s^2", "km²/s²"}, {"kg/m^3", "kg/m³"}};
  const auto found = printed.find(unit);
  return found != printed.end() ? found->second : unit;
}

std::string name_with_unit(const survey::Label& label) {
  std::string name = label.name;
  std::ranges::replace(name, '_', ' ');
  return label.unit == "1" ? name : fmt::format("{} ({})", name, printed_unit(label.unit));
}

std::string number_text(double value) {
  if (!std::isfinite(value)) {
    return "–";
  }
  return std::abs(value) >= 1000 ? fmt::format("{:.0f}", value) : fmt::format("{:.4g}", value);
}

std::string estimate_text(double value, double sigma) {
  if (!std::isfinite(value) || !std::isnormal(sigma)) {
    return number_text(value);
  }
  const int decimals = std::clamp(1 - static_cast<int>(std::floor(std::log10(sigma))), 0, 7);
  return fmt::format("{:.{}f} ± {:.{}f}", value, decimals, sigma, decimals);
}

std::string estimate_text(const Results& results, const std::string& name, Index place) {
  if (std::isnan(value_at(results, name, place))) {
    return "not determined";
  }
  return cell_text(results, name, place) + unit_suffix(results.at(name).label);
}

std::string counted(Index count, const std::string& noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string depth_range_text(std::span<const double> depths) {
  const auto [top, bottom] = std::ranges::minmax(depths);
  return top == bottom ? fmt::format("at {:g} m", top)
                       : fmt::format("from {:g} to {:g} m", top, bottom);
}

std::string spread_sentence(const Results& results, const std::string& name,
                            const std::string& subject) {
  const Array* array = results.find(name);
  if (!has_known_value(array)) {
    return "";
  }
  const std::vector<double> known = sorted_known(array->values);
  const Array* sigma = results.find("sigma_" + name);
  const std::string unit = unit_suffix(array->label);
  const std::string typical = estimate_text(
      median_of(known), sigma != nullptr ? median_of(sigma->values) : survey::unmeasured);
  if (known.front() == known.back()) {
    return fmt::format("{} is {}{}.", subject, typical, unit);
  }
  const std::size_t spared = known.size() / 10;
  return fmt::format("{} is {}{} at the median; {} from {} to {}{}.", subject, typical, unit,
                     spared > 0 ? "four in five values lie" : "it runs", number_text(known[spared]),
                     number_text(known[known.size() - 1 - spared]), unit);
}

Table table_of_columns(const Results& results, std::string caption,
                       const std::vector<std::string>& names) {
  Table table{std::move(caption), {}};
  table.rows.resize(results.arrays.front().values.size());
  for (const std::string& name : names) {
    if (!has_known_value(results.find(name))) {
      continue;
    }
    table.header.push_back(name_with_unit(results.at(name).label));
    for (Index place = 0; place < std::ssize(table.rows); ++place) {
      table.rows[place].push_back(cell_text(results, name, place));
    }
  }
  return table;
}

Table table_of_place(const Results& results, std::string caption,
                     const std::vector<std::string>& names, Index place) {
  Table table{std::move(caption), {"quantity", "value", "meaning"}};
  for (const std::string& name : names) {
    if (!std::isnan(value_at(results, name, place))) {
      const survey::Label& label = results.at(name).label;
      table.rows.push_back({name_with_unit(label), cell_text(results, name, place), label.meaning});
    }
  }
  return table;
}

}  // namespace anisovsp::report
