#include <fmt/ranges.h>

#include <sstream>

#include "anisovsp/io/gathers_file.hpp"
#include "io/readers.hpp"
#include "stage/gathers_summary.hpp"
#include "stage/shared.hpp"
#include "stage/stages.hpp"

namespace anisovsp::stage {
namespace {

const std::string& number_type_name(io::NumberType type) {
  return io::number_type_names()[static_cast<std::size_t>(type)];
}

std::string header_word_line(const io::HeaderWordInfo& word) {
  const std::string start = word.byte == 0 ? fmt::format("  {:<28}", word.name)
                                           : fmt::format("  {:>4}  {:<8} {:<28}", word.byte,
                                                         number_type_name(word.type), word.name);
  if (!word.varies()) {
    return fmt::format("{} {:.10g}\n", start, word.min);
  }
  return fmt::format("{} {:<26} {:>9}  {:.10g}\n", start,
                     fmt::format("{:.10g} to {:.10g}", word.min, word.max), word.first_run,
                     fmt::join(word.first_values, " "));
}

std::string header_words_text(const std::vector<io::HeaderWordInfo>& words) {
  std::string varying;
  std::string constant;
  for (const io::HeaderWordInfo& word : words) {
    (word.varies() ? varying : constant) += header_word_line(word);
  }
  const std::string columns = !words.empty() && words.front().byte == 0
                                  ? fmt::format("  {:<28}", "keyword")
                                  : fmt::format("  byte  {:<8} {:<28}", "type", "standard meaning");
  std::string text;
  if (!varying.empty()) {
    text += fmt::format("\nHeader fields that vary, as stored:\n{} {:<26} {}\n{}", columns, "range",
                        "first run  first values", varying);
  }
  if (!constant.empty()) {
    text +=
        fmt::format("\nHeader fields that are set and constant:\n{} value\n{}", columns, constant);
  }
  return text;
}

std::string length_unit_name(const std::string& symbol) {
  if (symbol == "m" || symbol == "ft") {
    return symbol == "m" ? "metres" : "feet";
  }
  return symbol;
}

std::string trace_file_text(const io::TraceFileInfo& info) {
  std::string text = fmt::format(
      "Format      {}{}, {}-endian, {} samples, lengths in {}\nTraces      {}\n"
      "Samples     {}, every {:g} s from {:g} s\nValues      {:g} to {:g}\n",
      info.format, info.revision.empty() ? "" : " revision " + info.revision,
      info.is_big_endian ? "big" : "little", number_type_name(info.sample_type),
      length_unit_name(info.length_unit), info.traces, info.samples, info.interval, info.start,
      info.min, info.max);
  if (info.gauge) {
    text += fmt::format("Fibre       {}\n", gauge_text(*info.gauge));
  }
  if (!info.text.empty()) {
    text += fmt::format("\nText header:\n  {}\n", fmt::join(info.text, "\n  "));
  }
  return text + header_words_text(info.words);
}

Outcome trace_file_outcome(const Invocation& call) {
  const io::TraceFileInfo info = io::describe_trace_file(call.input().path(), call.reporter);
  if (info.traces_not_finite > 0) {
    call.reporter.warn(fmt::format("{}: traces with a sample that is not finite: {}",
                                   call.input().name(), info.traces_not_finite));
  }
  Json fields = Json::array();
  for (const io::HeaderWordInfo& word : info.words) {
    fields.push_back({{"byte", word.byte},
                      {"type", number_type_name(word.type)},
                      {"name", word.name},
                      {"varies", word.varies()},
                      {"min", word.min},
                      {"max", word.max},
                      {"first_run", word.first_run},
                      {"first_values", word.first_values}});
  }
  Outcome outcome{trace_file_text(info),
                  {{"format", info.format},
                   {"revision", info.revision},
                   {"byte_order", info.is_big_endian ? "big" : "little"},
                   {"sample_type", number_type_name(info.sample_type)},
                   {"length_unit", info.length_unit},
                   {"traces", info.traces},
                   {"samples", info.samples},
                   {"interval", info.interval},
                   {"start", info.start},
                   {"min", info.min},
                   {"max", info.max},
                   {"not_finite", info.traces_not_finite},
                   {"text", info.text},
                   {"fields", fields}}};
  if (info.gauge) {
    outcome.json["gauge"] = gauge_json(*info.gauge);
  }
  return outcome;
}

std::string hdf5_origin_text(const io::Hdf5Info& info) {
  if (info.kind.empty()) {
    return "Format      HDF5, not marked as written by anisovsp\n";
  }
  return fmt::format("Format      HDF5: {}, version {}, written by anisovsp {}\nCommand     {}\n",
                     printable(info.kind), info.format_version, printable(info.program_version),
                     printable(info.command));
}

std::string stored_input_text(const std::string& input) {
  std::string text = input.empty() ? "" : "\nInput:\n";
  std::istringstream lines(input);
  for (std::string line; std::getline(lines, line);) {
    text += line.empty() ? "" : fmt::format("  {:.200}\n", printable(line));
  }
  return text;
}

Outcome hdf5_file_outcome(const io::Source& source) {
  const io::Hdf5Info info = io::describe_hdf5_file(source);
  Outcome outcome{hdf5_origin_text(info),
                  {{"format", "HDF5"},
                   {"kind", info.kind},
                   {"format_version", info.format_version},
                   {"program_version", info.program_version},
                   {"command", info.command},
                   {"input", info.input},
                   {"datasets", Json::array()}}};
  if (info.kind == "gathers") {
    const Outcome gathers = gathers_summary(io::GathersReader(source).layout());
    outcome.summary += gathers.summary;
    outcome.json.update(gathers.json);
  }
  outcome.summary += "\nDatasets:\n";
  for (const io::DatasetInfo& dataset : info.datasets) {
    outcome.summary +=
        fmt::format("  {:<28} {:<28} {}\n", printable(dataset.name),
                    fmt::format("[{}]", fmt::join(dataset.shape, ", ")), printable(dataset.units));
    outcome.json["datasets"].push_back(
        {{"name", dataset.name}, {"shape", dataset.shape}, {"units", dataset.units}});
  }
  outcome.summary += stored_input_text(info.input);
  return outcome;
}

Outcome run_info(const Invocation& call) {
  Outcome outcome;
  call.ranks.on_root([&] {
    const io::Source& input = call.input();
    const bool is_other_hdf5 =
        input.holds_datasets() && (!input.is_file() || !io::is_prodml_file(input.path()));
    outcome = is_other_hdf5 ? hdf5_file_outcome(input) : trace_file_outcome(call);
  });
  return outcome;
}

}  // namespace

Command info_command() {
  return {
      .options = Option::table("info", "Describe a SEG-Y, SU, SAC, SEG-2, PRODML or HDF5 file", {}),
      .input = "FILE",
      .input_help = "Any of those",
      .example = "anisovsp info survey.sgy",
      .run = run_info};
}

}  // namespace anisovsp::stage
