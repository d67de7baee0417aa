#include "anisovsp/core/error.hpp"
#include "pictures.hpp"
#include "stage/sections.hpp"
#include "workflow/run/folder_report.hpp"
#include "workflow/run/step.hpp"

namespace anisovsp::workflow {
namespace {

bool names_folder(const io::Source& input) {
  std::error_code absent;
  return input.is_file() && std::filesystem::is_directory(input.path(), absent);
}

std::vector<report::Section> sections_to_report(const Invocation& call) {
  stage::Overlays overlays;
  if (call.options.has("picks")) {
    overlays.picks = {call.source("picks"), call.options.number("delay")};
  }
  std::vector<report::Section> sections;
  for (const io::Source& input : call.inputs) {
    if (names_folder(input)) {
      std::ranges::move(sections_of_folder(input.path()), std::back_inserter(sections));
      continue;
    }
    sections.push_back(stage::section_of(input, overlays));
    if (call.inputs.size() > 1) {
      sections.back().title += ", " + std::filesystem::path(input.name()).filename().string();
    }
  }
  return sections;
}

// Data in memory have no place for the page to lie beside.
std::vector<std::filesystem::path> page_beside_input(const Invocation& call) {
  if (call.output || !call.input().is_file()) {
    return {};
  }
  std::filesystem::path input = call.input().path();
  return {names_folder(input) ? input / report_name : input.replace_extension(".html")};
}

Outcome make_report(const Invocation& call) {
  const core::Settings& options = call.options;
  const std::vector<report::Section> sections = sections_to_report(call);
  const std::string page = report::html_page(
      options.has("title") ? options.text("title") : call.input().name(), sections);
  Outcome outcome{.summary = "", .json = {}, .result = page};
  std::string destination = call.destination();
  for (const std::filesystem::path& path : page_beside_input(call)) {
    outcome.files[path] = page;
    destination = path.string();
  }
  outcome.json = {{"output", destination}, {"bytes", page.size()}};
  for (const report::Section& section : sections) {
    outcome.summary += printable(section.title) + '\n';
    for (const std::string& sentence : section.answer) {
      outcome.summary += "  " + printable(sentence) + '\n';
    }
    outcome.json["sections"].push_back(
        {{"title", section.title}, {"answer", section.answer}, {"warnings", section.warnings}});
  }
  if (options.has("pictures")) {
    outcome.json["pictures"] = add_pictures(sections, options, options.text("format"), outcome);
  }
  if (call.output || !page_beside_input(call).empty()) {
    outcome.summary += fmt::format("The report is {}.\n", printable(destination));
  }
  return outcome;
}

Outcome run_report(const Invocation& call) {
  Outcome outcome;
  call.ranks.on_root([&] { outcome = make_report(call); });
  return outcome;
}

}  // namespace

Command report_command() {
  return {.options = Option::table(
              "report", "Turn results into one HTML file, and save its figures",
              {Option(Kind::text, "title", "Of the page; by default the input's name"),
               stage::pictures_option(),
               Option(Kind::text, "format", "Of the saved figures")
                   .one_of(report::format_names)
                   .by_default("png"),
               stage::depths_option(),
               Option(Kind::path, "picks", "A table of picks to draw on gathers"),
               Option(Kind::number, "delay", "The time in the gathers from which the picks count")
                   .unit("s")
                   .by_default(0)}),
          .input = "RESULTS",
          .input_help = "A run's folder, or files of results, gathers or observations",
          .takes_many_inputs = true,
          .output_help = "The page; by default beside the input, or report.html in its folder",
          .output_extensions = {".html"},
          .example = "anisovsp report estimates.h5 --pictures figures --format pdf",
          .also_writes = page_beside_input,
          .run = run_report};
}

}  // namespace anisovsp::workflow
