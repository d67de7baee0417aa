#pragma once

#include "anisovsp/survey/snapshots.hpp"
#include "anisovsp/wave/model.hpp"

namespace anisovsp::wave {

/// The study of one force of one shot, fired directly, so that its wavefield is the shot's own.
Study single_shot(Study study, Index shot, Index force);

/// Snapshots about `interval` s apart, of every `stride`-th node of the physical grid.
survey::SnapshotLayout snapshot_layout(const Study& study, const Plan& plan, double interval,
                                       Index stride);

/// Collective. Fires the study's first source, and gives `write` this rank's part of each snapshot.
void take_snapshots(const Study& study, const Plan& plan, const survey::SnapshotLayout& layout,
                    const parallel::Communicator& ranks, const survey::SnapshotSink& write,
                    const core::Reporter& reporter = {});

}  // namespace anisovsp::wave
