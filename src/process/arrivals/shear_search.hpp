#pragma once

#include "candidates.hpp"

namespace anisovsp::process {

/// Where P passes, whether or not it could be measured.
struct Passage {
  double place = 0;
  Vector3 motion;
};

std::optional<Passage> passage_of_p(const Record& record, const Search& search,
                                    const std::optional<Candidate>& p);

/// The one or two strongest waves after P that move across it and are no part of its coda.
Candidates find_shear(const Record& record, const Search& search,
                      const std::optional<Candidate>& p);

}  // namespace anisovsp::process
