#include "harness/analysis/standard.hpp"

#include <algorithm>
#include <cmath>

namespace optbench {
namespace {

using Outcome = RunVerdict::Outcome;

/// A claim of convergence is false beyond doubt where the violation exceeds this, or the relative KKT error.
constexpr double plainly_wrong = 1e-3;

/// The final point, given no benefit of the doubt if its values are random.
HistoryRow cautious_end(const RunRecord& run) {
  HistoryRow row = run.end();
  row.f += run.quality.f_margin;
  row.violation += run.quality.violation_margin;
  return row;
}

/// A run that returned a solution, and not one that owes its value to the tolerance on violations.
bool ends_at_solution(const RunRecord& run, double feasibility) {
  return run.quality.stationarity <= stationary_enough && run.quality.violation <= feasibility;
}

/// Whether `f_least` is no better than a feasible start, and no run shows that the start is a solution.
bool is_just_the_start(const Standard& standard, const ProblemRecord& problem,
                       const std::vector<RunRecord>& runs) {
  bool is_start_feasible = problem.m == 0, has_start = false;
  for (const RunRecord& run : runs) {
    if (run.history.empty()) continue;
    const bool improves = !(standard.f_least >= run.f_start - least_improvement(run));
    if (improves || ends_at_solution(run, standard.feasibility)) return false;
    const HistoryRow& first = run.history.front();
    has_start = true;
    is_start_feasible |=
        first.counts.nf == 1 && first.f == run.f_start && first.violation <= standard.feasibility;
  }
  return has_start && is_start_feasible && standard.f_least < infinity &&
         !(problem.f_best && *problem.f_best >= standard.f_least);
}

}  // namespace

const std::vector<std::string>& judged_points_names() {
  static const std::vector<std::string> names = {"visited", "returned", "incumbent"};
  return names;
}

double least_found(const std::vector<RunRecord>& runs, double feasibility) {
  double least = infinity;
  for (const RunRecord& run : runs) {
    const auto consider = [&](const HistoryRow& row) {
      if (row.violation <= feasibility && std::isfinite(row.f)) least = std::min(least, row.f);
    };
    consider(cautious_end(run));
    if (!run.is_random) std::ranges::for_each(run.history, consider);
  }
  return least;
}

double least_improvement(const RunRecord& run) {
  constexpr double more_than_a_difference_probe = 1e-6;
  return std::isfinite(run.f_start) ? more_than_a_difference_probe * std::abs(run.f_start) : 0;
}

Standard::Standard(const Criterion& criterion, const ProblemRecord& problem,
                   const std::vector<RunRecord>& runs)
    : test(criterion.test != nullptr ? criterion.test
           : problem.m == 0          ? &more_wild_test
                                     : &relative_test),
      points(criterion.points),
      tau(criterion.tau.value_or(test->default_tau)),
      feasibility(test->compares_values ? criterion.feasibility.value_or(usual_feasibility)
                                        : std::min(tau, criterion.feasibility.value_or(tau))),
      metric(criterion.metric),
      n(problem.n) {
  const auto given = criterion.given ? criterion.given->find(problem) : std::nullopt;
  if (criterion.target == Target::found || !(given || problem.f_best)) {
    f_least = least_found(runs, feasibility);
    nobody_improves = test->compares_values && is_just_the_start(*this, problem, runs);
    return;
  }
  basis = given ? Basis::given : problem.file.empty() ? Basis::known : Basis::shipped;
  f_least = given ? *given : problem.f_best.value_or(infinity);
  if (basis != Basis::shipped) return;
  // A shipped value is only what earlier runs found, so a better solution replaces it.
  constexpr double rounding = 1e-14;
  for (const RunRecord& run : runs) {
    if (ends_at_solution(run, std::min(rounding, feasibility))) f_least = std::min(f_least, run.quality.f);
  }
  // So does a value that neither a violation nor an endless descent can explain, as in any data fit.
  const double found = least_found(runs, 0);
  if (problem.m == 0 && found >= 0) f_least = std::min(f_least, found);
}

// Without a finite start there is no decrease to measure, and the relative test stands in.
const SolvedTest& Standard::test_of_values(const RunRecord& run) const {
  const bool lacks_start = test == &more_wild_test && !std::isfinite(run.f_start);
  return test->compares_values && !lacks_start ? *test : relative_test;
}

bool Standard::passes(const RunRecord& run, const HistoryRow& row) const {
  return row.violation <= feasibility && std::isfinite(row.f) && gap(run, row.f) <= tau;
}

RunVerdict Standard::verdict_at_end(const RunRecord& run) const {
  const HistoryRow end = cautious_end(run);
  if (!(end.violation <= feasibility && std::isfinite(end.f))) return {Outcome::failed};
  const double end_gap = test->compares_values ? gap(run, end.f) : test->gap(run, end.f, f_least);
  if (end_gap > tau) return {Outcome::failed};
  return {std::isnan(end_gap) ? Outcome::unjudged : Outcome::solved, end};
}

std::vector<HistoryRow> Standard::judged_rows(const RunRecord& run) const {
  std::vector<HistoryRow> rows;
  if (!run.is_random && points == JudgedPoints::visited) rows = run.history;
  if (!run.is_random && points == JudgedPoints::incumbent) rows = choices_of(run);
  if (std::isfinite(run.quality.f)) rows.push_back(cautious_end(run));
  return rows;
}

RunVerdict Standard::verdict(const RunRecord& run, JudgedPoints judged) const {
  if (run.status == Status::unsupported || nobody_improves) return {Outcome::failed};
  RunVerdict result = verdict_at_end(run);
  if (!test->compares_values || run.is_random) return result;
  if (judged == JudgedPoints::visited) {
    const auto first =
        std::ranges::find_if(run.history, [&](const HistoryRow& row) { return passes(run, row); });
    return first == run.history.end() ? result : RunVerdict{Outcome::solved, *first};
  }
  if (!result.is_solved()) return result;
  if (run.lacks_choices()) {
    // Earlier releases gave a run that returned no point its best by the true values.
    const std::vector<HistoryRow> truly_best = best_so_far(run.history);
    const bool may_be_given = !truly_best.empty() && truly_best.back().f == run.quality.f;
    if (judged == JudgedPoints::incumbent || may_be_given) return {Outcome::unjudged};
  }
  if (judged == JudgedPoints::returned) return result;
  const std::vector<HistoryRow> choices = choices_of(run);
  for (auto choice = choices.rbegin(); choice != choices.rend() && passes(run, *choice); ++choice)
    result.row = *choice;
  return result;
}

double Standard::cost(const RunRecord& run) const {
  const RunVerdict given = verdict(run);
  return given.is_solved() ? metric.at(run, given.row, n) : given.is_unjudged() ? not_a_number : infinity;
}

std::optional<bool> Standard::is_false_claim(const RunRecord& run) const {
  if (run.status != Status::converged || std::isnan(run.quality.violation) || verdict_at_end(run).is_solved())
    return false;
  if (run.quality.violation - run.quality.violation_margin > plainly_wrong) return true;
  if (run.point_source == PointSource::unknown) return std::nullopt;
  // At a kink the gradient need not vanish.
  return run.is_smooth && kkt_relative_test.gap(run, run.quality.f, f_least) > plainly_wrong &&
         !std::isinf(run.quality.dual_residual);
}

}  // namespace optbench
