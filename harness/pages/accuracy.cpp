#include "harness/pages/accuracy.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "harness/pages/remarks.hpp"
#include "profiles/costs/operations.hpp"
#include "support/text/text.hpp"

namespace optbench {
namespace {

constexpr int steps_a_digit = 10;
constexpr int last_accuracy_step = steps_a_digit * most_digits_of_accuracy;

// It asks the judge, so that it agrees with the tables under every test.
double shortfall_of(const RunRecord& run, Standard standard, const Criterion& criterion) {
  int passed = -1;
  int failed = last_accuracy_step + 1;
  while (failed - passed > 1) {
    const int step = (passed + failed) / 2;
    standard.tau = std::pow(10, -static_cast<double>(step) / steps_a_digit);
    if (!criterion.compares_values())
      standard.feasibility = std::min(standard.tau, criterion.feasibility.value_or(infinity));
    (standard.verdict(run).is_solved() ? passed : failed) = step;
  }
  return passed < 0 ? infinity : last_accuracy_step - passed;
}

}  // namespace

GatheredCosts gather_shortfalls(const Sources& sources, const CostRequest& request) {
  // At the loosest tolerance, every run that any step could find unjudged is left out.
  CostRequest loosest = request;
  loosest.criterion.tau = 1;
  std::map<std::pair<std::string, std::string>, std::vector<double>> shortfalls;
  GatheredCosts gathered = gather_costs(sources, loosest,
                                        [&](const std::string& problem, const std::string& solver,
                                            const Standard& standard, const RunRecord& run) {
                                          shortfalls[{name_key(problem), name_key(solver)}].push_back(
                                              shortfall_of(run, standard, request.criterion));
                                        });
  CostTable& table = gathered.table;
  for (int problem = 0; problem < std::ssize(table.problems); ++problem) {
    for (int solver = 0; solver < std::ssize(table.solvers); ++solver) {
      const std::vector<double>& own =
          shortfalls[{name_key(table.problems[problem]), name_key(table.solvers[solver])}];
      for (int repeat = 0; repeat < table.repeats; ++repeat)
        table.at(problem, solver, repeat) = own.empty() ? infinity : own[repeat % own.size()];
    }
  }
  gathered.choice = for_any_tolerance(gathered.choice, gathered.tolerances, request.criterion);
  gathered.tolerances.clear();
  return gathered;
}

Profile accuracy_profile(const CostTable& shortfalls) {
  Profile profile{ProfileKind::data, shortfalls.repeats};
  const auto problems = static_cast<double>(shortfalls.problems.size());
  for (int solver = 0; solver < std::ssize(shortfalls.solvers); ++solver) {
    ProfileCurve curve{shortfalls.solvers[solver]};
    for (int step = 0; step <= last_accuracy_step; ++step) {
      ProfileStep level{static_cast<double>(step) / steps_a_digit, 0, 1, 0};
      for (int repeat = 0; repeat < shortfalls.repeats; ++repeat) {
        int passing = 0;
        for (int problem = 0; problem < std::ssize(shortfalls.problems); ++problem)
          passing += shortfalls.at(problem, solver, repeat) <= last_accuracy_step - step ? 1 : 0;
        level = {level.x, level.fraction + passing, std::min(level.lowest, passing / problems),
                 std::max(level.highest, passing / problems)};
      }
      level.fraction /= problems * shortfalls.repeats;
      if (curve.steps.empty() || level.fraction != curve.steps.back().fraction) curve.steps.push_back(level);
    }
    profile.curves.push_back(std::move(curve));
  }
  return profile;
}

}  // namespace optbench
