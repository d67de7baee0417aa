#include "profile_arrays.hpp"

#include <fmt/format.h>

#include <numeric>

#include "anisovsp/invert/quantities.hpp"

namespace anisovsp::invert {

void ProfileArrays::column(survey::Label label, const std::function<double(Index)>& value) const {
  blocks(std::move(label), {}, [&](Index level) { return std::vector{value(level)}; });
}

void ProfileArrays::blocks(survey::Label label, std::vector<survey::Dimension> dimensions,
                           const std::function<std::vector<double>(Index)>& values) const {
  Index size = 1;
  for (const survey::Dimension& dimension : dimensions) {
    size *= dimension.length;
  }
  std::vector<double> all;
  for (Index level = 0; level < levels_.length; ++level) {
    const std::vector<double> block = values(level);
    all.insert(all.end(), block.begin(), block.end());
    all.resize((level + 1) * size, unmeasured);
  }
  dimensions.insert(dimensions.begin(), levels_);
  results_.add(std::move(label), std::move(dimensions), std::move(all));
}

void ProfileArrays::constants(const std::string& prefix, const std::string& meaning,
                              const std::function<elastic::Constants(Index)>& of_level,
                              const std::string& unit) const {
  for (int index = 0; index < elastic::constant_count; ++index) {
    column({prefix + elastic::constant_names()[index], unit, meaning},
           [&](Index level) { return of_level(level)[index]; });
  }
}

void ProfileArrays::quantities(const std::vector<std::string>& names,
                               const std::function<const Quantities&(Index)>& of_level) const {
  for (const std::string& name : names) {
    const survey::Label label = label_of(name);
    column(label, [&](Index level) { return quantity_named(of_level(level), name).value; });
    column({"sigma_" + name, label.unit, "Standard deviation of " + name},
           [&](Index level) { return quantity_named(of_level(level), name).sigma; });
  }
}

void ProfileArrays::fits(const survey::Observations& observations,
                         const std::function<const FitRecord&(Index)>& of_level) const {
  const auto of_fit = [&](survey::Label label,
                          const std::function<double(const FitRecord&)>& value) {
    column(std::move(label), [&](Index level) {
      return of_level(level).rows.empty() ? unmeasured : value(of_level(level));
    });
  };
  of_fit({"stop", "1", "Why the solver stopped; not known if the level failed", solver::stop_names},
         [](const FitRecord& fit) { return static_cast<double>(fit.stop); });
  of_fit({"used_rows", "1", "Rows in the fit"},
         [](const FitRecord& fit) { return static_cast<double>(fit.used_rows()); });
  of_fit({"wild_rows", "1", "Rows left out as wild"},
         [](const FitRecord& fit) { return static_cast<double>(fit.wild_rows()); });
  of_fit({"reduced_chi_square", "1", "Near 1 where the rows fit as their errors say"},
         &FitRecord::reduced_chi_square);
  of_fit({"slowness_error", "%", "Median error of the rows"}, &FitRecord::slowness_error);
  of_fit({"polarization_error", "deg", "Median error of the rows"}, &FitRecord::polarization_error);
  Index iterations = 1;
  for (Index level = 0; level < levels_.length; ++level) {
    iterations = std::max(iterations, std::ssize(of_level(level).misfits));
  }
  blocks({"misfit", "1", "At the start and after each iteration"}, {{"iteration", iterations}},
         [&](Index level) { return of_level(level).misfits; });
  rows(observations, of_level);
}

void ProfileArrays::rows(const survey::Observations& observations,
                         const std::function<const FitRecord&(Index)>& of_level) const {
  using Values = std::function<std::vector<double>(Index, const RowResidual&)>;
  const auto add = [&](survey::Label label, Index width, const Values& values) {
    std::vector<double> all;
    for (Index level = 0; level < levels_.length; ++level) {
      for (const RowResidual& row : of_level(level).rows) {
        const std::vector<double> own = values(level, row);
        all.insert(all.end(), own.begin(), own.end());
      }
    }
    std::vector<survey::Dimension> dimensions{{"row", std::ssize(all) / width}, {"xyz", width}};
    dimensions.resize(width == 1 ? 1 : 2);
    results_.add(std::move(label), std::move(dimensions), std::move(all));
  };
  const auto one = [](auto value) { return std::vector{static_cast<double>(value)}; };
  add({"row_level", "1", "The level that the row was fitted in, from 0"}, 1,
      [&](Index level, const RowResidual&) { return one(level); });
  add({"row_shot", "1", "Shot number"}, 1,
      [&](Index, const RowResidual& row) { return one(observations[row.row].shot); });
  add({"row_wave", "1", "The label that was given", survey::wave_names}, 1,
      [&](Index, const RowResidual& row) { return one(observations[row.row].wave); });
  add({"row_chi_square", "1", "Not known if the row says too little"}, 1,
      [&](Index, const RowResidual& row) { return one(row.chi_square); });
  add({"row_is_wild", "1", "1 if it was left out"}, 1,
      [&](Index, const RowResidual& row) { return one(row.is_wild); });
  add({"row_slowness", "s/km", "As measured"}, 3,
      [&](Index, const RowResidual& row) { return list_of(observations[row.row].slowness); });
  add({"row_polarization", "1", "As measured"}, 3,
      [&](Index, const RowResidual& row) { return list_of(observations[row.row].polarization); });
  add({"row_fitted_slowness", "s/km", "Of the fitted rock's nearest wave"}, 3,
      [&](Index, const RowResidual& row) { return list_of(row.slowness); });
  add({"row_fitted_polarization", "1", "Of the fitted rock's nearest wave"}, 3,
      [&](Index, const RowResidual& row) { return list_of(row.polarization); });
}

void ProfileArrays::warnings(const std::function<std::vector<std::string>(Index)>& of_level) const {
  for (Index level = 0; level < levels_.length; ++level) {
    for (const std::string& warning : of_level(level)) {
      results_.warnings.push_back(
          fmt::format("{:g} m: {}", results_.arrays.front().values[level], warning));
    }
  }
}

void add_numbering(survey::Results& results, const std::string& name, Index count) {
  std::vector<double> numbers(count);
  std::iota(numbers.begin(), numbers.end(), 1.0);
  results.add_coordinate({name}, numbers);
}

survey::Dimension add_words(survey::Results& results, const std::string& name,
                            const std::vector<std::string>& words) {
  std::vector<double> places(words.size());
  std::iota(places.begin(), places.end(), 0.0);
  results.add_coordinate({name, "1", "", words}, places);
  return {name, std::ssize(words)};
}

survey::Dimension add_constant_names(survey::Results& results, const std::string& name) {
  return add_words(results, name,
                   {elastic::constant_names().begin(), elastic::constant_names().end()});
}

}  // namespace anisovsp::invert
