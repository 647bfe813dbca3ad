#include "harness/analysis/judge.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <set>
#include <stdexcept>

#include "harness/store/stored_words.hpp"
#include "support/text/text.hpp"
#include "support/text/wording.hpp"

namespace optbench {
namespace {

/// What a reader must be told beside the costs.
class Remarks {
 public:
  Remarks(const CampaignRecord& campaign, const Criterion& criterion)
      : campaign_(campaign), criterion_(criterion) {}

  void note_incomplete(const ProblemRecord& problem) { incomplete_.push_back(problem.name); }

  void note(const ProblemRecord& problem, const Standard& standard, const std::vector<RunRecord>& runs) {
    tests_.insert(standard.test);
    const bool is_stationary = standard.test == SolvedTest::stationary;
    if (!is_stationary) note_target(problem, standard, runs);
    const auto starts_below_target = [&](const RunRecord& run) { return run.f_start <= standard.f_least; };
    if (standard.test == SolvedTest::more_wild && problem.m > 0 && standard.f_least < infinity &&
        std::ranges::any_of(runs, starts_below_target)) {
      without_decrease_.push_back(problem.name);
    }
    for (const RunRecord& run : runs) {
      if (run.status == Status::unsupported) {
        ++unsupported_[run.solver];
        wants_residuals_ = wants_residuals_ || run.message.find("as-residuals") != std::string::npos;
      } else if (is_stationary && !run.x.empty() && std::isnan(run.quality.stationarity)) {
        ++without_stationarity_;
      }
    }
  }

  std::string choice() const {
    std::vector<std::string> tests;
    for (const SolvedTest test : tests_) {
      const Standard standard({test, criterion_.tau, criterion_.feasibility}, {}, {});
      const char* scope = tests_.size() == 1             ? ""
                          : test == SolvedTest::relative ? " with general constraints"
                                                         : " without general constraints";
      tests.push_back(fmt::format("{} test{} (tau = {:g}, violation at most {:g})",
                                  solved_test_names()[static_cast<int>(test)], scope, standard.tau,
                                  standard.feasibility));
    }
    if (tests.empty()) return "no problem has all its runs, so none is judged";
    const std::string target =
        criterion_.test == SolvedTest::stationary ? "at the returned point" : targets();
    return fmt::format("{}, {}; cost: {}{}{}", joined(tests, " and "), target, criterion_.metric.name(),
                       campaign_.budget > 0 ? fmt::format("; budget {}(n+1)", campaign_.budget) : "",
                       campaign_.features.empty() ? "" : "; features: " + joined(campaign_.features));
  }

  void append_warnings(std::vector<std::string>& warnings) const {
    if (!incomplete_.empty()) {
      warnings.push_back(fmt::format("{}: {} of {} problems lack runs and are left out ({})",
                                     why_runs_are_missing(campaign_), incomplete_.size(),
                                     campaign_.problems.size(), first_few(incomplete_)));
    }
    for (const auto& [solver, count] : unsupported_) {
      warnings.push_back(fmt::format("{} does not take the problem in {} of its runs; they count as failures",
                                     campaign_.solvers[solver].name, count));
    }
    if (wants_residuals_)
      warnings.emplace_back(
          "with --feature as-residuals, such solvers take equations that have no objective");
    append_target_warnings(warnings);
    if (!without_decrease_.empty()) {
      warnings.push_back(fmt::format(
          "f starts at or below the target on {} with constraints ({}), which leaves the more-wild test no "
          "tolerance; consider --test relative",
          counted(std::ssize(without_decrease_), "problem"), first_few(without_decrease_)));
    }
    if (without_stationarity_ > 0) {
      warnings.push_back(fmt::format(
          "stationarity could not be had in {} of the runs; they count as failures", without_stationarity_));
    }
    const bool moved_bounds = std::ranges::any_of(campaign_.features, moves_bounds);
    if (moved_bounds && bases_.contains(Basis::known)) {
      warnings.emplace_back(
          "the best known values belong to the problems' own bounds, which a feature changed");
    }
  }

