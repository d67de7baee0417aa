#include <fmt/ranges.h>

#include <set>
#include <sstream>

#include "anisovsp/io/file_info.hpp"
#include "execution.hpp"
#include "files.hpp"
#include "fingerprint.hpp"
#include "parts.hpp"

namespace anisovsp::workflow {
namespace {

// The first part, with the records of all.
io::Part joined_parts(const std::vector<io::Source>& files) {
  const std::string first = files.front().name();
  io::Part whole = io::read_part(files.front().path());
  std::set<core::Index> present = {whole.number};
  for (const io::Source& file : std::span(files).subspan(1)) {
    io::Part part = io::read_part(file.path());
    if (part.fingerprint != whole.fingerprint) {
      throw core::InputError("{}: is a part of another sweep than {}", file.name(), first);
    }
    if (!present.insert(part.number).second) {
      throw core::InputError("{}: part {} is given twice", file.name(), part.number);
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
    throw core::InputError("{}: of this sweep's {} parts, these are missing: {}", first,
                           whole.count, fmt::join(missing, ","));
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
Outcome run_merge(const Invocation& merge) {
  const io::Part whole = joined_parts(merge.inputs);
  const std::string name = "sweep";  // GCC 15 takes a reference through a temporary to dangle
  const Command& sweep = command_named(name);
  Invocation call = invocation_in(whole, sweep, merge);
  if (shared_input_fingerprint(sweep, call) != whole.fingerprint) {
    throw core::InputError(
        "{}: the program or the input of this sweep, in {}, has changed or gone since",
        merge.input().name(), whole.folder);
  }
  if (merge.output) {
    merge.ranks.on_root(
        [&] { require_inputs_spared({*merge.output}, files_of(sweep, call).read); });
  }
  call.checkpoint = [&] { return checkpoint_in(whole); };
  Outcome outcome = compute(sweep, call);
  outcome.stored_input = io::describe_hdf5_file(merge.input().path()).input;
  return outcome;
}

}  // namespace

Command merge_command() {
  return {.options = Option::table("merge", "Join the parts of a sweep that ran as a job array",
                                   {stage::pictures_option()}),
          .input = "PARTS",
          .input_help = "The output of every task",
          .takes_many_inputs = true,
          .output_help = "What a single sweep would write, in HDF5 or CSV",
          .output_extensions = stage::hdf5_or_csv_extensions,
          .example = "anisovsp merge part-*.h5 -o sweep.h5",
          .run = run_merge};
}

}  // namespace anisovsp::workflow
