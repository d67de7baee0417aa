#pragma once

#include <optional>
#include <vector>

#include "anisovsp/io/gathers_file.hpp"
#include "anisovsp/process/cleaning.hpp"
#include "stage/command.hpp"

namespace anisovsp::stage {

/// The options of every command that cleans its gathers.
std::vector<Option> cleaning_keys();

/// The gathers of a file as they are stored. They refer to the reader.
process::Gathers stored_gathers(const io::GathersReader& file, const Invocation& call);

/// The gathers of a command's input, cleaned as they are read unless its options say otherwise.
class InputGathers {
 public:
  /// Collective. The command must have the `cleaning_keys`.
  explicit InputGathers(const Invocation& call);

  /// They refer to this object.
  const process::Gathers& gathers() const { return cleaner_ ? cleaner_->gathers() : stored_; }

  /// Adds what was cleaned so far to the outcome, and warns of clipping. Collective.
  void report(Outcome& outcome) const;

 private:
  const Invocation* call_;
  io::GathersReader file_;
  process::Gathers stored_;
  std::optional<process::Cleaner> cleaner_;
};

}  // namespace anisovsp::stage
