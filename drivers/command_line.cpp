#include "command_line.hpp"

#include <fmt/ranges.h>

#include <CLI/CLI.hpp>
#include <sstream>

#include "anisovsp/core/error.hpp"
#include "help_pages.hpp"
#include "reference.hpp"

namespace anisovsp::drivers {
namespace {

using workflow::commands;
using workflow::Request;

void add_flag(CLI::App& parser, const Option& option, Request& request) {
  if (option.kind() == Kind::flag) {
    const auto keep = [&](std::int64_t count) {
      request.options.push_back(option.parse(count > 0 ? "true" : "false"));
    };
    parser.add_flag_function(option.flag(), keep, flag_help(option));
  } else if (option.members().empty()) {
    const auto keep = [&](const std::string& text) {
      request.options.push_back(option.parse(text));
    };
    parser.add_option_function<std::string>(option.flag(), keep, flag_help(option))
        ->type_name("VALUE");
  }
}

void add_command(CLI::App& program, const Command& command, CommandLine& typed) {
  Request& request = typed.request;
  CLI::App& parser = *program.add_subcommand(command.name(), command.options.help());
  parser.callback([&] { request.command = &command; });
  parser.footer("Example:\n  " + command.example);
  const auto keep_inputs = [&](const std::vector<std::string>& paths) {
    request.inputs.clear();
    for (const std::string& path : paths) {
      request.inputs.emplace_back(path);
    }
  };
  parser
      .add_option_function<std::vector<std::string>>(command.input, keep_inputs, command.input_help)
      ->required()
      ->type_name("PATH");
  if (!command.output_help.empty()) {
    const std::string fallback =
        command.default_output.empty() ? "" : "; default " + command.default_output;
    const auto keep = [&](const std::string& path) { request.output = path; };
    parser.add_option_function<std::string>("-o,--output", keep, command.output_help + fallback)
        ->type_name("PATH");
  }
  if (command.case_input != stage::CaseInput::always) {
    const auto keep = [&](const std::string& path) { request.case_file = path; };
    const std::string help = fmt::format("A case file, whose [{}] gives options", command.name());
    parser.add_option_function<std::string>("--case", keep, help)->type_name("PATH");
  }
  parser.add_flag("--json", typed.wants_json, "Print one JSON object in place of the summary");
  parser.add_flag("--timing", typed.wants_timing, "Also say where the time went");
  for (const Option& option : command.options.members()) {
    add_flag(parser, option, request);
  }
}

void require_known_command(const std::string& word) {
  std::vector<std::string> names;
  for (const Command& command : commands()) {
    names.push_back(command.name());
  }
  if (!word.starts_with('-') && std::ranges::count(names, word) == 0) {
    throw core::InputError("unknown command '{}'{}; see anisovsp --help", word,
                           core::suggestion(word, names));
  }
}

void require_nothing_left(const CLI::App& program, const Command& command) {
  const std::vector<std::string> flags = flags_of(command);
  if (const auto left = program.remaining(true); !left.empty()) {
    throw core::InputError("{} has no option '{}'{}", command.name(), left.front(),
                           core::suggestion(left.front(), flags));
  }
}

}  // namespace

CommandLine parse_command_line(const std::vector<std::string>& arguments) {
  CommandLine typed;
  Request& request = typed.request;
  request.call_text = fmt::format("anisovsp {}", fmt::join(arguments, " "));
  CLI::App program("Seismic anisotropy around a well, from vertical seismic profiles", "anisovsp");
  program.set_version_flag("--version", version_text, "Print the commit and the libraries");
  const auto add_page = [&](const std::string& flag, std::string (*page)(),
                            const std::string& help) {
    program.add_flag_callback(
               flag, [page] { throw CLI::CallForVersion(page(), 0); }, help)
        ->trigger_on_parse();  // before the newer CLI11 asks for a command
  };
  add_page("--reference", option_reference, "Print every case key and flag");
  add_page("--man-page", man_page, "Print the manual page, in roff");
  add_page("--completion", bash_completion, "Print the completion script for bash");
  program.allow_extras()->require_subcommand(1);
  for (const Command& command : commands()) {
    add_command(program, command, typed);
  }
  if (!arguments.empty()) {
    require_known_command(arguments.front());
  }
  try {
    program.parse(std::vector(arguments.rbegin(), arguments.rend()));
  } catch (const CLI::Success& early_exit) {
    std::ostringstream reply;
    program.exit(early_exit, reply);
    return {.reply = reply.str()};
  } catch (const CLI::ParseError& error) {
    throw core::InputError("{}; see anisovsp --help", error.what());
  }
  require_nothing_left(program, *request.command);
  if (!request.output && !request.command->default_output.empty()) {
    request.output = request.command->default_output;
  }
  return typed;
}

}  // namespace anisovsp::drivers
