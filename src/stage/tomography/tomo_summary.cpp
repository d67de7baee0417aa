#include <cmath>

#include "anisovsp/tomo/tomography.hpp"
#include "tomo_output.hpp"

namespace anisovsp::stage {
namespace {

using survey::Results;

constexpr std::size_t tomo_constant_count = 5;
constexpr std::size_t most_printed_layers = 20;

double tomo_number(const Results& results, std::string_view name) {
  return results.at(name).values.front();
}

const std::string& tomo_status(const Results& results, const std::string& name, std::size_t cell) {
  const survey::Array& status = results.at(name + "_status");
  return status.label.words[std::lround(status.values[cell])];
}

Json tomo_cell_json(const Results& results, std::size_t row, std::size_t cell) {
  Json json{{"top", results.at("top").values[row]}, {"bottom", results.at("bottom").values[row]}};
  for (std::size_t index = 0; index < tomo::quantities().size(); ++index) {
    const std::string& name = tomo::quantities()[index].name;
    const bool is_constant = index < tomo_constant_count;
    json[is_constant ? "stiffness" : "parameters"][name] = results.at(name).values[cell];
    json["sigma"][name] = results.at("sigma_" + name).values[cell];
    json["status"][name] = tomo_status(results, name, cell);
  }
  json["coverage"] = {{"P", results.at("coverage_p").values[cell]},
                      {"SV", results.at("coverage_sv").values[cell]},
                      {"SH", results.at("coverage_sh").values[cell]}};
  return json;
}

Json tomo_json(const Results& results) {
  Json json(results.notes);
  json["rms_residual"] = tomo_number(results, "rms_residual");
  json["misfit"] = tomo_number(results, "misfit");
  for (const std::string name : {"picks_used", "outliers", "iterations"}) {
    json[name] = std::lround(tomo_number(results, name));
  }
  for (std::size_t wave = 0; wave < survey::ti_wave_names.size(); ++wave) {
    if (const double picks = results.at("wave_picks").values[wave]; picks > 0) {
      json["waves"][survey::ti_wave_names[wave]] = {
          {"picks", std::lround(picks)},
          {"rms_residual", results.at("wave_rms_residual").values[wave]},
          {"smoothing", results.at("wave_smoothing").values[wave]}};
    }
  }
  const survey::Array* distances = results.find("distance");
  const std::size_t columns = distances != nullptr ? distances->values.size() : 1;
  for (std::size_t cell = 0; cell < results.at("c11").values.size(); ++cell) {
    Json one = tomo_cell_json(results, cell / columns, cell);
    if (distances != nullptr) {
      one["distance"] = distances->values[cell % columns];
    }
    json[distances != nullptr ? "blocks" : "layers"].push_back(std::move(one));
  }
  json["warnings"] = results.warnings;
  return json;
}

std::string tomo_value_text(double value, const survey::Label& label) {
  return std::isnan(value) ? "-" : fmt::format("{:.{}f}", value, label.unit == "m/s" ? 1 : 4);
}

std::string tomo_layers_text(const Results& results, std::span<const survey::Label> labels) {
  std::string text = fmt::format("\n{:>8}", "top");
  for (const survey::Label& label : labels) {
    text += fmt::format(" {:>8}{:8}", label.name, "");
  }
  const std::vector<double>& tops = results.at("top").values;
  for (std::size_t row = 0; row < tops.size(); ++row) {
    text.erase(text.find_last_not_of(' ') + 1);
    text += fmt::format("\n{:8.1f}", tops[row]);
    for (const survey::Label& label : labels) {
      const double sigma = results.at("sigma_" + label.name).values[row];
      std::string note = tomo_status(results, label.name, row) == "held" ? " held" : "";
      if (!std::isnan(sigma)) {
        note = " ±" + tomo_value_text(sigma, label);
      }
      text += fmt::format(" {:>8}{:8}", tomo_value_text(results.at(label.name).values[row], label),
                          note);
    }
  }
  return text.erase(text.find_last_not_of(' ') + 1) + '\n';
}

std::string tomo_ranges_text(const Results& results) {
  std::string text = fmt::format("\n{:8} {:>9} {:>9} {:>9} {:>13}\n", "", "least", "median",
                                 "greatest", "median sigma");
  const auto sorted = [&](const std::string& name) {
    std::vector<double> values = results.at(name).values;
    std::erase_if(values, [](double value) { return std::isnan(value); });
    std::ranges::sort(values);
    return values.empty() ? std::vector{survey::unmeasured} : values;
  };
  for (const survey::Label& label : tomo::quantities()) {
    const std::vector<double> values = sorted(label.name);
    const std::vector<double> sigma = sorted("sigma_" + label.name);
    const bool is_held = tomo_status(results, label.name, 0) == "held";
    text += fmt::format(
        "{:8} {:>9} {:>9} {:>9} {:>13}\n", label.name, tomo_value_text(values.front(), label),
        tomo_value_text(values[values.size() / 2], label), tomo_value_text(values.back(), label),
        is_held ? "held" : tomo_value_text(sigma[sigma.size() / 2], label));
  }
  return text;
}

std::string tomo_summary(const Results& results) {
  const std::size_t rows = results.at("top").values.size();
  const survey::Array* distances = results.find("distance");
  std::string mesh = fmt::format("{} layer{}", rows, rows == 1 ? "" : "s");
  if (distances != nullptr) {
    mesh = fmt::format("{} by {} blocks", distances->values.size(), rows);
  }
  std::string text = fmt::format(
      "Fitted {} to {:.0f} of {} picks by the {} method, as {} arrivals.\n"
      "The rms residual is {:.3g} ms; {:.0f} picks are outliers.\n",
      mesh, tomo_number(results, "picks_used"), results.at("pick_time").values.size(),
      results.notes.at("method"), results.notes.at("arrivals"),
      1000 * tomo_number(results, "rms_residual"), tomo_number(results, "outliers"));
  if (const double weight = std::ranges::max(results.at("wave_smoothing").values); weight > 0) {
    text += fmt::format("The weight of the smoothing is {:.3g}.\n", weight);
  }
  if (distances != nullptr || rows > most_printed_layers) {
    text += tomo_ranges_text(results);
  } else {
    const std::span all(tomo::quantities());
    text += tomo_layers_text(results, all.first(tomo_constant_count));
    text += tomo_layers_text(results, std::array{all[5], all[6], all[9], all[10], all[11]});
  }
  return text + "\nConstants are in km^2/s^2 and speeds in m/s; a dash is not seen by the data.\n";
}

}  // namespace

Outcome tomo_outcome(const Results& results) {
  return {tomo_summary(results), tomo_json(results)};
}

}  // namespace anisovsp::stage
