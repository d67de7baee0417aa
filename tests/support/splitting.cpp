#include "splitting.hpp"

#include <algorithm>

#include "anisovsp/core/random.hpp"
#include "anisovsp/core/units.hpp"
#include "anisovsp/signal/filter.hpp"
#include "anisovsp/signal/wavelet.hpp"

namespace anisovsp::testing {
namespace {

survey::GatherLayout zero_offset_layout(const std::vector<double>& depths, core::Index samples,
                                        std::vector<int> forces) {
  survey::GatherLayout layout{{survey::Point::Zero()}, {}, std::move(forces), 0, 0.002, samples};
  for (const double depth : depths) {
    layout.receivers.emplace_back(0, 0, depth);
  }
  return layout;
}

struct SplitArrival {
  double time;
  Eigen::Vector3d motion;
};

std::vector<SplitArrival> split_arrivals(const Eigen::Vector3d& force, double depth,
                                         const std::vector<split::SplittingLayer>& layers) {
  std::vector<SplitArrival> arrivals = {{0.1, force}};
  for (std::size_t index = 0; index < layers.size() && layers[index].top < depth; ++index) {
    const split::SplittingLayer& layer = layers[index];
    const double bottom = index + 1 < layers.size() ? layers[index + 1].top : depth;
    const double path = std::min(bottom, depth) - layer.top;
    const Eigen::Vector3d fast = towards(layer.fast_azimuth);
    const Eigen::Vector3d slow = towards(layer.fast_azimuth + 90);
    std::vector<SplitArrival> next;
    for (const auto& [time, motion] : arrivals) {
      next.push_back({time + path / layer.fast_velocity, fast * fast.dot(motion)});
      next.push_back({time + path / layer.slow_velocity, slow * slow.dot(motion)});
    }
    arrivals = next;
  }
  return arrivals;
}

// Lagrange's weights for the samples at -1, 0, 1 and 2.
Eigen::Array4f lagrange_weights(double x) {
  Eigen::Array4d weights = Eigen::Array4d::Ones();
  for (int node = 0; node < 4; ++node) {
    for (int other = 0; other < 4; ++other) {
      weights[node] *= other == node ? 1 : (x - (other - 1)) / (node - other);
    }
  }
  return weights.cast<float>();
}

// `turned` has one row of zeros before the traces, and after them as many as any slope needs.
double direct_semblance_sum(const split::Record& record, const Eigen::ArrayXXf& turned,
                            double speed, core::Index hop) {
  std::vector<core::Index> shifts;
  std::vector<Eigen::Array4f> weights;
  for (const double depth : record.depths) {
    const double shift = (depth - record.depths.front()) / speed / record.interval;
    shifts.push_back(static_cast<core::Index>(shift));
    weights.push_back(lagrange_weights(shift - std::floor(shift)));
  }
  double sum = 0;
  Eigen::ArrayXf stack(2 * hop);
  Eigen::ArrayXf window(2 * hop);
  for (core::Index start = 0; start < record.samples(); start += hop) {
    stack.setZero();
    double energy = 0;
    for (core::Index level = 0; level < record.levels(); ++level) {
      const auto tap = [&](int node) {
        return weights[level][node] *
               turned.col(level).segment(start + shifts[level] + node, 2 * hop);
      };
      window = tap(0) + tap(1) + tap(2) + tap(3);
      stack += window;
      energy += window.square().sum();
    }
    if (energy > 0) {
      sum += stack.square().square().sum() / (static_cast<double>(record.levels()) * energy);
    }
  }
  return sum;
}

}  // namespace

Vsp::Vsp(const std::vector<double>& depths, core::Index samples, std::vector<int> forces)
    : layout(zero_offset_layout(depths, samples, std::move(forces))),
      traces(layout.all(), samples) {}

Vsp::Vsp(const std::vector<double>& depths, core::Index samples, const split::RandomEvents& events)
    : layout(zero_offset_layout(depths, samples, {2})), traces(split::synthesize(events, layout)) {}

void Vsp::add_pulse(core::Index force, core::Index receiver, double time,
                    const Eigen::Vector3d& motion) {
  const signal::Wavelet pulse{.frequency = 25, .delay = time};
  for (core::Index sample = 0; sample < layout.samples; ++sample) {
    const double now = layout.time(static_cast<double>(sample));
    if (std::abs(now - time) < pulse.half_length()) {
      for (const int component : {0, 1, 2}) {
        traces.trace(0, force, receiver, component)[sample] +=
            static_cast<float>(motion[component] * pulse(now));
      }
    }
  }
}

void Vsp::add_wave(double time, double speed, const Eigen::Vector3d& motion) {
  for (core::Index receiver = 0; receiver < std::ssize(layout.receivers); ++receiver) {
    const double below = layout.receivers[receiver].z() - layout.receivers[0].z();
    add_pulse(0, receiver, time + below / speed, motion);
  }
}

void Vsp::add_noise(double rms, std::uint64_t seed, bool is_white) {
  core::Random random({seed, 7});
  const signal::Ormsby band({5, 10, 30, 70}, layout.interval, layout.samples);
  std::vector<float> noise(layout.samples);
  const Eigen::Map<Eigen::VectorXf> drawn(noise.data(), layout.samples);
  for (core::Index trace = 0; trace < traces.selection().count(); ++trace) {
    if (trace % survey::component_count == 2) {
      continue;
    }
    std::ranges::generate(noise, [&] { return static_cast<float>(random.normal()); });
    if (!is_white) {
      band(noise);
    }
    Eigen::Map<Eigen::VectorXf>(&traces.values()[trace * layout.samples], layout.samples) +=
        static_cast<float>(rms * std::sqrt(layout.samples)) * drawn.normalized();
  }
}

double Vsp::horizontal_rms() const {
  const Eigen::Map<const Eigen::VectorXf> all(traces.values().data(), std::ssize(traces.values()));
  return std::sqrt(1.5 * all.squaredNorm() / static_cast<double>(all.size()));
}

survey::TraceReader Vsp::reader() const {
  return [this](const survey::TraceSelection& box) {
    survey::Traces part(box, layout.samples);
    for (core::Index force = box.forces.begin; force < box.forces.end; ++force) {
      for (core::Index level = box.receivers.begin; level < box.receivers.end; ++level) {
        for (const int axis : {0, 1, 2}) {
          std::ranges::copy(traces.trace(0, force, level, axis),
                            part.trace(0, force, level, axis).begin());
          part.set_recorded(0, force, level, axis, traces.is_recorded(0, force, level, axis));
        }
      }
    }
    return part;
  };
}

split::Profile Vsp::analyse(const split::Options& options, const core::Reporter& reporter) const {
  return split::analyse(layout, reader(), options, parallel::Communicator::self(), reporter);
}

std::vector<double> even_depths(double top, double spacing, core::Index count) {
  std::vector<double> depths(count);
  for (core::Index level = 0; level < count; ++level) {
    depths[level] = top + spacing * static_cast<double>(level);
  }
  return depths;
}

Eigen::Vector3d towards(double azimuth) {
  return {std::cos(core::radians(azimuth)), std::sin(core::radians(azimuth)), 0};
}

Vsp two_source_vsp(const std::vector<double>& depths, core::Index samples,
                   const std::vector<split::SplittingLayer>& layers) {
  Vsp vsp(depths, samples, std::vector{0, 1});
  for (const int force : {0, 1}) {
    for (core::Index receiver = 0; receiver < std::ssize(depths); ++receiver) {
      for (const auto& [time, motion] :
           split_arrivals(Eigen::Vector3d::Unit(force), depths[receiver], layers)) {
        vsp.add_pulse(force, receiver, time, motion);
      }
    }
  }
  return vsp;
}

Eigen::MatrixXd direct_spectrum(const split::Record& record, const std::vector<double>& speeds,
                                const std::vector<double>& azimuths, core::Index hop) {
  const auto longest = static_cast<core::Index>(record.span() / speeds.front() / record.interval);
  Eigen::ArrayXXf turned =
      Eigen::ArrayXXf::Zero(record.samples() + longest + 2 * hop + 4, record.levels());
  Eigen::MatrixXd spectrum(std::ssize(speeds), std::ssize(azimuths));
  for (core::Index column = 0; column < spectrum.cols(); ++column) {
    const Eigen::Vector3f along = towards(azimuths[column]).cast<float>();
    turned.middleRows(1, record.samples()) =
        along.x() * record.motion[0] + along.y() * record.motion[1];
    for (core::Index row = 0; row < spectrum.rows(); ++row) {
      spectrum(row, column) = direct_semblance_sum(record, turned, speeds[row], hop);
    }
  }
  return spectrum;
}

}  // namespace anisovsp::testing
