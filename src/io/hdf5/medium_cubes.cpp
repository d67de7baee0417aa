#include "medium_cubes.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <cstdint>
#include <memory>

#include "anisovsp/core/error.hpp"
#include "anisovsp/core/units.hpp"
#include "anisovsp/elastic/parameters.hpp"

namespace anisovsp::io {
namespace {

// Where a cube stands in `cube_names`, after the constants.
namespace cube_at {
enum : std::uint8_t {
  density = elastic::constant_count,
  vp0,
  vs0,
  epsilon,
  delta,
  gamma,
  tilt,
  azimuth,
  qp,
  qs,
  end
};
}  // namespace cube_at

using NodeValues = std::array<double, cube_at::end>;

// The first is taken if a cube states none.
std::vector<std::pair<std::string, double>> cube_units(std::size_t index) {
  switch (index) {
    case cube_at::density:
      return {{"kg/m^3", 1}, {"g/cm^3", 1000}};
    case cube_at::vp0:
    case cube_at::vs0:
      return {{"m/s", 1}, {"km/s", core::metres_per_km}, {"ft/s", core::metres_per_foot}};
    case cube_at::epsilon:
    case cube_at::delta:
    case cube_at::gamma:
    case cube_at::qp:
    case cube_at::qs:
      return {{"1", 1}};
    case cube_at::tilt:
    case cube_at::azimuth:
      return {{"degrees", 1}, {"radians", core::degrees(1)}};
    default:
      return {{"km^2/s^2", 1}, {"GPa", 1}};
  }
}

double cube_factor(const Cube& cube, std::size_t index) {
  std::vector<std::string> known;
  for (const auto& [units, factor] : cube_units(index)) {
    if (cube.units.empty() || cube.units == units) {
      return factor;
    }
    known.push_back(units);
  }
  throw core::InputError("{}: its units must be {}, not '{}'", cube.place, fmt::join(known, " or "),
                         cube.units);
}

class CubeSet {
 public:
  CubeSet(const std::string& name, std::vector<Cube> cubes) {
    std::array<bool, cube_at::end> given{};
    for (Cube& cube : cubes) {
      const std::size_t index = std::ranges::find(cube_names(), cube.name) - cube_names().begin();
      given.at(index) = true;
      members_.push_back({index, cube_factor(cube, index), cube.units == "GPa", std::move(cube)});
    }
    const auto any = [&](int from, int to) {
      return std::count(given.begin() + from, given.begin() + to, true) > 0;
    };
    has_speeds_ = any(cube_at::vp0, cube_at::tilt);
    if (has_speeds_ && any(0, elastic::constant_count)) {
      throw core::InputError("{}: has both c11 ... c66 and speeds or Thomsen's parameters", name);
    }
    for (const int needed :
         has_speeds_ ? std::array<int, 3>{cube_at::density, cube_at::vp0, cube_at::vs0}
                     : std::array<int, 3>{cube_at::density, 0, elastic::constant_index(2, 2)}) {
      if (!given[needed]) {
        throw core::InputError("{}: has no '{}'", name, cube_names()[needed]);
      }
    }
  }

  std::vector<survey::Rock> read(const NodeBox& box) const {
    const std::size_t count = box[0].size() * box[1].size() * box[2].size();
    std::vector<float> values(count * members_.size());
    for (std::size_t which = 0; which < members_.size(); ++which) {
      members_[which].cube.read(box, std::span(values).subspan(which * count, count));
    }
    std::vector<survey::Rock> rocks;
    rocks.reserve(count);
    for (std::size_t node = 0; node < count; ++node) {
      NodeValues own{};
      own[cube_at::qp] = own[cube_at::qs] = HUGE_VAL;
      for (std::size_t which = 0; which < members_.size(); ++which) {
        own[members_[which].index] = members_[which].factor * values[which * count + node];
      }
      survey::Rock& rock = rocks.emplace_back(lossless_rock_of(own));
      rock.qp = own[cube_at::qp];
      rock.qs = own[cube_at::qs];
    }
    return rocks;
  }

 private:
  struct Member {
    std::size_t index;
    double factor;
    bool is_in_gpa;
    Cube cube;
  };

  survey::Rock lossless_rock_of(const NodeValues& node) const {
    const double density = node[cube_at::density];
    const elastic::Stiffness own = has_speeds_ ? of_speeds(node) : of_constants(node);
    if (own.voigt().diagonal().tail<3>().isZero(0)) {
      return survey::fluid(core::metres_per_km * std::sqrt(own.voigt()(2, 2)), density);
    }
    if (node[cube_at::tilt] == 0 && node[cube_at::azimuth] == 0) {
      return {density, own};
    }
    return {density, own.rotated(elastic::rotation(node[cube_at::azimuth], node[cube_at::tilt]))};
  }

  static elastic::Stiffness of_speeds(const NodeValues& node) {
    // A negative speed is a null value, and must not pass for its square.
    const auto speed = [&](int index) {
      return node[index] < 0 ? NAN : node[index] / core::metres_per_km;
    };
    return elastic::from_thomsen({speed(cube_at::vp0), speed(cube_at::vs0), node[cube_at::epsilon],
                                  node[cube_at::delta], node[cube_at::gamma]});
  }

  elastic::Stiffness of_constants(const NodeValues& node) const {
    elastic::Constants constants(node.data());
    for (const Member& member : members_) {
      if (member.is_in_gpa) {
        constants[static_cast<Eigen::Index>(member.index)] /=
            core::gpa_per_normalised(node[cube_at::density]);
      }
    }
    return elastic::Stiffness::from_constants(constants);
  }

  std::vector<Member> members_;
  bool has_speeds_;
};

}  // namespace

const std::vector<std::string>& cube_names() {
  static const auto names = [] {
    std::vector list(elastic::constant_names().begin(), elastic::constant_names().end());
    list.insert(list.end(), {"density", "vp0", "vs0", "epsilon", "delta", "gamma", "tilt",
                             "azimuth", "qp", "qs"});
    return list;
  }();
  return names;
}

survey::GriddedMedium medium_of_cubes(const std::string& name,
                                      const std::array<core::Index, 3>& size,
                                      std::vector<Cube> cubes) {
  const auto set = std::make_shared<const CubeSet>(name, std::move(cubes));
  return {name, size, [set](const NodeBox& box) { return set->read(box); }};
}

}  // namespace anisovsp::io
