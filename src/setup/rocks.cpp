#include "rocks.hpp"

#include "anisovsp/core/error.hpp"
#include "anisovsp/core/units.hpp"
#include "anisovsp/elastic/fractures.hpp"
#include "anisovsp/elastic/parameters.hpp"

namespace anisovsp::setup {
namespace {

const std::vector<std::string> thomsen_keys = {"epsilon", "delta", "gamma"};
const std::vector<std::string> tsvankin_keys = {"epsilon1", "epsilon2", "delta1", "delta2",
                                                "delta3",   "gamma1",   "gamma2"};

Option constants_option(const std::string& name, const std::string& help, const std::string& unit) {
  std::vector<Option> members;
  for (const std::string& constant : elastic::constant_names()) {
    members.emplace_back(Kind::number, constant, "");
  }
  return Option::table(name, help, members).unit(unit);
}

std::optional<std::string> first_given(const core::Settings& rock,
                                       const std::vector<std::string>& keys) {
  const auto found = std::ranges::find_if(keys, [&](const auto& key) { return rock.has(key); });
  return found == keys.end() ? std::nullopt : std::optional(*found);
}

elastic::Stiffness read_constants(const core::Settings& table, double scale) {
  elastic::Constants constants;
  for (int index = 0; index < elastic::constant_count; ++index) {
    constants[index] = table.optional_number(elastic::constant_names()[index]).value_or(0);
  }
  return elastic::Stiffness::from_constants(scale * constants);
}

elastic::Stiffness read_in_own_axes(const core::Settings& rock) {
  for (const auto& keys : {std::vector<std::string>{"vp0", "vs0"}, thomsen_keys, tsvankin_keys}) {
    require_apart(rock, {"stiffness", "stiffness_gpa"}, keys);
  }
  require_apart(rock, {"stiffness"}, {"stiffness_gpa"});
  require_apart(rock, thomsen_keys, tsvankin_keys);
  if (rock.has("stiffness")) {
    return read_constants(rock.table("stiffness"), 1);
  }
  if (rock.has("stiffness_gpa")) {
    return read_constants(rock.table("stiffness_gpa"),
                          1 / core::gpa_per_normalised(rock.number("density")));
  }
  const auto given = [&](std::string_view key) { return rock.optional_number(key).value_or(0); };
  const double vp0 = rock.number("vp0") / core::metres_per_km;
  const double vs0 = rock.number("vs0") / core::metres_per_km;
  if (first_given(rock, tsvankin_keys)) {
    return elastic::from_tsvankin({vp0, vs0, given("epsilon1"), given("epsilon2"), given("delta1"),
                                   given("delta2"), given("delta3"), given("gamma1"),
                                   given("gamma2")});
  }
  return elastic::from_thomsen({vp0, vs0, given("epsilon"), given("delta"), given("gamma")});
}

}  // namespace

void require_apart(const core::Settings& rock, const std::vector<std::string>& some,
                   const std::vector<std::string>& others) {
  const auto one = first_given(rock, some);
  const auto other = first_given(rock, others);
  if (one && other) {
    rock.reject(*other, fmt::format("cannot be given together with {}", *one));
  }
}

std::vector<Option> fracture_set_options() {
  const auto weakness = [](const std::string& name, const std::string& help) {
    return Option(Kind::number, name, help).at_least(0).at_most(0.99);
  };
  return {
      Option(Kind::number, "strike", "Azimuth of their horizontal line").unit("degrees"),
      Option(Kind::number, "dip", "From the horizontal, to the right of the strike")
          .unit("degrees")
          .at_least(0)
          .at_most(180)
          .by_default(90),
      weakness("normal_weakness", "Of linear slip, against the rock's c11"),
      weakness("tangential_weakness", "Of linear slip, against the rock's c44"),
      Option(Kind::number, "crack_density", "In place of the weaknesses").at_least(0).at_most(0.3),
      Option(Kind::number, "fluid_indicator", "With crack_density: near 1 if dry, 0 if wet")
          .at_least(0)};
}

elastic::Stiffness read_fractured(const elastic::Stiffness& host, const core::Settings& table) {
  require_apart(table, {"crack_density", "fluid_indicator"},
                {"normal_weakness", "tangential_weakness"});
  elastic::FractureSet fractures{table.number("strike"), table.number("dip")};
  if (table.has("crack_density")) {
    fractures = elastic::with_cracks(host, fractures, table.number("crack_density"),
                                     table.number("fluid_indicator"));
  } else {
    fractures.normal_weakness = table.number("normal_weakness");
    fractures.tangential_weakness = table.number("tangential_weakness");
  }
  return elastic::with_fractures(host, fractures);
}

std::vector<Option> rock_options() {
  // The lower limits catch values in g/cm^3 and km/s.
  std::vector<Option> options = {
      Option(Kind::number, "density", "Density, in kg/m^3").unit("kg/m^3").above(25),
      constants_option("stiffness", "c11 ... c66 over the density; absent ones are 0", "km^2/s^2"),
      constants_option("stiffness_gpa", "c11 ... c66, in place of stiffness", "GPa"),
      Option(Kind::number, "vp0", "P speed along the rock's x3, in place of stiffness")
          .unit("m/s")
          .above(20),
      Option(Kind::number, "vs0", "Speed along x3 of the S wave polarized along x1")
          .unit("m/s")
          .above(20),
  };
  for (const std::string& key : thomsen_keys) {
    options.emplace_back(Kind::number, key, "Thomsen's parameter; 0 if absent");
  }
  for (const std::string& key : tsvankin_keys) {
    options.emplace_back(Kind::number, key, "Tsvankin's parameter; 0 if absent");
  }
  const auto angle = [&](const std::string& name, const std::string& help) {
    options.push_back(Option(Kind::number, name, help).unit("degrees").by_default(0));
  };
  angle("tilt", "How far the rock's x3 leans from the vertical");
  angle("azimuth", "Where x3 leans to, downward; with no tilt, where x1 points");
  angle("spin", "A last turn of x1 about x3");
  options.push_back(Option::table("fractures",
                                  "One set of fractures, cut into the rock after it is turned",
                                  fracture_set_options()));
  return options;
}

elastic::Stiffness read_rock(const core::Settings& rock) {
  const elastic::Stiffness own = read_in_own_axes(rock);
  if (!own.is_positive_definite()) {
    throw core::InputError("{}: the stiffness is not positive definite, so no rock has it{}",
                           rock.place(),
                           rock.has("vs0") ? ": check vs0 against vp0, and the deltas" : "");
  }
  const elastic::Stiffness turned = own.rotated(
      elastic::rotation(rock.number("azimuth"), rock.number("tilt"), rock.number("spin")));
  return rock.has("fractures") ? read_fractured(turned, rock.table("fractures")) : turned;
}

}  // namespace anisovsp::setup
