#pragma once

#include <functional>
#include <string>

#include "anisovsp/parallel/communicator.hpp"

namespace anisovsp::parallel {

inline constexpr int bad_input_status = 2;

/// How a piece of work ended on one rank: status 0, or an exit status and a message.
struct Ending {
  int status = 0;
  std::string message{};
};

Ending attempt(const std::function<void()>& work);

/// The ending of the lowest rank that failed, on every rank.
Ending first_failure(const Communicator& ranks, const Ending& own);

}  // namespace anisovsp::parallel
