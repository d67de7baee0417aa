#include "parts.hpp"

#include "files.hpp"
#include "fingerprint.hpp"
#include "io/readers.hpp"

namespace anisovsp::workflow {
namespace {

// TOML has no place for the folder that a path starts at, so each is given from the working one.
std::string settings_to_store(const Command& command, const Invocation& call) {
  core::Value values = call.study.values();
  core::Value options = call.options.values();
  options.key = command.name();
  values.set(std::move(options));
  for_each_path(case_schema(), values, [](const Option&, core::Value& value) {
    value.data = io::source_of(value).path().string();
  });
  return core::Settings(case_schema(), values).to_toml();
}

// The study may have been copied elsewhere with its parts, and is then sought where `merge` runs.
std::filesystem::path working_folder_of(const io::Part& part) {
  std::error_code gone;
  return std::filesystem::is_directory(part.folder, gone) ? part.folder : "";
}

void require_files_only(const Invocation& call) {
  core::Value values = call.study.values();
  bool is_in_files = call.input().is_file();
  for_each_path(case_schema(), values, [&](const Option&, const core::Value& value) {
    is_in_files = is_in_files && io::source_of(value).is_file();
  });
  if (!is_in_files) {
    call.options.reject("part", "needs all its input in files, which merge reads again");
  }
}

}  // namespace

ShareOfWork share_of_work(const Invocation& call) {
  const core::Settings& options = call.options;
  if (!stage::is_given(options, "part") && !stage::is_given(options, "parts")) {
    return {};
  }
  const core::Index number = options.integer("part");
  const core::Index count = options.integer("parts");
  if (number > count) {
    options.reject("part", fmt::format("there are only {} parts", count));
  }
  if (!call.output || !io::names_hdf5_file(*call.output)) {
    options.reject("part", "needs -o with a name that ends in .h5, for merge to read");
  }
  require_files_only(call);
  return {number - 1, count};
}

Outcome outcome_of_part(const Command& command, const Invocation& call,
                        std::map<std::string, std::string> records) {
  io::Part part{.number = call.options.integer("part"),
                .count = call.options.integer("parts"),
                .fingerprint = shared_input_fingerprint(command, call),
                .folder = std::filesystem::current_path(),
                .records = std::move(records),
                .settings = settings_to_store(command, call),
                .input = call.input_is_case ? "" : call.input().name()};
  Outcome outcome{fmt::format("Wrote part {} of {} to {}.\n", part.number, part.count,
                              printable(call.destination())),
                  {{"part", part.number}, {"parts", part.count}, {"output", call.destination()}}};
  outcome.result = std::move(part);
  return outcome;
}

Invocation invocation_in(const io::Part& part, const Command& command, const Invocation& merge) {
  const std::filesystem::path folder = working_folder_of(part);
  core::Value values = io::parse_case(merge.input().name(), part.settings);
  values = case_schema().resolve(values);
  for_each_path(case_schema(), values,
                [&](const Option&, core::Value& value) { value.folder = folder; });
  Invocation call = merge;
  call.input_is_case = part.input.empty();
  call.inputs = {call.input_is_case ? merge.input() : io::Source(folder / part.input)};
  call.output.reset();
  call.study = core::Settings(case_schema(), values);
  call.options = call.study.table(command.name());
  return call;
}

}  // namespace anisovsp::workflow
