#pragma once

#include <array>
#include <cstdint>

namespace anisovsp::parallel {

enum class Activity : std::uint8_t {
  compute,  ///< whatever is none of the others
  halos,    ///< packing, sending and unpacking them
  io,
  waiting,  ///< for other ranks
};

/// While it lives, the calling thread's time is charged to an activity. The innermost one counts.
class Charge {
 public:
  explicit Charge(Activity activity);
  ~Charge();
  Charge(const Charge&) = delete;
  Charge& operator=(const Charge&) = delete;

 private:
  Activity outer_;
};

/// The calling thread's seconds in each activity, since it first called this or made a Charge.
std::array<double, 4> seconds_by_activity();

}  // namespace anisovsp::parallel
