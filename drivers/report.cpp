#include "anisovsp/core/error.hpp"
#include "console.hpp"
#include "pictures.hpp"
#include "report_sections.hpp"

namespace anisovsp::drivers {
namespace {

std::vector<report::Section> sections_to_report(const Invocation& call) {
  std::optional<PicksToDraw> picks;
  if (call.options.has("picks")) {
    picks = {call.options.path("picks"), call.options.number("delay")};
  }
  std::vector<report::Section> sections;
  for (const std::filesystem::path& input : call.inputs) {
    if (std::filesystem::is_directory(input)) {
      std::ranges::move(sections_of_folder(input), std::back_inserter(sections));
    } else {
      sections.push_back(section_of_file(input, picks));
      sections.back().title += call.inputs.size() > 1 ? ", " + input.filename().string() : "";
    }
  }
  return sections;
}

std::filesystem::path report_path(const Invocation& call) {
  std::filesystem::path input = call.input();
  return call.output.value_or(std::filesystem::is_directory(input)
                                  ? input / "report.html"
                                  : input.replace_extension(".html"));
}

std::vector<std::string> save_all_pictures(const std::vector<report::Section>& sections,
                                           const core::Settings& options) {
  const std::vector<double> depths =
      options.has("depths") ? options.numbers("depths") : std::vector<double>{};
  std::vector<std::string> names;
  for (const report::Section& section : sections) {
    save_pictures(section, options.path("pictures"), options.text("format"), depths, names);
  }
  return names;
}

Outcome write_report(const Invocation& call) {
  const std::filesystem::path path = report_path(call);
  const std::vector<report::Section> sections = sections_to_report(call);
  const std::string page = report::html_page(
      call.options.has("title") ? call.options.text("title") : call.input().string(), sections);
  io::write_text(path, page);
  Outcome outcome{"", {{"output", path.string()}, {"bytes", page.size()}}};
  for (const report::Section& section : sections) {
    outcome.summary += printable(section.title) + '\n';
    for (const std::string& sentence : section.answer) {
      outcome.summary += "  " + printable(sentence) + '\n';
    }
    outcome.json["sections"].push_back(
        {{"title", section.title}, {"answer", section.answer}, {"warnings", section.warnings}});
  }
  if (call.options.has("pictures")) {
    outcome.json["pictures"] = save_all_pictures(sections, call.options);
  }
  outcome.summary += fmt::format("The report is {}.\n", printable(path.string()));
  return outcome;
}

Outcome run_report(const Invocation& call) {
  make_pictures_folder(call);
  Outcome outcome;
  call.ranks.on_root([&] { outcome = write_report(call); });
  return outcome;
}

}  // namespace

Command report_command() {
  return {.options = Option::table(
              "report", "Turn results into one HTML file, and save its figures",
              {Option(Kind::text, "title", "Of the page; by default the input's name"),
               pictures_option(),
               Option(Kind::text, "format", "Of the saved figures")
                   .one_of(report::format_names)
                   .by_default("png"),
               depths_option(), Option(Kind::path, "picks", "A table of picks to draw on gathers"),
               Option(Kind::number, "delay", "The time in the gathers from which the picks count")
                   .unit("s")
                   .by_default(0)}),
          .input = "RESULTS",
          .input_help = "A run's folder, or files of results, gathers or observations",
          .takes_many_inputs = true,
          .output_help = "The page; by default beside the input, or report.html in its folder",
          .output_extensions = {".html"},
          .example = "anisovsp report estimates.h5 --pictures figures --format pdf",
          .run = run_report};
}

}  // namespace anisovsp::drivers
