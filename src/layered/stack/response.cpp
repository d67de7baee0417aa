// A force F and a moment M read a field, or by reciprocity make one. With the traction
// t = -i k zx u + zz du/dz, they read F . u + M : grad u = a(k) . u + b . t, where
//
//     b = zz^-1 M_z,    a(k) = F - i k (M_x - zx' b).
//
// As a source they make the motion jump by b and the traction by -a(-k) (Kennett, 1983). Between
// the impedances above and below, the motion just under the source is then
//
//     u = (above - below)^-1 (a(-k) + above b).

#include "response.hpp"

#include <optional>

namespace anisovsp::layered {
namespace {

// Eigen's own dot product conjugates.
Complex plain_product(const Vector& a, const Vector& b) {
  return a.x() * b.x() + a.y() * b.y() + a.z() * b.z();
}

SlabStiffness<FullMatrix> full_slab(const SlabStiffness<VtiMatrix>& slab) {
  return {slab.top.full(), slab.top_from_bottom.full(), slab.bottom_from_top.full(),
          slab.bottom.full()};
}

// Levels are often evenly spaced, and their slabs then differ by rounding alone.
bool is_same_thickness(double one, double other) {
  return std::abs(one - other) < 1e-10;
}

}  // namespace

Response::Response(const Earth& earth, const Stations& stations, Rocks& rocks)
    : earth_(earth),
      stations_(stations),
      rocks_(rocks),
      is_vti_(earth.is_vti()),
      has_mirror_(earth.has_horizontal_mirror()),
      holds_station_(earth.planes()),
      node_of_plane_(earth.planes()) {
  for (const std::vector<Level>* levels : {&stations.sources, &stations.receivers}) {
    for (const Level& level : *levels) {
      holds_station_[level.plane] = true;
    }
  }
}

void Response::set_wavenumber(double wavenumber, const Reach& reach) {
  wavenumber_ = wavenumber;
  reach_ = &reach;
  add_slabs();
  const Index above = earth_.stratum_above(reach.planes.begin);
  const Index below = earth_.stratum_below(reach.planes.end - 1);
  const bool is_free = reach.planes.begin == 0 && earth_.has_free_surface();
  const bool has_vti_top = !is_free && earth_.strata()[above].is_vti;
  vti_.top = has_vti_top ? rocks_.vti_waves(above, wavenumber).impedances().up : VtiMatrix{};
  vti_.bottom = earth_.strata()[below].is_vti
                    ? rocks_.vti_waves(below, wavenumber).impedances().down
                    : VtiMatrix{};
  if (!is_vti_) {
    full_.top = vti_.top.full();
    full_.bottom = vti_.bottom.full();
    full_.slabs.resize(vti_.slabs.size());
    std::ranges::transform(vti_.slabs, full_.slabs.begin(), full_slab);
  }
}

void Response::add_slabs() {
  vti_.slabs.clear();
  general_slabs_.clear();
  bool joins_last = false;
  for (Index plane = reach_->planes.begin; plane + 1 < reach_->planes.end; ++plane) {
    const Index stratum = earth_.stratum_below(plane);
    const double thickness = earth_.thickness_below(plane);
    node_of_plane_[plane] = std::ssize(vti_.slabs);
    if (!earth_.strata()[stratum].is_vti) {
      general_slabs_.push_back({std::ssize(vti_.slabs), stratum, thickness});
      vti_.slabs.emplace_back();
      joins_last = false;
      continue;
    }
    const SlabStiffness<VtiMatrix> slab = rocks_.vti_waves(stratum, wavenumber_).slab(thickness);
    if (joins_last && !holds_station_[plane]) {
      vti_.slabs.back() = joined(vti_.slabs.back(), slab);
    } else {
      vti_.slabs.push_back(slab);
    }
    joins_last = true;
  }
  node_of_plane_[reach_->planes.end - 1] = std::ssize(vti_.slabs);
}

void Response::sample(Eigen::MatrixXcd& entries) {
  entries.resize(stations_.entries(), rocks_.azimuths());
  if (is_vti_) {
    solve(vti_, 0, entries.data());
    return;
  }
  const Index half = rocks_.azimuths() / 2;
  for (Index azimuth = 0; azimuth < half; ++azimuth) {
    set_general_parts(azimuth);
    solve(full_, azimuth, entries.col(azimuth).data());
    if (has_mirror_) {
      entries.col(azimuth + half) = entries.col(azimuth);
    } else {
      reverse_wavenumber();
      solve(full_, azimuth + half, entries.col(azimuth + half).data());
    }
  }
}

void Response::set_general_parts(Index azimuth) {
  std::optional<GeneralWaves> waves;
  Index stratum_of_waves = -1;
  const auto waves_in = [&](Index stratum) -> const GeneralWaves& {
    if (waves && stratum == stratum_of_waves) {
      return *waves;
    }
    stratum_of_waves = stratum;
    return waves.emplace(rocks_.general_waves(stratum, azimuth, wavenumber_));
  };
  const Index above = earth_.stratum_above(reach_->planes.begin);
  const bool is_free = reach_->planes.begin == 0 && earth_.has_free_surface();
  if (!is_free && !earth_.strata()[above].is_vti) {
    full_.top = waves_in(above).impedances().up;
  }
  const GeneralSlab* before = nullptr;
  for (const GeneralSlab& slab : general_slabs_) {
    const bool repeats = before != nullptr && before->stratum == slab.stratum &&
                         is_same_thickness(before->thickness, slab.thickness);
    full_.slabs[slab.position] =
        repeats ? full_.slabs[before->position] : waves_in(slab.stratum).slab(slab.thickness);
    before = &slab;
  }
  const Index below = earth_.stratum_below(reach_->planes.end - 1);
  if (!earth_.strata()[below].is_vti) {
    full_.bottom = waves_in(below).impedances().down;
  }
}

// This leaves the parts that are VTI as they were.
void Response::reverse_wavenumber() {
  reverse_wavenumber_of(full_.top);
  reverse_wavenumber_of(full_.bottom);
  for (const GeneralSlab& slab : general_slabs_) {
    reverse_wavenumber_of(full_.slabs[slab.position]);
  }
}

bool Response::feels_traction(const Term& term, Index plane) const {
  return term.has_moment || earth_.strata()[earth_.stratum_below(plane)].is_fluid;
}

// An ideal fluid's whole field follows from the vertical motion and the normal stress s, since
// inertia u = -grad s. Its slight rigidity's own wave is thus neither read nor sent out.
Response::Grip Response::grip_in_fluid(const Term& term, Index stratum, double wavenumber) {
  const Complex slope(0, wavenumber);
  const Complex over_inertia = reciprocal(rocks_.at_frequency(stratum).inertia());
  const Complex over_modulus = rocks_.turned(stratum, 0).zz_inverse(2, 2);
  const Complex on_motion = term.force.z() - slope * (term.moment_x.z() + term.moment_z.x());
  const Complex sideways =
      slope * term.force.x() + wavenumber * wavenumber * (term.moment_x.x() - term.moment_z.z());
  return {{0, 0, on_motion}, {0, 0, sideways * over_inertia + term.moment_z.z() * over_modulus}};
}

Response::Grip Response::grip_of(const Term& term, Index plane, Index azimuth, double wavenumber) {
  if (!feels_traction(term, plane)) {
    return {term.force, Vector::Zero()};
  }
  // A hydrophone that lies on the bed is in the water.
  if (term.is_hydrophone && earth_.strata()[earth_.stratum_above(plane)].is_fluid) {
    return {Vector::Zero(), -Vector::UnitZ()};
  }
  if (!term.is_hydrophone && earth_.strata()[earth_.stratum_below(plane)].is_fluid) {
    return grip_in_fluid(term, earth_.stratum_below(plane), wavenumber);
  }
  const TurnedRock& rock = rocks_.turned(earth_.stratum_below(plane), azimuth);
  const Vector moment_x = term.is_hydrophone ? rock.pressure_moment.col(0) : term.moment_x;
  const Vector moment_z = term.is_hydrophone ? rock.pressure_moment.col(2) : term.moment_z;
  const Vector on_traction = rock.zz_inverse * moment_z;
  const Vector on_slope = moment_x - rock.zx.transpose() * on_traction;
  return {term.force - Complex(0, wavenumber) * on_slope, on_traction};
}

template <typename Matrix>
void Response::solve(Chain<Matrix>& chain, Index azimuth, Complex* entries) {
  core::Range nodes{std::ssize(chain.slabs), 0};
  for (std::size_t source = 0; source < stations_.sources.size(); ++source) {
    if (reach_->receivers[source].size() > 0) {
      const Index node = node_of_plane_[stations_.sources[source].plane];
      nodes = {std::min(nodes.begin, node), std::max(nodes.end, node + 1)};
    }
  }
  chain.eliminate(nodes.begin, nodes.end - 1);
  for (Index source = 0; source < std::ssize(stations_.sources); ++source) {
    if (reach_->receivers[source].size() > 0) {
      radiate(chain, source, azimuth, entries);
    }
  }
}

template <typename Matrix>
void Response::radiate(const Chain<Matrix>& chain, Index source, Index azimuth, Complex* entries) {
  const Level& level = stations_.sources[source];
  const Index start = node_of_plane_[level.plane];
  const Index source_terms = std::ssize(level.terms);
  const Matrix contrast = chain.above[start] - chain.below[start];
  const Matrix compliance = inverse_of(contrast);

  const auto read = [&](Index receiver, Index term, const Vector& motion, const Matrix& impedance) {
    const Level& own = stations_.receivers[receiver];
    Index entry = stations_.pair(source, receiver).first_entry + term;
    for (const Term& reader : own.terms) {
      if (feels_traction(reader, own.plane)) {
        const Grip grip = grip_of(reader, own.plane, azimuth, wavenumber_);
        entries[entry] = plain_product(grip.on_motion, motion) +
                         plain_product(grip.on_traction, impedance * motion);
      } else {
        entries[entry] = plain_product(reader.force, motion);
      }
      entry += source_terms;
    }
  };

  const core::Range receivers = reach_->receivers[source];
  const auto first = stations_.receivers.begin();
  const Index first_below = std::ranges::lower_bound(first + receivers.begin, first + receivers.end,
                                                     level.plane, {}, &Level::plane) -
                            first;
  for (Index term = 0; term < source_terms; ++term) {
    const Grip grip = grip_of(level.terms[term], level.plane, azimuth, -wavenumber_);
    const Vector load = grip.on_motion + chain.above[start] * grip.on_traction;
    const Vector under_source = compliance * load;
    Vector motion = under_source;
    Index node = start;
    for (Index receiver = first_below; receiver < receivers.end; ++receiver) {
      for (; node < node_of_plane_[stations_.receivers[receiver].plane]; ++node) {
        motion = chain.descent[node] * motion;
      }
      read(receiver, term, motion, chain.below[node]);
    }
    motion = under_source - grip.on_traction;
    node = start;
    for (Index receiver = first_below - 1; receiver >= receivers.begin; --receiver) {
      for (; node > node_of_plane_[stations_.receivers[receiver].plane]; --node) {
        motion = chain.ascent[node - 1] * motion;
      }
      read(receiver, term, motion, chain.above[node]);
    }
  }
}

}  // namespace anisovsp::layered
