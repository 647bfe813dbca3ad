#include "harness/studies/papers/rivals.hpp"

#include <fmt/format.h>

#include <cmath>
#include <optional>
#include <stdexcept>

#include "harness/studies/experiment/fresh_folder.hpp"
#include "harness/studies/experiment/printed.hpp"

namespace optbench {
namespace {

bool is_broken_run(const RunRecord& run) {
  return run.status == Status::error || run.status == Status::crashed || run.status == Status::timeout;
}

/// If no run got as far as an evaluation, the message of one.
std::optional<std::string> why_nothing_ran(const Store& store) {
  std::optional<std::string> message;
  bool has_evaluation = false;
  store.for_each_run([&](const RunRecord& run) {
    has_evaluation = has_evaluation || run.counts.nf > 0;
    message = run.message;
  });
  return has_evaluation ? std::nullopt : message;
}

RivalSource run_given_rival(Experiment& experiment, const std::string& program, const std::string& command,
                            Trial trial, Runs& runs) {
  const std::string solver = trial.solvers.front();
  trial.subfolder = solver;
  trial.externals = {solver + '=' + command};
  const std::filesystem::path folder = experiment.folder() / solver;
  if (Store::exists_in(folder)) {
    const bool is_outdated = [&] {
      const Store store(folder);
      return store.campaign().solvers.front().command != command || why_nothing_ran(store);
    }();
    if (is_outdated) set_aside(folder, "came from another command, or from one that failed");
  }
  runs.add(experiment.run(std::move(trial)));
  const Store store(folder);
  if (const auto message = why_nothing_ran(store)) {
    throw std::invalid_argument(
        fmt::format("--rival {}: its command evaluated nothing ({}); see the logs in {}", program, *message,
                    folder.string()));
  }
  RivalSource source{"measured", "run here, by the command " + command};
  store.for_each_run([&](const RunRecord& run) { source.broken_runs += is_broken_run(run) ? 1 : 0; });
  return source;
}

PrintedRows recorded_rows(const std::string& name) {
  return embedded_rows("results/rivals/" + name + ".csv");
}

RunRecord recorded_run(const PrintedRow& row) {
  const auto count = [&](const char* column) { return std::llround(row.number(column)); };
  return {.status = parse_status(row.text("status")).value_or(Status::error),
          .counts = {.nf = count("nf"), .ng = count("ng"), .nc = count("nc")},
          .quality = {row.number("f"), row.number("violation"), row.number("stationarity")}};
}

RivalSource add_recorded_rival(const Trial& trial, Runs& runs) {
  const std::string& solver = trial.solvers.front();
  const PrintedRows entry = rows_where(recorded_rows("rivals"), "solver", solver);
  if (entry.empty()) return {};
  std::map<std::string, std::vector<HistoryRow>> histories;
  if (trial.criterion.test == &relative_test) {
    for (const PrintedRow& row : recorded_rows(solver + "-history")) {
      histories[row.text("problem")].push_back({.counts = {.nf = std::llround(row.number("nf"))},
                                                .f = row.number("f"),
                                                .violation = row.number("violation")});
    }
  }
  RivalSource source{"recorded", fmt::format("{}, recorded on {}. {}", entry[0].text("version"),
                                             entry[0].text("recorded"), entry[0].text("settings"))};
  for (const PrintedRow& row : recorded_rows(solver)) {
    RunRecord run = recorded_run(row);
    run.history = std::move(histories[row.text("problem")]);
    source.broken_runs += is_broken_run(run) ? 1 : 0;
    runs.add(row.text("problem"), solver, std::move(run));
  }
  return source;
}

}  // namespace

const std::vector<RivalProgram>& rival_programs() {
  static const std::vector<RivalProgram> programs = {{"sid-psm", "dffarc"},
                                                     {"lancelot", "lsfsarc"},
                                                     {"dfo", "fird"},
                                                     {"fird-authors", "fird"},
                                                     {"bc-dfo", "dffarc"}};
  return programs;
}

RivalSource add_rival(Experiment& experiment, const RivalCommands& commands, const std::string& program,
                      Trial trial, Runs& runs, const std::string& argument) {
  const auto given = commands.find(program);
  if (given == commands.end()) return add_recorded_rival(trial, runs);
  const std::string command = argument.empty() ? given->second : given->second + ' ' + argument;
  return run_given_rival(experiment, program, command, std::move(trial), runs);
}

}  // namespace optbench
