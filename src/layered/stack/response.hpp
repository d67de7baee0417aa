#pragma once

#include "chain.hpp"
#include "rocks.hpp"
#include "stations.hpp"

namespace anisovsp::layered {

/// The part of the earth and of the survey that the waves of one wavenumber reach.
struct Reach {
  core::Range planes;
  /// For each source level, the receiver levels.
  std::vector<core::Range> receivers;
};

/// What the receivers' terms read from the sources' terms, for one frequency.
class Response {
 public:
  Response(const Earth& earth, const Stations& stations, Rocks& rocks);

  /// Joins each run of VTI slabs into one, which then serves every azimuth. `reach` must last.
  void set_wavenumber(double wavenumber, const Reach& reach);
  /// One column for each of the rocks' azimuths, with the entries of the pairs that are in reach.
  void sample(Eigen::MatrixXcd& entries);

 private:
  /// A slab of the chain that depends on the azimuth.
  struct GeneralSlab {
    Index position;
    Index stratum;
    double thickness;
  };

  /// How a term holds on to the motion and to the traction.
  struct Grip {
    Vector on_motion;
    Vector on_traction;
  };

  void add_slabs();
  void set_general_parts(Index azimuth);
  void reverse_wavenumber();
  bool feels_traction(const Term& term, Index plane) const;
  Grip grip_in_fluid(const Term& term, Index stratum, double wavenumber);
  Grip grip_of(const Term& term, Index plane, Index azimuth, double wavenumber);
  template <typename Matrix>
  void solve(Chain<Matrix>& chain, Index azimuth, Complex* entries);
  template <typename Matrix>
  void radiate(const Chain<Matrix>& chain, Index source, Index azimuth, Complex* entries);

  const Earth& earth_;
  const Stations& stations_;
  Rocks& rocks_;
  bool is_vti_;
  bool has_mirror_;
  std::vector<bool> holds_station_;

  double wavenumber_ = 0;
  const Reach* reach_ = nullptr;
  /// The chain's node of each plane that holds a station.
  std::vector<Index> node_of_plane_;
  Chain<VtiMatrix> vti_;
  Chain<FullMatrix> full_;
  std::vector<GeneralSlab> general_slabs_;
};

}  // namespace anisovsp::layered
