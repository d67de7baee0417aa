#include "anisovsp/wave/model.hpp"
#include "grid_choice.hpp"
#include "recorder.hpp"
#include "run.hpp"

namespace anisovsp::wave {
namespace {

class Simulation {
 public:
  Simulation(const Study& study, const Plan& plan, const parallel::Communicator& ranks,
             const core::Reporter& reporter)
      : plan_(plan),
        ranks_(ranks),
        reporter_(reporter),
        scheme_(study, plan.shooting),
        timeline_(study.wavelet, plan.step, study.duration, time_derivatives(study.measurand)),
        propagator_(study, plan, ranks) {
    scheme_.centre_on(physical_bounds(plan.grid));
  }

  double shoot_all(const survey::TraceWriter& write) {
    const Storage& storage = propagator_.block().storage;
    const Resampler resampler = timeline_.to_samples(plan_.gathers.interval, plan_.gathers.samples);
    double cell_updates = 0;
    for (const Station& station : scheme_.stations()) {
      Recorder recorder(plan_, scheme_, station, storage, timeline_.records());
      for (Index push = 0; push < scheme_.runs_per_station(); ++push) {
        const Coupling source = scheme_.pushing(plan_.grid, station, push);
        Run run(plan_, timeline_, propagator_, {plan_.grid, storage, station.position, source},
                ranks_);
        record_to_end(run, recorder);
        recorder.deliver(push, resampler, ranks_, write);
        cell_updates += run.cell_updates();
      }
    }
    return cell_updates;
  }

 private:
  void record_to_end(Run& run, Recorder& recorder) {
    while (!run.is_over()) {
      const Index step = run.steps_done();
      run.step();
      if (step % timeline_.steps_per_record() == 0) {
        recorder.record(propagator_.block(), step / timeline_.steps_per_record());
      }
      reporter_.progress(++steps_done_ /
                         (static_cast<double>(plan_.runs) * static_cast<double>(plan_.steps)));
    }
  }

  const Plan& plan_;
  parallel::Communicator ranks_;
  const core::Reporter& reporter_;
  ShootingScheme scheme_;
  Timeline timeline_;
  Propagator propagator_;
  double steps_done_ = 0;
};

}  // namespace

double simulate(const Study& study, const Plan& plan, const parallel::Communicator& ranks,
                const survey::TraceWriter& write, const core::Reporter& reporter) {
  return Simulation(study, plan, ranks, reporter).shoot_all(write);
}

}  // namespace anisovsp::wave
