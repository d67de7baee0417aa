// Times `import` beside segyio on one synthetic file: import_bench [GIGABYTES] [SEG-Y format].
// SEGYIO_PYTHON names an interpreter that has segyio.
#include <sys/resource.h>

#include <fstream>
#include <random>

#include "anisovsp/core/error.hpp"
#include "support/benchmark.hpp"
#include "support/field_files.hpp"
#include "support/program.hpp"

namespace anisovsp::testing {
namespace {

// Shots of 40 levels by 9 components by 2000 samples of noise.
void write_large_survey(const std::filesystem::path& path, double bytes, int format) {
  SegyFile shot = nine_component_survey(1, 40, 2000);
  shot.format = format;
  std::mt19937 random(1);
  std::normal_distribution<double> noise;
  for (FieldTrace& trace : shot.traces) {
    std::ranges::generate(trace.samples, [&] { return 1000 * noise(random); });
  }
  std::string traces = shot.trace_bytes();
  const std::size_t trace_size = traces.size() / shot.traces.size();
  std::ofstream file(path, std::ios::binary);
  file << shot.bytes().substr(0, 3600);
  for (int number = 1; file && static_cast<double>(file.tellp()) < bytes; ++number) {
    const FieldTrace moved{.words = {{17, 4, 1.0 * number}, {73, 4, 5e7 + 100.0 * number}}};
    const std::string header = SegyFile{.traces = {moved}}.trace_bytes();
    for (std::size_t start = 0; start < traces.size(); start += trace_size) {
      for (const Word& word : moved.words) {
        traces.replace(start + word.byte - 1, word.size, header, word.byte - 1, word.size);
      }
    }
    file << traces;
  }
}

double best_of_three(const Sandbox& box, const std::vector<std::string>& words) {
  double best = HUGE_VAL;
  for (int trial = 0; trial < 3; ++trial) {
    std::filesystem::remove(box.path("gathers.h5"));
    Call call;
    best = std::min(best, least_seconds(1, [&] { call = box.execute(words); }));
    if (call.status != 0) {
      throw core::Error("{} failed: {}", words.front(), call.errors);
    }
  }
  return best;
}

void run_import_benchmark(double gigabytes, int format) {
  const Sandbox box;
  write_large_survey(box.path("survey.sgy"), gigabytes * 1e9, format);
  const double import = best_of_three(box, {program_path(), "import", "survey.sgy"});
  rusage usage{};
  ::getrusage(RUSAGE_CHILDREN, &usage);
  fmt::print("{:g} GB in format {}\nimport, to HDF5           {:6.2f} s, peak memory {} MB\n",
             gigabytes, format, import, usage.ru_maxrss / 1000);
  const char* python = std::getenv("SEGYIO_PYTHON");
  for (const char* part : {"samples", "geometry"}) {
    const double peer =
        best_of_three(box, {python != nullptr ? python : "/usr/bin/python3",
                            source_folder() / "tests/bench/segyio_peer.py", "survey.sgy", part});
    fmt::print("segyio, up to {:<12}{:6.2f} s, {:.2f} times as long\n", part, peer, peer / import);
  }
}

}  // namespace
}  // namespace anisovsp::testing

int main(int argc, char** argv) {
  try {
    anisovsp::testing::prepare_environment();
    anisovsp::testing::run_import_benchmark(argc > 1 ? std::stod(argv[1]) : 2,
                                            argc > 2 ? std::stoi(argv[2]) : 1);
  } catch (const std::exception& failure) {
    std::fprintf(stderr, "error: %s\n", failure.what());
    return 1;
  }
}
