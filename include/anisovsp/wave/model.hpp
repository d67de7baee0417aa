#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "anisovsp/core/reporter.hpp"
#include "anisovsp/parallel/checkpoint.hpp"
#include "anisovsp/signal/wavelet.hpp"
#include "anisovsp/survey/gathers.hpp"
#include "anisovsp/survey/medium.hpp"

/// Finite-difference seismograms. Lengths are in m, times in s and speeds in m/s.
namespace anisovsp::wave {

using core::Index;
using survey::Mechanism;
using survey::Point;
using Counts = std::array<Index, 3>;

enum class Absorber : std::uint8_t { supergrid, cerjan };

enum class Shooting : std::uint8_t {
  direct,      ///< a run for each force of each shot
  reciprocal,  ///< a run for each component of each receiver
  shifted,     ///< in flat layers, a run for each force at each source depth
};

/// The nodes of absorbing zone at one end of each axis, where they are given.
using ZoneWidths = std::array<std::optional<Index>, 3>;

/// A survey over a medium. Whatever is left out is chosen by `make_plan`.
struct Study {
  survey::Medium medium{};
  std::vector<Point> sources{};
  std::vector<Point> receivers{};
  std::vector<int> forces{0, 1, 2};      ///< axes, rising
  std::optional<Mechanism> mechanism{};  ///< each shot's one source, in place of the forces
  signal::Wavelet wavelet{};             ///< multiplies the mechanism, or forces of 1 N
  survey::Measurand measurand = survey::Measurand::velocity;
  /// For strain rate: each receiver's gauge, as points along the fibre.
  std::vector<std::vector<Point>> gauges{};
  double duration = 0;
  std::optional<double> sample{};
  std::optional<double> step{};
  std::optional<double> spacing{};
  std::optional<Point> origin{};
  std::optional<Counts> size{};
  Absorber absorber = Absorber::supergrid;
  std::optional<Index> absorber_width{};  ///< of the faces that have none of their own
  ZoneWidths width_before{};
  ZoneWidths width_after{};
  bool has_free_surface = false;  ///< at z = 0
  std::optional<Shooting> shooting{};
  std::optional<Counts> blocks{};  ///< a group's ranks along each axis
  std::optional<int> groups{};     ///< of ranks, each of which takes its own runs
  /// For a plan that will run elsewhere: too little memory here is then only a warning.
  bool is_for_other_nodes = false;
  /// In Hz, where a lossy rock's stiffness holds; by default the wavelet's frequency.
  std::optional<double> reference_frequency{};
};

struct Grid {
  double spacing = 0;
  Point origin = Point::Zero();  ///< of the physical grid
  Counts size{};                 ///< nodes of the physical grid
  Counts zone_before{};          ///< absorbing nodes added at the low end of each axis
  Counts zone_after{};
  bool has_free_surface = false;  ///< on the first nodes along z; the zone above holds its images

  Counts whole_size() const;
};

/// What a study will cost and how accurate it can be, known before any long work.
struct Plan {
  Grid grid{};
  int groups = 1;
  Counts blocks{};  ///< of each group
  int threads = 1;  ///< of each rank
  Shooting shooting = Shooting::direct;
  Index runs = 0;
  double step = 0;
  Index steps = 0;              ///< of each run
  bool is_triclinic = false;    ///< false where the cheaper orthorhombic kernel will do
  std::string instruction_set;  ///< of the kernels
  double nodes_per_wavelength = 0;
  double fastest = 0;
  double stable_step = 0;  ///< the longest
  double bytes = 0;        ///< of all ranks together
  survey::GatherLayout gathers{};
  Index traces = 0;  ///< those of the gathers that the receivers record
  std::vector<std::string> warnings{};
  /// The memory variables of each stress; 0 if no rock on the grid has a Q.
  int relaxation_mechanisms = 0;
};

/// What to ask a batch system for, with one core to a rank.
struct JobSize {
  Index ranks = 1;
  double bytes_per_rank = 0;
  double seconds = 0;  ///< with half as much again to spare
};
JobSize suggest_job(const Study& study, const Plan& plan);

/// Collective. Throws an InputError, which names the case key at fault, if the study cannot run.
Plan make_plan(const Study& study, const parallel::Communicator& ranks);

/// Collective. Each trace is given to `write` once, on one rank. Throws an Error if the wavefield
/// grows without bound. Returns the count of cell updates, which leaves out those saved ahead of
/// the waves. With a checkpoint it saves each run, and the wavefield at the interval; after a stop
/// signal it saves the wavefield and throws `parallel::Stopped`.
double simulate(const Study& study, const Plan& plan, const parallel::Communicator& ranks,
                const survey::TraceWriter& write, const core::Reporter& reporter = {},
                const parallel::Checkpoint& checkpoint = {});

}  // namespace anisovsp::wave
