#include "support/modelling.hpp"

#include <algorithm>
#include <cmath>

#include "anisovsp/core/random.hpp"
#include "io/hdf5/hdf5.hpp"
#include "wave/stepping/box.hpp"

namespace anisovsp::testing {

survey::Traces model_alone(const wave::Study& study) {
  const auto alone = parallel::Communicator::self();
  const wave::Plan plan = wave::make_plan(study, alone);
  survey::Traces all(plan.gathers.all(), plan.gathers.samples);
  wave::simulate(study, plan, alone, [&](const survey::Traces& part) {
    const auto& [shots, forces, receivers, components] = part.selection();
    for (core::Index force = forces.begin; force < forces.end; ++force) {
      for (core::Index axis = components.begin; axis < components.end; ++axis) {
        std::ranges::copy(part.trace(shots.begin, force, receivers.begin, axis),
                          all.trace(shots.begin, force, receivers.begin, axis).begin());
      }
    }
  });
  return all;
}

double relative_misfit(std::span<const float> values, std::span<const float> reference) {
  if (values.size() != reference.size()) {
    return NAN;
  }
  double misfit = 0;
  double energy = 0;
  for (std::size_t index = 0; index < values.size(); ++index) {
    misfit += std::pow(values[index] - reference[index], 2);
    energy += std::pow(reference[index], 2);
  }
  return std::sqrt(misfit / energy);
}

RockAtNode speckled(const elastic::Stiffness& mean, double density) {
  return [constants = mean.constants(), density](const wave::Counts& node) {
    core::Random random{static_cast<std::uint64_t>((node[0] << 40) + (node[1] << 20) + node[2])};
    elastic::Constants own = constants;
    for (double& constant : own) {
      constant *= random.uniform(0.98, 1.02);
    }
    return survey::Rock{density * random.uniform(0.95, 1.05),
                        elastic::Stiffness::from_constants(own)};
  };
}

survey::GriddedMedium gridded_medium(const wave::Counts& size, const RockAtNode& rock_at) {
  return {"the test's medium", size, [rock_at](const wave::Box& box) {
            std::vector<survey::Rock> rocks;
            wave::for_each_row(box, [&](core::Index x, core::Index y) {
              for (core::Index z = box[2].begin; z < box[2].end; ++z) {
                rocks.push_back(rock_at({x, y, z}));
              }
            });
            return rocks;
          }};
}

void write_medium_file(const std::filesystem::path& path, const survey::GriddedMedium& medium) {
  const std::vector<survey::Rock> rocks = medium.read(wave::box_of(medium.size));
  const io::hdf5::Shape shape(medium.size.begin(), medium.size.end());
  io::PendingFile output(path);
  io::hdf5::File file = io::hdf5::File::create(output, {"medium", 1}, {});
  std::vector<double> values(rocks.size());
  std::ranges::transform(rocks, values.begin(), &survey::Rock::density);
  file.write_dataset<double>("density", shape, "kg/m^3", values);
  for (int index = 0; index < elastic::constant_count; ++index) {
    std::ranges::transform(rocks, values.begin(), [&](const survey::Rock& rock) {
      return rock.stiffness.constants()[index];
    });
    file.write_dataset<double>(elastic::constant_names()[index], shape, "", values);
  }
  file.close();
  output.commit();
}

}  // namespace anisovsp::testing
