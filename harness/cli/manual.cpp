#include "harness/cli/manual.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <sstream>
#include <string_view>

#include "harness/api/listing.hpp"
#include "harness/store/provenance.hpp"
#include "support/text/escape.hpp"
#include "support/text/text.hpp"
#include "support/text/unicode.hpp"

namespace optbench {
namespace {

std::string escape_roff(std::string_view text) {
  std::string result = text.starts_with('.') || text.starts_with('\'') ? "\\&" : "";
  while (!text.empty()) {
    const char32_t character = take_character(text);
    if (character == '\\') {
      result += "\\e";
    } else if (character == '-') {
      result += "\\-";
    } else if (character < 0x80) {
      result += character == '\n' ? ' ' : static_cast<char>(character);
    } else {
      result += fmt::format("\\[u{:04X}]", static_cast<std::uint32_t>(character));
    }
  }
  return result;
}

/// The words that a usage such as `table|csv` or `solvers [NAME] | problems` spells out. Capitals stand for
/// the user's own.
std::string literal_words(std::string usage) {
  std::ranges::replace(usage, '|', ' ');
  std::vector<std::string> words = split(usage, ' ');
  std::erase_if(words, [](const std::string& word) {
    return word.empty() || !std::ranges::all_of(word, [](unsigned char letter) {
             return std::islower(letter) != 0 || std::isdigit(letter) != 0 || letter == '-';
           });
  });
  return joined(words, " ");
}

/// They stand in place of the value's name, or as the first word of the help.
std::string choices_of(const OptionSpec& option) {
  const std::string first_word = option.help.substr(0, option.help.find_first_of(" :;,"));
  return literal_words(first_word.find('|') == std::string::npos ? option.value_name : first_word);
}

std::string completion_case(const Command& command) {
  std::string flags = "--help";
  std::string values;
  for (const OptionSpec& option : command.options) {
    flags += " --" + option.name;
    if (option.is_switch()) continue;
    values += fmt::format("        --{}) words={} ;;\n", option.name, quote_shell(choices_of(option)));
  }
  return fmt::format("    {})\n      flags={} words={}\n      case $previous in\n{}      esac ;;\n",
                     command.name, quote_shell(flags), quote_shell(literal_words(command.operands)), values);
}

}  // namespace

std::string man_page(const std::vector<Command>& commands) {
  std::string page = fmt::format(R"(.TH OPTBENCH 1 "" "optbench {}"
.nh
.ad l
.SH NAME
optbench \- benchmarks of solvers for nonlinear optimization
.SH SYNOPSIS
.B optbench
.I COMMAND
.RI [ OPTIONS ]
.SH DESCRIPTION
Runs solvers on test problems, counts their evaluations, and draws profiles.
Data goes to standard output, and progress and messages to standard error.
.SH COMMANDS
)",
                                 escape_roff(program_version()));
  for (const Command& command : commands) {
    page += fmt::format(".SS\noptbench {} {}\n{}.\n", escape_roff(command.name),
                        escape_roff(command.operands), escape_roff(command.summary));
    for (const OptionSpec& option : command.options) {
      page += fmt::format(".TP\n\\fB{}\\fR \\fI{}\\fR\n{}\n", escape_roff("--" + option.name),
                          escape_roff(option.value_name), escape_roff(option.help));
    }
    page += fmt::format(".PP\nExample:\n.IP\n{}\n", escape_roff(command.example));
  }
  return page + R"(.SH EXIT STATUS
0 when done, 2 for a wrong call or input, 3 for a check that was asked for and failed, and 1 for any other failure.
.SH SEE ALSO
The manual, which is installed in
.IR share/doc/optbench .
)";
}

std::string bash_completion(const std::vector<Command>& commands) {
  std::string names = "help";
  std::string cases;
  for (const Command& command : commands) {
    names += ' ' + command.name;
    cases += completion_case(command);
  }
  return fmt::format(R"script(# Completion of optbench for bash.
_optbench_listed() {{ "$1" list "$2" --format csv 2>/dev/null | tail -n +2 | cut -d, -f1 | grep -E '^[[:alnum:]_.+-]+$'; }}

_optbench() {{
  local current=$2 previous=$3 flags='--help --version' words= earlier=
  ((COMP_CWORD == 1)) && words='{0}'
  ((COMP_CWORD > 1)) && case ${{COMP_WORDS[1]}} in
    help) words='{0}' ;;
{1}  esac
  case $previous in
    --solver | --solvers | --redo | solvers) words=$(_optbench_listed "$1" solvers) ;;
    --problems | eval | solve) words=$(_optbench_listed "$1" sets; _optbench_listed "$1" problems) ;;
    --feature) words=$(_optbench_listed "$1" features) ;;
    reproduce) words=$(_optbench_listed "$1" papers) ;;
  esac
  [[ $current == -* ]] && words=$flags
  [[ $current == *,* ]] && earlier=${{current%,*}},
  mapfile -t COMPREPLY < <(compgen -P "$earlier" -W "$words" -- "${{current##*,}}")
}}
complete -o default -F _optbench optbench
)script",
                     names, cases);
}

std::string options_page(const Registry& registry) {
  std::ostringstream page;
  page << "# Options of the methods\n\n"
          "Each is a setting, as in `dfarc:points=full`, and a member of the method's `Options` struct in "
          "C++, whose\n"
          "comment says what it trades. A setting may use the alias, which is the name that other methods "
          "have for\n"
          "the same thing. `optbench list solvers NAME` prints these tables, and the peers' too; `make docs` "
          "writes\n"
          "this page from them.\n";
  for (const Solver& solver : registry.solvers) {
    if (solver.group != "published" && solver.group != "improved") continue;
    Table table = solver_options(registry, solver.name);
    table.caption.clear();
    page << "\n## " << solver.name << "\n\n";
    write_table(page, table, TableFormat::markdown);
  }
  return page.str();
}

}  // namespace optbench
