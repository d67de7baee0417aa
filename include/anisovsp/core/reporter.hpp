#pragma once

#include <functional>
#include <string>

namespace anisovsp::core {

/// How a method speaks while it works, since the library prints nothing. The defaults are silent.
struct Reporter {
  /// The share of the work that is done, from 0 to 1.
  std::function<void(double)> progress = [](double) {};
  std::function<void(const std::string&)> warn = [](const std::string&) {};
};

/// A reporter for the part of the work that runs from one share of the whole to another.
inline Reporter between(const Reporter& whole, double from, double to) {
  return {[=](double share) { whole.progress(from + share * (to - from)); }, whole.warn};
}

}  // namespace anisovsp::core
