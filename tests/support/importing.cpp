#include "support/importing.hpp"

#include <algorithm>
#include <cmath>

#include "support/program.hpp"

namespace anisovsp::testing {

Imported import_bytes(const std::vector<std::string>& files, const io::ImportOptions& options) {
  const Sandbox box;
  std::vector<std::filesystem::path> paths;
  paths.reserve(files.size());
  for (const std::string& bytes : files) {
    paths.push_back(box.write("file" + std::to_string(paths.size() + 1), bytes));
  }
  std::string warnings;
  io::ImportedSurvey survey(paths, options,
                            {.warn = [&](const std::string& text) { warnings += text + '\n'; }});
  const survey::TraceSelection all = survey.layout().all();
  survey::Traces traces = survey.read(all.shots, all.receivers);
  return {survey.layout(), std::move(traces), survey.counts(), survey.sample_counts(), warnings};
}

double distance_from_survey(const Imported& imported, int shots, int receivers) {
  const survey::GatherLayout& layout = imported.layout;
  if (std::ssize(layout.sources) != shots || std::ssize(layout.receivers) != receivers ||
      layout.forces.size() != 3) {
    return HUGE_VAL;
  }
  double largest = 0;
  for (int shot = 0; shot < shots; ++shot) {
    largest = std::max(largest, (layout.sources[shot] - survey_source(shot)).norm());
  }
  for (int receiver = 0; receiver < receivers; ++receiver) {
    largest = std::max(largest, (layout.receivers[receiver] - survey_receiver(receiver)).norm());
  }
  const float* value = imported.traces.values().data();
  for (const FieldTrace& trace :
       nine_component_survey(shots, receivers, static_cast<int>(layout.samples)).traces) {
    for (const double sample : trace.samples) {
      const double gap = std::abs(*value++ - sample);
      largest = std::isnan(gap) ? HUGE_VAL : std::max(largest, gap);
    }
  }
  return largest;
}

}  // namespace anisovsp::testing
