#include "harness/studies/suite/suite.hpp"

#include <fmt/format.h>
#include <gmock/gmock.h>

#include <algorithm>
#include <fstream>
#include <map>
#include <set>

#include "harness/api/regression.hpp"
#include "harness/studies/suite/class_page.hpp"
#include "harness/studies/suite/headlines.hpp"
#include "harness/studies/suite/problem_classes.hpp"
#include "harness/tests/studies/support.hpp"
#include "profiles/costs/operations.hpp"
#include "profiles/readers/cost_file.hpp"

namespace optbench::reproduce_testing {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

const std::filesystem::path recorded_results = std::filesystem::path(OPTBENCH_SOURCE_DIR) / "results";

/// How each solver of `now` has fallen behind its record, by the gate of `compare --fail-if-worse` and by its
/// total cost, which may rise by a tenth. Another processor's rounding may send a run elsewhere, so the gate
/// is not shown as many lost problems as were gained, and one more in a hundred.
std::vector<std::string> regressions(const CostTable& recorded, const CostTable& now) {
  if (recorded.problems != now.problems) return {"the problems differ from those recorded"};
  std::vector<std::string> found;
  for (int column = 0; column < std::ssize(now.solvers); ++column) {
    const std::string& solver = now.solvers[column];
    const int before = find_solver(recorded, solver);
    if (before < 0) {
      found.push_back(solver + " has no record");
      continue;
    }
    GatheredCosts both{{now.problems, now.sizes, {"now", "recorded"}}};
    auto forgiven = std::ssize(now.problems) / 100;
    for (int row = 0; row < std::ssize(now.problems); ++row)
      forgiven += is_solved(now.at(row, column)) && !is_solved(recorded.at(row, before)) ? 1 : 0;
    double old_total = 0;
    double new_total = 0;
    for (int row = 0; row < std::ssize(now.problems); ++row) {
      const double cost = now.at(row, column);
      const double old_cost = recorded.at(row, before);
      if (!is_solved(old_cost) || (!is_solved(cost) && forgiven-- > 0)) continue;
      both.table.at(row, 0) = cost;
      both.table.at(row, 1) = old_cost;
      if (!is_solved(cost)) continue;
      old_total += old_cost;
      new_total += cost;
    }
    const ComparisonOptions options{.draw = 0.05};
    for (const std::string& fault :
         optbench::regressions(both, compare_solvers(both.table, 0, 1, options), {}, options, false))
      found.push_back(fmt::format("{}: {}", solver, fault));
    if (new_total > 1.1 * old_total)
      found.push_back(fmt::format("{} costs {}, up from {}", solver, new_total, old_total));
  }
  return found;
}

TEST(Regressions, AreALostProblemOrATenthMoreCost) {
  using profile_testing::table_of;
  const CostTable recorded = table_of({{10}, {90}, {infinity}});
  EXPECT_THAT(regressions(recorded, table_of({{15}, {90}, {5000}})), ElementsAre());
  EXPECT_THAT(regressions(recorded, table_of({{10}, {infinity}, {infinity}})),
              ElementsAre(testing::StartsWith("A: it loses 1 problem")));
  EXPECT_THAT(regressions(recorded, table_of({{10.7}, {96}, {infinity}})),
              ElementsAre("A: it costs 1.07 times as much"));
  EXPECT_THAT(regressions(recorded, table_of({{21}, {90}, {infinity}})),
              ElementsAre("A costs 111, up from 100"));
  EXPECT_THAT(regressions(recorded, table_of({{1, 1}, {1, 1}, {1, 1}})), ElementsAre("B has no record"));
}

TEST(ProblemClasses, EverySolverCompetesSomewhere) {
  const Registry registry = Registry::built_in();
  std::set<std::string> competing;
  for (const ProblemClass& problem_class : problem_classes()) {
    for (const std::string& solver : trial_of(problem_class, registry).solvers)
      competing.insert(Settings(solver).name());
  }
  // Of a method's builds, one competes.
  const std::map<std::string, std::vector<std::string>> stand_ins = {
      {"newuoa", {"pdfo-newuoa"}},       {"powell-newuoa", {"pdfo-newuoa", "newuoa"}},
      {"bobyqa", {"pdfo-bobyqa"}},       {"prima-newuoa", {"pdfo-newuoa", "newuoa", "powell-newuoa"}},
      {"prima-uobyqa", {"pdfo-uobyqa"}}, {"prima-bobyqa", {"pdfo-bobyqa", "bobyqa"}},
      {"pdfo-cobyla", {"cobyla"}},       {"prima-cobyla", {"pdfo-cobyla", "cobyla"}},
      {"slsqp", {"scipy-slsqp"}}};
  for (const Solver& solver : registry.solvers) {
    const bool has_stand_in = stand_ins.contains(solver.name) &&
                              std::ranges::any_of(stand_ins.at(solver.name),
                                                  [&](const auto& name) { return competing.contains(name); });
    EXPECT_EQ(competing.contains(solver.name), solver.why_missing.empty() && !has_stand_in) << solver.name;
  }
}

TEST(ProblemClasses, ANewSolverJoinsThoseThatSuitIt) {
  Registry registry = without_peers();
  registry.solvers.push_back({"mine", "", [](Settings&) { return Method{.needs = {.residuals = true}}; }});
  std::vector<std::string> joined_classes;
  for (const ProblemClass& problem_class : problem_classes()) {
    const Trial trial = trial_of(problem_class, registry);
    if (std::ranges::count(trial.solvers, "mine") > 0) joined_classes.push_back(problem_class.name);
  }
  EXPECT_THAT(joined_classes,
              ElementsAre("least-squares", "systems", "noisy-residuals-1e-3", "noisy-residuals-1e-1"));
}

TEST(Headlines, TheStrongestPeerIsTheLeastFlatteringOfThoseThatSolveEnough) {
  // Ours; a robust but dear peer; a cheaper one that solves four in five; a yet cheaper one that solves few.
  const CostTable costs = profile_testing::table_of({{10, 100, 20, 1},
                                                     {10, 100, 20, 1},
                                                     {10, 100, 20, 1},
                                                     {10, 100, 20, infinity},
                                                     {10, 100, infinity, infinity}});
  EXPECT_EQ(strongest_peer(costs, 0, {1, 2, 3}), 2);
  EXPECT_EQ(strongest_peer(costs, 0, {1, 3}), 1);
}

class Suite : public InScratchFolder {};

/// Pays `cost(n)` evaluations, the last of them at the solution, which is (1, ..., 1).
Solver paying(const std::string& name, const std::string& group, const std::function<int(int)>& cost) {
  const auto solve = [cost](Problem& problem, const RunContext&) {
    const int n = problem.shape().n();
    for (int paid = 1; paid < cost(n); ++paid) problem.objective(problem.shape().start);
    problem.objective(std::vector<double>(n, 1));
    return Summary{.status = Status::converged};
  };
  return {name, "", [solve](Settings&) { return Method{.solve = solve}; }, group};
}

TEST_F(Suite, AHeadlineIsAgainstTheStrongestPeerAndTheCheapestOnEachProblem) {
  const EmptyPath no_gnuplot;
  Registry registry = Registry::built_in();
  registry.solvers = {paying("ours", "improved", [](int) { return 8; }),
                      paying("small", "peer", [](int n) { return n == 2 ? 4 : 100; }),
                      paying("large", "peer", [](int n) { return n == 2 ? 64 : 4; })};
  const ProblemClass two{.title = "Two",
                         .sets = {"MW7", "MGH14"},
                         .suits = [](const Method&) { return true; },
                         .headlines = {{"ours", "valleys", "no", "Mind this."}}};
  std::vector<std::string> style_order = {"large"};
  const Table table = run_class(two, registry, "out", 1, style_order).headlines;
  EXPECT_THAT(style_order, ElementsAre("large", "ours", "small"));
  ASSERT_EQ(table.rows.size(), 1);
  EXPECT_EQ(table.rows[0], (std::vector<Cell>{"ours", "2 valleys", "no", "2, 2, 2", "large (2)",
                                              "0.50, on only 2", "2.00, on only 2", "Mind this."}));
}

TEST_F(Suite, CutestClassesHaveTheFilesThatTheFolderHas) {
  std::filesystem::create_directory("sif");
  EXPECT_THROW(cutest_classes("sif"), std::invalid_argument);
  for (const char* name : {"sif/CAMEL6.SIF", "sif/hart6.sif", "sif/OTHER.SIF"}) std::ofstream file(name);
  const std::vector<ProblemClass> classes = cutest_classes("sif");
  ASSERT_EQ(classes.size(), 1);
  EXPECT_EQ(classes[0].name, "cutest-bounds");
  EXPECT_THAT(classes[0].sets, ElementsAre("sif/CAMEL6.SIF", "sif/hart6.sif"));
}

// One test, since the runs are what takes the time.
TEST_F(Suite, NoPublishedOrImprovedSolverHasFallenBehindTheRecordedResults) {
  const EmptyPath no_gnuplot;
  run_suite(without_peers(), "out", 2);
  for (const ProblemClass& problem_class : problem_classes()) {
    const std::string costs = "suite/" + problem_class.name + "/costs.csv";
    EXPECT_THAT(
        regressions(read_cost_file(recorded_results / costs).table, read_cost_file("out/" + costs).table),
        ElementsAre())
        << "in the class " << problem_class.name << "; if the change is meant, run `make results`";
  }
  EXPECT_THAT(content_of("out/index.html"), HasSubstr("are left out: this test took it away"));
  EXPECT_EQ(expect_sound_pages("out"), 2 * (problem_classes().size() + 6));
}

TEST(RecordedResults, HaveNoBrokenLink) { EXPECT_GT(expect_sound_pages(recorded_results), 6); }

}  // namespace
}  // namespace optbench::reproduce_testing
