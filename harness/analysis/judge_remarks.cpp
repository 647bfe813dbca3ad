#include "harness/analysis/judge_remarks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "harness/store/stored_words.hpp"
#include "profiles/statistics/standings.hpp"
#include "support/text/text.hpp"
#include "support/text/wording.hpp"

namespace optbench {
namespace {

std::string counted_problems(const std::vector<std::string>& names) {
  return fmt::format("{} ({})", counted(std::ssize(names), "problem"), first_few(names));
}

/// A start far above the target lets the more-wild test pass points that no user of gradients would accept.
bool is_solved_loosely(const Standard& standard, const RunRecord& run) {
  constexpr double far_above = 100;
  if (standard.test != &more_wild_test || run.counts.ng == 0) return false;
  const RunVerdict verdict = standard.verdict(run);
  return verdict.is_solved() &&
         verdict.row.f - standard.f_least > far_above * std::max(1.0, std::abs(standard.f_least));
}

}  // namespace

void JudgeRemarks::note_unjudged(const ProblemRecord& problem, const Standard& standard,
                                 const RunRecord& run) {
  const bool is_old = standard.test->compares_values ||
                      (run.point_source == PointSource::unknown && !std::isnan(run.quality.stationarity));
  unjudged_[is_old ? "they were stored without what this needs, and `run --redo` makes them again"
                   : "the derivatives at their final points could not be assessed"]
      .push_back(problem.name);
}

void JudgeRemarks::note(const ProblemRecord& problem, const Standard& standard,
                        const std::vector<RunRecord>& runs) {
  tests_.emplace(standard.test->name, standard.test);
  if (standard.test->compares_values) note_target(problem, standard, runs);
  const auto any_run = [&](const auto& holds) { return std::ranges::any_of(runs, holds); };
  if (standard.test == &more_wild_test && problem.m > 0 && standard.f_least < infinity &&
      any_run([&](const RunRecord& run) { return run.f_start <= standard.f_least; })) {
    without_decrease_.push_back(problem.name);
  }
  if (any_run(&RunRecord::is_random)) random_.push_back(problem.name);
  if (any_run([&](const RunRecord& run) { return is_solved_loosely(standard, run); }))
    loosely_solved_.push_back(problem.name);
  for (const RunRecord& run : runs) {
    if (run.status == Status::unsupported) {
      ++unsupported_[run.solver];
      wants_residuals_ = wants_residuals_ || run.wants_residuals;
    } else if (run.is_counted) {
      Spending& spending = spending_[run.solver];
      spending.counts += run.counts;
      spending.is_piped = spending.is_piped || run.is_piped;
    }
  }
}

void JudgeRemarks::note_target(const ProblemRecord& problem, const Standard& standard,
                               const std::vector<RunRecord>& runs) {
  ++bases_[standard.basis];
  if (standard.nobody_improves) unimproved_.push_back(problem.name);
  const double clearly_below =
      standard.f_least - relative_test.default_tau * std::max(1.0, std::abs(standard.f_least));
  if ((standard.basis == Basis::shipped || standard.basis == Basis::given) &&
      least_found(runs, standard.feasibility) < clearly_below) {
    beaten_.push_back(problem.name);
  }
}

std::string JudgeRemarks::choice() const {
  std::vector<std::string> tests;
  for (const auto& [name, test] : tests_) {
    const Standard standard({test, criterion_.tau, criterion_.feasibility}, {}, {});
    const char* scope = tests_.size() == 1       ? ""
                        : test == &relative_test ? " with general constraints"
                                                 : " without general constraints";
    tests.push_back(fmt::format("{} test{} (tau = {:g}, violation at most {:g})", name, scope, standard.tau,
                                standard.feasibility));
  }
  if (tests.empty())
    return unjudged_.empty() ? "no problem has all its runs, so none is judged" : "no problem can be judged";
  constexpr std::array places{"", "at the returned point, ", "at the incumbent, "};
  const std::string target = criterion_.compares_values()
                                 ? places.at(static_cast<int>(criterion_.points)) + targets()
                                 : "at the returned point";
  return fmt::format("{}, {}; cost: {}{}{}", joined(tests, " and "), target, criterion_.metric.name(),
                     campaign_.budget > 0 ? fmt::format("; budget {}(n+1)", campaign_.budget) : "",
                     campaign_.features.empty() ? "" : "; features: " + joined(campaign_.features));
}

std::string JudgeRemarks::targets() const {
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

void JudgeRemarks::append_warnings(Judgement& judgement) const {
  std::vector<std::string>& warnings = judgement.warnings;
  if (!incomplete_.empty()) {
    warnings.push_back(fmt::format("{}: {} of {} problems lack runs and are left out ({})",
                                   why_runs_are_missing(campaign_), incomplete_.size(),
                                   campaign_.problems.size(), first_few(incomplete_)));
  }
  for (const auto& [reason, problems] : unjudged_)
    warnings.push_back(fmt::format("left out for all solvers, as some runs are unjudged: {}; {}",
                                   counted_problems(problems), reason));
  for (const auto& [solver, count] : unsupported_) {
    warnings.push_back(fmt::format("{} does not take the problem in {} of its runs; they count as failures",
                                   campaign_.solvers[solver].name, count));
  }
  if (wants_residuals_)
    warnings.emplace_back("with --feature as-residuals, such solvers take equations that have no objective");
  append_target_warnings(warnings);
  append_test_warnings(warnings);
  append_ranking_warning(judgement);
  append_cost_warnings(warnings);
}

void JudgeRemarks::append_target_warnings(std::vector<std::string>& warnings) const {
  if (criterion_.target == Target::known && bases_.contains(Basis::found)) {
    warnings.push_back(fmt::format("no best value is known for {} of the problems; the best found stands in",
                                   bases_.at(Basis::found)));
  }
  if (criterion_.given && !bases_.empty() && !bases_.contains(Basis::given))
    warnings.push_back(fmt::format("{} names none of these problems", criterion_.given->file));
  if (!unimproved_.empty()) {
    warnings.push_back(fmt::format(
        "no run improves on the start of {}, and none shows it to be stationary; all count as failures",
        counted_problems(unimproved_)));
  }
  if (!beaten_.empty()) {
    warnings.push_back(fmt::format(
        "runs go below the best value on {}; reaching it counts as solved, unless --target is found",
        counted_problems(beaten_)));
  }
  if (std::ranges::any_of(campaign_.features, moves_bounds) && bases_.contains(Basis::known))
    warnings.emplace_back(
        "the best known values belong to the problems' own bounds, which a feature changed");
}

void JudgeRemarks::append_test_warnings(std::vector<std::string>& warnings) const {
  if (!without_decrease_.empty()) {
    warnings.push_back(fmt::format(
        "f starts at or below the target on {} with constraints ({}), which leaves the more-wild test no "
        "tolerance; consider --test relative",
        counted(std::ssize(without_decrease_), "problem"), first_few(without_decrease_)));
  }
  if (!loosely_solved_.empty()) {
    warnings.push_back(
        fmt::format("the start lies so high on {} that the more-wild test passes values far above the "
                    "target; for solvers "
                    "with gradients, consider --test kkt",
                    counted_problems(loosely_solved_)));
  }
  if (!random_.empty()) {
    warnings.push_back(fmt::format(
        "the values are random on {}, so only the returned point counts, by an upper bound on its mean; give "
        "the problem its true_f to judge it exactly",
        counted_problems(random_)));
  }
  if (!criterion_.compares_values() && criterion_.points == JudgedPoints::incumbent)
    warnings.push_back(fmt::format("the {} test looks only at the returned point, not at incumbents",
                                   criterion_.test->name));
}

void JudgeRemarks::append_ranking_warning(Judgement& judgement) const {
  const std::vector<Conduct>& conduct = judgement.conduct;
  if (!std::ranges::all_of(conduct, [](const Conduct& one) { return one.returned.has_value(); })) return;
  std::vector<std::int64_t> solved, returned;
  for (int solver = 0; solver < std::ssize(conduct); ++solver) {
    solved.push_back(count_solved(judgement.costs, solver));
    returned.push_back(conduct[solver].returned.value_or(0));
  }
  for (std::size_t a = 0; a < solved.size(); ++a) {
    for (std::size_t b = 0; b < solved.size(); ++b) {
      if ((solved[a] > solved[b]) == (returned[a] > returned[b])) continue;
      judgement.warnings.push_back(
          fmt::format("the returned points rank the solvers otherwise: {} and {} solve {} and {}, but return "
                      "a solution {} "
                      "and {} times; see --judge returned",
                      judgement.costs.solvers[a], judgement.costs.solvers[b], solved[a], solved[b],
                      returned[a], returned[b]));
      return;
    }
  }
}

void JudgeRemarks::append_cost_warnings(std::vector<std::string>& warnings) const {
  const auto only_some = [&](const auto& holds) {
    std::vector<std::string> names;
    for (const auto& [solver, spending] : spending_) {
      if (holds(spending)) names.push_back(campaign_.solvers[solver].name);
    }
    if (names.size() == spending_.size()) names.clear();
    return names;
  };
  const Cost& cost = criterion_.metric;
  if (cost.uses(Metric::seconds)) {
    if (const auto piped = only_some([](const Spending& spending) { return spending.is_piped; });
        !piped.empty()) {
      warnings.push_back(
          fmt::format("the time of {} includes an exchange with another process at each call, which the "
                      "other solvers are spared",
                      first_few(piped)));
    }
    return;
  }
  std::vector<std::string> left_out;
  for (const CallKind& kind : call_kinds) {
    if (cost.uses({kind.name}) || kind.count == &Counts::rounds) continue;
    const auto spenders =
        only_some([&](const Spending& spending) { return spending.counts.*kind.count > 0; });
    if (!spenders.empty())
      left_out.push_back(fmt::format("{} ({}) of {}", kind.plural, kind.name, first_few(spenders)));
  }
  if (left_out.empty()) return;
  warnings.push_back(fmt::format(
      "the cost {} leaves out what only some solvers spend: {}; --metric takes a sum, such as nf+n*ng",
      cost.name(), joined(left_out, "; ")));
}

}  // namespace optbench
