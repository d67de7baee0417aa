#pragma once

#include "anisovsp/io/gathers_file.hpp"
#include "anisovsp/process/picking.hpp"
#include "command.hpp"

namespace anisovsp::drivers {

/// The gathers of a command's input, as the methods read them.
class InputGathers {
 public:
  explicit InputGathers(const Invocation& call);

  /// They refer to this object.
  const process::Gathers& gathers() const { return gathers_; }

 private:
  io::GathersReader file_;
  process::Gathers gathers_;
};

}  // namespace anisovsp::drivers
