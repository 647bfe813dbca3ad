#include <gmock/gmock.h>

#include "harness/tests/pages/made_up_results.hpp"

namespace optbench::profile_testing {
namespace {

using testing::HasSubstr;
using testing::Not;

// Among copies of the small tables of each kind.
class PeoplesTables : public InScratchFolder {
  void SetUp() override {
    InScratchFolder::SetUp();
    std::filesystem::copy(OPTBENCH_SOURCE_DIR "/profiles/tests/data/tables", ".");
  }
};

class SeveralViews : public InScratchFolder {};

// The rows of the profile, parted by blanks.
std::string steps_of(const std::string& words) {
  const ProgramOutput output = optbench_with("profile " + words);
  std::string steps = output.status == 0 ? output.out.substr(output.out.find('\n') + 1) : output.err;
  std::ranges::replace(steps, '\n', ' ');
  return steps;
}

TEST_F(PeoplesTables, EachGivesItsProfile) {
  const std::string both_end_at_one = "alpha,1,0.5 alpha,2,1 beta,1,0.5 beta,2,1 ";
  const std::string alpha_fails_once = "alpha,1,0.5 beta,1,0.5 beta,2,1 ";
  const std::vector<std::pair<std::string, std::string>> calls = {
      {"sizes.csv",
       "alpha,1,0.6666666666666666 alpha,2.3333333333333335,1 beta,1,0.3333333333333333 "
       "beta,1.2857142857142858,0.6666666666666666 beta,2,1 "},
      {"one-solver.csv --cost nf", "one-solver,1,1 "},
      {"footer.csv", "alpha,1,1 beta,2,0.5 "},
      {"found.csv", "alpha,1,0.5 beta,1,0.5 beta,3,1 "},
      {"capped.csv --ceiling 10001",
       "alpha,1,0.6666666666666666 beta,1,0.3333333333333333 beta,1.2,0.6666666666666666 beta,2,1 "},
      {"alpha.csv beta.csv --cost time", alpha_fails_once},
      {"long.csv --cost time", alpha_fails_once},
      {"words.csv --success first_order", alpha_fails_once},
      {"timeout.txt", alpha_fails_once},
      {"gamma.csv", "gamma,1,0.5 "},
      {"history.csv --kind data", "beta,1.5,1 "},
      {"two-sizes.csv", both_end_at_one},
      {"numbered.csv", both_end_at_one},
      {"spaced.csv", both_end_at_one},
      {"from-r.txt", both_end_at_one},
      {"ruled.txt", both_end_at_one},
      {"table.md", both_end_at_one},
      {"table.tex", both_end_at_one},
      {"table.xlsx", both_end_at_one},
      {"alpha.trc beta.trc", both_end_at_one},
      {"near.csv --draw 0.05", "alpha,1,1 beta,1,1 "}};
  for (const auto& [words, steps] : calls) EXPECT_EQ(steps_of(words), steps) << words;
}

TEST_F(PeoplesTables, HowEachWasReadIsSaid) {
  std::ofstream("twice.csv") << "problem,A,B\np,500,1\nq,2,500\n";
  const std::vector<std::pair<std::string, std::string>> calls = {
      {"sizes.csv",
       "sizes.csv: problems in 'name'; n in 'nvar'; the costs of the solvers 'alpha', 'beta', with no "
       "status; left out the column 'ncon'\n"},
      {"footer.csv", "left out the summary rows 'geomean', 'solved'"},
      {"long.csv --cost time",
       "solvers in 'solver'; cost in 'time'; status in 'success', with 'True' as success; left out the "
       "column 'nf'"},
      {"one-solver.csv", "several measures: 'iter', 'nf', 'time'; choose the cost with --cost"},
      {"words.csv", "list the successes with --success"},
      {"twice.csv", "the largest cost, 500, occurs 2 times; if it marks a failure, say --ceiling 500"},
      {"near.csv --shift 10", "alpha 30.62, beta 31.35"},
      {"sizes.csv --constraints none", "does not say what kind of problem P1 is"},
      {"near.csv --max-n 3", "need a column 'n'"},
      {"near.csv --kind convergence", "needs histories of f"},
      {"history.csv --metric seconds", "gives nf, but not seconds"}};
  for (const auto& [words, said] : calls)
    EXPECT_THAT(optbench_with("profile " + words).err, HasSubstr(said)) << words;
}

TEST_F(PeoplesTables, CompareTakesDrawsAndGivesShiftedMeans) {
  const auto row = optbench_json("compare near.csv --draw 0.05").at(0);
  EXPECT_EQ(row["ties"], 2);
  EXPECT_NEAR(row["shifted_mean_a"].get<double>(), 30.62, 0.005);
  EXPECT_NEAR(row["shifted_mean_b"].get<double>(), 31.35, 0.005);
  EXPECT_EQ(optbench_json("compare sizes.csv beta virtual-best").at(0)["losses"], 2);
  EXPECT_THAT(steps_of("ruled.txt --virtual-best"), testing::EndsWith("virtual-best,1,1 "));
  EXPECT_EQ(steps_of("sizes.csv --problems 'p[12]*' --max-n 2 --solvers alpha"), "alpha,1,1 ");
}

TEST_F(SeveralViews, EveryExportGivesTheProfileOfItsFolder) {
  optbench_with(
      "run --solvers dffarc-plus,fird-plus --problems MGH1,MGH7,HS6,HS21 --budget 30 --jobs 1 --out r");
  const std::string expected = steps_of("r --kind data --tau 1e-3");
  ASSERT_THAT(expected, HasSubstr("fird-plus,"));
  for (const std::string format : {"table", "csv", "json", "markdown", "latex"}) {
    std::ofstream("costs") << optbench_with("export r costs --tau 1e-3 --format " + format).out;
    EXPECT_EQ(steps_of("costs --kind data"), expected) << format;
    std::ofstream("history") << optbench_with("export r history --format " + format).out;
    EXPECT_EQ(steps_of("history --kind data --tau 1e-3"), expected) << format;
    std::ofstream("runs") << optbench_with("export r runs --format " + format).out;
    EXPECT_EQ(steps_of("runs --test stationary --tau 1e-3"), steps_of("r --test stationary --tau 1e-3"))
        << format;
  }
  std::ofstream("summary") << optbench_with("export r summary --format csv").out;
  EXPECT_THAT(steps_of("summary"), HasSubstr("no column 'problem'"));
}

TEST_F(SeveralViews, EveryCommandTakesASubset) {
  optbench_with("run --solvers fird-plus,lsfsarc --problems MGH1,MGH7,HS6,HS39 --budget 20 --jobs 1 --out r");
  const auto problems = [](const std::string& subset) {
    std::string names;
    for (const auto& row : optbench_json("export r runs --solvers lsfsarc " + subset))
      names += row["problem"].get<std::string>() + ' ';
    return names;
  };
  std::ofstream("list") << "# mine\nmgh7\nHS100\n";
  EXPECT_EQ(problems("--problems hs006,@list"), "MGH7 HS6 ");
  EXPECT_EQ(problems("--constraints equalities --min-n 3"), "HS39 ");
  EXPECT_EQ(problems("--problems 'MGH*' --max-n 2"), "MGH1 ");
  EXPECT_EQ(optbench_json("compare r fird-plus lsfsarc --max-n 2").at(0)["problems"], 2);
  EXPECT_THAT(optbench_with("profile r --constraints none").err, HasSubstr("2 solvers on 2 problems"));
  EXPECT_EQ(optbench_with("report r --problems HS6").out, "r/report-subset.html\n");
  EXPECT_THAT(content_of("r/report-subset.html"), Not(HasSubstr("\"HS39\"")));
  EXPECT_THAT(optbench_with("export r runs --problems HS9").err, HasSubstr("no problem of 'HS9'"));
  EXPECT_THAT(optbench_with("report r --min-n 50").err, HasSubstr("no problem is left by --min-n 50"));
}

TEST_F(SeveralViews, FoldersExportAndReportAsOneCampaign) {
  write_results("old", 1, {"A", "B"}, {{0, 0, 5, 0.5}, {0, 1, 7, 0.1}}, std::nullopt);
  write_results("new", 1, {"A"}, {{0, 0, 50, 0.1}}, std::nullopt);
  EXPECT_EQ(optbench_with("export old new costs --format csv --metric nf+2*n*ng").out,
            "problem,n,solver,cost\np0,1,old/A,\np0,1,B,21\np0,1,new/A,150\n");
  EXPECT_EQ(optbench_with("report old new --out both.html").status, 0);
  EXPECT_THAT(content_of("both.html"), HasSubstr("optbench report old new"));
  EXPECT_EQ(optbench_json("compare old new").at(0)["b"], "new/A");
  optbench_with("run --solvers dffarc-plus --problems MGH1 --budget 3 --out short");
  EXPECT_THAT(optbench_with("export old short runs").err, HasSubstr("differ in their budget"));
}

TEST_F(SeveralViews, APanelHasOneLegendAndEachSolverKeepsItsColour) {
  write_results("r", 1, {"A", "B:x=1"}, {{0, 0, 10, 0.01}, {0, 1, 40}});
  EXPECT_EQ(steps_of("r --tau 0.1,1e-3"), "A,1,1,0.1 B:x=1,4,1,0.1 B:x=1,1,1,0.001 ");
  optbench_with(
      "profile r --tau 0.1,1e-3 --solvers B:x=1 --label 'b:x=1=$h=1$ & co' --math --size 12x5cm --out p.tex");
  const std::string tex = content_of("p.tex");
  EXPECT_THAT(tex, HasSubstr("\\addlegendentry{$h=1$ \\& co}"));
  EXPECT_EQ(tex.find("\\addlegendentry"), tex.rfind("\\addlegendentry"));
  EXPECT_THAT(tex, testing::AllOf(HasSubstr("$10^{-1}$"), HasSubstr("$10^{-3}$"),
                                  HasSubstr("rectangle (340.2bp,-141.7bp)")));
  const std::string style =
      tex.substr(tex.find("\\addlegendimage"), tex.find("\\addlegendentry") - tex.find("\\addlegendimage"));
  write_results("other", 1, {"B:x=1", "C", "A"}, {{0, 0, 10}, {0, 1, 40}, {0, 2, 5}});
  for (const std::string folder : {"r", "other"}) {
    optbench_with("profile " + folder + " --out all.tex");
    EXPECT_THAT(content_of("all.tex"), HasSubstr(style + "\\addlegendentry{B:x=1}"));
  }
  optbench_with("profile r --no-title --label 'A=$5' --colour A=#f00 --scale linear --out p.tex");
  EXPECT_THAT(content_of("p.tex"),
              testing::AllOf(HasSubstr("tau = 1e-05"), HasSubstr("{\\$5}"), HasSubstr("FF0000"),
                             Not(HasSubstr("10^{-5}")), Not(HasSubstr("mode=log"))));
  EXPECT_EQ(steps_of("r --kind convergence --solvers A"), "p0,A,0,1,1 p0,A,0,10,0.01 ");
  for (const auto& [words, cause] : std::vector<std::pair<std::string, std::string>>{
           {"--tau 0,001", "with decimal points"},
           {"--label C=x", "unknown solver in --label 'C'"},
           {"--size 3", "--size takes a width and a height"},
           {"--colour A=mauve", "unknown colour 'mauve'"},
           {"--kind data --draw 0.1", "goes with a performance profile"},
           {"--cost nf", "applies to tables"},
           {"--metric nf+nx", "unknown value of --metric 'nx'"},
           {"--size 1x1 --out p.tex", "too small"}}) {
    EXPECT_THAT(steps_of("r " + words), HasSubstr(cause));
  }
}

}  // namespace
}  // namespace optbench::profile_testing
