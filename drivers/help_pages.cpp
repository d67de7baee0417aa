#include "help_pages.hpp"

#include <fmt/ranges.h>

#include "anisovsp/core/version.hpp"

namespace anisovsp::drivers {
namespace {

std::string roff_line(const std::string& text) {
  std::string line = "\\&";  // so that a leading full stop is not a request
  for (const char letter : text) {
    line += letter == '-' || letter == '\\' ? std::string{'\\', letter} : std::string{letter};
  }
  return line + '\n';
}

std::string man_entry(const std::string& term, const std::string& meaning) {
  return ".TP\n.B " + roff_line(term) + roff_line(meaning);
}

std::string man_section(const Command& command) {
  std::string section = ".SS " + roff_line(command.name() + ' ' + command.input) +
                        roff_line(command.options.help() + '.') +
                        man_entry(command.input, command.input_help);
  if (!command.output_help.empty()) {
    section += man_entry("-o PATH", command.output_help);
  }
  for (const Option& option : command.options.members()) {
    if (option.members().empty()) {
      section += man_entry(option.flag(), flag_help(option));
    }
  }
  return section + man_entry("Example", command.example);
}

}  // namespace

std::string flag_help(const Option& option) {
  std::string help = option.help();
  if (!option.unit().empty()) {
    help += fmt::format(" [{}]", option.unit());
  }
  if (option.kind() != Kind::flag) {
    help += "; " + option.allowed();
  }
  if (!option.default_text().empty()) {
    help += "; default " + option.default_text();
  }
  return help;
}

std::vector<std::string> flags_of(const Command& command) {
  std::vector<std::string> flags = {"--help", "--json", "--timing"};
  if (!command.output_help.empty()) {
    flags.emplace_back("--output");
  }
  if (command.case_input != stage::CaseInput::always) {
    flags.emplace_back("--case");
  }
  for (const Option& option : command.options.members()) {
    if (option.members().empty()) {
      flags.push_back(option.flag());
    }
  }
  return flags;
}

std::string version_text() {
  std::string mpi(MPI_MAX_LIBRARY_VERSION_STRING, '\0');
  int length = 0;
  MPI_Get_library_version(mpi.data(), &length);
  mpi.resize(mpi.find_first_of({",\n\0", 3}));
  return fmt::format("anisovsp {}, commit {}\n{}\n{}", core::version(), core::commit(),
                     core::built_with(), mpi);
}

std::string man_page() {
  std::string page = fmt::format(R"(.TH ANISOVSP 1 "" "anisovsp {}"
.SH NAME
anisovsp \- seismic anisotropy around a well, from vertical seismic profiles
.SH SYNOPSIS
[\fBmpirun\fR \-n \fIN\fR] \fBanisovsp\fR \fICOMMAND INPUT\fR [\fIOPTIONS\fR]
.SH DESCRIPTION
Each flag of a command is also a key, with underscores, in the table of that name in a case file.
The flag wins.
)",
                                 core::version());
  page += man_entry("--case PATH", "The case file, for a command whose input is not one");
  page += man_entry("--json", "Print one JSON object in place of the summary");
  page += man_entry("--timing", "Also say where the time went");
  page += ".SH COMMANDS\n";
  for (const Command& command : workflow::commands()) {
    page += man_section(command);
  }
  return page + R"(.SH EXIT STATUS
0 when done, 2 for bad input, 75 when stopped at a checkpoint by SIGUSR1, and 1 for anything else.
.SH SEE ALSO
.B anisovsp \-\-reference
lists every case key. The manual is installed in share/doc/anisovsp.)";
}

std::string bash_completion() {
  std::vector<std::string> names;
  std::string cases;
  for (const Command& command : workflow::commands()) {
    names.push_back(command.name());
    cases +=
        fmt::format("      {}) words='{}' ;;\n", command.name(), fmt::join(flags_of(command), " "));
  }
  return fmt::format(R"script(_anisovsp() {{
  local typed=${{COMP_WORDS[COMP_CWORD]}} words=
  if ((COMP_CWORD == 1)); then
    words='{} --help --version --reference'
  elif [[ $typed == -* ]]; then
    case ${{COMP_WORDS[1]}} in
{}    esac
  fi
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$typed")
}}
complete -o default -F _anisovsp anisovsp)script",
                     fmt::join(names, " "), cases);
}

}  // namespace anisovsp::drivers
