#include "saved_runs.hpp"

#include <fmt/ranges.h>

#include <sstream>
#include <utility>

#include "wave/plan/decomposition.hpp"

namespace anisovsp::wave {
namespace {

std::string traces_stem(Index run) {
  return fmt::format("traces_{}", run);
}

// A stem of the form KIND_RUN_STEP_X_Y_Z names a run's state, as saved by X by Y by Z blocks.
struct SavedState {
  Index run = 0;
  Index steps_done = 0;
  Counts blocks{};

  std::string stem(std::string_view kind) const {
    return fmt::format("{}_{}_{}_{}", kind, run, steps_done, fmt::join(blocks, "_"));
  }
};

std::optional<SavedState> state_named(std::string stem) {
  std::ranges::replace(stem, '_', ' ');
  std::istringstream words(stem);
  std::string kind;
  SavedState state;
  words >> kind >> state.run >> state.steps_done;
  words >> state.blocks[0] >> state.blocks[1] >> state.blocks[2];
  return words && kind == "fields" ? std::optional(state) : std::nullopt;
}

std::vector<const FloatArray*> fields_of(const Block& block) {
  std::vector<const FloatArray*> fields;
  for (int component = 0; component < 3; ++component) {
    fields.insert(fields.end(), {&block.velocity[component], &block.stress[component],
                                 &block.stress[3 + component]});
    if (block.zones.is_stretched) {
      fields.push_back(&block.dissipation[component]);
    }
  }
  return fields;
}

void save_fields(const Block& block, std::ostream& record) {
  const Range z = block.storage.owned[z_axis];
  for (const FloatArray* field : fields_of(block)) {
    for_each_row(block.storage.owned, [&](Index x, Index y) {
      parallel::put(record,
                    std::span(field->data() + block.storage.offset(x, y, z.begin), z.size()));
    });
  }
}

// How they lie in memory depends on the instruction set, so they are saved a row of each at a time.
void save_memory(const Block& block, std::ostream& record) {
  const Range z = block.storage.owned[z_axis];
  std::vector<float> row(z.size());
  for_each_row(block.storage.owned, [&](Index x, Index y) {
    for (Index which = 0; which < memory_entry_count(block.mechanisms()); ++which) {
      for (Index cell = z.begin; cell < z.end; ++cell) {
        row[cell - z.begin] = block.memory.at(x, y, cell, which);
      }
      parallel::put(record, std::span(row));
    }
  });
}

void restore_memory(const Block& block, const Box& saved, std::istream& record) {
  const Box wanted = overlap(saved, block.storage.owned);
  std::vector<float> row(saved[z_axis].size());
  for_each_row(saved, [&](Index x, Index y) {
    const bool is_wanted = wanted[x_axis].contains(x) && wanted[y_axis].contains(y);
    const Range z = is_wanted ? wanted[z_axis] : Range{};
    for (Index which = 0; which < memory_entry_count(block.mechanisms()); ++which) {
      parallel::get(record, std::span(row));
      for (Index cell = z.begin; cell < z.end; ++cell) {
        block.memory.at(x, y, cell, which) = row[cell - saved[z_axis].begin];
      }
    }
  });
}

// Halos are filled too, so that no exchange is needed before the first step.
void restore_fields(const Block& block, const Box& saved, std::istream& record) {
  const Box wanted = overlap(saved, block.storage.held);
  const Range z = wanted[z_axis];
  std::vector<float> row(saved[z_axis].size());
  for (const FloatArray* field : fields_of(block)) {
    for_each_row(saved, [&](Index x, Index y) {
      parallel::get(record, std::span(row));
      if (wanted[x_axis].contains(x) && wanted[y_axis].contains(y)) {
        std::copy_n(&row[z.begin - saved[z_axis].begin], z.size(),
                    field->data() + block.storage.offset(x, y, z.begin));
      }
    });
  }
}

}  // namespace

SavedRuns::SavedRuns(const parallel::Checkpoint& checkpoint, const Plan& plan,
                     const parallel::Communicator& group)
    : checkpoint_(checkpoint), plan_(plan), group_(group), sets_(checkpoint.whole_sets()) {}

bool SavedRuns::is_finished(Index run) const {
  return sets_.contains(traces_stem(run));
}

void SavedRuns::replay(Index run, const survey::TraceWriter& write) const {
  const auto write_each = [&](std::istream& record) {
    for (auto left = parallel::get_one<std::size_t>(record); left > 0; --left) {
      survey::Traces traces(parallel::get_one<survey::TraceSelection>(record),
                            plan_.gathers.samples);
      parallel::get(record, traces.values());
      write(traces);
    }
  };
  const std::vector<std::string>& pieces = sets_.at(traces_stem(run));
  group_.together([&] {
    for (std::size_t next = group_.rank(); next < pieces.size(); next += group_.size()) {
      checkpoint_.load(pieces[next], write_each);
    }
  });
}

void SavedRuns::save_finished(Index run, const std::vector<survey::Traces>& traces) {
  if (!checkpoint_.keeps_work()) {
    return;
  }
  group_.together([&] {
    checkpoint_.save(piece_name(traces_stem(run), group_), [&](std::ostream& record) {
      parallel::put_one(record, traces.size());
      for (const survey::Traces& some : traces) {
        parallel::put_one(record, some.selection());
        parallel::put(record, some.values());
      }
    });
  });
  discard_outdated();
}

Index SavedRuns::restore(Index run, const Block& block, Recorder& recorder) {
  SavedState latest;
  for (const auto& [stem, pieces] : sets_) {
    const std::optional<SavedState> state = state_named(stem);
    if (state && state->run == run && state->steps_done > latest.steps_done &&
        sets_.contains(state->stem("records"))) {
      latest = *state;
    }
  }
  if (latest.steps_done == 0) {
    return 0;
  }
  const Decomposition cut{plan_.grid.whole_size(), latest.blocks};
  const std::vector<std::string>& fields = sets_.at(latest.stem("fields"));
  const std::vector<std::string>& records = sets_.at(latest.stem("records"));
  group_.together([&] {
    for (int piece = 0; piece < cut.rank_count(); ++piece) {
      const Box saved = cut.block_of(piece);
      if (cell_count(overlap(saved, block.storage.held)) > 0) {
        checkpoint_.load(fields.at(piece), [&](std::istream& record) {
          restore_fields(block, saved, record);
          restore_memory(block, saved, record);
        });
      }
      if (piece % group_.size() == group_.rank()) {
        checkpoint_.load(records.at(piece),
                         [&](std::istream& record) { recorder.inherit(record); });
        outdated_.insert(outdated_.end(), {fields[piece], records[piece]});
      }
    }
  });
  return latest.steps_done;
}

bool SavedRuns::save_if_due(Index run, Index steps_done, const Block& block,
                            const Recorder& recorder) {
  if (!checkpoint_.keeps_work()) {
    return false;
  }
  const bool must_stop = group_.max(parallel::stop_is_requested() ? 1 : 0) > 0;
  if (!must_stop && group_.max(MPI_Wtime() - saved_at_) < checkpoint_.interval) {
    return false;
  }
  const SavedState state{run, steps_done, plan_.blocks};
  const std::string fields = piece_name(state.stem("fields"), group_);
  const std::string records = piece_name(state.stem("records"), group_);
  group_.together([&] {
    checkpoint_.save(fields, [&](std::ostream& record) {
      save_fields(block, record);
      save_memory(block, record);
    });
    checkpoint_.save(records, [&](std::ostream& record) { recorder.save(record); });
  });
  discard_outdated();
  outdated_ = {fields, records};
  return must_stop;
}

void SavedRuns::discard_outdated() {
  std::ranges::for_each(std::exchange(outdated_, {}), checkpoint_.discard);
  saved_at_ = MPI_Wtime();
}

}  // namespace anisovsp::wave
