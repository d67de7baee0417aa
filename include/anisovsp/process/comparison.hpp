#pragma once

#include "anisovsp/process/picking.hpp"
#include "anisovsp/survey/results.hpp"

namespace anisovsp::process {

struct ComparisonOptions {
  /// The longest shift that is tried, in s; by default a twentieth of the record.
  std::optional<double> max_shift{};
  /// The times that are compared; by default all that both have.
  double from = -HUGE_VAL;
  double to = HUGE_VAL;
  /// The receiver whose traces are kept for drawing.
  core::Index shown_receiver = 0;
};

/// Results of the kind "comparison": each trace's time shift, correlation and amplitude ratio, and
/// their means by force and component, weighted by the recorded energy. Throws an InputError unless
/// the two have one geometry; their sampling may differ. Collective.
survey::Results compare_gathers(const Gathers& recorded, const Gathers& modelled,
                                const ComparisonOptions& options,
                                const parallel::Communicator& ranks,
                                const core::Reporter& reporter = {});

}  // namespace anisovsp::process
