#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "anisovsp/elastic/symmetry.hpp"

namespace anisovsp::invert {

/// The errors of rows that carry none of their own. One that is absent is estimated from the
/// residuals.
struct DataErrors {
  std::optional<double> slowness{};      ///< percent
  std::optional<double> polarization{};  ///< degrees
  /// Takes all errors as relative weights only, and estimates their size.
  bool are_relative = false;
};

enum class Estimator : std::uint8_t {
  maximum_likelihood,
  /// Least squares on the Christoffel residual of complete rows (Dewangan and Grechka, 2003).
  linear,
  /// The same misfit, by conjugate gradients over the tensor and, within that, over each row's
  /// missing horizontal slowness (Dewangan and Grechka, 2003).
  nested,
  /// The same misfit, by Levenberg-Marquardt (Rusmanugroho and McMechan, 2012).
  levenberg_marquardt,
};

/// In the order of `Estimator`.
inline const std::vector<std::string> estimator_names{"likelihood", "linear", "nested",
                                                      "levenberg-marquardt"};

struct StiffnessOptions {
  DataErrors errors{};
  Estimator estimator = Estimator::maximum_likelihood;
  /// 2 withholds the horizontal slowness of S waves, and 3 that of all waves.
  int scenario = 1;
  std::optional<elastic::Stiffness> start{};
  /// The class that the fit is held to.
  elastic::Symmetry symmetry = elastic::Symmetry::triclinic;
  /// The axes, as columns, that every class is held to.
  std::optional<elastic::Matrix3> axes{};
  /// Removes, by simulation, the bias that missing horizontal slownesses cause.
  bool corrects_bias = true;
  bool ranks_symmetries = true;
  /// Fits one fracture set in a host of this class: isotropic, or TI with a vertical axis.
  std::optional<elastic::Symmetry> fracture_host{};
  /// Also fits without horizontal slownesses, and compares.
  bool checks_overburden = false;
  std::uint64_t seed = 0;
};

}  // namespace anisovsp::invert
