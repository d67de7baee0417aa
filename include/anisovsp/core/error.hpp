#pragma once

#include <fmt/format.h>

#include <stdexcept>
#include <utility>

namespace anisovsp::core {

/// A failure that is not the input's fault. The program exits with status 1.
class Error : public std::runtime_error {
 public:
  template <typename... Args>
  explicit Error(fmt::format_string<Args...> format, Args&&... args)
      : std::runtime_error(fmt::format(format, std::forward<Args>(args)...)) {}
};

/// A mistake that the user can correct. The message reads "file:line: cause", and the program
/// exits with status 2.
class InputError : public Error {
 public:
  using Error::Error;
};

}  // namespace anisovsp::core