 private:
  void note_target(const ProblemRecord& problem, const Standard& standard,
                   const std::vector<RunRecord>& runs) {
    ++bases_[standard.basis];
    if (standard.nobody_improves) unimproved_.push_back(problem.name);
    // The margin is the relative test's usual tolerance.
    const double clearly_below = standard.f_least - 1e-4 * std::max(1.0, std::abs(standard.f_least));
    if ((standard.basis == Basis::shipped || standard.basis == Basis::given) &&
        least_found(runs, standard.feasibility) < clearly_below) {
      beaten_.push_back(problem.name);
    }
  }

  std::string targets() const {
    constexpr std::array words{"the best known value", "the shipped best value (found, not proved)",
                               "the given best value", "the best value found"};
    std::vector<std::string> pieces;
    pieces.reserve(bases_.size());
    for (const auto& [basis, count] : bases_) {
      pieces.push_back(words.at(static_cast<int>(basis)) +
                       (bases_.size() == 1 ? "" : " on " + counted(count, "problem")));
    }
    return "against " + joined(pieces, " and ");
  }

  void append_target_warnings(std::vector<std::string>& warnings) const {
    if (criterion_.target == Target::known && bases_.contains(Basis::found)) {
      warnings.push_back(
          fmt::format("no best value is known for {} of the problems; the best found stands in",
                      bases_.at(Basis::found)));
    }
    if (criterion_.given && !bases_.empty() && !bases_.contains(Basis::given))
      warnings.push_back(fmt::format("{} names none of these problems", criterion_.given->file));
    if (!unimproved_.empty()) {
      warnings.push_back(
          fmt::format("no run improves on the start of {} ({}), and none shows it to be stationary; all "
                      "count as failures",
                      counted(std::ssize(unimproved_), "problem"), first_few(unimproved_)));
    }
    if (!beaten_.empty()) {
      warnings.push_back(fmt::format(
          "runs go below the best value on {} ({}); reaching it counts as solved, unless --target is found",
          counted(std::ssize(beaten_), "problem"), first_few(beaten_)));
    }
  }

  const CampaignRecord& campaign_;
  const Criterion& criterion_;
  std::set<SolvedTest> tests_;
  std::vector<std::string> incomplete_;
  std::vector<std::string> without_decrease_;
  std::map<int, int> unsupported_;
  bool wants_residuals_ = false;
  std::map<Basis, int> bases_;
  std::vector<std::string> unimproved_, beaten_;
  int without_stationarity_ = 0;
};

void require_metric(const RunRecord& run, const CampaignRecord& campaign, const Cost& metric) {
  if (metric.uses(Metric::nit) && !run.nit) {
    throw std::invalid_argument(fmt::format(
        "{} reports no iterations for {}, which it solved; choose another --metric or other solvers",
        campaign.solvers[run.solver].name, campaign.problems[run.problem].name));
  }
}

}  // namespace

const std::vector<std::string>& solved_test_names() {
  static const std::vector<std::string> names = {"more-wild", "relative", "stationary"};
  return names;
}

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

Judgement judge(const RunSource& store, const Criterion& criterion, const std::vector<std::string>& solvers) {
  const CampaignRecord& campaign = store.campaign();
  Judgement judgement;
  judgement.solvers = select_solvers(store, solvers, judgement.warnings);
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
  Remarks remarks(campaign, criterion);
  for (int place = 0; place < std::ssize(campaign.problems); ++place) {
    const ProblemRecord& problem = campaign.problems[place];
    auto runs = store.runs_of(place);
    std::erase_if(runs, [&](const RunRecord& run) { return column_of[run.solver] < 0; });
    if (runs.size() < solver_names.size() * campaign.repeats) {
      remarks.note_incomplete(problem);
      continue;
    }
    const Standard standard(criterion, problem, runs);
    remarks.note(problem, standard, runs);
    for (const RunRecord& run : runs) {
      const double cost = standard.cost(run);
      if (cost < infinity) require_metric(run, campaign, criterion.metric);
      entries.push_back({static_cast<int>(names.size()), column_of[run.solver],
                         static_cast<int>(run.seed - campaign.seed), cost});
    }
    judgement.problems.push_back(place);
    names.push_back(problem.name);
    sizes.push_back(problem.n);
  }
  judgement.costs = CostTable(names, sizes, solver_names, campaign.repeats);
  for (const Entry& entry : entries) judgement.costs.at(entry.row, entry.column, entry.repeat) = entry.cost;
  judgement.choice = remarks.choice();
  remarks.append_warnings(judgement.warnings);
  return judgement;
}

}  // namespace optbench
