#include <Eigen/Core>
#include <algorithm>
#include <array>
#include <cmath>

#include "anisovsp/core/error.hpp"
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

// A keyword with several numbers gives a word for each: "SOURCE_LOCATION 2".
void note_keywords(std::map<std::string, HeaderWordInfo>& words, const Keywords& keywords) {
  constexpr std::size_t most_words = 500;
  constexpr std::size_t most_items = 4;
  for (const auto& [keyword, value] : keywords.entries()) {
    const std::vector<std::string_view> items = words_in(value);
    for (std::size_t item = 0; item < items.size() && items.size() <= most_items; ++item) {
      const std::string name = items.size() > 1 ? fmt::format("{} {}", keyword, item + 1) : keyword;
      const std::optional<double> number = number_in_word(items[item]);
      if (number && keyword != "NOTE" && (words.size() < most_words || words.contains(name))) {
        const HeaderWordInfo fresh{.name = name, .type = NumberType::float64};
        note_header_value(words.try_emplace(name, fresh).first->second, *number);
      }
    }
  }
}

double stated_start(TraceFile& file, const HeaderView& header) {
  if (file.layout().has_keywords()) {
    try {
      return file.stated(0, Field::start).value_or(0);
    } catch (const core::InputError& error) {
      throw core::InputError("{}: {}", file.place(0), error.what());
    }
  }
  if (file.layout().format == TraceFormat::sac) {
    return SacHeader(header).field(Field::start, std::nullopt);
  }
  return apply_scalar(header.number(109, NumberType::int16),
                      header.number(215, NumberType::int16)) /
         1000;
}

}  // namespace

TraceFileInfo describe_trace_file(const std::filesystem::path& path,
                                  const core::Reporter& reporter) {
  constexpr std::array format_names{"SEG-Y", "SU", "SAC", "SEG-2", "PRODML"};
  const std::unique_ptr<TraceFile> opened = TraceFile::open(path);
  TraceFile& file = *opened;
  const TraceLayout& layout = file.layout();
  Bytes buffer;
  const HeaderView first = file.read_header(0, buffer);
  TraceFileInfo info{.format = format_names[static_cast<std::size_t>(layout.format)],
                     .revision = layout.revision,
                     .is_big_endian = layout.order == std::endian::big,
                     .sample_type = layout.sample_type,
                     .in_feet = layout.length_unit.symbol == "ft",
                     .traces = layout.traces,
                     .samples = layout.samples,
                     .interval = layout.interval,
                     .start = stated_start(file, first),
                     .text = file.text(),
                     .words = header_words(layout, first),
                     .length_unit = layout.length_unit.symbol};
  if (const std::optional<StatedFibre> fibre = file.fibre()) {
    info.gauge = fibre->gauge;
  }
  for (const std::string& doubt : file.doubts()) {
    reporter.warn(fmt::format("{}: {}", file.name(), doubt));
  }
  std::map<std::string, HeaderWordInfo> keyword_words;
  std::vector<float> samples;
  for (core::Index trace = 0; trace < layout.traces; ++trace) {
    const HeaderView header = file.read_header(trace, buffer);
    for (HeaderWordInfo& word : info.words) {
      note_header_value(word, header.number(word.byte, word.type));
    }
    note_keywords(keyword_words, file.keywords(trace));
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
  for (auto& [name, word] : keyword_words) {
    info.words.push_back(std::move(word));
  }
  return info;
}

}  // namespace anisovsp::io
