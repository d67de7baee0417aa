#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>
#include <map>

#include "anisovsp/core/units.hpp"
#include "kinds.hpp"
#include "report/drawing/depth_tracks.hpp"
#include "report/figures/level_figures.hpp"

namespace anisovsp::report {
namespace {

const std::vector<std::string> described_quantities = {"vp0",
                                                       "vs0",
                                                       "epsilon",
                                                       "delta",
                                                       "gamma",
                                                       "epsilon1",
                                                       "epsilon2",
                                                       "delta1",
                                                       "delta2",
                                                       "delta3",
                                                       "gamma1",
                                                       "gamma2",
                                                       "tilt",
                                                       "tilt_azimuth",
                                                       "x1_azimuth",
                                                       "fast_azimuth",
                                                       "splitting",
                                                       "strike",
                                                       "dip",
                                                       "normal_weakness",
                                                       "tangential_weakness",
                                                       "crack_density",
                                                       "fluid_indicator",
                                                       "fracture_probability",
                                                       "flat_overburden_probability"};

Table stiffness_table(const elastic::Constants& values, const elastic::Constants& sigma,
                      std::string caption) {
  Table table{std::move(caption), {"", "1", "2", "3", "4", "5", "6"}};
  for (int row = 0; row < 6; ++row) {
    std::vector<std::string>& cells = table.rows.emplace_back(row + 1, "");
    cells.front() = std::to_string(row + 1);
    for (int column = row; column < 6; ++column) {
      const int index = elastic::constant_index(row, column);
      cells.push_back(std::isnan(values[index]) ? "unseen"
                                                : estimate_text(values[index], sigma[index]));
    }
  }
  return table;
}

std::string symmetry_sentence(const Results& results) {
  std::map<std::string, Index> counts;
  for (Index level = 0; level < std::ssize(results.at("depth").values); ++level) {
    const std::string word = word_at(results, "symmetry", level);
    counts[word == "ti" ? "transversely isotropic" : word] += 1;
  }
  counts.erase("");
  std::vector<std::string> parts;
  parts.reserve(counts.size());
  for (const auto& [name, count] : counts) {
    parts.push_back(fmt::format("{} at {}", name, counted(count, "level")));
  }
  return parts.empty() ? ""
                       : fmt::format("The simplest symmetry that the data allow is {}.",
                                     fmt::join(parts, "; "));
}

// In percent, in the Frobenius norm. NaN if a constant is unresolved.
double relative_size(const elastic::Constants& part, const elastic::Constants& whole) {
  return 100 * elastic::Stiffness::from_constants(part).kelvin().norm() /
         elastic::Stiffness::from_constants(whole).kelvin().norm();
}

std::vector<std::string> stiffness_answer(const Results& results) {
  const std::vector<double>& depths = results.at("depth").values;
  std::vector<double> errors;
  std::vector<double> misses;
  Index fitted = 0;
  Index partly_seen = 0;
  for (Index level = 0; level < std::ssize(depths); ++level) {
    const elastic::Constants estimate = constants_at(results, "", level);
    const elastic::Constants truth = constants_at(results, "true_", level);
    const bool is_fitted = !std::isnan(value_at(results, "stop", level));
    fitted += is_fitted ? 1 : 0;
    partly_seen += is_fitted && !estimate.allFinite() ? 1 : 0;
    errors.push_back(relative_size(constants_at(results, "sigma_", level), estimate));
    misses.push_back(relative_size(estimate - truth, truth));
  }
  std::vector<std::string> answer = {
      fmt::format("The stiffness was fitted at {} of {} {}.", fitted,
                  counted(std::ssize(depths), "level"), depth_range_text(depths)),
      symmetry_sentence(results)};
  if (partly_seen > 0) {
    answer.push_back(fmt::format("At {} the data do not determine every constant.",
                                 counted(partly_seen, "level")));
  }
  if (const double error = median_of(errors); !std::isnan(error)) {
    answer.push_back(fmt::format("The standard errors come to {:.2g}% of the tensor.", error));
  }
  if (const double miss = median_of(misses); !std::isnan(miss)) {
    answer.push_back(fmt::format("The estimate is {:.2g}% from the rock that was modelled{}.", miss,
                                 misses.size() > 1 ? ", at the median" : ""));
  }
  answer.insert(
      answer.end(),
      {spread_sentence(results, "c33", "c33, over density,"),
       spread_sentence(results, "splitting", "The splitting coefficient of vertical S"),
       spread_sentence(results, "fast_azimuth", "The azimuth of the fast vertical S wave"),
       spread_sentence(results, "strike", "The strike of the fractures"),
       spread_sentence(results, "crack_density", "Their crack density"),
       spread_sentence(results, "reduced_chi_square",
                       "The reduced chi-square, near 1 for a fit within the errors,")});
  return answer;
}

Content stiffness_level(const Results& results, Index level) {
  if (std::isnan(value_at(results, "stop", level))) {
    return {{"This level could not be fitted; the warnings say why."}};
  }
  Content content{
      {fmt::format("{} rows were used, and {} left out as wild. The solver: {}. The "
                   "reduced chi-square is {:.3g}, and the symmetry {}.",
                   value_at(results, "used_rows", level), value_at(results, "wild_rows", level),
                   word_at(results, "stop", level), value_at(results, "reduced_chi_square", level),
                   word_at(results, "symmetry", level))},
      {constants_figure(results, level)}};
  add_fit_figures(content, results, level);
  content.figures.push_back(diagnostics_figure(results, level));
  const elastic::Constants values = constants_at(results, "", level);
  const elastic::Constants sigma = constants_at(results, "sigma_", level);
  const auto rock = elastic::Stiffness::from_constants(values);
  if (values.allFinite() && rock.is_positive_definite()) {
    content.figures.push_back(stereograms_figure(rock));
  }
  content.tables.push_back(stiffness_table(values, sigma, "Stiffness over density (km²/s²)"));
  if (const double density = value_at(results, "density", level); !std::isnan(density)) {
    const double gpa = core::gpa_per_normalised(density);
    content.tables.push_back(stiffness_table(gpa * values, gpa * sigma, "Stiffness (GPa)"));
  }
  content.tables.push_back(table_of_place(results, "Parameters", described_quantities, level));
  return content;
}

}  // namespace

Section stiffness_section(const SharedResults& shared) {
  const Results& results = *shared;
  Section section{.title = "Stiffness",
                  .answer = stiffness_answer(results),
                  .depths = results.at("depth").values,
                  .level = [shared](Index level) { return stiffness_level(*shared, level); }};
  if (section.depths.size() > 1) {
    add_depth_figure(section.content, results,
                     {{"Stiffness (km²/s²)", {"c11", "c22", "c33"}},
                      {"Stiffness (km²/s²)", {"c12", "c13", "c23"}},
                      {"Stiffness (km²/s²)", {"c44", "c55", "c66"}},
                      {"Reduced chi-square", {"reduced_chi_square"}, {}, {0, 1}}},
                     "constants-profile", "The nine large constants, over density.");
    add_depth_figure(section.content, results,
                     {{"Epsilon", {"epsilon1", "epsilon2", "epsilon"}},
                      {"Delta", {"delta1", "delta2", "delta"}},
                      {"Splitting coefficient", {"splitting"}, {}, {0}},
                      {"Azimuth (°)", {"fast_azimuth", "strike"}},
                      {"Crack density", {"crack_density"}, {}, {0}}},
                     "parameters-profile", "Anisotropy against depth.");
  }
  return section;
}

Section tensor_section(const SharedResults& shared) {
  const elastic::Constants values(shared->at("stiffness").values.data());
  const Span speeds = span_of(shared->at("p_phase_speed").values);
  return {"A given tensor",
          {fmt::format("In the directions tabulated, P travels at {:.0f} to {:.0f} m/s. The tensor "
                       "was given, so it has no errors.",
                       speeds.from, speeds.to)},
          {},
          {{},
           {stereograms_figure(elastic::Stiffness::from_constants(values))},
           {stiffness_table(values, 0 * values, "Stiffness over density (km²/s²)")}}};
}

}  // namespace anisovsp::report
