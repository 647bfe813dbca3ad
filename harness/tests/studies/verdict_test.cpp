#include <gmock/gmock.h>
#include <rapidcheck/gtest.h>

#include <cmath>

#include "harness/studies/experiment/claim.hpp"
#include "harness/studies/experiment/printed.hpp"
#include "harness/studies/experiment/tabulation.hpp"
#include "harness/studies/papers/contest.hpp"
#include "harness/studies/papers/final_point.hpp"
#include "harness/studies/papers/fird_panel.hpp"
#include "harness/studies/papers/local_rates.hpp"
#include "profiles/tests/support.hpp"

namespace optbench {
namespace {

TEST(Claim, ACountIsPartlyReproducedFromNineTenths) {
  EXPECT_EQ(count_claim({}, 83, 83, 83).grade, Grade::reproduced);
  EXPECT_EQ(count_claim({}, 82, 83, 83).grade, Grade::partly_reproduced);
  EXPECT_EQ(count_claim({}, 75, 83, 83).grade, Grade::partly_reproduced);
  EXPECT_EQ(count_claim({}, 74, 83, 83).grade, Grade::not_reproduced);
  EXPECT_EQ(count_claim({}, 0, 0, 0).grade, Grade::not_tested);
}

TEST(Claim, ACostIsGradedAtItsStatedThresholds) {
  EXPECT_EQ(cost_claim({}, "", 1.25).grade, Grade::reproduced);
  EXPECT_EQ(cost_claim({}, "", 1.26).grade, Grade::partly_reproduced);
  EXPECT_EQ(cost_claim({}, "", 2.01).grade, Grade::not_reproduced);
  EXPECT_EQ(cost_claim({}, "", not_a_number).grade, Grade::not_reproduced);
}

RC_GTEST_PROP(Claim, ACostBelowThePrintedIsGradedAsOneAboveIt, ()) {
  const double ratio = *rc::gen::inRange(100, 400) / 99.0;
  RC_ASSERT(cost_claim({}, "", ratio).grade == cost_claim({}, "", 1 / ratio).grade);
}

TEST(Variations, MarkAVerdictOnlyWhereItsGradeChanges) {
  using enum Variation::Kind;
  const std::map<std::string, int> counts = {{"", 10}, {"a=1", 11}, {"a=2", 9}, {"b=0", 2}};
  const Grading grading =
      grade_with({{choice, "a=1"}, {choice, "a=2"}, {departure, "b=0"}}, [&](const Variation& variation) {
        const int count = counts.at(variation.settings);
        return std::vector{count_claim({"hard"}, count, 10, 20), count_claim({"easy"}, count, 1, 20)};
      });
  EXPECT_THAT(grading.claims[0].caveats,
              testing::ElementsAre("Sensitive: partly reproduced with a=2.",
                                   "Rests on a departure: b=0 gives 2 of 20 (not reproduced)."));
  EXPECT_TRUE(grading.claims[0].is_sensitive && grading.claims[0].rests_on_departure);
  EXPECT_THAT(grading.claims[1].caveats, testing::IsEmpty());
  ASSERT_EQ(grading.tables.size(), 2U);
  EXPECT_EQ(grading.tables[1].table.rows.at(1).back(), Cell("2 of 20"));
}

TEST(Approach, TellsLinearSuperlinearAndQuadraticRatesApart) {
  EXPECT_FALSE((Approach{"", {2e-7, 1e-7, 5e-8}}.is_superlinear()));
  EXPECT_FALSE((Approach{"", {1, 1e-2, 1e-5}}.is_superlinear())) << "it never came near its limit";
  const Approach slower{"", {1e-4, 1e-6, 5e-9}};
  EXPECT_TRUE(slower.is_superlinear());
  EXPECT_FALSE(slower.is_quadratic());
  EXPECT_TRUE((Approach{"", {1e-2, 1e-4, 1e-8}}.is_quadratic()));
}

TEST(Claim, ShowsWhetherTheRowsAgreeAndNotOnlyTheirMean) {
  Agreement alike, opposed;
  for (const double printed : {4.0, 20.0, 100.0}) {
    alike.add(1.25 * printed, printed);
    opposed.add(400 / printed, printed);
  }
  EXPECT_EQ(alike.by_row(), "3 of 3 rows are within a factor of 1.25, and the logarithms correlate by 1.00");
  EXPECT_EQ(cost_claim({}, "NF", opposed).evidence,
            "NF is 1.00 times the printed; 1 of 3 rows are within a factor of 1.25, and the logarithms "
            "correlate by -1.00");
}

TEST(Claim, ThatRepeatsAFindingIsNotCountedAgain) {
  const Claim failed{.grade = Grade::not_reproduced};
  const Claim repeat{.grade = Grade::not_reproduced, .repeats_finding = true};
  EXPECT_EQ(claims_tally({failed, repeat, repeat}),
            "0 reproduced, 1 not, and 2 more that fail for the same reason");
}

TEST(FirdPanel, CatchingUpMustLast) {
  const CostTable costs = profile_testing::table_of({{1, 2}, {50, 3}, {70, infinity}, {infinity, 60}});
  EXPECT_EQ(catching_up_budget(costs, 0, 1), 70);
  EXPECT_EQ(catching_up_budget(profile_testing::table_of({{1, 2}, {infinity, 3}}), 0, 1), infinity);
}

TEST(FinalPoint, ThePrintedSignPassesAnyFeasiblePoint) {
  EXPECT_TRUE(passes_final_point_test({100, 0}, 1, Gap::as_printed));
  EXPECT_FALSE(passes_final_point_test({100, 0}, 1, Gap::repaired));
  EXPECT_TRUE(passes_final_point_test({-999.95, 0}, -1000, Gap::repaired));
  EXPECT_FALSE(passes_final_point_test({1, 1e-7}, 1, Gap::repaired));
  EXPECT_FALSE(passes_final_point_test({not_a_number, 0}, 1, Gap::as_printed));
}

TEST(PrintedTables, HaveThePapersRows) {
  const std::map<std::string, std::size_t> sizes = {
      {"dffarc-1", 42},    {"dffarc-2", 45},        {"dffarc-3", 27 * 8},    {"dfarc-1", 15 * 2},
      {"lsfsarc-4.1", 83}, {"lsfsarc-4.2", 65 * 3}, {"lsfsarc-4.3", 46 * 3}, {"fird", 13}};
  for (const auto& size : sizes) EXPECT_EQ(printed_rows(size.first).size(), size.second) << size.first;
}

TEST(PrintedTables, NameExactlyTheProblemsOfThePapersSets) {
  const Catalogue catalogue = Catalogue::built_in();
  const std::map<std::string, std::vector<std::string>> tables = {{"dffarc", {"dffarc-1", "dffarc-2"}},
                                                                  {"dffarc-3", {"dffarc-3"}},
                                                                  {"dfarc", {"dfarc-1"}},
                                                                  {"lsfsarc", {"lsfsarc-4.1"}}};
  for (const auto& set : tables) {
    std::vector<std::string> ids;
    for (const std::string& table : set.second) {
      for (const std::string& name : problems_of(printed_rows(table)))
        ids.push_back(catalogue.expand(name)[0]);
    }
    EXPECT_THAT(ids, testing::UnorderedElementsAreArray(catalogue.expand(set.first))) << set.first;
  }
}

}  // namespace
}  // namespace optbench
