#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "kinds.hpp"
#include "report/drawing/heat_map.hpp"

namespace anisovsp::report {
namespace {

constexpr double section_width = 170;
constexpr double section_height = 380;
constexpr std::size_t sections_in_a_row = 4;

// One panel for each array of the cells, all against depth.
class SectionSheet {
 public:
  SectionSheet(const Results& results, std::vector<Array> arrays)
      : results_(results),
        arrays_(std::move(arrays)),
        distances_(results.find("distance")),
        depths_(results.at("top").values),
        pitch_(section_width + (distances_ != nullptr ? 105 : 30)),
        canvas_(75 + pitch_ * static_cast<double>(std::min(arrays_.size(), sections_in_a_row)),
                area_of(std::max<std::size_t>(arrays_.size(), 1) - 1).bottom() + 50) {
    depths_.push_back(results.at("bottom").values.back());
  }

  Figure figure(std::string name, std::string caption) {
    for (std::size_t index = 0; index < arrays_.size(); ++index) {
      Axes axes = distances_ != nullptr ? draw_image(area_of(index), arrays_[index])
                                        : draw_profile(area_of(index), arrays_[index]);
      axes.title(arrays_[index].label.name);
      axes.mark_left(round_ticks(depth_span()), index % sections_in_a_row == 0 ? "Depth (m)" : "");
    }
    return canvas_.figure(std::move(name), std::move(caption));
  }

 private:
  Area area_of(std::size_t index) const {
    const std::size_t row = index / sections_in_a_row;
    return {75 + pitch_ * static_cast<double>(index % sections_in_a_row),
            25 + (section_height + 75) * static_cast<double>(row), section_width, section_height};
  }

  Span depth_span() const { return {depths_.back(), depths_.front()}; }

  Axes draw_image(const Area& area, Array array) {
    if (const Array* status = results_.find(array.label.name + "_status")) {
      for (std::size_t cell = 0; cell < array.values.size(); ++cell) {
        if (status->label.words[std::lround(status->values[cell])] == "smoothed") {
          array.values[cell] = std::nan("");
        }
      }
    }
    const std::size_t columns = distances_->values.size();
    const std::size_t rows = depths_.size() - 1;
    std::vector<double> by_column(array.values.size());
    for (std::size_t cell = 0; cell < by_column.size(); ++cell) {
      by_column[cell % columns * rows + cell / columns] = array.values[cell];
    }
    const Span across{0, distances_->values.front() + distances_->values.back()};
    const ColourScale scale = array.label.unit == "%" ? ColourScale{{-6, 6}, Palette::diverging}
                                                      : ColourScale{span_of(array.values)};
    Axes axes(canvas_, area, across, depth_span());
    heat_map(canvas_, axes, even_edges(across, columns), depths_, by_column, scale);
    colour_bar(canvas_, area, scale, name_with_unit(array.label));
    axes.mark_bottom(round_ticks(across, 4), "Distance (m)");
    return axes;
  }

  Axes draw_profile(const Area& area, const Array& array) {
    const Array* sigma = results_.find("sigma_" + array.label.name);
    std::vector<double> limits;
    for (std::size_t row = 0; row < array.values.size(); ++row) {
      const double reach = sigma != nullptr ? std::fmax(2 * sigma->values[row], 0) : 0;
      limits.insert(limits.end(), {array.values[row] - reach, array.values[row] + reach});
    }
    const Span span = span_of(limits).padded(0.1);
    Axes axes(canvas_, area, span, depth_span());
    std::vector<Spot> steps;
    for (std::size_t row = 0; row < array.values.size(); ++row) {
      if (std::isnan(array.values[row])) {
        canvas_.line(std::exchange(steps, {}), blue, 1.5);
        continue;
      }
      canvas_.tile(axes.at(limits[2 * row], depths_[row]),
                   axes.at(limits[2 * row + 1], depths_[row + 1]), faint);
      steps.push_back(axes.at(array.values[row], depths_[row]));
      steps.push_back(axes.at(array.values[row], depths_[row + 1]));
    }
    canvas_.line(steps, blue, 1.5);
    axes.frame();
    axes.mark_bottom(round_ticks(span, 3), name_with_unit(array.label));
    return axes;
  }

