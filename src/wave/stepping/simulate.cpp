#include "anisovsp/wave/model.hpp"
#include "parallel/cancellation.hpp"
#include "saved_runs.hpp"
#include "wave/plan/grid_choice.hpp"

namespace anisovsp::wave {
namespace {

// Neighbouring ranks, which are likely to share a node.
class RankGroup {
 public:
  RankGroup(const parallel::Communicator& all, int groups)
      : number_(all.rank() / (all.size() / groups)) {
    MPI_Comm_split(all.handle(), number_, all.rank(), &handle_);
  }
  ~RankGroup() { MPI_Comm_free(&handle_); }
  RankGroup(const RankGroup&) = delete;
  RankGroup& operator=(const RankGroup&) = delete;

  int number() const { return number_; }
  parallel::Communicator ranks() const { return parallel::Communicator(handle_); }

 private:
  int number_;
  MPI_Comm handle_ = MPI_COMM_NULL;
};

// The runs of one group of ranks.
class Simulation {
 public:
  Simulation(const Study& study, const Plan& plan, const RankGroup& group,
             const core::Reporter& reporter, const parallel::Checkpoint& checkpoint)
      : plan_(plan),
        group_(group.number()),
        ranks_(group.ranks()),
        reporter_(reporter),
        scheme_(study, plan.shooting),
        timeline_(study.wavelet, plan.step, study.duration,
                  survey::time_derivatives(study.measurand)),
        resampler_(timeline_.to_samples(plan.gathers.interval, plan.gathers.samples)),
        pressure_filter_(study, plan, timeline_.record_interval()),
        propagator_(study, plan, ranks_),
        saved_(checkpoint, plan, ranks_) {
    scheme_.centre_on(physical_bounds(plan.grid));
  }

  double cell_updates() const { return cell_updates_; }

  // Returns false if a signal stopped it.
  bool shoot_all(const survey::TraceWriter& write) {
    std::vector<Index> own;
    Index finished = 0;
    for (Index run = 0; run < plan_.runs; ++run) {
      if (!saved_.is_finished(run)) {
        if ((run - finished) % plan_.groups == group_) {
          own.push_back(run);
        }
      } else if (finished++ % plan_.groups == group_) {
        saved_.replay(run, write);
      }
    }
    steps_to_do_ = static_cast<double>(own.size()) * static_cast<double>(plan_.steps);
    return std::ranges::all_of(own, [&](Index run) { return shoot(run, write); });
  }

 private:
  bool shoot(Index number, const survey::TraceWriter& write) {
    const Block& block = propagator_.block();
    const Station& station = scheme_.stations()[number / scheme_.runs_per_station()];
    const Index push = number % scheme_.runs_per_station();
    Recorder recorder(plan_, scheme_, station, block.storage, timeline_.records());
    const Coupling source = scheme_.pushing(plan_.grid, station, push);
    Run run(plan_, timeline_, propagator_, {plan_.grid, block.storage, station.position, source},
            ranks_);
    run.skip_to(saved_.restore(number, block, recorder));
    steps_to_do_ -= static_cast<double>(run.steps_done());
    while (!run.is_over()) {
      step_and_record(run, recorder);
      if (run.is_at_check() && saved_.save_if_due(number, run.steps_done(), block, recorder)) {
        return false;
      }
    }
    std::vector<survey::Traces> delivered;
    recorder.deliver(push, pressure_filter_, resampler_, ranks_,
                     [&](const survey::Traces& traces) { delivered.push_back(traces); });
    saved_.save_finished(number, delivered);
    ranks_.together([&] { std::ranges::for_each(delivered, write); });
    cell_updates_ += run.cell_updates();
    return true;
  }

  void step_and_record(Run& run, Recorder& recorder) {
    const Index step = run.steps_done();
    run.step();
    if (step % timeline_.steps_per_record() == 0) {
      recorder.record(propagator_.block(), step / timeline_.steps_per_record());
    }
    reporter_.progress(++steps_done_ / steps_to_do_);
  }

  const Plan& plan_;
  Index group_;
  parallel::Communicator ranks_;
  const core::Reporter& reporter_;
  ShootingScheme scheme_;
  Timeline timeline_;
  Resampler resampler_;
  PressureFilter pressure_filter_;
  Propagator propagator_;
  SavedRuns saved_;
  double steps_to_do_ = 0;
  double steps_done_ = 0;
  double cell_updates_ = 0;
};

}  // namespace

double simulate(const Study& study, const Plan& plan, const parallel::Communicator& ranks,
                const survey::TraceWriter& write, const core::Reporter& reporter,
                const parallel::Checkpoint& checkpoint) {
  const RankGroup group(ranks, plan.groups);
  bool is_complete = false;
  std::array updates = {0.0};
  parallel::in_groups(ranks, [&] {
    Simulation simulation(study, plan, group, reporter, checkpoint);
    is_complete = simulation.shoot_all(write);
    updates[0] = group.ranks().is_root() ? simulation.cell_updates() : 0;
  });
  if (ranks.max(is_complete ? 0 : 1) > 0) {
    throw parallel::Stopped();
  }
  ranks.sum(updates);
  return updates[0];
}

}  // namespace anisovsp::wave
