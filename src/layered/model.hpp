#pragma once

#include <string>
#include <vector>

#include "anisovsp/core/reporter.hpp"
#include "anisovsp/parallel/checkpoint.hpp"
#include "anisovsp/survey/medium.hpp"
#include "survey/acquisition.hpp"

/// Exact seismograms in a stack of flat, lossy layers of any anisotropy, by integration over
/// frequency and horizontal wavenumber (Fuchs and Mueller, 1971; Fryer and Frazer, 1984).
/// Lengths are in m, times in s and speeds in m/s.
namespace anisovsp::layered {

using core::Index;

struct Study {
  survey::Layers layers{};
  bool has_free_surface = false;   ///< at z = 0
  double reference_frequency = 0;  ///< in Hz, where a lossy rock's stiffness holds
  survey::Acquisition acquisition{};
  /// For a plan that will run elsewhere: too little memory here is then only a warning.
  bool is_for_other_nodes = false;
};

/// What a study will cost, known before any long work.
struct Plan {
  survey::GatherLayout gathers{};
  Index traces = 0;          ///< those of the gathers that the receivers record
  Index layers = 0;          ///< those whose echoes can return within the record
  Index general_layers = 0;  ///< those among them that are not VTI
  Index frequencies = 0;
  double highest_frequency = 0;  ///< Hz
  double damping = 0;            ///< 1/s, the imaginary part of the angular frequency
  Index wavenumbers = 0;         ///< at the highest frequency
  /// An estimate for the wavelet's dominant frequency. The run chooses them as it goes.
  Index azimuths = 1;
  double core_seconds = 0;  ///< an estimate, for all ranks together
  double bytes_per_rank = 0;
  std::vector<std::string> warnings{};
};

/// Collective. Throws an InputError, which names the case key at fault, if the study cannot run.
Plan make_plan(const Study& study, const parallel::Communicator& ranks);

/// Collective. Each trace is given to `write` once, on one rank. With a checkpoint it saves the
/// finished frequencies, and throws `parallel::Stopped` after a stop signal.
void simulate(const Study& study, const parallel::Communicator& ranks,
              const survey::TraceWriter& write, const core::Reporter& reporter = {},
              const parallel::Checkpoint& checkpoint = {});

}  // namespace anisovsp::layered
