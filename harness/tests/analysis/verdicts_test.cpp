// Campaigns on which a careless judge goes wrong.

#include <gmock/gmock.h>

#include "harness/analysis/judge.hpp"
#include "harness/run/measure/execution.hpp"
#include "harness/tests/run/support.hpp"

namespace optbench::profile_testing {
namespace {

using testing::Not;

class Verdicts : public InScratchFolder {};

/// The line of `compare` that gives the counts solved.
std::string solved_line(const std::string& words) {
  const std::string out = optbench_with("compare " + words).out;
  const std::size_t start = out.find("Solved, of");
  return start == std::string::npos ? out : out.substr(start, out.find(';', start) - start);
}

TEST_F(Verdicts, HaveOneTargetAFolderWhicheverSolversAreShown) {
  optbench_with(
      "run --solvers dffarc,dffarc:max_iterations=1,dffarc:max_iterations=2 --problems MW7,MW9,MW13 --out "
      "out");
  const std::string two = " --target found --solvers dffarc:max_iterations=1,dffarc:max_iterations=2";
  const auto summary = optbench_json("export out summary" + two);
  ASSERT_EQ(summary.size(), 2);
  for (const auto& row : summary) EXPECT_EQ(row["solved"], 0);
  EXPECT_EQ(solved_line("out dffarc:max_iterations=1 dffarc:max_iterations=2 --target found"),
            "Solved, of 3 problems: dffarc:max_iterations=1 0, dffarc:max_iterations=2 0");
}

TEST_F(Verdicts, OfExportedRunsAreThoseOfTheirFeatures) {
  optbench_with(
      "run --solvers dffarc,dffarc-plus --problems MW1,MW3,MW5,MW7,MW13,MW15 --feature nondiff --budget 30 "
      "--out out");
  const std::string pair = " dffarc dffarc-plus --tau 1e-2";
  const std::string in_folder = solved_line("out" + pair);
  EXPECT_THAT(in_folder, testing::StartsWith("Solved, of 6"));
  for (const std::string table : {"runs", "history"}) {
    write_file("table.csv", optbench_with("export out " + table + " --format csv").out);
    EXPECT_EQ(solved_line("table.csv" + pair), in_folder) << table;
    EXPECT_THAT(optbench_with("compare table.csv" + pair).out, HasSubstr("features: nondiff"));
  }
}

TEST_F(Verdicts, LeaveOutARunThatCannotBeAssessed) {
  const ProgramOutput output = optbench_with(
      "run --solvers dffarc --problems MW7 --feature nondiff --budget 5 --test kkt --format json --out out");
  EXPECT_THAT(output.err, HasSubstr("unjudged: 1 problem (MW7)"));
  const auto row = nlohmann::json::parse(output.out).at(0);
  EXPECT_EQ(row["judged"], 0);
  EXPECT_EQ(row["unjudged"], 1);
  EXPECT_TRUE(row["solved"].is_null());
}

TEST_F(Verdicts, OfKktAreThoseOfTheLargestEntryAtAnySize) {
  // Each of the 10,000 entries of the gradient is 8e-7, so its length is 8e-5.
  Model model;
  const auto x = model.variables(std::vector<double>(10'000, 1));
  for (int i = 1; i <= 10'000; ++i) model.residual(x[i]);
  const Instance instance{make_test_problem(std::move(model))};
  const auto stop_early = [](Problem&, const RunContext&) {
    return Summary{.status = Status::converged, .x = Eigen::VectorXd::Constant(10'000, 4e-7)};
  };
  Ledger ledger(10'000, 1);
  solve_metered(instance, {.solve = stop_early}, 1, 0, ledger);
  assess(instance, ledger);
  EXPECT_TRUE(Standard({&kkt_test}, {}, {}).verdict(ledger.record()).is_solved());
  EXPECT_FALSE(Standard({&kkt_test, 7e-7}, {}, {}).verdict(ledger.record()).is_solved());
  EXPECT_TRUE(Standard({&kkt_relative_test, 5e-7}, {}, {}).verdict(ledger.record()).is_solved());
  EXPECT_FALSE(Standard({&stationary_test}, {}, {}).verdict(ledger.record()).is_solved());
}

TEST_F(Verdicts, WarnOfWhatACostLeavesOut) {
  write_file("idle.sh", solver_script("1"));
  EXPECT_THAT(
      optbench_with("run --solvers lsfsarc,dffarc,idle --external 'idle=sh idle.sh' --problems MW7 --out out")
          .err,
      HasSubstr("only some solvers spend: gradients (ng) of lsfsarc; Hessians (nh) of lsfsarc"));
  EXPECT_THAT(optbench_with("export out summary --metric nf+n*ng+nh").err, Not(HasSubstr("only some")));
  EXPECT_THAT(optbench_with("export out summary --metric seconds").err,
              HasSubstr("the time of idle includes"));
  EXPECT_THAT(optbench_with("export out summary --metric seconds --solvers lsfsarc,dffarc").err,
              Not(HasSubstr("the time of")));
  EXPECT_THAT(optbench_with("export out summary --metric nhh").err, HasSubstr("nhh"));
}

TEST_F(Verdicts, WarnOfAStartSoHighThatTheDefaultTestIsLoose) {
  // f falls from 1e12, and so passes at 1e7.
  const RunRecord run{
      .counts = {2, 2}, .f_start = 1e12, .quality = {1e6, 0}, .history = {{{2, 1}, 1, 0, 1e6}}};
  {
    StoreWriter writer("out");
    writer.save({.problems = {{.name = "quartic", .n = 1000, .f_best = 0}}, .solvers = {{"steepest"}}});
    writer.add(Provenance::current(""));
    writer.add(run);
  }
  EXPECT_THAT(judge(Store("out"), {}).warnings, testing::Contains(HasSubstr("consider --test kkt")));
  EXPECT_THAT(judge(Store("out"), {.tau = 1e-11}).warnings, testing::IsEmpty());
}

TEST_F(Verdicts, ShowWhatAnEarlierFormatLacksAsUnknown) {
  std::filesystem::copy(OPTBENCH_SOURCE_DIR "/harness/tests/data/format-2-noisy", "old");
  EXPECT_THAT(optbench_with("export old summary --judge incumbent --tau 0.1").err,
              HasSubstr("stored without what this needs"));
  EXPECT_THAT(optbench_with("export old summary --test kkt").err,
              HasSubstr("stored without what this needs"));
  EXPECT_THAT(optbench_with("export old summary --metric nh --tau 0.1").err,
              HasSubstr("without the history of nh"));
  for (const auto& row : optbench_json("export old runs")) {
    EXPECT_TRUE(row["dual_residual"].is_null());
    EXPECT_EQ(row["rounds"], row["nf"]);
  }
  // The settings that noise has gained do not make it another feature, and a copy keeps the gaps.
  EXPECT_THAT(optbench_with("run --config old/rerun.conf --out old").err, HasSubstr("0 runs made"));
  optbench_with("merge old --out copy");
  EXPECT_EQ(optbench_with("export copy summary --judge incumbent --tau 0.1").err,
            optbench_with("export old summary --judge incumbent --tau 0.1").err);
}

}  // namespace
}  // namespace optbench::profile_testing
