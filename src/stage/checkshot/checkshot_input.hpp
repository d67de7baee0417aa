#pragma once

#include <map>
#include <memory>

#include "anisovsp/checkshot/analysis.hpp"
#include "stage/processing/input_gathers.hpp"

namespace anisovsp::stage {

/// The keys that say how to read a time-depth table, the well and a sonic log.
std::vector<Option> checkshot_input_keys();

/// What `checkshot` was given, read and, if it is gathers, picked.
struct CheckshotInput {
  checkshot::Data data;
  checkshot::Options options;
  std::unique_ptr<InputGathers> gathers{};
  /// How the files were understood, by subject.
  std::map<std::string, std::string> notes{};
  std::vector<std::string> warnings{};
};

CheckshotInput read_checkshot_input(const Invocation& call, const checkshot::Options& options);

}  // namespace anisovsp::stage
