#include "runner.hpp"

#include "anisovsp/io/checkpoint_folder.hpp"
#include "anisovsp/io/results_file.hpp"
#include "workflow/execution.hpp"
#include "workflow/fingerprint.hpp"

namespace anisovsp::workflow {

Runner::Runner(Plan plan, Step report, const Invocation& run)
    : plan_(std::move(plan)), report_(std::move(report)), run_(run), folder_(run.destination()) {
  std::vector<Step> steps = plan_.steps;
  steps.push_back(report_);
  run.ranks.on_root([&] {
    record_ = RunRecord(folder_);
    files_ = RunFiles(steps, run);
    for (std::size_t index = 0; index < steps.size(); ++index) {
      if (!steps[index].is_optional) {
        files_.require_spared_by(index, record_);
      }
    }
  });
}

Outcome Runner::take_steps() {
  Outcome outcome{"", Json::object()};
  std::vector<const Step*> failed;
  for (std::size_t index = 0; index < plan_.steps.size(); ++index) {
    const Step& step = plan_.steps[index];
    const auto is_needed = [&](const Step* other) { return step.reads(other->output); };
    if (const auto lack = std::ranges::find_if(failed, is_needed); lack != failed.end()) {
      omit(step,
           fmt::format("it needs {}, which [{}] did not make", (*lack)->output, (*lack)->command));
      failed.push_back(&step);
      continue;
    }
    try {
      if (step.is_optional) {
        run_.ranks.on_root([&] { files_.require_spared_by(index, record_); });
      }
      Json json = take(step);
      outcome.json[step.name()] = std::move(json);
      outcome.outputs_of_stages.emplace_back(step.name(), folder_ / step.output);
    } catch (const core::InputError& refusal) {
      if (!step.is_optional) {
        throw;
      }
      omit(step, refusal.what());
      failed.push_back(&step);
    }
  }
  run_.ranks.on_root([&] {
    retire_others(false);
    save_record(false);
  });
  outcome.json["skipped"] = skipped_;
  outcome.json["not_run"] = omissions_json(plan_.omissions);
  return outcome;
}

void Runner::keep_truth(const survey::Results& truth) {
  const std::filesystem::path path = folder_ / truth_name;
  io::write_results(path, truth, run_.provenance);
  record_.add(truth_name, {{"command", "run"}}, std::span(&path, 1), files_.inputs());
}

Outcome Runner::finish_with_report() {
  run_.ranks.on_root([&] { save_record(true); });
  Execution done = execute(command_named(report_.command), invocation_of(report_, run_));
  run_.ranks.on_root([&] {
    record_.add(report_.output, {{"command", report_.command}}, done.written, files_.inputs());
    save_record(true);
  });
  return std::move(done.outcome);
}

Json Runner::take(const Step& step) {
  bool is_skipped = false;
  run_.ranks.on_root([&] { is_skipped = !run_.options.flag("force") && is_current(step); });
  if (run_.ranks.max(is_skipped ? 1 : 0) == 0) {
    return make(step, invocation_of(step, run_));
  }
  run_.note(fmt::format("{}: {} is up to date", step.command, step.output));
  skipped_.push_back(step.output);
  done_.push_back(step.output);
  return record_.entry(step.output).value("json", Json());
}

Json Runner::make(const Step& step, Invocation call) {
  Json entry = {{"command", step.command}};
  run_.ranks.on_root([&] { entry["input"] = fingerprint_of(step, call); });
  call.reporter.warn = [&entry, show = call.reporter.warn](const std::string& text) {
    entry["warnings"].push_back(text);
    show(text);
  };
  Execution done = execute(command_named(step.command), call);
  done_.push_back(step.output);
  run_.ranks.on_root([&] {
    entry["json"] = done.outcome.json;
    record_.add(step.output, entry, done.written, files_.inputs());
    retire_others(true);
    save_record(false);
  });
  run_.note(done.outcome.summary);
  return std::move(done.outcome.json);
}

// A step that is asked for another file has to run again, though its result is the same.
std::string Runner::fingerprint_of(const Step& step, const Invocation& call) const {
  const Command& command = command_named(step.command);
  const Files files = files_of(command, call);
  std::string text = input_fingerprint(command, call);
  for (const NamedFile& file : files.written) {
    text += record_.name_of(file.path) + '\n';
  }
  for (const std::filesystem::path& folder : files.folders) {
    text += record_.name_of(folder) + '\n';
  }
  return io::fingerprint_of(text);
}

bool Runner::is_current(const Step& step) const {
  const Json entry = record_.entry(step.output);
  return entry.contains("input") &&
         entry["input"] == fingerprint_of(step, invocation_of(step, run_)) &&
         record_.is_intact(step.output);
}

void Runner::omit(const Step& step, const std::string& reason) {
  plan_.omissions.push_back({step.medium.empty() ? step.command : "compare", reason});
  run_.reporter.warn(plan_.omissions.back().text());
}

void Runner::retire_others(bool spares_current_steps) {
  for (const std::string& output : record_.outputs()) {
    if (std::ranges::count(plan_.steps, output, &Step::output) == 0) {
      record_.retire(output, files_.inputs());
    }
  }
  // In the plan's order, since a step is no longer current once its input has gone.
  for (const Step& step : plan_.steps) {
    if (std::ranges::count(done_, step.output) == 0 &&
        !(spares_current_steps && is_current(step))) {
      record_.retire(step.output, files_.inputs());
    }
  }
}

void Runner::save_record(bool is_finished) {
  std::vector<std::string> warnings(plan_.omissions.size());
  std::ranges::transform(plan_.omissions, warnings.begin(), &Omission::text);
  record_.save(is_finished, warnings);
}

Json omissions_json(const std::vector<Omission>& omissions) {
  Json list = Json::array();
  for (const Omission& omission : omissions) {
    list.push_back({{"table", omission.table}, {"reason", omission.reason}});
  }
  return list;
}

}  // namespace anisovsp::workflow
