#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "anisovsp/core/reporter.hpp"
#include "anisovsp/core/settings.hpp"
#include "anisovsp/io/output.hpp"
#include "anisovsp/parallel/checkpoint.hpp"
#include "core/lookup.hpp"
#include "core/printable.hpp"
#include "io/source.hpp"

namespace anisovsp::stage {

using core::name_of;
using core::named;
using core::Option;
using core::printable;
using Kind = core::Option::Kind;

/// What one call of a command is given: data, options and a context. It is the same on every rank.
struct Invocation {
  std::vector<io::Source> inputs;
  /// Whether the input only names `study`.
  bool input_is_case = false;
  std::optional<std::filesystem::path> case_file{};
  /// Without it, the result stays in memory.
  std::optional<std::filesystem::path> output{};
  core::Settings study;    ///< the whole case; empty if there is none
  core::Settings options;  ///< its table of the command's name, with the flags on top
  io::Provenance provenance;

  parallel::Communicator ranks;
  /// These speak on the root alone.
  core::Reporter reporter;
  std::function<void(const std::string&)> note;
  std::function<core::Reporter(const std::string&)> reporter_for;
  /// Collective. Ask for it once the input is known to be sound, since it may remove older work.
  std::function<parallel::Checkpoint()> checkpoint{};

  const io::Source& input() const { return inputs.front(); }
  /// Where the result goes, in words.
  std::string destination() const { return output ? output->string() : "memory"; }
  /// What an option of the kind `path` names.
  io::Source source(std::string_view key) const { return io::source_of(options, key); }
};

}  // namespace anisovsp::stage
