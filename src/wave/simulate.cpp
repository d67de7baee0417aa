#include "anisovsp/wave/model.hpp"
#include "grid_choice.hpp"
#include "growth_watch.hpp"
#include "propagator.hpp"
#include "recorder.hpp"

namespace anisovsp::wave {
namespace {

constexpr Index steps_between_checks = 25;

class Simulation {
 public:
  Simulation(const Study& study, const Plan& plan, const parallel::Communicator& ranks,
             const core::Reporter& reporter)
      : plan_(plan),
        ranks_(ranks),
        reporter_(reporter),
        scheme_(study, plan.shooting),
        timeline_(study.wavelet, plan.step, study.duration),
        forces_(timeline_.forces()),
        propagator_(study, plan, ranks) {
    scheme_.centre_on(physical_bounds(plan.grid));
  }

  void shoot_all(const survey::TraceWriter& write) {
    const Storage& storage = propagator_.block().storage;
    const Resampler resampler = timeline_.to_samples(plan_.gathers.interval, plan_.gathers.samples);
    for (const Station& station : scheme_.stations()) {
      Recorder recorder(plan_, scheme_, station, storage, timeline_.records());
      for (Index force = 0; force < std::ssize(scheme_.force_axes()); ++force) {
        shoot({plan_.grid, storage, station.position, scheme_.force_axes()[force]}, recorder);
        recorder.deliver(force, resampler, ranks_, write);
      }
    }
  }

 private:
  void shoot(const PointStencil& source, Recorder& recorder) {
    const Block& block = propagator_.block();
    const double cell_face = plan_.grid.spacing * plan_.grid.spacing;
    propagator_.reset();
    for (Index step = 0; step < plan_.steps; ++step) {
      if (step < std::ssize(forces_)) {
        source.push(block, forces_[step] / cell_face);
      }
      propagator_.step();
      if (step % timeline_.steps_per_record() == 0) {
        recorder.record(block, step / timeline_.steps_per_record());
      }
      if ((step + 1) % steps_between_checks == 0 || step + 1 == plan_.steps) {
        require_bounded(block, plan_, step, ranks_);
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
  std::vector<float> forces_;
  Propagator propagator_;
  double steps_done_ = 0;
};

}  // namespace

void simulate(const Study& study, const Plan& plan, const parallel::Communicator& ranks,
              const survey::TraceWriter& write, const core::Reporter& reporter) {
  Simulation(study, plan, ranks, reporter).shoot_all(write);
}

}  // namespace anisovsp::wave
