#include <gmock/gmock.h>

#include <set>
#include <span>

#include "harness/run/features/features.hpp"
#include "harness/tests/run/support.hpp"
#include "support/problems/kinship.hpp"
#include "support/text/text.hpp"
#include "support/text/text_file.hpp"

namespace optbench::profile_testing {
namespace {

class ProblemChoice : public InScratchFolder {
 protected:
  static std::set<std::string> problems_of(const std::string& words) {
    std::set<std::string> names;
    for (const auto& row : optbench_json(words)) names.insert(row["problem"].get<std::string>());
    return names;
  }
};

TEST_F(ProblemChoice, TwoSetsGiveEachProblemOnce) {
  EXPECT_EQ(problems_of("list problems --problems more-wild,mgh").size(), 76);
  EXPECT_THAT(content_of("stderr"), HasSubstr("leaves out 12 problems (MGH1 is MW7"));
  EXPECT_EQ(problems_of("list problems --problems MW7,MGH1").size(), 2);
}

TEST_F(ProblemChoice, AFolderWithBothCopiesResumesThemAndCountsOne) {
  const std::string run = "run --budget 5 --max-n 2 --out r --solvers ";
  optbench_with(run + "dfarc --problems more-wild");
  optbench_with(run + "dfarc --problems mgh");
  optbench_with(run + "dfarc,bobyqa --problems more-wild,mgh");
  EXPECT_EQ(Store("r").missing_runs(), 0);
  EXPECT_EQ(Store("r").campaign().problems.front().function, "mgh1");
  EXPECT_EQ(problems_of("export r runs").size(), 11);
  EXPECT_EQ(problems_of("export r costs").size(), 8);
  EXPECT_THAT(content_of("stderr"), HasSubstr("MGH1 is MW7"));
}

TEST_F(ProblemChoice, CopiesCountOnceAcrossFoldersAndStandInForEachOther) {
  optbench_with("run --solvers dfarc,bobyqa --budget 5 --problems MW7,MW8 --out a");
  optbench_with("run --solvers dfarc,bobyqa --budget 5 --problems MGH1,MGH5 --out b");
  EXPECT_EQ(optbench_json("compare a b dfarc bobyqa")[0]["problems"], 3);
  EXPECT_THAT(problems_of("export a runs --problems mgh"), testing::ElementsAre("MW7"));
  EXPECT_THAT(problems_of("export a b runs --exclude MGH1"), testing::ElementsAre("MGH5", "MW8"));
}

TEST_F(ProblemChoice, TheHalvesPartNoFunctionAndAreTheSameForTables) {
  const auto train = problems_of("list problems --problems more-wild,mgh --half train");
  const auto test = problems_of("list problems --problems more-wild,mgh --half test");
  EXPECT_EQ(train.size() + test.size(), 76);
  EXPECT_GT(std::min(train.size(), test.size()), 25);
  std::set<std::string> functions;
  std::string table = "problem,a,b\n";
  for (const std::string& name : train) functions.insert(function_of(name));
  for (const std::string& name : test) EXPECT_FALSE(functions.contains(function_of(name))) << name;
  for (const auto& half : {train, test}) {
    for (const std::string& name : half) table += name + ",1,2\n";
  }
  write_file("costs.csv", table);
  EXPECT_EQ(optbench_json("compare costs.csv --half test")[0]["problems"], test.size());
}

TEST_F(ProblemChoice, ExcludesByNamePatternAndSetAndRefusesWhatNamesNothing) {
  EXPECT_THAT(
      problems_of("list problems --problems HS1,HS6,MW1,MW9,BT1,BT2 --exclude 'bt*,hs006' --exclude mgh"),
      testing::ElementsAre("HS1", "MW1"));
  const ProgramOutput refused = optbench_with("run --solvers dfarc --problems MW1 --exclude MW2 --out r");
  EXPECT_EQ(refused.status, 2);
  EXPECT_THAT(refused.err, HasSubstr("--exclude: there is no problem of 'MW2'"));
}

TEST(NondiffValues, AreReachedAtTheirPointsAndCoverTheLeastSquaresSets) {
  const Catalogue catalogue = Catalogue::built_in();
  const auto nondiff = [&](const std::string& id) {
    return Features({"nondiff"}).apply(catalogue.load(id), 0).truth;
  };
  const auto lines = read_lines(OPTBENCH_SOURCE_DIR "/testsets/best_values/nondiff.csv");
  for (const std::string& line : std::span(lines).subspan(1)) {
    const auto cells = split(line, ',');
    if (cells.size() < 3) continue;
    std::vector<double> x;
    for (const std::string& entry : split(cells[2], ' ')) x.push_back(std::stod(entry));
    const TestProblem problem = nondiff(cells[0]);
    const double f = problem.problem->objective(x);
    EXPECT_NEAR(problem.f_best.value_or(-1), f, 1e-9 * (1 + f)) << cells[0];
  }
  for (const char* set : {"more-wild", "mgh"}) {
    for (const std::string& id : catalogue.expand(set)) EXPECT_TRUE(nondiff(id).f_best) << id;
  }
}

}  // namespace
}  // namespace optbench::profile_testing
