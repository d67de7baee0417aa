#include <Eigen/Core>
#include <algorithm>
#include <array>
#include <cmath>

#include "anisovsp/io/file_info.hpp"
#include "header_words.hpp"
#include "sac_header.hpp"
#include "trace_file.hpp"

namespace anisovsp::io {
namespace {

void note_header_value(HeaderWordInfo& word, double value) {
  constexpr std::size_t values_shown = 6;
  std::vector<double>& values = word.first_values;
  word.min = values.empty() ? value : std::min(word.min, value);
  word.max = values.empty() ? value : std::max(word.max, value);
  if (values.empty() || (values.size() < values_shown && value != values.back())) {
    values.push_back(value);
  }
  word.first_run += word.varies() ? 0 : 1;
}

void note_samples(TraceFileInfo& info, std::vector<float>& samples) {
  if (!std::isfinite(peak_of(samples))) {
    ++info.traces_not_finite;
    std::erase_if(samples, [](float sample) { return !std::isfinite(sample); });
  }
  if (!samples.empty()) {
    const Eigen::Map<const Eigen::ArrayXf> finite(samples.data(), std::ssize(samples));
    info.min = std::fmin(info.min, finite.minCoeff());
    info.max = std::fmax(info.max, finite.maxCoeff());
  }
}

double stated_start(const TraceLayout& layout, const HeaderView& header) {
  if (layout.format == TraceFormat::sac) {
    return SacHeader(header).field(Field::start, std::nullopt);
  }
  return apply_scalar(header.number(109, NumberType::int16),
                      header.number(215, NumberType::int16)) /
         1000;
}

}  // namespace

TraceFileInfo describe_trace_file(const std::filesystem::path& path,
                                  const core::Reporter& reporter) {
  constexpr std::array format_names{"SEG-Y", "SU", "SAC"};
  TraceFile file(path);
  const TraceLayout& layout = file.layout();
  Bytes buffer;
  const HeaderView first = file.read_header(0, buffer);
  TraceFileInfo info{.format = format_names[static_cast<std::size_t>(layout.format)],
                     .revision = layout.revision,
                     .is_big_endian = layout.order == std::endian::big,
                     .sample_type = layout.sample_type,
                     .in_feet = layout.in_feet,
                     .traces = layout.traces,
                     .samples = layout.samples,
                     .interval = layout.interval,
                     .start = stated_start(layout, first),
                     .text = file.text(),
                     .words = header_words(layout, first)};
  std::vector<float> samples;
  for (core::Index trace = 0; trace < layout.traces; ++trace) {
    const HeaderView header = file.read_header(trace, buffer);
    for (HeaderWordInfo& word : info.words) {
      note_header_value(word, header.number(word.byte, word.type));
    }
    samples.resize(file.samples(trace));
    file.read_samples(trace, buffer, samples);
    note_samples(info, samples);
    if (trace % 1024 == 1023) {
      reporter.progress(static_cast<double>(trace) / static_cast<double>(layout.traces));
    }
  }
  reporter.progress(1);
  if (layout.format != TraceFormat::sac) {
    std::erase_if(info.words,
                  [](const HeaderWordInfo& word) { return word.min == 0 && word.max == 0; });
  }
  return info;
}

}  // namespace anisovsp::io
