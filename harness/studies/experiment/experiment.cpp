#include "harness/studies/experiment/experiment.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iostream>

#include "harness/pages/report.hpp"
#include "harness/run/campaign/campaign.hpp"
#include "harness/run/solvers/lookup.hpp"
#include "harness/studies/experiment/fresh_folder.hpp"
#include "support/text/wording.hpp"

namespace optbench {

Experiment::Experiment(const Registry& registry, std::filesystem::path folder, int jobs)
    : registry_(registry), folder_(std::move(folder)), jobs_(jobs) {
  claim_folder(folder_);
}

void Experiment::warn(std::string warning) {
  if (std::ranges::find(warnings_, warning) != warnings_.end()) return;
  std::cerr << "warning: " << warning << '\n';
  warnings_.push_back(std::move(warning));
}

void Experiment::warn_of_broken_runs(const Store& store) {
  const CampaignRecord& campaign = store.campaign();
  std::vector<std::string> broken;
  store.for_each_run([&](const RunRecord& run) {
    if (run.status != Status::crashed && run.status != Status::timeout) return;
    broken.push_back(fmt::format("{} on {} ({})", campaign.solvers[run.solver].name,
                                 campaign.problems[run.problem].name, to_string(run.status)));
  });
  if (!broken.empty())
    warn(fmt::format("{} broke off: {}", counted(std::ssize(broken), "run"), first_few(broken)));
}

Runs Experiment::run(Trial trial) {
  std::erase_if(trial.solvers, [&](const std::string& name) {
    if (!trial.externals.empty()) return false;
    const Solver& solver = find_solver(registry_, Settings(name).name());
    if (!solver.why_missing.empty()) warn(fmt::format("{} is left out: {}", solver.name, solver.why_missing));
    return !solver.why_missing.empty();
  });
  Runs runs(registry_.problems);
  if (trial.solvers.empty()) return runs;
  const std::filesystem::path folder = trial.subfolder.empty() ? folder_ : folder_ / trial.subfolder;
  const CampaignTally tally = run_campaign(registry_, {.solvers = trial.solvers,
                                                       .externals = trial.externals,
                                                       .problems = trial.problems,
                                                       .selection = trial.selection,
                                                       .features = trial.features,
                                                       .budget = trial.budget,
                                                       .limits = trial.limits,
                                                       .jobs = jobs_,
                                                       .folder = folder});
  std::cerr << fmt::format("{}: {} made{}\n", folder.string(), counted(tally.made, "run"),
                           tally.kept > 0 ? fmt::format(", {} already there", tally.kept) : "");
  const Store store(folder);
  warn_of_broken_runs(store);
  runs.add(store);
  trials_.push_back(std::move(trial));
  return runs;
}

std::string Experiment::origin() const {
  const Provenance latest = Store(folder_).provenance().back();
  return fmt::format("Measured on {} on {}, with optbench {} built by {}.", latest.started.substr(0, 10),
                     latest.machine, latest.version, latest.compiler);
}

void Experiment::add_reports(document::Document& page) const {
  Table campaigns{{"Campaign", "Folder", "Solvers", "Problems", "Features", "Budget"}};
  std::vector<document::FileLink> links;
  for (const Trial& trial : trials_) {
    const Store store(folder_ / trial.subfolder);
    campaigns.rows.push_back(
        {trial.title, trial.subfolder.empty() ? "." : trial.subfolder,
         trial.has_report ? joined(trial.solvers) : counted(std::ssize(trial.solvers), "solver"),
         std::ssize(store.campaign().problems), joined(trial.features),
         fmt::format("{}(n+1)", trial.budget)});
    if (!trial.has_report) continue;
    const std::filesystem::path report = std::filesystem::path(trial.subfolder) / "report.html";
    write_report(store, folder_ / report, {trial.criterion, trial.solvers, trial.title});
    links.push_back({report.string(), "Report: " + trial.title});
  }
  page.add(document::Heading{"Runs"});
  page.add(document::Paragraph{origin() + " A budget counts evaluations of the objective."});
  page.add(document::SavedTable{"", campaigns});
  for (const document::FileLink& link : links) page.add(link);
}

}  // namespace optbench
