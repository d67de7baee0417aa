#include "quality_checks.hpp"

#include "anisovsp/core/error.hpp"
#include "survey/attenuation.hpp"

namespace anisovsp::wave {
namespace {

std::optional<std::string> sign_fault(const survey::Rock& rock) {
  for (const auto& [name, quality] : {std::pair{"qp", rock.qp}, std::pair{"qs", rock.qs}}) {
    if (!(quality > 0)) {
      return fmt::format("{} is {:g}, and must be above 0; infinity means no loss", name, quality);
    }
  }
  return std::nullopt;
}

}  // namespace

void require_positive_qualities(const Study& study) {
  const double reference = study.reference_frequency.value_or(1);
  if (!std::isfinite(reference) || reference <= 0) {
    throw core::InputError("attenuation.reference_frequency: is {:g} Hz, and must be above 0",
                           reference);
  }
  const auto* layers = std::get_if<survey::Layers>(&study.medium);
  for (std::size_t layer = 0; layers != nullptr && layer < layers->size(); ++layer) {
    if (const auto fault = sign_fault((*layers)[layer].rock)) {
      throw core::InputError("layer {}: {}", layer + 1, *fault);
    }
  }
}

std::optional<std::string> quality_fault(const survey::Rock& rock, const Relaxation& relaxation) {
  if (auto fault = sign_fault(rock); fault || !survey::is_lossy(rock)) {
    return fault;
  }
  const double qs = survey::shear_quality(rock);
  constexpr double rounding = 1e-6;  // of an average
  if (std::min(rock.qp, qs) < least_quality - rounding) {
    return fmt::format("{} is {:g}, and finite differences need a Q of at least {:g}",
                       rock.qp <= qs ? "qp" : "qs", std::min(rock.qp, qs), least_quality);
  }
  if (!relaxation.relaxed(rock).stiffness.is_positive_definite() ||
      !relaxation.unrelaxed(rock).stiffness.is_positive_definite()) {
    return fmt::format(
        "qp = {:g} and qs = {:g} are so far apart that the stiffness is not positive definite at "
        "every frequency; bring them closer, or attenuation.reference_frequency nearer the "
        "wavelet's",
        rock.qp, qs);
  }
  return std::nullopt;
}

}  // namespace anisovsp::wave
