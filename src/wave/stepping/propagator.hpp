#pragma once

#include <vector>

#include "anisovsp/wave/model.hpp"
#include "halo_exchange.hpp"
#include "stepper.hpp"
#include "wave/plan/resources.hpp"

/// The elastic wave equation in velocity v and stress s, with a force f:
///
///     density dv_i/dt = ds_ij/dx_j + f_i,    ds_ij/dt = c_ijkl dv_k/dx_l.
///
/// It is stepped by leapfrog on a staggered grid (Virieux, 1986; Levander, 1988), to second order
/// in time and eighth order in space. wave/medium/memory_filter.hpp adds attenuation.
namespace anisovsp::wave {

/// One rank's part of the wavefield, and its time step. Every call but `block` is collective.
class Propagator {
 public:
  Propagator(const Study& study, const Plan& plan, const parallel::Communicator& ranks,
             Index cache_bytes = cache_per_core());
  ~Propagator();
  Propagator(const Propagator&) = delete;
  Propagator& operator=(const Propagator&) = delete;

  const Block& block() const { return block_; }
  /// Brings the medium to rest.
  void reset();
  /// Takes the velocities and then the stresses one step on, in whole rows along z. All other rows
  /// must be at rest, and stay so.
  void step(const Box& rows);

 private:
  void step_behind(HaloExchange& exchange, const Box& cells, const Box& rows,
                   std::vector<Box>& stresses_left);

  Block block_;
  int threads_;
  Stepper stepper_;
  HaloExchange velocity_halos_;
  HaloExchange stress_halos_;
  Box interior_;  // its velocities neither need a halo nor go into one
  std::vector<Box> shell_;
};

}  // namespace anisovsp::wave
