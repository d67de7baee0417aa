// The arithmetic behind the package's Stiffness, on Voigt matrices that it has checked.

#include "anisovsp/core/units.hpp"
#include "anisovsp/elastic/parameters.hpp"
#include "anisovsp/elastic/waves.hpp"
#include "conversions.hpp"
#include "parts.hpp"
#include "setup/rocks.hpp"
#include "setup/tensor_file.hpp"

namespace anisovsp::python {
namespace {

using Doubles = py::array_t<double, py::array::c_style | py::array::forcecast>;

elastic::Stiffness stiffness_from(const Doubles& voigt) {
  if (voigt.size() != elastic::Matrix6::SizeAtCompileTime) {
    throw py::value_error("a Voigt matrix has 36 entries");
  }
  return elastic::Stiffness::from_voigt(Eigen::Map<const elastic::Matrix6>(voigt.data()));
}

Doubles voigt_of(const elastic::Stiffness& stiffness) {
  return Doubles({6, 6}, stiffness.voigt().data());
}

// Through the reader of a case's layers, for its checks and its units.
Doubles tensor_of_rock(const std::string& place, const py::dict& rock) {
  const auto schema = core::Option::table("", "", setup::rock_options());
  return voigt_of(setup::read_rock({schema, keywords_of(rock, place)}));
}

py::tuple thomsen_of(const Doubles& voigt) {
  using namespace py::literals;
  const elastic::Thomsen found = elastic::to_thomsen(stiffness_from(voigt));
  const py::dict parameters("vp0"_a = core::metres_per_km * found.vp0,
                            "vs0"_a = core::metres_per_km * found.vs0, "epsilon"_a = found.epsilon,
                            "delta"_a = found.delta, "gamma"_a = found.gamma);
  return py::make_tuple(parameters, voigt_of(elastic::from_thomsen(found)));
}

py::tuple tsvankin_of(const Doubles& voigt) {
  using namespace py::literals;
  const elastic::Tsvankin found = elastic::to_tsvankin(stiffness_from(voigt));
  const py::dict parameters(
      "vp0"_a = core::metres_per_km * found.vp0, "vs0"_a = core::metres_per_km * found.vs0,
      "epsilon1"_a = found.epsilon1, "epsilon2"_a = found.epsilon2, "delta1"_a = found.delta1,
      "delta2"_a = found.delta2, "delta3"_a = found.delta3, "gamma1"_a = found.gamma1,
      "gamma2"_a = found.gamma2);
  return py::make_tuple(parameters, voigt_of(elastic::from_tsvankin(found)));
}

// For each normal and each wave: the group velocity, the slowness and the polarization.
Doubles plane_waves_along(const Doubles& voigt, const Doubles& normals) {
  constexpr py::ssize_t between_checks = 1 << 14;
  const elastic::Stiffness stiffness = stiffness_from(voigt);
  const py::ssize_t count = normals.size() / 3;
  Doubles solved(27 * count);
  double* next = solved.mutable_data();
  for (py::ssize_t index = 0; index < count; ++index) {
    if (index % between_checks == 0 && PyErr_CheckSignals() != 0) {
      throw py::error_already_set();
    }
    const elastic::Vector3 normal(normals.data() + 3 * index);
    for (const elastic::PlaneWave& wave : elastic::plane_waves(stiffness, normal)) {
      for (const auto& vector : {wave.group_velocity, wave.slowness, wave.polarization}) {
        next = std::copy_n(vector.data(), 3, next);
      }
    }
  }
  return solved;
}

}  // namespace

void bind_stiffness(py::module_& module) {
  module.def("checked_tensor",
             [](const io::Source& matrix) { return voigt_of(setup::read_tensor(matrix)); });
  module.def("tensor_of_rock", tensor_of_rock);
  module.def("rotated", [](const Doubles& voigt, double azimuth, double tilt, double spin) {
    return voigt_of(stiffness_from(voigt).rotated(elastic::rotation(azimuth, tilt, spin)));
  });
  module.def("thomsen", thomsen_of);
  module.def("tsvankin", tsvankin_of);
  module.def("plane_waves", plane_waves_along);
}

}  // namespace anisovsp::python
