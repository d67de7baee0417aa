#pragma once

#include "anisovsp/survey/results.hpp"
#include "stage/command.hpp"

namespace anisovsp::stage {

Outcome tomo_outcome(const survey::Results& results);

inline const std::vector<std::string> tomo_table_names{"cells.csv", "picks.csv", "sources.csv",
                                                       "receivers.csv"};

/// Adds the files that the call wants as CSV, which has a row for each cell, pick or sensor.
void add_tomo_tables(const Invocation& call, const survey::Results& results, Outcome& outcome);

}  // namespace anisovsp::stage
