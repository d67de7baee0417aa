#include "support/synthetic_survey.hpp"

#include <algorithm>
#include <cmath>

#include "anisovsp/core/random.hpp"
#include "anisovsp/elastic/waves.hpp"
#include "anisovsp/io/gathers_file.hpp"
#include "process/tiles.hpp"
#include "support/green.hpp"

namespace anisovsp::testing {
namespace {

survey::GatherLayout timed_to_fit(survey::GatherLayout layout, const elastic::Stiffness& rock,
                                  double frequency) {
  double reach = 0;
  for (const survey::Point& source : layout.sources) {
    for (const survey::Point& receiver : layout.receivers) {
      reach = std::max(reach, (receiver - source).norm());
    }
  }
  const double duration = reach / (1000 * elastic::speed_range(rock).slowest) + 3.5 / frequency;
  layout.interval = 0.08 / frequency;
  layout.samples = std::lround(duration / layout.interval);
  return layout;
}

}  // namespace

std::vector<survey::Point> shot_grid(double spacing, double radius, double jitter) {
  core::Random random{1};
  const int steps = static_cast<int>(radius / spacing);
  std::vector<survey::Point> shots;
  for (int north = -steps; north <= steps; ++north) {
    for (int east = -steps; east <= steps; ++east) {
      if (spacing * std::hypot(north, east) <= radius) {
        const double x = spacing * north + random.uniform(-jitter, jitter);
        shots.emplace_back(x, spacing * east + random.uniform(-jitter, jitter), 0);
      }
    }
  }
  return shots;
}

std::vector<survey::Point> well_levels(double depth, int count, const survey::Point& direction) {
  std::vector<survey::Point> levels(count);
  for (int level = 0; level < count; ++level) {
    levels[level] = survey::Point(0, 0, depth) + 15 * (level - (count - 1) / 2.0) * direction;
  }
  return levels;
}

SyntheticSurvey::SyntheticSurvey(const survey::GatherLayout& geometry)
    : layout(geometry), traces(geometry.all(), geometry.samples) {}

SyntheticSurvey::SyntheticSurvey(const elastic::Stiffness& rock, double frequency,
                                 const std::vector<survey::Point>& sources,
                                 const std::vector<survey::Point>& receivers,
                                 const std::vector<int>& forces)
    : layout(timed_to_fit({sources, receivers, forces}, rock, frequency)),
      traces(Green(rock, 2300, {signal::Wavelet::Shape::ricker, frequency, 1.5 / frequency})
                 .gathers(layout)) {}

void SyntheticSurvey::add_noise(double share, std::uint64_t seed) {
  core::Random random{seed};
  const std::size_t per_shot = traces.values().size() / layout.sources.size();
  for (std::size_t shot = 0; shot < layout.sources.size(); ++shot) {
    const std::span<float> values = traces.values().subspan(shot * per_shot, per_shot);
    const auto [least, most] = std::ranges::minmax(values);
    for (float& value : values) {
      value += static_cast<float>(share * std::max(-least, most) * random.normal());
    }
  }
}

void SyntheticSurvey::add(
    const std::function<elastic::Matrix3(const survey::Point&, double)>& motion) {
  process::for_each_trace(layout.all(), [&](auto shot, auto force, auto level, auto component) {
    const std::span<float> trace = traces.trace(shot, force, level, component);
    for (core::Index sample = 0; sample < layout.samples; ++sample) {
      const double time = layout.time(static_cast<double>(sample));
      trace[sample] += static_cast<float>(
          motion(layout.receivers[level], time)(component, layout.forces[force]));
    }
  });
}

void SyntheticSurvey::mix_components(core::Index level, const elastic::Matrix3& matrix) {
  const survey::TraceSelection all = layout.all();
  const survey::TraceSelection firsts{all.shots, all.forces, core::only(level), core::only(0)};
  process::for_each_trace(firsts, [&](auto shot, auto force, auto, auto) {
    for (core::Index sample = 0; sample < layout.samples; ++sample) {
      const auto value = [&](int component) -> float& {
        return traces.trace(shot, force, level, component)[sample];
      };
      const elastic::Vector3 mixed = matrix * elastic::Vector3(value(0), value(1), value(2));
      for (int component = 0; component < 3; ++component) {
        value(component) = static_cast<float>(mixed[component]);
      }
    }
  });
}

process::Gathers SyntheticSurvey::gathers() const {
  return {layout, [this](const survey::TraceSelection& box) {
            survey::Traces part(box, layout.samples);
            process::for_each_trace(box, [&](auto... place) {
              std::ranges::copy(traces.trace(place...), part.trace(place...).begin());
              part.set_recorded(place..., traces.is_recorded(place...));
            });
            return part;
          }};
}

void SyntheticSurvey::write(const std::filesystem::path& path) const {
  io::GathersWriter writer(path, layout, {}, parallel::Communicator::self());
  writer.write(traces);
  writer.commit();
}

double relative_difference(std::span<const float> values, std::span<const float> reference) {
  double difference = values.size() == reference.size() ? 0 : HUGE_VAL;
  double energy = 0;
  for (std::size_t index = 0; index < std::min(values.size(), reference.size()); ++index) {
    difference += std::pow(static_cast<double>(values[index]) - reference[index], 2);
    energy += std::pow(static_cast<double>(reference[index]), 2);
  }
  return std::sqrt(difference / energy);
}

}  // namespace anisovsp::testing
