#include <fmt/format.h>
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "harness/tests/pages/made_up_results.hpp"

namespace optbench::profile_testing {
namespace {

using testing::HasSubstr;

class ProfileCommand : public InScratchFolder {};
class CompareCommand : public InScratchFolder {};
class ExportCommand : public InScratchFolder {};
class MergeCommand : public InScratchFolder {};

const std::string profile_header = "solver,x,fraction\n";

TEST_F(ProfileCommand, JudgesAFolderAndSaysHow) {
  write_results("r", 2, {"A", "B"},
                {{0, 0, 10}, {0, 1, 40}, {1, 0, 5, 0.01}, {1, 1, 1, 1, Status::unsupported}});
  const ProgramOutput strict = optbench_with("profile r --out -");
  EXPECT_EQ(strict.out, profile_header + "A,1,0.5\nB,4,0.5\n");
  EXPECT_THAT(strict.err, HasSubstr("more-wild test (tau = 1e-05"));
  EXPECT_THAT(strict.err, HasSubstr("kept in the denominator: 1 of the 2 problems (p1)"));
  EXPECT_THAT(strict.err, HasSubstr("B does not take the problem"));
  EXPECT_EQ(optbench_with("profile r --tau 0.1 --kind data").out,
            profile_header + "A,2.5,0.5\nA,5,1\nB,20,0.5\n");
  EXPECT_EQ(optbench_with("profile r --solvers b").out, profile_header + "B,1,0.5\n");
}

TEST_F(ProfileCommand, AQuickFailureIsAFailureUnderEveryMetric) {
  write_results("r", 1, {"A", "B"},
                {{0, 0, 50, 0, Status::converged, "", 1}, {0, 1, 2, 0.9, Status::error, "", 0.001}});
  for (const std::string metric : {"nf", "ng", "nc", "nit", "seconds"}) {
    EXPECT_EQ(optbench_with("profile r --metric " + metric).out, profile_header + "A,1,1\n") << metric;
  }
}

TEST_F(ProfileCommand, SolversThatStayAtTheStartSolveNothing) {
  write_results("r", 1, {"A", "B"}, {{0, 0, 1, 1}, {0, 1, 1, 1}});
  const ProgramOutput output = optbench_with("profile r");
  EXPECT_EQ(output.status, 0);
  EXPECT_EQ(output.out, profile_header);
  EXPECT_THAT(output.err, HasSubstr("no solver solved any problem"));
}

TEST_F(ProfileCommand, FoldersAreJudgedAgainstTheBestValueFoundInAny) {
  write_results("old", 2, {"A"}, {{0, 0, 5, 0.5}, {1, 0, 5, 0.5}}, std::nullopt);
  write_results("new", 1, {"A"}, {{0, 0, 50, 0.1}}, std::nullopt);
  const ProgramOutput output = optbench_with("profile old new");
  EXPECT_EQ(output.out, profile_header + "new/A,1,1\n");
  EXPECT_THAT(output.err, HasSubstr("not every solver was run on them: 1 problem (p1)"));
}

TEST_F(ProfileCommand, FoldersWhoseFeaturesChangeTheMinimumKeepTheirOwnTargets) {
  const std::string run = "run --solvers dffarc-plus --problems MGH1 ";
  optbench_with(run + "--out free");
  optbench_with(run + "--feature box:radius=0.5 --out boxed");
  const auto row =
      optbench_json("compare free boxed free/dffarc-plus boxed/dffarc-plus --target found").at(0);
  EXPECT_EQ(row["solved_both"], 1);
}

TEST_F(ProfileCommand, WarnsWhereAnInfeasibleStartLeavesNoDecreaseToMeasure) {
  optbench_with("run --solvers lsfsarc --problems HS6,HS39 --out r");
  EXPECT_THAT(optbench_with("profile r --test more-wild").err,
              HasSubstr("1 problem with constraints (HS39)"));
  EXPECT_THAT(optbench_with("profile r").err, testing::Not(HasSubstr("no tolerance")));
}

TEST_F(ProfileCommand, LeavesNoHalfFileWhenTheDiskIsFull) {
  std::string table = "problem,A,B\n";
  for (int i = 1; i <= 1000; ++i) table += fmt::format("p{0},1,{0}\n", i);
  std::ofstream("t.csv") << table;
  // Some room, since LLVM's OpenMP library, which a peer may bring, writes a file as it loads.
  EXPECT_EQ(optbench_with("profile t.csv --out p.csv", "ulimit -f 4; ").status, 1);
  EXPECT_FALSE(std::filesystem::exists("p.csv"));
}

TEST_F(ExportCommand, LeavesProseAndIdleCountsOutOfLatex) {
  write_results("r", 1, {"A", "B"}, {{0, 0, 10, 0, Status::converged, "a long story"}, {0, 1, 40}});
  std::string text = optbench_with("export r runs --format latex").out;
  std::erase(text, ' ');
  EXPECT_THAT(text, HasSubstr("problem&solver&n&status&nit&nf&f&violation&stationarity&seconds\\\\"));
  EXPECT_THAT(text, HasSubstr("p0&A&1&converged&10&\\textbf{\\boldmath10}&0&0&0&1\\\\"));
}

TEST_F(ExportCommand, DoesNotHoldUpACampaignWhileItsOutputWaitsToBeRead) {
  const std::string run = "run --solvers dffarc-plus --problems MGH1 --out r --repeats ";
  optbench_with(run + "100");
  // The run starts once the export has begun to print more than the pipe holds.
  const std::string reader = quote_shell(OPTBENCH_PROGRAM) + " export r history --format json | ";
  const std::string after_first_line = R"(sh -c 'read -r first; exec "$@"' sh )";
  EXPECT_EQ(optbench_with(run + "101", reader + after_first_line).status, 0);
}

TEST_F(MergeCommand, TakesTheFileOfTheWorkingFolder) {
  write_results(".", 1, {"A"}, {{0, 0, 5}});
  EXPECT_EQ(optbench_with("merge results.sqlite --out copy").status, 0);
}

TEST_F(MergeCommand, NamesTheRunsOnWhichFoldersDisagree) {
  write_results("old", 2, {"A"}, {{0, 0, 5}, {1, 0, 5}});
  write_results("new", 2, {"A"}, {{0, 0, 5, 0, Status::converged, "", 9}, {1, 0, 7}});
  EXPECT_THAT(optbench_with("merge old new --out both").err,
              HasSubstr("disagree on 1 run, and the first result of each was kept (A on p1 with seed 0)"));
  EXPECT_EQ(optbench_json("export both runs")[1]["nf"], 5);
  EXPECT_EQ(optbench_with("export both runs --solvers ,").status, 2);
}

TEST_F(ProfileCommand, AFolderJoinsOtherPeoplesFiles) {
  write_results("r", 2, {"A"}, {{0, 0, 10}, {1, 0, 10}});
  std::ofstream("theirs.txt") << "p0 c 30\n";
  const ProgramOutput output = optbench_with("profile r theirs.txt --kind data");
  EXPECT_EQ(output.out, profile_header + "A,5,1\ntheirs,15,0.5\n");
  EXPECT_THAT(output.err, HasSubstr("theirs has no row for 1 problem"));
}

TEST_F(ProfileCommand, AnyFloorIsReported) {
  std::ofstream("t.csv") << "problem,A,B\np,0,4\n";
  EXPECT_THAT(optbench_with("profile t.csv").err, HasSubstr("a cost of 0 counts as 2"));
  const ProgramOutput output = optbench_with("profile t.csv --floor 0.5");
  EXPECT_EQ(output.out, profile_header + "A,1,1\nB,8,1\n");
  EXPECT_THAT(output.err, HasSubstr("floor 0.5, which raised 1 cost"));
}

TEST_F(ProfileCommand, AWrongCallExitsWithTwoAndTheCause) {
  std::ofstream("t.csv") << "problem,newuoa,B\np,1,4\n";
  const std::vector<std::pair<std::string, std::string>> calls = {
      {"profile t.csv --kind data", "t.csv:2: a data profile needs a column 'n'"},
      {"profile t.csv --solvers newoua", "did you mean 'newuoa'"},
      {"profile t.csv --solvers ,", "--solvers names nothing"},
      {"profile t.csv --out ./t.csv", "would overwrite the source"},
      {"profile t.csv --out p.jpg", ".svg, .png, .pdf, .tex or .csv"},
      {"profile t.csv --tau 1e-3", "--tau applies to results folders"},
      {"profile t.csv t.csv", "is also in an earlier source"},
      {"profile absent.csv", "cannot read absent.csv"},
      {"compare t.csv B b", "two different solvers"}};
  for (const auto& [words, cause] : calls) {
    const ProgramOutput output = optbench_with(words);
    EXPECT_EQ(output.status, 2) << words;
    EXPECT_THAT(output.err, HasSubstr(cause));
  }
}

TEST_F(CompareCommand, GivesTheVerdictAndItsEvidence) {
  std::ofstream("t.csv")
      << "problem,\"Moré,\"\"x\"\"\",B\np,1,2\nq,2,4\nr,3,6\ns,4,8\nt,5,10\nu,1,-\nv,-,-\nw,7,14\n";
  const std::string call = "compare t.csv 'Moré,\"x\"' B";
  const std::string text = optbench_with(call + " --out ratios.csv").out;
  EXPECT_THAT(text, testing::StartsWith("Moré,\"x\" is better than B.\n"));
  EXPECT_THAT(text, HasSubstr("wins 7, ties 0 and loses 0"));
  EXPECT_THAT(text, testing::ContainsRegex("\nu +1 +failed\n"));
  EXPECT_THAT(content_of("ratios.csv"), HasSubstr("\nu,1,,-inf\np,1,2,-1\n"));
  const auto row = nlohmann::json::parse(optbench_with(call + " --format json").out).at(0);
  EXPECT_EQ(row["ratio"], 0.5);
  EXPECT_EQ(row["ratio_upper"], 0.5);
  EXPECT_EQ(row["p_value"], 2.0 / 128);
  EXPECT_EQ(row["solved_b"], 6);
}

TEST_F(CompareCommand, SaysWhenThereIsNoClearDifference) {
  write_results("r", 2, {"A", "B"}, {{0, 0, 10}, {0, 1, 40}, {1, 0, 30}, {1, 1, 20}});
  EXPECT_THAT(optbench_with("compare r A B").out,
              testing::StartsWith("There is no clear difference between A and B."));
}

}  // namespace
}  // namespace optbench::profile_testing
