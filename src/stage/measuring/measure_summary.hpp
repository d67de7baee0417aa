#pragma once

#include <string>

#include "anisovsp/process/slowness.hpp"
#include "stage/command.hpp"

/// What `measure` tells the user of its rows.
namespace anisovsp::stage {

Outcome rows_outcome(const process::SlownessResult& measured,
                     const process::SlownessOptions& options, double frequency,
                     const std::string& output);

/// Adds the statics and the surface speeds.
void report_corrections(const process::SlownessResult& measured, const survey::Picks& geometry,
                        const process::SlownessOptions& options, Outcome& outcome);

/// The commonest reason in words, and what would help.
std::string cause_and_cure(const process::Dropped& dropped);

/// Warns if most rows were dropped, or lost their horizontal slowness.
void warn_of_losses(const process::SlownessResult& measured, const core::Reporter& reporter);

}  // namespace anisovsp::stage
