#include <anisovsp/elastic/parameters.hpp>
#include <anisovsp/invert/stiffness.hpp>
#include <anisovsp/invert/synthetic.hpp>
#include <anisovsp/parallel/session.hpp>

namespace {

void invert_exact_waves() {
  using namespace anisovsp;
  std::vector<elastic::Vector3> normals;
  for (int shot = 1; shot <= 30; ++shot) {
    normals.push_back(elastic::direction(2.0 * shot, 47.0 * shot));
  }
  const auto rows =
      invert::plane_wave_rows(elastic::from_thomsen({3, 1.5, 0.2, 0.1, 0.1}), normals);
  const auto estimate = invert::estimate_stiffness(rows, invert::whole_level(rows), {});
  fmt::print("c33 = {:.3f}\n", estimate.stiffness[elastic::constant_index(2, 2)]);
}

}  // namespace

int main() {
  const anisovsp::parallel::Session session;
  return session.run(invert_exact_waves,
                     [](const std::string& cause) { fmt::print(stderr, "error: {}\n", cause); });
}
