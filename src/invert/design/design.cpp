#include "anisovsp/invert/design.hpp"

#include <algorithm>
#include <map>

#include "anisovsp/core/random.hpp"
#include "core/lookup.hpp"
#include "invert/misfit/row.hpp"
#include "invert/profile/profile_arrays.hpp"

namespace anisovsp::invert {
namespace {

using Cut = Variant::Cut;

const std::vector<std::string> wave_sets{"P", "P+S1", "P+S2", "S1+S2"};

bool is_in_set(const std::string& set, Wave wave) {
  return set.find(core::name_of(survey::wave_names, wave)) != std::string::npos;
}

// A shuffled order, so that the first few shots are spread over the whole survey.
std::map<Index, Index> shot_ranks(const survey::Observations& rows) {
  std::map<std::uint64_t, Index> shuffled;
  for (const survey::Observation& row : rows) {
    shuffled[core::Random{static_cast<std::uint64_t>(row.shot)}.bits()] = row.shot;
  }
  std::map<Index, Index> ranks;
  for (const auto& entry : shuffled) {
    ranks.emplace(entry.second, std::ssize(ranks));
  }
  return ranks;
}

std::vector<Index> halvings(Index count) {
  constexpr Index fewest = 5;
  std::vector<Index> counts;
  for (Index part = count / 2; part >= fewest; part /= 2) {
    counts.insert(counts.begin(), part);
  }
  return counts;
}

}  // namespace

std::vector<Variant> study_design(const Stiffness& rock, const survey::Observations& rows,
                                  const StiffnessOptions& options, const DesignCuts& cuts) {
  using Planned = survey::Observation;
  std::vector<Variant> variants;
  const auto add = [&](Variant variant, const std::function<bool(const Planned&)>& keeps) {
    survey::Observations kept;
    std::ranges::copy_if(rows, std::back_inserter(kept), keeps);
    StiffnessOptions own = options;
    for (own.scenario = 1; own.scenario <= 3; ++own.scenario) {
      variant.scenario = own.scenario;
      variant.prediction = predict(rock, kept, own);
      variants.push_back(variant);
    }
  };
  constexpr double slack = 1e-6;
  add({}, [](const Planned&) { return true; });
  for (const double aperture : cuts.apertures) {
    add({Cut::aperture, aperture}, [&](const Planned& row) {
      return elastic::angle_from_vertical(row.slowness) <= aperture + slack;
    });
  }
  for (const double sector : cuts.sectors) {
    add({Cut::azimuths, sector}, [&](const Planned& row) {
      return std::fmod(elastic::azimuth_angle(row.slowness) + slack, 360) <= sector + 2 * slack;
    });
  }
  const std::map<Index, Index> ranks = shot_ranks(rows);
  for (const Index count :
       cuts.shot_counts.empty() ? halvings(std::ssize(ranks)) : cuts.shot_counts) {
    add({Cut::shots, static_cast<double>(std::min(count, std::ssize(ranks)))},
        [&](const Planned& row) { return ranks.at(row.shot) < count; });
  }
  for (const std::string& set : wave_sets) {
    add({Cut::waves, unmeasured, set},
        [&](const Planned& row) { return is_in_set(set, row.wave); });
  }
  return variants;
}

survey::Results design_results(const std::vector<Variant>& variants, const Stiffness& rock) {
  survey::Results results{"design"};
  add_numbering(results, "variant", std::ssize(variants));
  const ProfileArrays arrays(results);
  arrays.column({"cut", "1", "What is cut from the planned survey", cut_names},
                [&](Index index) { return static_cast<double>(variants[index].cut); });
  arrays.column({"value", "1", "Largest polar angle or sector in degrees, or count of shots"},
                [&](Index index) { return variants[index].value; });
  arrays.column({"waves", "1", "The waves that are kept", wave_sets}, [&](Index index) {
    const auto found = std::ranges::find(wave_sets, variants[index].waves);
    return found == wave_sets.end() ? unmeasured : static_cast<double>(found - wave_sets.begin());
  });
  arrays.column({"scenario"}, [&](Index index) { return variants[index].scenario; });
  arrays.column({"rows"},
                [&](Index index) { return static_cast<double>(variants[index].prediction.rows); });
  arrays.column({"tensor_error", "%", "Expected distance from the true tensor"},
                [&](Index index) { return variants[index].prediction.tensor_error; });
  arrays.constants("sigma_", "Predicted standard deviation",
                   [&](Index index) { return variants[index].prediction.sigma; });
  arrays.blocks(
      {"singular_values", "s^2/km^2", "Of the Frechet matrix, with data in standard deviations"},
      {{"order", elastic::constant_count}},
      [&](Index index) { return list_of(variants[index].prediction.singular_values); });
  results.add({"stiffness", "km^2/s^2", "The expected rock"}, {add_constant_names(results)},
              list_of(rock.constants()));
  return results;
}

}  // namespace anisovsp::invert
