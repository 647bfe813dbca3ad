#include <gmock/gmock.h>

#include <cmath>

#include "harness/analysis/judge.hpp"
#include "harness/store/problem_identity.hpp"
#include "harness/studies/least_values.hpp"

namespace optbench {
namespace {

/// From a start at 5, straight to f.
RunRecord run_to(double f, double stationarity, double violation = 0) {
  return {.f_start = 5,
          .quality = {f, violation, stationarity},
          .history = {{.counts = {1}, .f = 5}, {.counts = {2}, .f = f, .violation = violation}}};
}

TEST(BestValues, TheStartIsNoTargetUnlessItIsStationary) {
  const auto is_solved = [](const RunRecord& run) { return Standard({}, {}, {run}).cost(run) < infinity; };
  EXPECT_FALSE(is_solved(run_to(5, 3)));
  EXPECT_FALSE(is_solved(run_to(5 - 1e-7, 3)));
  EXPECT_TRUE(is_solved(run_to(5, 0)));
  EXPECT_TRUE(is_solved(run_to(4, 3)));

  RunRecord finds_feasible = run_to(5, not_a_number);
  finds_feasible.history.front().violation = 1;
  EXPECT_EQ(Standard({}, {.m = 1}, {finds_feasible}).cost(finds_feasible), 2);
}

TEST(BestValues, OnlyABetterSolutionReplacesAShippedValue) {
  const ProblemRecord problem{.name = "A.SIF", .m = 1, .f_best = 2, .file = "A.SIF"};
  EXPECT_EQ(Standard({}, problem, {run_to(1, 0)}).f_least, 1);
  EXPECT_EQ(Standard({}, problem, {run_to(-1e20, 1)}).f_least, 2);
  EXPECT_EQ(Standard({}, problem, {run_to(1.99, 0, 1e-9)}).f_least, 2);
  EXPECT_EQ(Standard({}, problem, {}).basis, Basis::shipped);
  const ProblemRecord fit{.name = "A.SIF", .f_best = 2, .file = "A.SIF"};
  EXPECT_EQ(Standard({}, fit, {run_to(1, 3)}).f_least, 1);
  EXPECT_EQ(Standard({}, fit, {run_to(-1, 3)}).f_least, 2);
}

TEST(BestValues, AValueThatExploitsTheToleranceDoesNotSurvive) {
  // HS13's least value is 1, at a cusp. This point violates its constraint by only 8e-9.
  const TestProblem cusp = Catalogue::built_in().load("HS13");
  std::vector<double> x{1.002, 0};
  ASSERT_LT(cusp.problem->objective(x), 0.997);
  EXPECT_LT(move_to_constraints(*cusp.problem, x), 1e-30);
  EXPECT_NEAR(cusp.problem->objective(x), 1, 1e-9);
}

/// Runs on S314, which has a local minimum and falls without bound beside a pole.
class RunsBesideAPole final : public RunSource {
 public:
  const CampaignRecord& campaign() const override { return campaign_; }
  std::vector<Provenance> provenance() const override { return {}; }
  std::set<int> solvers_with_runs() const override { return {0, 1}; }
  std::int64_t missing_runs() const override { return 0; }
  void for_each_run_of(int, const RunVisitor& visit) const override {
    visit({.solver = 0, .f_start = 5, .quality = {-1e9, 0, 1e19}, .x = {2, 1e-6}});
    visit({.solver = 1, .f_start = 5, .quality = {0.169, 0, 1e-7}, .x = {1.7954028, 1.3778597}});
  }

 private:
  CampaignRecord campaign_{.problems = {{.name = "S314"}}, .solvers = {{"falls"}, {"stops"}}};
};

TEST(BestValues, AnEndlessDescentGivesWayToTheSolution) {
  const RunsBesideAPole runs;
  const Table table = least_values_table({&runs}, Catalogue::built_in());
  ASSERT_EQ(table.rows.size(), 1);
  EXPECT_NEAR(std::get<double>(table.rows[0][3]), 0.16904268, 1e-7);
}

TEST(ProblemTitles, AreAsShortAsLeavesThemDistinct) {
  const auto file = [](const std::string& path, const std::string& settings = "") {
    return ProblemRecord{.name = path + settings, .file = path};
  };
  EXPECT_THAT(
      titles({{.name = "HS6"}, file("a/HS6.SIF"), file("a/B.SIF", ":1/N=2"), file("a/C.nl"), file("b/C.nl")}),
      testing::ElementsAre("HS6", "HS6.SIF", "B:1/N=2", "a/C.nl", "b/C.nl"));
}

}  // namespace
}  // namespace optbench
