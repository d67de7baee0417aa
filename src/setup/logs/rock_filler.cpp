#include "rock_filler.hpp"

#include <fmt/format.h>

#include "anisovsp/core/units.hpp"
#include "relations.hpp"

namespace anisovsp::setup {

RockFiller::RockFiller(const core::Settings& medium)
    : medium_(medium),
      density_given_(medium.optional_number("density")),
      vs_{medium.has("vs_relation") ? medium.text("vs_relation") : ""},
      density_{medium.has("density_relation") ? medium.text("density_relation") : ""} {}

void RockFiller::Filling::note(const LogSample& sample) {
  depths.include(sample.depth - sample.thickness / 2);
  depths.include(sample.depth + sample.thickness / 2);
  ++count;
  too_slow += sample.thomsen.vp0 < least_related_vp ? 1 : 0;
}

bool RockFiller::can_complete(const LogSample& sample) const {
  const elastic::Thomsen& given = sample.thomsen;
  const double others =
      given.vp0 + given.epsilon + given.delta + given.gamma + sample.tilt + sample.azimuth;
  return !std::isnan(others) && (fills_vs() || !std::isnan(given.vs0)) &&
         (fills_density() || !std::isnan(sample.density));
}

std::optional<survey::Rock> RockFiller::rock_of(LogSample sample) {
  constexpr double least_vs = 0.02;
  elastic::Thomsen& thomsen = sample.thomsen;
  if (std::isnan(thomsen.vs0)) {
    thomsen.vs0 = related_vs(vs_.relation, thomsen.vp0);
    // Beyond this ratio the bulk modulus is negative.
    if (thomsen.vs0 < least_vs || thomsen.vs0 > std::sqrt(0.75) * thomsen.vp0) {
      medium_.reject("vs_relation",
                     fmt::format("{} gives vs = {:.0f} m/s for vp = {:.0f} m/s at {:g} m, which no "
                                 "rock has; choose another relation, or give a [[layer]] there",
                                 vs_.relation, core::metres_per_km * thomsen.vs0,
                                 core::metres_per_km * thomsen.vp0, sample.depth));
    }
    vs_.note(sample);
  }
  sample.density = density_given_.value_or(sample.density);
  if (std::isnan(sample.density)) {
    sample.density = related_density(density_.relation, thomsen.vp0);
    density_.note(sample);
  }
  const elastic::Stiffness stiffness =
      elastic::from_thomsen(thomsen).rotated(elastic::rotation(sample.azimuth, sample.tilt));
  if (!stiffness.voigt().allFinite()) {
    return std::nullopt;
  }
  return survey::Rock{sample.density, stiffness};
}

void RockFiller::warn(const core::Reporter& reporter) const {
  for (const auto& [curve, filling] : {std::pair("vs", &vs_), std::pair("density", &density_)}) {
    if (filling->count == 0) {
      continue;
    }
    std::string text = fmt::format(
        "{} was not measured at {} of the depths from {:g} to {:g} m, and is filled in from vp by "
        "the {} relation",
        curve, filling->count, filling->depths.top, filling->depths.bottom, filling->relation);
    if (filling->too_slow > 0) {
      text += fmt::format("; at {} of them vp is under {:g} m/s, where the relation does not hold",
                          filling->too_slow, core::metres_per_km * least_related_vp);
    }
    reporter.warn(text);
  }
}

}  // namespace anisovsp::setup
