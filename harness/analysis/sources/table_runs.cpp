#include "harness/analysis/sources/table_runs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <stdexcept>

#include "harness/store/stored_words.hpp"
#include "support/text/wording.hpp"

namespace optbench {
namespace {

// A table for reading has six digits.
constexpr double printed_precision = 1e-5;
// As the relative test has it.
constexpr double same_minimum = 1e-4;
// Each name that the catalogue lacks costs a search for a near one.
constexpr int most_unknown_in_a_row = 200;

/// In the order of Histories::Point::costs.
constexpr std::array table_metrics{Metric::nf, Metric::ng, Metric::nc, Metric::nit, Metric::seconds};

double cost_at(const Histories::Point& point, Metric metric) {
  return point.costs.at(std::ranges::find(table_metrics, metric) - table_metrics.begin());
}

HistoryRow history_row(const Histories::Point& point) {
  const auto count = [&](Metric metric) {
    const double value = cost_at(point, metric);
    return std::isfinite(value) ? static_cast<std::int64_t>(std::min(value, 1e18)) : 0;
  };
  return {{count(Metric::nf), count(Metric::ng), count(Metric::nc)},
          count(Metric::nit),
          cost_at(point, Metric::seconds),
          point.f,
          point.violation};
}

}  // namespace

TableRuns::TableRuns(CostFile& file, const Catalogue& catalogue)
    : name_(file.name),
      places_(file.table),
      histories_(std::move(file.histories).value_or(Histories{})),
      known_starts_(places_.problems.size(), not_a_number) {
  campaign_.repeats = places_.repeats;
  for (const std::string& solver : places_.solvers) campaign_.solvers.push_back({solver});
  if (!histories_.features.empty()) campaign_.features = split(histories_.features, ' ');
  int adopted = 0;
  int unknown_in_a_row = 0;
  for (int problem = 0; problem < std::ssize(places_.problems); ++problem) {
    campaign_.problems.push_back(
        {places_.problems[problem], places_.sizes[problem], histories_.constraints[problem]});
    if (!campaign_.features.empty()) adopt_exported_values(problem);
    const bool is_built_in = campaign_.features.empty() && unknown_in_a_row < most_unknown_in_a_row &&
                             adopt_built_in(problem, catalogue);
    unknown_in_a_row = is_built_in ? 0 : unknown_in_a_row + 1;
    adopted += is_built_in ? 1 : 0;
    if (campaign_.problems.back().m >= 0) continue;
    bool violated = false;
    for_each_run_of(problem, [&](const RunRecord& run) {
      violated = violated ||
                 std::ranges::any_of(run.history, [](const HistoryRow& row) { return row.violation > 0; });
    });
    campaign_.problems.back().m = violated ? 1 : 0;
  }
  if (adopted > 0) {
    file.reading +=
        fmt::format("; {} taken for the built-in ones of the same name and {}", counted(adopted, "problem"),
                    histories_.final_points ? "size" : "first or least value");
    const auto unsized = std::ranges::find(campaign_.problems, 0, &ProblemRecord::n);
    file.missing_size =
        unsized == campaign_.problems.end()
            ? ""
            : fmt::format(
                  "{}: a data profile needs a column 'n' with the number of variables, and '{}' has none",
                  name_, unsized->name);
  }
  if (histories_.final_points) {
    file.notes.push_back(name_ +
                         ": only final values are given, so each cost is that of the whole run; to go by a "
                         "status instead, name a cost with --cost");
    if (const auto unstarted = std::ssize(places_.problems) - adopted; adopted > 0 && unstarted > 0) {
      file.notes.push_back(fmt::format("{}: the relative test stands in on {} whose start is unknown", name_,
                                       counted(unstarted, "problem")));
    }
  }
  if (const auto absent =
          std::ranges::count_if(places_.costs, [](double place) { return std::isnan(place); });
      absent > 0) {
    file.notes.push_back(
        fmt::format("{}: there is no row for {}, which counts as failing", name_, counted(absent, "run")));
  }
}

const Histories::Run* TableRuns::find_run(int problem, int solver, int repeat) const {
  const double place = places_.at(problem, solver, repeat);
  return std::isnan(place) ? nullptr : &histories_.runs[static_cast<std::size_t>(place)];
}

// The greatest of the earliest values, since a solver may report nothing before its first step.
double TableRuns::first_value(int problem, int repeat) const {
  const Histories::Point* first = nullptr;
  const auto counter = std::ranges::find(histories_.has_cost, true) - histories_.has_cost.begin();
  for (int solver = 0; solver < std::ssize(places_.solvers) && !histories_.final_points; ++solver) {
    const Histories::Run* run = find_run(problem, solver, repeat);
    if (run == nullptr) continue;
    const Histories::Point& own = run->points.front();
    if (first == nullptr ||
        std::pair(own.costs[counter], -own.f) < std::pair(first->costs[counter], -first->f))
      first = &own;
  }
  return first == nullptr ? not_a_number : first->f;
}

// A feature may change the start and the least value, so the built-in problem's would mislead.
void TableRuns::adopt_exported_values(int problem) {
  for (int solver = 0; solver < std::ssize(places_.solvers); ++solver) {
    for (int repeat = 0; repeat < places_.repeats; ++repeat) {
      const Histories::Run* run = find_run(problem, solver, repeat);
      if (run == nullptr) continue;
      if (std::isfinite(run->f_best)) campaign_.problems[problem].f_best = run->f_best;
      if (!std::isnan(run->f_start)) known_starts_[problem] = run->f_start;
    }
  }
}

bool TableRuns::adopt_built_in(int problem, const Catalogue& catalogue) {
  ProblemRecord& record = campaign_.problems[problem];
  // A table must not make the program open a file by its path.
  if (record.name.substr(0, record.name.find(':')).find_first_of("./@") != std::string::npos) return false;
  TestProblem known;
  try {
    known = catalogue.load(record.name);
  } catch (const std::invalid_argument&) {
    return false;
  }
  const Shape& shape = known.problem->shape();
  if ((record.n > 0 && record.n != shape.n()) || (record.m >= 0 && record.m != shape.m())) return false;
  std::vector<double> x = shape.start;
  for (std::size_t i = 0; i < x.size(); ++i) x[i] = std::clamp(x[i], shape.lower[i], shape.upper[i]);
  const double start = known.problem->objective(x);
  const auto starts_there = [&](int repeat) {
    for (int solver = 0; solver < std::ssize(places_.solvers); ++solver) {
      const Histories::Run* run = find_run(problem, solver, repeat);
      if (run != nullptr && std::abs(run->points.front().f - start) <= printed_precision * std::abs(start))
        return true;
    }
    return false;
  };
  bool same_start = !histories_.final_points || record.n > 0;
  for (int repeat = 0; repeat < places_.repeats && !histories_.final_points; ++repeat)
    same_start = same_start && starts_there(repeat);
  // A solver may seek a feasible point before it evaluates f, and a feature may have moved the start.
  if (!same_start) {
    const double least = least_found(runs_of(problem), usual_feasibility);
    if (histories_.final_points || !known.f_best ||
        !(std::abs(least - *known.f_best) <= same_minimum * std::max(1.0, std::abs(*known.f_best))))
      return false;
  }
  record = {record.name,  shape.n(),    shape.m(), std::string(constraint_kind(shape)),
            known.f_best, known.source, known.file};
  if (same_start) known_starts_[problem] = start;
  return true;
}

Criterion TableRuns::fitted(Criterion criterion, bool metric_is_chosen) const {
  const auto& has = histories_.has_cost;
  std::vector<std::string> given;
  for (std::size_t k = 0; k < has.size(); ++k) {
    if (has[k]) given.emplace_back(table_metrics.at(k).name);
  }
  if (!metric_is_chosen && given.size() == 1) criterion.metric = Cost(given.front());
  for (const CostTerm& term : criterion.metric.terms()) {
    if (std::ranges::find(given, term.count) != given.end()) continue;
    throw std::invalid_argument(fmt::format("{} gives {}, but not {}; choose the cost with --metric", name_,
                                            joined(given), term.count));
  }
  if (criterion.metric.name().find("n*") != std::string::npos &&
      std::ranges::count(campaign_.problems, 0, &ProblemRecord::n) > 0) {
    throw std::invalid_argument(fmt::format("{}: the cost {} needs a column 'n' with the number of variables",
                                            name_, criterion.metric.name()));
  }
  const auto is_nan = [](double value) { return std::isnan(value); };
  if (criterion.test == &stationary_test &&
      std::ranges::all_of(histories_.runs, is_nan, &Histories::Run::stationarity)) {
    throw std::invalid_argument(name_ + " has no column 'stationarity', which the stationary test needs");
  }
  if (!criterion.compares_values() && criterion.test != &stationary_test)
    throw std::invalid_argument(
        fmt::format("{} is a table, and the {} test needs a results folder", name_, criterion.test->name));
  if (criterion.points != JudgedPoints::visited && !histories_.final_points) {
    throw std::invalid_argument(name_ +
                                " holds histories, which do not show what a solver chose; --judge needs a "
                                "results folder or final values");
  }
  if (histories_.final_points && std::ranges::all_of(known_starts_, is_nan)) {
    if (criterion.test == &more_wild_test)
      throw std::invalid_argument(name_ + " has no values at the start, which the more-wild test needs");
    if (!criterion.test) criterion.test = &relative_test;
  }
  return criterion;
}

std::set<int> TableRuns::solvers_with_runs() const {
  std::set<int> all;
  while (all.size() < places_.solvers.size()) all.insert(static_cast<int>(all.size()));
  return all;
}

void TableRuns::for_each_run_of(int problem, const RunVisitor& visit) const {
  std::vector<double> starts(places_.repeats, known_starts_[problem]);
  for (int repeat = 0; repeat < places_.repeats; ++repeat) {
    if (std::isnan(starts[repeat])) starts[repeat] = first_value(problem, repeat);
  }
  for (int solver = 0; solver < std::ssize(places_.solvers); ++solver) {
    for (int repeat = 0; repeat < places_.repeats; ++repeat) {
      RunRecord run{.problem = problem, .solver = solver, .seed = repeat, .f_start = starts[repeat]};
      if (const Histories::Run* given = find_run(problem, solver, repeat)) {
        for (const Histories::Point& point : given->points) {
          if (std::isfinite(cost_at(point, Metric::nf))) run.history.push_back(history_row(point));
        }
        const HistoryRow last = history_row(given->points.back());
        if (std::isfinite(cost_at(given->points.back(), Metric::nit))) run.nit = last.nit;
        run.counts = last.counts;
        run.seconds = last.seconds;
        if (!campaign_.features.empty()) run.f_start = given->f_start;
        run.quality = {last.f, last.violation, given->stationarity};
      }
      visit(run);
    }
  }
}

}  // namespace optbench
