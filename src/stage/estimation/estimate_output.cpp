#include "estimate_output.hpp"

#include <cmath>

#include "anisovsp/invert/quantities.hpp"

namespace anisovsp::stage {

Json constants_json(const elastic::Constants& constants) {
  Json object;
  for (int index = 0; index < elastic::constant_count; ++index) {
    object[elastic::constant_names()[index]] = constants[index];
  }
  return object;
}

Json columns_json(const Eigen::MatrixXd& matrix) {
  Json columns = Json::array();
  for (const auto& column : matrix.colwise()) {
    columns.push_back(std::vector<double>(column.begin(), column.end()));
  }
  return columns;
}

Json values_json(const invert::Quantities& quantities) {
  Json object = Json::object();
  for (const invert::Quantity& quantity : quantities) {
    object[quantity.name] = quantity.value;
  }
  return object;
}

Json quantities_json(const invert::Quantities& quantities) {
  Json object = values_json(quantities);
  for (const invert::Quantity& quantity : quantities) {
    object["sigma"][quantity.name] = quantity.sigma;
  }
  return object;
}

void add_fit_json(const invert::FitRecord& fit, const survey::Observations& observations,
                  Json& level) {
  Json wild = Json::array();
  std::vector<double> chi_squares;
  for (const invert::RowResidual& residual : fit.rows) {
    chi_squares.push_back(residual.chi_square);
    if (residual.is_wild) {
      const survey::Observation& row = observations[residual.row];
      wild.push_back({{"row", residual.row + 1},
                      {"shot", row.shot},
                      {"wave", name_of(survey::wave_names, row.wave)},
                      {"chi_square", residual.chi_square}});
    }
  }
  level["stop"] = fit.rows.empty() ? Json() : Json(name_of(solver::stop_names, fit.stop));
  level["misfits"] = fit.misfits;
  level["used_rows"] = fit.used_rows();
  level["wild_rows"] = wild;
  level["row_chi_squares"] = chi_squares;
  level["reduced_chi_square"] = fit.reduced_chi_square;
  level["slowness_error"] = fit.slowness_error;
  level["polarization_error"] = fit.polarization_error;
}

std::string with_error(double value, double sigma) {
  if (!std::isfinite(value)) {
    return "unseen";
  }
  if (!(sigma > 0)) {
    return fmt::format("{:.6g}", value);
  }
  const int decimals = std::clamp(1 - static_cast<int>(std::floor(std::log10(sigma))), 0, 5);
  return fmt::format("{:.{}f} +- {:.{}f}", value, decimals, sigma, decimals);
}

std::string quantities_text(const invert::Quantities& quantities) {
  std::string text;
  for (const invert::Quantity& quantity : quantities) {
    const std::string unit = invert::label_of(quantity.name).unit;
    const bool shows_unit = unit != "1" && std::isfinite(quantity.value);
    text += fmt::format("  {:<21}{}{}\n", quantity.name, with_error(quantity.value, quantity.sigma),
                        shows_unit ? " " + unit : "");
  }
  return text;
}

std::string constants_text(const elastic::Constants& constants) {
  std::string text;
  for (int row = 0; row < 6; ++row) {
    text.append(10UL * row, ' ');
    for (int column = row; column < 6; ++column) {
      const double value = constants[elastic::constant_index(row, column)];
      text += std::isnan(value) ? "    unseen" : fmt::format("{:10.4f}", value);
    }
    text += '\n';
  }
  return text;
}

}  // namespace anisovsp::stage
