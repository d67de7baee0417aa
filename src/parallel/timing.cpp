#include "anisovsp/parallel/timing.hpp"

#include <chrono>
#include <utility>

namespace anisovsp::parallel {
namespace {

struct Accounts {
  using Clock = std::chrono::steady_clock;

  std::array<double, 4> seconds{};
  Activity current = Activity::compute;
  Clock::time_point since = Clock::now();

  Activity switch_to(Activity next) {
    const Clock::time_point now = Clock::now();
    seconds[static_cast<std::size_t>(current)] +=
        std::chrono::duration<double>(now - std::exchange(since, now)).count();
    return std::exchange(current, next);
  }
};

Accounts& accounts() {
  thread_local Accounts own;
  return own;
}

}  // namespace

Charge::Charge(Activity activity) : outer_(accounts().switch_to(activity)) {}

Charge::~Charge() {
  accounts().switch_to(outer_);
}

std::array<double, 4> seconds_by_activity() {
  accounts().switch_to(accounts().current);
  return accounts().seconds;
}

}  // namespace anisovsp::parallel
