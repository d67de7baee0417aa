#include "trace_file.hpp"

#include <cmath>

#include "anisovsp/core/error.hpp"
#include "anisovsp/io/file_info.hpp"

namespace anisovsp::io {

void require_within_limits(const std::string& name, const TraceLayout& layout) {
  if (layout.samples < 1 || layout.samples > most_samples) {
    throw core::InputError("{}: has {} samples to a trace, and from 1 to {} are possible", name,
                           layout.samples, most_samples);
  }
  if (layout.traces > most_traces) {
    throw core::InputError("{}: has {} traces, over the limit of {}", name, layout.traces,
                           most_traces);
  }
  if (std::isnan(layout.interval) || layout.interval <= 1e-12 || layout.interval >= 1e6) {
    throw core::InputError("{}: has no usable sample interval: it says {} s", name,
                           layout.interval);
  }
}

std::unique_ptr<TraceFile> TraceFile::open(const std::filesystem::path& path) {
  if (is_hdf5_file(path)) {
    return open_prodml(path);
  }
  BinaryFile file(path);
  return starts_as_seg2(file) ? open_seg2(path) : open_headed_traces(path);
}

std::string TraceFile::place(core::Index trace) const {
  return layout_.format == TraceFormat::sac ? name()
                                            : fmt::format("{}: trace {}", name(), trace + 1);
}

const Keywords& TraceFile::keywords(core::Index /*trace*/) {
  static const Keywords none;
  return none;
}

void TraceFile::set_layout(TraceLayout layout) {
  require_within_limits(name(), layout);
  layout_ = std::move(layout);
}

}  // namespace anisovsp::io
