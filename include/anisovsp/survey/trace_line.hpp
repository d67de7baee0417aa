#pragma once

#include <string>
#include <vector>

#include "anisovsp/survey/gathers.hpp"

namespace anisovsp::survey {

/// Some pairs of a shot and a receiver that lie in a row, to be drawn side by side.
struct TraceLine {
  struct Member {
    double position;  ///< m, rising
    Index shot;
    Index receiver;
  };

  std::string axis;     ///< what the positions are, such as "Offset"
  std::string subject;  ///< in words, such as "depth 500 m, shots along azimuth 90"
  std::vector<Member> members{};
};

/// Whether a line runs down the receivers, since there are too few shots to make one.
bool has_lines_along_well(const GatherLayout& layout);

/// At most 60 members: the fullest line of shots through a receiver, or the shots of a second well.
/// In a survey of one or two shots, it is the first one's receivers.
TraceLine trace_line(const GatherLayout& layout, Index receiver);

}  // namespace anisovsp::survey
