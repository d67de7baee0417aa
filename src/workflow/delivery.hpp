#pragma once

#include "files.hpp"
#include "io/output_group.hpp"

namespace anisovsp::workflow {

/// The outputs of one call, which appear together or not at all. Calls are collective.
class Delivery {
 public:
  /// Refuses outputs that would replace an input or each other, or that cannot be written.
  Delivery(Files files, const Invocation& call);

  /// Writes what the stage has made, and lets it appear along with the files that the stage wrote
  /// itself. On the root it returns the names of them all.
  std::vector<std::filesystem::path> complete(const Outcome& outcome);

 private:
  Files files_;
  const Invocation& call_;
  io::OutputGroup group_;
};

}  // namespace anisovsp::workflow
