#include "medium_range.hpp"

#include <fmt/ranges.h>

#include "anisovsp/core/error.hpp"
#include "anisovsp/core/units.hpp"
#include "anisovsp/elastic/waves.hpp"
#include "quality_checks.hpp"
#include "survey/attenuation.hpp"
#include "wave/stepping/box.hpp"

namespace anisovsp::wave {
namespace {

bool couples_across_stagger(const elastic::Stiffness& stiffness) {
  const elastic::Matrix6& c = stiffness.voigt();
  const double largest = std::max({c.topRightCorner<3, 3>().cwiseAbs().maxCoeff(),
                                   std::abs(c(3, 4)), std::abs(c(3, 5)), std::abs(c(4, 5))});
  return largest > 1e-7 * c(2, 2);  // less is lost in float32
}

// Exact speeds for every node would take minutes. These trial waves rank the rocks by their squared
// speeds, each a weighted sum of the constants, and the extreme rocks are then solved exactly.
class TrialWaves {
 public:
  TrialWaves() {
    constexpr double golden_angle = 137.50776;
    for (int wave = 0; wave < count; ++wave) {
      const double polar = core::degrees(std::acos(1 - wave / (count - 1.0)));
      const elastic::Matrix3 axes =
          elastic::rotation(golden_angle * wave, polar, wave % 2 == 0 ? 0 : 90);
      set_weights(wave, axes.col(2), axes.col(2));
      set_weights(count + wave, axes.col(2), axes.col(0));
    }
  }

  /// The lowest of the S waves and the highest of the P waves.
  std::pair<float, float> squared_speeds(const elastic::Stiffness& stiffness) const {
    const Eigen::Matrix<float, 2 * count, 1> squares =
        weights_ * stiffness.constants().cast<float>().eval();
    return {squares.tail<count>().minCoeff(), squares.head<count>().maxCoeff()};
  }

 private:
  static constexpr int count = 40;

  void set_weights(int wave, const elastic::Vector3& normal, const elastic::Vector3& motion) {
    for (int constant = 0; constant < elastic::constant_count; ++constant) {
      const auto unit = elastic::Stiffness::from_constants(elastic::Constants::Unit(constant));
      weights_(wave, constant) = static_cast<float>(motion.dot(unit.christoffel(normal) * motion));
    }
  }

  Eigen::Matrix<float, 2 * count, elastic::constant_count> weights_;
};

void require_possible(const survey::Rock& rock, const Relaxation& relaxation,
                      const std::string& name, const Counts& node) {
  if (!std::isfinite(rock.density) || rock.density <= 0) {
    throw core::InputError("{}: the density at node [{}] is {}, and must be above 0", name,
                           fmt::join(node, ", "), rock.density);
  }
  if (!rock.stiffness.is_positive_definite()) {
    throw core::InputError("{}: the stiffness at node [{}] is not positive definite", name,
                           fmt::join(node, ", "));
  }
  if (const auto fault = quality_fault(rock, relaxation)) {
    throw core::InputError("{}: at node [{}], {}", name, fmt::join(node, ", "), *fault);
  }
}

void include_kind(const survey::Rock& rock, MediumRange& range) {
  range.is_triclinic = range.is_triclinic || couples_across_stagger(rock.stiffness);
  range.is_lossy = range.is_lossy || survey::is_lossy(rock);
  range.gains_energy = range.gains_energy || survey::gains_energy(rock);
}

// Of the waves that set the spacing and the step.
std::pair<float, float> extreme_squares(const survey::Rock& rock, const TrialWaves& trials,
                                        const Relaxation& relaxation) {
  const auto [low, high] = trials.squared_speeds(relaxation.at_highest_frequency(rock).stiffness);
  return {is_fluid(rock) ? high : low,
          survey::is_lossy(rock)
              ? trials.squared_speeds(relaxation.unrelaxed(rock).stiffness).second
              : high};
}

void scan_plane(const survey::GriddedMedium& medium, Index x, const TrialWaves& trials,
                const Relaxation& relaxation, MediumRange& range) {
  const Index depth = medium.size[z_axis];
  const std::vector<survey::Rock> rocks =
      medium.read({core::only(x), {0, medium.size[y_axis]}, {0, depth}});
  std::pair<float, Index> slowest{HUGE_VALF, 0};
  std::pair<float, Index> fastest{0, 0};
  for (Index node = 0; node < std::ssize(rocks); ++node) {
    require_possible(rocks[node], relaxation, medium.name, {x, node / depth, node % depth});
    const auto [low, high] = extreme_squares(rocks[node], trials, relaxation);
    slowest = std::min(slowest, {low, node});
    fastest = std::max(fastest, {high, node});
    include_kind(rocks[node], range);
  }
  range.include(rocks[slowest.second], relaxation);
  range.include(rocks[fastest.second], relaxation);
}

}  // namespace

void MediumRange::include(const survey::Rock& rock, const Relaxation& relaxation) {
  const elastic::SpeedRange speeds =
      elastic::speed_range(relaxation.at_highest_frequency(rock).stiffness);
  slowest =
      std::min(slowest, core::metres_per_km * (is_fluid(rock) ? speeds.fastest : speeds.slowest));
  const elastic::SpeedRange unrelaxed =
      survey::is_lossy(rock) ? elastic::speed_range(relaxation.unrelaxed(rock).stiffness) : speeds;
  fastest = std::max(fastest, core::metres_per_km * unrelaxed.fastest);
  include_kind(rock, *this);
}

MediumRange range_within(const survey::Layers& layers, const Eigen::AlignedBox3d& bounds,
                         const Relaxation& relaxation) {
  MediumRange range;
  double floor = bounds.max().z();  // below it, later layers hide this one
  for (std::size_t layer = layers.size(); layer-- > 0 && floor > bounds.min().z();) {
    const survey::Layer& own = layers[layer];
    const double middle = own.top_at(bounds.center().x(), bounds.center().y());
    const double relief = (std::abs(own.slope[0]) * bounds.sizes().x() +
                           std::abs(own.slope[1]) * bounds.sizes().y()) /
                          2;
    if (layer == 0 || middle - relief < floor) {
      if (const auto fault = quality_fault(own.rock, relaxation)) {
        throw core::InputError("in {}, {}",
                               layer == 0
                                   ? "the first layer"
                                   : fmt::format("the layer whose top is at {:g} m", own.top),
                               *fault);
      }
      range.include(own.rock, relaxation);
      // The average across a dipping top is a tilted rock.
      range.is_triclinic = range.is_triclinic || (layer > 0 && relief > 0);
    }
    floor = std::min(floor, middle + relief);
  }
  return range;
}

bool varies_sideways(const survey::Medium& medium) {
  const auto* layers = std::get_if<survey::Layers>(&medium);
  return layers == nullptr || !is_flat(*layers);
}

MediumRange scan_medium(const survey::GriddedMedium& medium, const Relaxation& relaxation,
                        const parallel::Communicator& ranks) {
  MediumRange range;
  ranks.together([&] {
    const TrialWaves trials;
    const Range planes = core::even_share(medium.size[x_axis], ranks.size(), ranks.rank());
    for (Index x = planes.begin; x < planes.end; ++x) {
      scan_plane(medium, x, trials, relaxation, range);
    }
  });
  const auto on_any_rank = [&](bool holds) { return ranks.max(holds ? 1 : 0) > 0; };
  return {ranks.min(range.slowest), ranks.max(range.fastest), on_any_rank(range.is_triclinic),
          on_any_rank(range.is_lossy), on_any_rank(range.gains_energy)};
}

}  // namespace anisovsp::wave