  const Results& results_;
  std::vector<Array> arrays_;
  const Array* distances_;
  std::vector<double> depths_;
  double pitch_;
  Canvas canvas_;
};

std::vector<Array> known_arrays(const Results& results, const std::vector<std::string>& names) {
  std::vector<Array> arrays;
  for (const std::string& name : names) {
    if (has_known_value(results.find(name))) {
      arrays.push_back(results.at(name));
    }
  }
  return arrays;
}

Figure estimates_figure(const Results& results, const std::string& name, const std::string& subject,
                        const std::vector<std::string>& names) {
  std::vector<Array> arrays = known_arrays(results, names);
  Array& coverage = arrays.emplace_back(results.at("coverage_p"));
  coverage.label = {"ray length", "km"};
  for (std::size_t cell = 0; cell < coverage.values.size(); ++cell) {
    coverage.values[cell] = (coverage.values[cell] + results.at("coverage_sv").values[cell] +
                             results.at("coverage_sh").values[cell]) /
                            1000;
  }
  const bool is_image = results.find("distance") != nullptr;
  return SectionSheet(results, std::move(arrays))
      .figure(name,
              subject + (is_image ? "; grey where no ray passes." : ", with bands of two sigma."));
}

// In ms, by source and then receiver. Too many of either share a place, and the largest shows.
std::vector<double> residual_grid(const Results& results, double wave, std::size_t columns,
                                  std::size_t rows) {
  const std::vector<double>& waves = results.at("pick_wave").values;
  const std::vector<double>& sources = results.at("pick_source").values;
  const std::vector<double>& receivers = results.at("pick_receiver").values;
  const std::vector<double>& residuals = results.at("pick_residual").values;
  const std::size_t source_count = results.at("source_z").values.size();
  const std::size_t receiver_count = results.at("receiver_z").values.size();
  std::vector<double> grid(columns * rows, std::nan(""));
  for (std::size_t pick = 0; pick < waves.size(); ++pick) {
    const std::size_t column = std::lround(sources[pick] - 1) * columns / source_count;
    const std::size_t row = std::lround(receivers[pick] - 1) * rows / receiver_count;
    double& shown = grid[column * rows + row];
    const double residual = 1000 * residuals[pick];
    if (waves[pick] == wave && (std::isnan(shown) || std::abs(residual) > std::abs(shown))) {
      shown = residual;
    }
  }
  return grid;
}

Figure traveltime_residuals_figure(const Results& results) {
  constexpr std::size_t most_places = 400;
  constexpr double side = 230;
  constexpr double pitch = side + 155;
  const std::vector<double>& used = results.at("wave_picks").values;
  const auto panels = static_cast<double>(std::ssize(used) - std::ranges::count(used, 0.0));
  Canvas canvas(20 + pitch * panels, side + 75);
  const std::size_t sources = results.at("source_z").values.size();
  const std::size_t receivers = results.at("receiver_z").values.size();
  const Span across{0.5, static_cast<double>(sources) + 0.5};
  const Span down{0.5, static_cast<double>(receivers) + 0.5};
  const std::size_t columns = std::min(sources, most_places);
  const std::size_t rows = std::min(receivers, most_places);
  Area area{75, 25, side, side};
  for (std::size_t wave = 0; wave < used.size(); ++wave) {
    if (used[wave] == 0) {
      continue;
    }
    const double rms = 1000 * results.at("wave_rms_residual").values[wave];
    const double reach = std::max(3 * rms, 1e-3);
    const ColourScale scale{{-reach, reach}, Palette::diverging};
    Axes axes(canvas, area, across, {down.to, down.from});
    heat_map(canvas, axes, even_edges(across, columns), even_edges(down, rows),
             residual_grid(results, static_cast<double>(wave), columns, rows), scale);
    colour_bar(canvas, area, scale, "Residual (ms)");
    axes.title(fmt::format("{}: {:.3g} ms rms", results.at("wave").label.words[wave], rms));
    axes.mark_bottom(counting_ticks(across), "Source, from the top down");
    axes.mark_left(counting_ticks(down), "Receiver, from the top down");
    area.left += pitch;
  }
  return canvas.figure("residuals", "Picked minus predicted time; grey where no pick is used.");
}

std::vector<std::string> tomography_answer(const Results& results) {
  const Array* distances = results.find("distance");
  const Index rows = std::ssize(results.at("top").values);
  return {fmt::format("{} fit {:.0f} picks to {:.3g} ms rms, with {:.0f} outliers.",
                      distances != nullptr
                          ? fmt::format("{} by {} blocks", rows, distances->values.size())
                          : "The constants of " + counted(rows, "layer"),
                      value_at(results, "picks_used"), 1e3 * value_at(results, "rms_residual"),
                      value_at(results, "outliers")),
          spread_sentence(results, "vp0", "The vertical P speed"),
          spread_sentence(results, "vp90", "The horizontal P speed"),
          spread_sentence(results, "epsilon", "Epsilon"),
          spread_sentence(results, "delta", "Delta"),
          spread_sentence(results, "gamma", "Gamma")};
}

}  // namespace

Section tomography_section(const SharedResults& shared) {
  const Results& results = *shared;
  Section section{"Traveltime tomography", tomography_answer(results)};
  std::vector<Figure>& figures = section.content.figures;
  figures = {estimates_figure(results, "constants", "Stiffness over density",
                              {"c11", "c33", "c13", "c44", "c66"}),
             estimates_figure(results, "speeds", "Speeds and Thomsen's parameters",
                              {"vp0", "vp90", "vs0", "vsh90", "epsilon", "delta", "gamma"})};
  const auto add_if_known = [&](const std::vector<std::string>& names, const std::string& name,
                                const std::string& caption) {
    if (const std::vector<Array> arrays = known_arrays(results, names); !arrays.empty()) {
      figures.push_back(SectionSheet(results, arrays).figure(name, caption));
    }
  };
  if (results.find("distance") != nullptr) {
    add_if_known({"sigma_c11", "sigma_c33", "sigma_c13", "sigma_c44", "sigma_c66"}, "errors",
                 "One standard deviation of each constant.");
  } else {
    section.content.tables.push_back(
        table_of_columns(results, "Layers",
                         {"top", "c11", "c33", "c13", "c44", "c66", "epsilon", "delta", "gamma"}));
  }
  add_if_known({"checkerboard", "checkerboard_p", "checkerboard_s"}, "checkerboard",
               "The change of speed that was put in, and what comes back.");
  figures.push_back(traveltime_residuals_figure(results));
  return section;
}

}  // namespace anisovsp::report
