#include "freedom.hpp"

namespace anisovsp::tomo {

Freedom::Freedom(Waves waves, const std::array<bool, 5>& is_held) : is_held_(is_held) {
  const bool has_s = waves.sv || waves.sh;
  // SV alone sees only (vp0 / vs0)^2 (epsilon - delta).
  const bool sv_sees_more = waves.sv && is_held[at_vp];
  is_seen_ = {waves.p, has_s, waves.p || (sv_sees_more && is_held[at_delta]),
              waves.p || (sv_sees_more && is_held[at_epsilon]), waves.sh};
  const std::array matters{waves.p, has_s, waves.p || waves.sv, waves.p || waves.sv, waves.sh};
  for (int entry = at_vp; entry <= at_gamma; ++entry) {
    if (matters[entry] && !is_held[entry]) {
      entries_.push_back(entry);
      Rock& direction = directions_.emplace_back(Rock::Unit(entry));
      const int other = at_vp + at_vs - entry;
      if (entry <= at_vs && !matters[other] && !is_held[other]) {
        direction[other] = 1;
      }
    }
  }
}

Eigen::VectorXd Freedom::unknowns_of(const Rocks& rocks) const {
  Eigen::VectorXd unknowns(count() * std::ssize(rocks));
  for (Index index = 0; index < unknowns.size(); ++index) {
    unknowns[index] = rocks[index / count()][entry(index % count())];
  }
  return unknowns;
}

Rock Freedom::change(const Eigen::VectorXd& step, Index cell) const {
  Rock sum = Rock::Zero();
  for (Index unknown = 0; unknown < count(); ++unknown) {
    sum += step[cell * count() + unknown] * directions_[unknown];
  }
  return sum;
}

RockMatrix Freedom::spread(const Eigen::MatrixXd& covariance) const {
  RockMatrix sum = RockMatrix::Zero();
  for (Index row = 0; row < count(); ++row) {
    for (Index column = 0; column < count(); ++column) {
      sum += covariance(row, column) * directions_[row] * directions_[column].transpose();
    }
  }
  return sum;
}

}  // namespace anisovsp::tomo
