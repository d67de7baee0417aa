#include <set>
#include <sstream>

#include "anisovsp/io/part_file.hpp"
#include "command_line.hpp"
#include "estimate_output.hpp"
#include "pictures.hpp"
#include "sweep.hpp"

namespace anisovsp::drivers {
namespace {

// Relative paths in a stored call start where it was made.
class VisitToFolder {
 public:
  explicit VisitToFolder(const std::filesystem::path& folder) {
    std::error_code gone;
    std::filesystem::current_path(folder, gone);
  }
  ~VisitToFolder() {
    std::error_code ignored;
    std::filesystem::current_path(home_, ignored);
  }
  VisitToFolder(const VisitToFolder&) = delete;
  VisitToFolder& operator=(const VisitToFolder&) = delete;

 private:
  std::filesystem::path home_ = std::filesystem::current_path();
};

// The first part, with the records of all.
io::Part joined_parts(const std::vector<std::filesystem::path>& paths) {
  io::Part whole = io::read_part(paths.front());
  std::set<core::Index> present = {whole.number};
  for (const std::filesystem::path& path : std::span(paths).subspan(1)) {
    io::Part part = io::read_part(path);
    if (part.fingerprint != whole.fingerprint) {
      throw core::InputError("{}: is a part of another sweep than {}", path.string(),
                             paths.front().string());
    }
    if (!present.insert(part.number).second) {
      throw core::InputError("{}: part {} is given twice", path.string(), part.number);
    }
    whole.records.merge(part.records);
  }
  std::vector<core::Index> missing;
  for (core::Index number = 1; number <= whole.count; ++number) {
    if (!present.contains(number)) {
      missing.push_back(number);
    }
  }
  if (!missing.empty()) {
    throw core::InputError("{}: of this sweep's {} parts, these are missing: {}",
                           paths.front().string(), whole.count, fmt::join(missing, ","));
  }
  return whole;
}

parallel::Checkpoint checkpoint_in(const io::Part& part) {
  parallel::Checkpoint checkpoint{.load = [&](const std::string& name, const auto& read) {
    std::istringstream record(part.records.at(name));
    read(record);
  }};
  for (const auto& entry : part.records) {
    checkpoint.records.push_back(entry.first);
  }
  return checkpoint;
}

// The sweep is made again with every realization already done, so its numbers are a single run's.
SweepFindings finish_sweep(const io::Part& whole, Invocation& merge) {
  const VisitToFolder visit(whole.folder);
  const Request request = parse_command_line(whole.arguments);
  if (request.command != &command_named("sweep")) {
    throw core::InputError("{}: is not a part of a sweep", merge.input().string());
  }
  const Invocation sweep = invocation_of(request, merge.ranks);
  if (input_fingerprint(sweep, "sweep") != whole.fingerprint) {
    throw core::InputError(
        "{}: the program or the input of this sweep, {} in {}, has changed or gone since",
        merge.input().string(), sweep.input().string(), whole.folder);
  }
  merge.provenance.input = sweep.provenance.input;
  return sweep_with(sweep, checkpoint_in(whole));
}

Outcome run_merge(const Invocation& given) {
  Invocation call = given;
  require_writable_output(call);
  const SweepFindings findings = finish_sweep(joined_parts(call.inputs), call);
  deliver(call, findings.results);
  return findings.outcome;
}

}  // namespace

Command merge_command() {
  return {.options = Option::table("merge", "Join the parts of a sweep that ran as a job array",
                                   {pictures_option()}),
          .input = "PARTS",
          .input_help = "The output of every task",
          .takes_many_inputs = true,
          .output_help = "What a single sweep would write, in HDF5 or CSV",
          .output_extensions = {".h5", ".hdf5", ".csv"},
          .example = "anisovsp merge part-*.h5 -o sweep.h5",
          .run = run_merge};
}

}  // namespace anisovsp::drivers
