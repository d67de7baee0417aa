#include "run_files.hpp"

namespace anisovsp::workflow {
namespace {

Files files_of_step(const Step& step, const Invocation& run) {
  Invocation call = invocation_of(step, run);
  call.inputs = run.inputs;
  Files files;
  try {
    files = files_of(command_named(step.command), call);
  } catch (const core::InputError&) {
    if (!step.is_optional) {
      throw;  // an optional step says so in its turn
    }
  }
  if (!step.medium.empty()) {
    std::erase_if(files.read, [](const NamedFile& file) { return file.key == "results"; });
  }
  return files;
}

}  // namespace

RunFiles::RunFiles(std::span<const Step> steps, const Invocation& run) {
  for (const Step& step : steps) {
    of_steps_.push_back(files_of_step(step, run));
    std::ranges::copy(of_steps_.back().read, std::back_inserter(inputs_));
  }
  const std::filesystem::path folder = run.destination();
  of_steps_.front().written.push_back({folder});
  for (const char* name : {truth_name, run_record_name}) {
    of_steps_.back().written.push_back({folder / name});
  }
}

void RunFiles::require_spared_by(std::size_t step, const RunRecord& record) const {
  for (const NamedFile& output : of_steps_[step].written) {
    const auto is_output = [&](const NamedFile& file) {
      return is_same_file(file.path, output.path);
    };
    for (std::size_t other = 0; other < of_steps_.size(); ++other) {
      const Files& files = of_steps_[other];
      if (other < step) {
        require_outputs_spared(output, files.written);
      }
      if (std::ranges::none_of(files.read, is_output)) {
        continue;
      }
      const bool is_handed_on = other > step && (!std::filesystem::exists(output.path) ||
                                                 record.is_unchanged(record.name_of(output.path)));
      if (!is_handed_on) {
        require_inputs_spared(output, files.read);
      }
    }
  }
}

}  // namespace anisovsp::workflow
