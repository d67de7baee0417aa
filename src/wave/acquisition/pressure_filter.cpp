#include "pressure_filter.hpp"

#include "coupling.hpp"
#include "survey/attenuation.hpp"

namespace anisovsp::wave {

PressureFilter::PressureFilter(const Study& study, const Plan& plan, double interval)
    : study_(study), plan_(plan), relaxation_(study), interval_(interval) {}

// The bulk modulus K becomes m(Qs) (K - M) + m(Qp) M. Each mechanism is a low-pass filter, which is
// stepped by the trapezoidal rule.
void PressureFilter::apply(Index receiver, std::span<float> records) const {
  if (study_.measurand != survey::Measurand::pressure || plan_.relaxation_mechanisms == 0) {
    return;
  }
  const survey::Rock rock = rock_of_point(study_.medium, plan_.grid, study_.receivers[receiver]);
  const double qs = survey::shear_quality(rock);
  const double p_share =
      survey::mean_p_modulus(rock.stiffness) / rock.stiffness.voigt().topLeftCorner<3, 3>().mean();
  const double p_part = p_share * relaxation_.unrelaxed_factor(rock.qp);
  const double s_part = (1 - p_share) * relaxation_.unrelaxed_factor(qs);

  const std::vector<float> elastic(records.begin(), records.end());
  for (float& record : records) {
    record *= static_cast<float>(p_part + s_part);
  }
  for (const auto& [frequency, weight] : relaxation_.mechanisms()) {
    const double size = p_part * weight(1 / rock.qp) + s_part * weight(1 / qs);
    const double gain = frequency * interval_ / (2 + frequency * interval_);
    double passed = 0;
    double previous = 0;
    for (std::size_t record = 0; record < records.size(); ++record) {
      passed += gain * (elastic[record] + previous - 2 * passed);
      previous = elastic[record];
      records[record] -= static_cast<float>(size * passed);
    }
  }
}

}  // namespace anisovsp::wave
