#pragma once

#include <vector>

#include "propagator.hpp"
#include "wave/acquisition/point_stencil.hpp"
#include "wave/plan/timeline.hpp"

namespace anisovsp::wave {

/// One source fired into a medium at rest. Its state is the propagator's fields and the count of
/// steps done. Every call but the accessors is collective.
class Run {
 public:
  Run(const Plan& plan, const Timeline& timeline, Propagator& propagator, PointStencil source,
      const parallel::Communicator& ranks);

  Index steps_done() const { return steps_done_; }
  bool is_over() const { return steps_done_ == plan_.steps; }
  /// Of all ranks, so far.
  double cell_updates() const { return cell_updates_; }

  /// Goes on from that step, whose fields the caller puts in the propagator.
  void skip_to(Index steps_done) { steps_done_ = steps_done; }
  /// Whether the ranks have just compared their fields, so that another exchange costs little.
  bool is_at_check() const;

  /// Throws an Error if the wavefield grows without bound.
  void step();

 private:
  /// The rows that the fastest wave can have reached by the end of the next step.
  Box reached() const;

  const Plan& plan_;
  Propagator& propagator_;
  PointStencil source_;
  parallel::Communicator ranks_;
  std::vector<float> wavelet_;
  double largest_force_;
  Index steps_done_ = 0;
  double cell_updates_ = 0;
};

}  // namespace anisovsp::wave
