#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <cmath>

#include "anisovsp/core/version.hpp"
#include "las.hpp"

namespace anisovsp::io {
namespace {

constexpr double las_null = -999.25;

// The standard allows printable ASCII only, and a line's last colon starts its description.
std::string las_words(std::string text) {
  std::ranges::replace_if(
      text, [](char letter) { return letter < ' ' || letter > '~' || letter == ':'; }, ' ');
  return text;
}

std::string las_capitals(std::string text) {
  std::erase(text, ' ');
  for (char& letter : text) {
    letter = static_cast<char>(std::toupper(static_cast<unsigned char>(letter)));
  }
  return text;
}

std::string las_line(std::string_view mnemonic, std::string_view unit, std::string_view value,
                     const std::string& description) {
  return fmt::format(" {:<24}{:>18} : {}\n", fmt::format("{}.{} ", mnemonic, unit), value,
                     las_words(description));
}

std::string las_number(double value) {
  return fmt::format("{:.10f}", std::isfinite(value) ? value : las_null);
}

// Zero stands for uneven depths.
double las_step(const std::vector<double>& depths) {
  if (depths.size() < 2) {
    return 0;
  }
  const double step = depths[1] - depths[0];
  const auto differs = [&](double upper, double lower) {
    return std::abs(lower - upper - step) > 1e-6;
  };
  return std::ranges::adjacent_find(depths, differs) == depths.end() ? step : 0;
}

std::string las_well_section(const std::vector<double>& depths) {
  const double first = depths.empty() ? 0 : depths.front();
  const double last = depths.empty() ? 0 : depths.back();
  std::string text =
      "~WELL INFORMATION\n" + las_line("STRT", "M", las_number(first), "First depth");
  text += las_line("STOP", "M", las_number(last), "Last depth");
  text += las_line("STEP", "M", las_number(las_step(depths)), "Step, or 0 if uneven");
  text += las_line("NULL", "", fmt::format("{}", las_null), "Not known");
  for (const char* required : {"COMP", "WELL", "FLD", "LOC", "PROV", "SRVC", "DATE", "UWI"}) {
    text += las_line(required, "", "", "");
  }
  return text;
}

std::string las_curve_line(const survey::Label& label) {
  std::string description = label.meaning;
  for (std::size_t code = 0; code < label.words.size(); ++code) {
    description += fmt::format("{} {} {}", code == 0 ? ";" : ",", code, label.words[code]);
  }
  return las_line(las_capitals(label.name), label.unit == "1" ? "" : las_capitals(label.unit), "",
                  description);
}

}  // namespace

std::string las_text(const survey::Results& results) {
  const std::vector<const survey::Array*> curves = results.columns();
  const std::vector<double>& depths = curves.at(0)->values;
  std::string text = "~VERSION INFORMATION\n" + las_line("VERS", "", "2.0", "CWLS LAS version 2.0");
  text += las_line("WRAP", "", "NO", "One line to a depth");
  text += las_well_section(depths);
  text += "~CURVE INFORMATION\n" + las_line("DEPT", "M", "", curves.front()->label.meaning);
  for (std::size_t curve = 1; curve < curves.size(); ++curve) {
    text += las_curve_line(curves[curve]->label);
  }
  text += fmt::format("~OTHER\n Written by anisovsp {}. Depths are vertical.\n", core::version());
  for (const auto& [key, note] : results.notes) {
    text += las_words(fmt::format(" The {} is {}", key, note)) + '\n';
  }
  text += "~ASCII\n";
  for (std::size_t row = 0; row < depths.size(); ++row) {
    for (const survey::Array* curve : curves) {
      text += fmt::format(" {:>16}", las_number(curve->values[row]));
    }
    text += '\n';
  }
  return text;
}

}  // namespace anisovsp::io
