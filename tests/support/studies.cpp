#include "support/studies.hpp"

#include <fmt/format.h>

#include "anisovsp/io/gathers_file.hpp"
#include "support/rocks.hpp"

namespace anisovsp::testing {

std::string small_modelling_case(double duration) {
  return fmt::format(R"([grid]
spacing = 12
[time]
duration = {}
[boundary]
width = 8
[source]
frequency = 8
positions = [[3, 2, 0], [40, -20, 0]]
[receivers]
positions = [[0, 0, 70], [5, 0, 130]]
[[layer]]
density = 2300
{}
)",
                     duration, stiffness_line(triclinic_rock()));
}

std::string small_inversion_case(int levels) {
  return fmt::format(R"([source]
positions = {{ center = [0, 0, 0], spacing = 300, radius = 1000 }}
[receivers]
positions = {{ from = [0, 0, 500], to = [0, 0, 700], count = {} }}
[tensor]
slowness_error = 0.5
polarization_error = 2
[[layer]]
density = 2300
{}
)",
                     levels, stiffness_line(triclinic_rock()));
}

std::vector<float> samples_in(const std::filesystem::path& gathers) {
  const io::GathersReader file(gathers);
  const survey::Traces traces = file.read(file.layout().all());
  return {traces.values().begin(), traces.values().end()};
}

Call interrupt(const Sandbox& box, const std::string& signal, const std::string& record,
               const std::vector<std::string>& arguments, int ranks) {
  const std::string script = R"(
    "${@:3}" &
    until compgen -G "*.checkpoint/$2*.record" >/dev/null || ! kill -0 $!; do sleep 0.005; done
    kill "-$1" $!
    wait $!)";
  std::vector<std::string> words = {"bash", "-c", script, "interrupt", signal, record};
  if (ranks > 1) {
    words.insert(words.end(), {mpiexec_path(), "-n", std::to_string(ranks)});
  }
  words.push_back(program_path());
  words.insert(words.end(), arguments.begin(), arguments.end());
  return box.execute(words);
}

}  // namespace anisovsp::testing
