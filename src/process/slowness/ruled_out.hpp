#pragma once

#include <vector>

#include "slowness_row.hpp"

namespace anisovsp::process {

/// Drops the rows whose slowness their neighbours rule out. A few wrong picks can lie on a line,
/// and so pass every test of their own fit. There is one row for each pick, in the table's order.
void drop_ruled_out(const TimeField& field, std::vector<SlownessRow>& rows);

}  // namespace anisovsp::process
