#include <climits>

#include "anisovsp/io/gathers_file.hpp"
#include "gathers_layout.hpp"
#include "io/gathers_store.hpp"
#include "memory_file.hpp"

namespace anisovsp::io {
namespace {

using survey::GatherLayout;
using survey::Index;

Index stored_bytes(const GatherLayout& layout) {
  const hdf5::Shape shape = mask_shape(layout);
  const Index traces = shape[0] * shape[1] * shape[2] * shape[3];
  const Index doubles = 4 * shape[0] + 12 * shape[2] + layout.samples;
  return traces * (4 * layout.samples + 1) + 8 * doubles;
}

hdf5::File create_gathers_file(const std::optional<PendingFile>& output, const GatherLayout& layout,
                               const Provenance& provenance, const parallel::Communicator& ranks) {
  if (output) {
    return hdf5::File::create(*output, gathers_format, provenance, ranks, stored_bytes(layout));
  }
  hdf5::File file = hdf5::File::in_memory(gathers_format.kind);
  file.mark(gathers_format, provenance);
  return file;
}

template <typename Item>
void combine_bytes(NamedArray::Values& values, MPI_Op operation,
                   const parallel::Communicator& ranks) {
  const auto bytes = std::as_writable_bytes(std::span(std::get<std::vector<Item>>(values)));
  for (std::size_t first = 0; first < bytes.size(); first += INT_MAX) {
    const auto count = static_cast<int>(std::min<std::size_t>(INT_MAX, bytes.size() - first));
    MPI_Allreduce(MPI_IN_PLACE, &bytes[first], count, MPI_BYTE, operation, ranks.handle());
  }
}

// Where a rank wrote nothing, its samples have no bit set and its mask is 1.
void join_traces_of_ranks(Arrays& gathers, const parallel::Communicator& ranks) {
  for (NamedArray& array : gathers.arrays) {
    if (array.name == "traces") {
      combine_bytes<float>(array.values, MPI_BOR, ranks);
    } else if (array.name == "mask") {
      combine_bytes<std::uint8_t>(array.values, MPI_BAND, ranks);
    }
  }
}

}  // namespace

struct GathersStore::State {
  State(const std::optional<std::filesystem::path>& path, const GatherLayout& layout,
        const Provenance& provenance, const parallel::Communicator& all_ranks)
      : ranks(all_ranks),
        output(path ? std::make_optional<PendingFile>(*path, ranks) : std::nullopt),
        file(create_gathers_file(output, layout, provenance, ranks)),
        mask(file.create_dataset<std::uint8_t>("mask", mask_shape(layout), "1: not recorded", 1)),
        traces(file.create_dataset<float>(
            "traces", sample_shape(layout),
            survey::measurand_units()[static_cast<std::size_t>(layout.measurand)])) {
    write_layout(file, layout);
  }

  parallel::Communicator ranks;
  std::optional<PendingFile> output;
  hdf5::File file;
  hdf5::Dataset mask;
  hdf5::Dataset traces;
};

GathersStore::GathersStore(const std::optional<std::filesystem::path>& path,
                           const GatherLayout& layout, const Provenance& provenance,
                           const parallel::Communicator& ranks)
    : state_(std::make_unique<State>(path, layout, provenance, ranks)) {}

GathersStore::~GathersStore() = default;

void GathersStore::write(const survey::Traces& traces) {
  state_->traces.write(sample_slab(traces), traces.values());
  state_->mask.write(mask_slab(traces.selection()), traces.mask());
}

void GathersStore::note_clipping(const std::vector<survey::ClippedSpan>& spans) {
  std::vector<double> flat;
  for (const auto& [shot, level, from, to] : spans) {
    flat.insert(flat.end(), {static_cast<double>(shot), static_cast<double>(level), from, to});
  }
  if (!spans.empty()) {
    state_->file.write_dataset<double>("clipped", {std::ssize(spans), 4},
                                       "shot and receiver from 0, then s and s", flat);
  }
}

Source GathersStore::commit() {
  state_->traces.close();
  state_->mask.close();
  if (std::optional<PendingFile>& output = state_->output) {
    state_->file.close();
    output->commit();
    return output->path();
  }
  Arrays gathers;
  state_->ranks.together([&] { gathers = hdf5::arrays_in(state_->file); });
  state_->file.close();
  join_traces_of_ranks(gathers, state_->ranks);
  return {gathers_format.kind, std::move(gathers)};
}

struct GathersWriter::State : GathersStore {
  using GathersStore::GathersStore;
};

GathersWriter::GathersWriter(const std::filesystem::path& path, const GatherLayout& layout,
                             const Provenance& provenance, const parallel::Communicator& ranks)
    : state_(std::make_unique<State>(path, layout, provenance, ranks)) {}

GathersWriter::~GathersWriter() = default;

void GathersWriter::write(const survey::Traces& traces) {
  state_->write(traces);
}

void GathersWriter::note_clipping(const std::vector<survey::ClippedSpan>& spans) {
  state_->note_clipping(spans);
}

void GathersWriter::commit() {
  state_->commit();
}

}  // namespace anisovsp::io
