#include "harness/analysis/judge.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>
#include <stdexcept>

#include "harness/analysis/judge_remarks.hpp"
#include "harness/store/problem_choice.hpp"
#include "support/text/text.hpp"
#include "support/text/wording.hpp"

namespace optbench {
namespace {

[[noreturn]] void refuse_metric(const RunRecord& run, const CampaignRecord& campaign,
                                const Standard& standard) {
  const HistoryRow row = standard.verdict(run).row;
  const std::string& name = std::ranges::find_if(standard.metric.terms(), [&](const CostTerm& term) {
                              return std::isnan(metric_at(term.count, run, row));
                            })->count;
  const std::string lack = name == Metric::nit.name          ? "reports no iterations"
                           : find_call_kind(name) == nullptr ? "reports no count " + name
                           : run.is_counted ? fmt::format("was stored without the history of {}", name)
                                            : "evaluates for itself, so has no " + name;
  throw std::invalid_argument(
      fmt::format("{} {} for {}, which it solved; choose another --metric or other solvers",
                  campaign.solvers[run.solver].name, lack, campaign.problems[run.problem].name));
}

void add_to(std::optional<std::int64_t>& count, std::optional<bool> happened) {
  count = count && happened ? std::optional(*count + (*happened ? 1 : 0)) : std::nullopt;
}

}  // namespace

const char* why_runs_are_missing(const CampaignRecord& campaign) {
  return campaign.shard.count > 0 ? "this is one shard, to be merged" : "the campaign is unfinished";
}

std::vector<int> select_solvers(const RunSource& store, const std::vector<std::string>& names,
                                std::vector<std::string>& warnings) {
  const CampaignRecord& campaign = store.campaign();
  std::vector<std::string> all;
  all.reserve(campaign.solvers.size());
  for (const SolverRecord& solver : campaign.solvers) all.push_back(solver.name);
  std::vector<int> selected;
  for (const std::string& name : split_names(names, all)) {
    const int place = campaign.find_solver(name);
    if (place < 0) throw std::invalid_argument(unknown_name_message("solver", name, all));
    if (std::ranges::find(selected, place) == selected.end()) selected.push_back(place);
  }
  if (!selected.empty()) return selected;
  if (!names.empty()) throw std::invalid_argument("--solvers names nothing");
  const std::set<int> started = store.solvers_with_runs();
  for (int place = 0; place < std::ssize(all); ++place) {
    if (started.contains(place) || started.empty()) {
      selected.push_back(place);
    } else {
      warnings.push_back(fmt::format("{} has no runs yet, and is left out", all[place]));
    }
  }
  return selected;
}

void require_known_metrics(const RunSource& store, const Cost& cost) {
  std::vector<std::string> names = metric_names();
  const auto is_unknown = [&](const CostTerm& term) {
    return std::ranges::find(names, term.count) == names.end();
  };
  if (std::ranges::none_of(cost.terms(), is_unknown)) return;
  std::set<std::string> own;
  store.for_each_run([&](const RunRecord& run) {
    for (const auto& extra : run.extras) own.insert(lower_case(extra.first));
  });
  names.insert(names.end(), own.begin(), own.end());
  if (const auto term = std::ranges::find_if(cost.terms(), is_unknown); term != cost.terms().end())
    throw std::invalid_argument(unknown_name_message("value of --metric", term->count, names));
}

Judgement judge(const RunSource& store, const Criterion& criterion, const std::vector<std::string>& solvers) {
  const CampaignRecord& campaign = store.campaign();
  Judgement judgement;
  judgement.warnings = store.warnings();
  judgement.solvers = select_solvers(store, solvers, judgement.warnings);
  require_known_metrics(store, criterion.metric);
  judgement.conduct.resize(judgement.solvers.size());
  std::vector<int> column_of(campaign.solvers.size(), -1);
  std::vector<std::string> solver_names;
  for (const int solver : judgement.solvers) {
    column_of[solver] = static_cast<int>(solver_names.size());
    solver_names.push_back(campaign.solvers[solver].name);
  }

  struct Entry {
    int row, column, repeat;
    double cost;
  };
  std::vector<Entry> entries;
  std::vector<std::string> names;
  std::vector<int> sizes;
  JudgeRemarks remarks(campaign, criterion);
  Copies copies;
  for (int place = 0; place < std::ssize(campaign.problems); ++place) {
    const ProblemRecord& problem = campaign.problems[place];
    if (copies.is_copy(problem.name)) continue;
    auto runs = store.runs_of(place);
    const Standard standard(criterion, problem, runs);
    std::erase_if(runs, [&](const RunRecord& run) { return column_of[run.solver] < 0; });
    const RunRecord* unjudged = nullptr;
    for (const RunRecord& run : runs) {
      Conduct& conduct = judgement.conduct[column_of[run.solver]];
      add_to(conduct.false_claims, standard.is_false_claim(run));
      if (!standard.verdict(run).is_unjudged()) continue;
      ++conduct.unjudged;
      unjudged = &run;
    }
    if (runs.size() < solver_names.size() * campaign.repeats) {
      remarks.note_incomplete(problem);
      continue;
    }
    if (unjudged != nullptr) {
      remarks.note_unjudged(problem, standard, *unjudged);
      continue;
    }
    remarks.note(problem, standard, runs);
    for (const RunRecord& run : runs) {
      const double cost = standard.cost(run);
      if (std::isnan(cost)) refuse_metric(run, campaign, standard);
      const RunVerdict at_end = standard.verdict(run, JudgedPoints::returned);
      add_to(judgement.conduct[column_of[run.solver]].returned,
             at_end.is_unjudged() ? std::nullopt : std::optional(at_end.is_solved()));
      entries.push_back({static_cast<int>(names.size()), column_of[run.solver],
                         static_cast<int>(run.seed - campaign.seed), cost});
    }
    copies.count(problem.name);
    judgement.problems.push_back(place);
    names.push_back(problem.name);
    sizes.push_back(problem.n);
  }
  judgement.costs = CostTable(names, sizes, solver_names, campaign.repeats);
  for (const Entry& entry : entries) judgement.costs.at(entry.row, entry.column, entry.repeat) = entry.cost;
  judgement.choice = remarks.choice();
  remarks.append_warnings(judgement);
  if (const std::string remark = copies.remark(); !remark.empty()) judgement.warnings.push_back(remark);
  return judgement;
}

}  // namespace optbench
