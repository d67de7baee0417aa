#include "anisovsp/core/error.hpp"
#include "anisovsp/io/gathers_file.hpp"
#include "gathers_layout.hpp"
#include "memory_file.hpp"

namespace anisovsp::io {

using survey::GatherLayout;
using survey::Index;
using survey::Point;

struct GathersReader::State {
  explicit State(const Source& source)
      : file(hdf5::open(source, gathers_format)),
        traces(file.dataset("traces")),
        layout(read_layout(file, traces)) {
    if (file.has("mask")) {
      mask.emplace(file.dataset("mask")).require_shape(mask_shape(layout));
    }
  }

  hdf5::File file;
  hdf5::Dataset traces;
  GatherLayout layout;
  std::optional<hdf5::Dataset> mask;
};

GathersReader::GathersReader(const std::filesystem::path& path) : GathersReader(Source(path)) {}

GathersReader::GathersReader(const Source& source) : state_(std::make_unique<State>(source)) {}

GathersReader::~GathersReader() = default;

const GatherLayout& GathersReader::layout() const {
  return state_->layout;
}

survey::Traces GathersReader::read(const survey::TraceSelection& selection) const {
  survey::Traces traces(selection, state_->layout.samples);
  state_->traces.read(sample_slab(traces), traces.values());
  if (const auto& mask = state_->mask) {
    mask->read(mask_slab(selection), traces.mask());
  }
  return traces;
}

std::vector<survey::ClippedSpan> GathersReader::clipped_spans() const {
  if (!state_->file.has("clipped")) {
    return {};
  }
  const hdf5::Dataset dataset = state_->file.dataset("clipped");
  const Index count = dataset.require_shape({-1, 4})[0];
  const std::vector<double> flat = dataset.read_all<double>();
  const auto is_index = [](double value, const std::vector<Point>& points) {
    return value >= 0 && value < static_cast<double>(points.size());
  };
  std::vector<survey::ClippedSpan> spans(count);
  for (Index row = 0; row < count; ++row) {
    const auto cells = std::span(flat).subspan(4 * row, 4);
    if (!is_index(cells[0], layout().sources) || !is_index(cells[1], layout().receivers) ||
        !(cells[2] <= cells[3])) {
      throw core::InputError("{}: row {} is not a shot, a receiver and two rising times",
                             dataset.place(), row + 1);
    }
    spans[row] = {static_cast<Index>(cells[0]), static_cast<Index>(cells[1]), cells[2], cells[3]};
  }
  return spans;
}

}  // namespace anisovsp::io
