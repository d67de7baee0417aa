#pragma once

#include <vector>

#include "anisovsp/process/cleaning.hpp"

namespace anisovsp::process {

/// The channels whose strongest wave is upside down beside that of the neighbouring levels, over a
/// sample of the shots. A tool's own H1 and H2 are not compared. Collective.
std::vector<Channel> find_reversed_channels(const Gathers& gathers,
                                            const parallel::Communicator& ranks);

}  // namespace anisovsp::process
