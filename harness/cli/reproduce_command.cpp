#include <fmt/format.h>

#include <algorithm>
#include <iostream>
#include <limits>
#include <stdexcept>

#include "harness/cli/commands.hpp"
#include "harness/pages/document/document.hpp"
#include "harness/studies/reproduce.hpp"
#include "harness/studies/suite/suite.hpp"
#include "support/text/text.hpp"
#include "testsets/catalogue/names.hpp"

namespace optbench {
namespace {

std::vector<OptionSpec> experiment_options() {
  return {{"out", "DIR", "the folder for all results; DIR/index.html is the entry"},
          {"jobs", "J", "runs at a time (default: one a core)"},
          format_option()};
}

int experiment_jobs(const Arguments& arguments) {
  return static_cast<int>(arguments.integer("jobs", 0, 1, 512));
}

// Beside CSV or JSON the path is a message, so that the output stays one table.
void announce_index(const std::filesystem::path& folder, TableFormat format) {
  if (const std::string warning = document::gnuplot_warning(); !warning.empty()) {
    std::cerr << "warning: " << warning << '\n';
  }
  (format == TableFormat::table ? std::cout : std::cerr) << '\n' << (folder / "index.html").string() << '\n';
}

void print_verdicts(const std::vector<Verdict>& verdicts, TableFormat format) {
  Table table{{"paper", "claim", "verdict", "figure", "threshold", "caveats"}};
  std::string lines;
  for (const Verdict& verdict : verdicts) {
    lines += fmt::format("\n{}: {}. {}\n", verdict.method, claims_tally(verdict.claims), verdict.caveats);
    lines += verdict.conclusion + '\n';
    for (const Claim& claim : verdict.claims) {
      table.rows.push_back({verdict.paper, claim.statement, grade_name(claim.grade), claim.evidence,
                            claim.rule, joined(claim.caveats, " ")});
      lines += fmt::format("  {:<17}  {}: {}\n", grade_name(claim.grade), claim.statement, claim.evidence);
      for (const std::string& caveat : claim.caveats) lines += fmt::format("{:21}{}\n", "", caveat);
    }
  }
  if (format == TableFormat::table) {
    std::cout << lines;
  } else {
    write_table(std::cout, table, format);
  }
}

std::vector<std::string> rival_names() {
  std::vector<std::string> names;
  for (const RivalProgram& rival : rival_programs()) names.push_back(rival.name);
  return names;
}

RivalCommands given_rivals(const Arguments& arguments, const std::vector<std::string>& papers) {
  RivalCommands commands;
  for (const std::string& text : arguments.values("rival")) {
    const auto equals = text.find('=');
    const std::string command(equals == std::string::npos ? "" : trimmed(text.substr(equals + 1)));
    if (command.empty() || command.find_first_of("\r\n") != std::string::npos)
      throw std::invalid_argument(
          fmt::format("--rival takes NAME=COMMAND on one line, not '{}'", quotable(text)));
    const std::string name = one_of("rival", std::string(trimmed(text.substr(0, equals))), rival_names());
    const std::string& paper = std::ranges::find(rival_programs(), name, &RivalProgram::name)->paper;
    if (std::ranges::find(papers, paper) == papers.end())
      throw std::invalid_argument(
          fmt::format("--rival {} serves the paper {}, which is not named", name, paper));
    if (!commands.emplace(name, command).second)
      throw std::invalid_argument(fmt::format("--rival {} is given twice", name));
  }
  return commands;
}

void reproduce_papers(Arguments& arguments, const Registry& registry) {
  std::vector<std::string> names;
  for (const std::string& word : arguments.operands(0, std::numeric_limits<std::size_t>::max(), "papers")) {
    for (const std::string& typed : split(word, ',')) names.push_back(one_of("paper", typed, paper_names()));
  }
  if (names.empty()) names = paper_names();
  const std::filesystem::path folder = arguments.required("out");
  const TableFormat format = arguments.format();
  print_verdicts(
      reproduce(registry, names, folder, experiment_jobs(arguments), given_rivals(arguments, names)), format);
  announce_index(folder, format);
}

SuiteOptions read_suite_options(const Arguments& arguments) {
  SuiteOptions options;
  if (arguments.has("peers")) {
    const std::string peers =
        one_of("value of --peers", arguments.text("peers"), {"quick", "standard", "all"});
    options.peers = peers == "quick" ? SuitePeers::quick
                    : peers == "all" ? SuitePeers::all
                                     : SuitePeers::standard;
  }
  if (arguments.has("sif-dir") || options.peers != SuitePeers::quick) {
    options.sif_folder = SifFolder({arguments.text("sif-dir")}).path();
  }
  return options;
}

void run_whole_suite(Arguments& arguments, const Registry& registry) {
  arguments.operands(0, 0, "only options");
  const std::filesystem::path folder = arguments.required("out");
  const TableFormat format = arguments.format();
  const SuiteOutcome outcome =
      run_suite(registry, folder, experiment_jobs(arguments), read_suite_options(arguments));
  write_table(std::cout, outcome.standings, format);
  if (format == TableFormat::table && !outcome.headlines.rows.empty()) {
    std::cout << '\n';
    write_table(std::cout, outcome.headlines, format);
  }
  announce_index(folder, format);
}

}  // namespace

Command reproduce_command() {
  std::vector<OptionSpec> options = experiment_options();
  options.push_back({"rival", "NAME=COMMAND",
                     "run your copy of a rival in place of its recorded runs; repeatable. NAME is one of " +
                         joined(rival_names()),
                     ValueKind::pairs});
  return {"reproduce",
          "[PAPER...] --out DIR",
          "Rerun the papers dffarc, dfarc, lsfsarc and fird, and set the results beside the printed ones",
          "optbench reproduce dffarc fird --out papers",
          options,
          reproduce_papers};
}

Command suite_command() {
  std::vector<OptionSpec> options = experiment_options();
  options.push_back({"peers", "SET",
                     "quick leaves out the slow peers from PyPI, and standard only NOMAD: quick|standard|all "
                     "(default: standard)"});
  options.push_back(
      {"sif-dir", "DIR",
       "add classes of CUTEst problems from this folder (default: $MASTSIF, unless the peers are quick)"});
  return {"suite",
          "--out DIR",
          "Run every solver on each class of problem that suits it, and reproduce the papers",
          "optbench suite --out bench",
          options,
          run_whole_suite};
}

}  // namespace optbench
