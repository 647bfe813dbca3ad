#include <fmt/format.h>
#include <gmock/gmock.h>

#include "harness/tests/pages/made_up_results.hpp"

namespace optbench::profile_testing::regression_tests {
namespace {

using testing::HasSubstr;

class RegressionGate : public InScratchFolder {
 protected:
  /// The folders `old` and `new` of one solver, which differ by `change`.
  template <typename Change>
  static ProgramOutput gate(int problems, Change change, const std::string& more = "") {
    std::vector<MadeUpRun> runs;
    runs.reserve(problems);
    for (int p = 0; p < problems; ++p) runs.push_back({.problem = p, .nf = 100 + p});
    for (const char* folder : {"old", "new"}) std::filesystem::remove_all(folder);
    write_results("old", problems, {"S"}, runs);
    for (MadeUpRun& run : runs) change(run);
    write_results("new", problems, {"S"}, runs);
    return optbench_with("compare new old --fail-if-worse " + more);
  }
};

TEST_F(RegressionGate, NamesTheCrashesThatTheCostsHide) {
  const ProgramOutput output = gate(60, [](MadeUpRun& run) {
    if (run.problem < 17) run.status = Status::crashed;
    if (run.problem == 59) run.status = Status::stalled;
  });
  EXPECT_EQ(output.status, 3);
  EXPECT_THAT(output.out, HasSubstr("no clear difference"));
  EXPECT_THAT(output.out,
              HasSubstr("Status crashed for new/S, but converged for old/S, in 17 runs: p0, p1,"));
  EXPECT_THAT(output.out,
              HasSubstr("p16.\nStatus stalled for new/S, but converged for old/S, in 1 run: p59."));
  EXPECT_THAT(output.err, HasSubstr("new/S is worse than old/S: it has a new crash or error on 17 problems"));
  EXPECT_EQ(optbench_with("compare new old").status, 0);
  EXPECT_THAT(optbench_with("compare new old --format json").err, HasSubstr("in 17 runs"));
  EXPECT_EQ(optbench_with("compare old new --fail-if-worse").status, 0);
}

TEST_F(RegressionGate, FailsOnALostProblemWhateverElseIsGained) {
  const ProgramOutput output = gate(10, [](MadeUpRun& run) {
    run.nf /= 2;
    if (run.problem == 4) run.f = 0.5;
  });
  EXPECT_EQ(output.status, 3);
  EXPECT_THAT(output.err, HasSubstr("it loses 1 problem (p4)"));
}

TEST_F(RegressionGate, FailsOnAClearRiseInCostOnly) {
  const auto dearer = [](MadeUpRun& run) { run.nf += 10; };
  for (const int problems : {3, 20}) {
    EXPECT_EQ(gate(problems, [](MadeUpRun&) {}).status, 0);
    EXPECT_EQ(gate(problems, dearer).status, 3);
    EXPECT_EQ(gate(problems, dearer, "--draw 0.15").status, 0);
    EXPECT_EQ(gate(problems, [](MadeUpRun& run) { run.nf += run.problem % 2 == 0 ? 10 : -10; }).status, 0);
  }
}

TEST_F(RegressionGate, AllowsForNoiseInTimes) {
  EXPECT_EQ(gate(
                20, [](MadeUpRun& run) { run.seconds = 1.3; }, "--metric seconds")
                .status,
            0);
  EXPECT_EQ(gate(
                20, [](MadeUpRun& run) { run.seconds = 2; }, "--metric seconds")
                .status,
            3);
  std::string table = "problem,A,B\n";
  for (int p = 0; p < 20; ++p) table += fmt::format("p{},0.003,0.001\n", p);
  std::ofstream("short.csv") << table;
  EXPECT_EQ(optbench_with("compare short.csv A B --fail-if-worse").status, 0);
}

}  // namespace
}  // namespace optbench::profile_testing::regression_tests
