#include "harness/run/campaign/grids.hpp"
#include "harness/tests/run/support.hpp"
#include "support/system/process_tree.hpp"

namespace optbench::profile_testing {
namespace {

class RepeatsAndLimits : public InScratchFolder {
 protected:
  const std::string own_solver = "run --external mine='sh solver.sh' --jobs 1 ";
};

TEST_F(RepeatsAndLimits, AGridStandsForEachCombination) {
  EXPECT_THAT(expand_grids({"a|b", "mine:h=0.1|0.2:k=1:r=2 | 4"}),
              testing::ElementsAre("a|b", "mine:h=0.1:k=1:r=2", "mine:h=0.1:k=1:r=4", "mine:h=0.2:k=1:r=2",
                                   "mine:h=0.2:k=1:r=4"));
  std::string huge = "mine";
  for (int i = 0; i < 14; ++i) huge += ":h" + std::to_string(i) + "=1|2";
  for (const std::string& wrong : {std::string("mine:h=1|"), std::string("mine:h=1|r=2"), huge})
    EXPECT_THROW(expand_grids({wrong}), std::invalid_argument) << wrong;

  const std::string campaign =
      "run --problems MW7 --budget 5 --out out --solvers 'dffarc:initial_radius=1|2|3' ";
  optbench_with(campaign);
  EXPECT_EQ(Store("out").campaign().solvers.at(2).name, "dffarc:initial_radius=3");
  EXPECT_THAT(optbench_with(campaign + "--redo 'dffarc:initial_radius=1|3'").err,
              HasSubstr("2 runs set aside"));
}

TEST_F(RepeatsAndLimits, ADeterministicSolverRunsOnceUnlessAFeatureIsRandom) {
  write_file("solver.sh", solver_script("0", "printf x >>starts"));
  const auto starts_of = [&](const std::string& options) {
    std::filesystem::remove("starts");
    EXPECT_EQ(optbench_with(options).status, 0) << options;
    return content_of("starts").size();
  };
  const std::string campaign = own_solver + "--problems MW7,MW8 --repeats 3 ";
  EXPECT_EQ(starts_of(campaign + "--out each"), 6);
  EXPECT_EQ(starts_of(campaign + "--out once --deterministic mine"), 2);
  EXPECT_EQ(measurements_in("once"), measurements_in("each"));
  EXPECT_EQ(starts_of("run --config once/rerun.conf --feature truncated --out again"), 2);
  EXPECT_EQ(starts_of(campaign + "--out noisy --deterministic mine --feature noisy"), 6);
  EXPECT_THAT(optbench_with(campaign + "--out no --deterministic nine").err,
              HasSubstr("did you mean 'mine'"));
}

TEST_F(RepeatsAndLimits, TheLimitOnProcessorTimeSparesARunThatWaits) {
  write_file("solver.sh", solver_script("0", "sleep 0.4"));
  optbench_with(own_solver + "--problems MW7 --cpu-limit 0.2 --out waits");
  EXPECT_EQ(runs_in("waits").at(0).status, Status::converged);
  if (!can_watch_processes()) GTEST_SKIP() << "this system tells a process's time only at its end";
  write_file("solver.sh", solver_script("0", "(while :; do :; done)"));
  optbench_with("run --config waits/rerun.conf --timeout 60 --out spins");
  EXPECT_EQ(runs_in("spins").at(0).status, Status::timeout);
  EXPECT_THAT(runs_in("spins").at(0).message, HasSubstr("0.2 s of processor time"));
  EXPECT_EQ(runs_in("spins").at(0).counts.nf, 1);
}

TEST_F(RepeatsAndLimits, FoldersWithDifferentNumbersOfRepeatsJoin) {
  const std::string campaign = "run --problems MW7,MW8 --budget 100 --jobs 1 ";
  optbench_with(campaign + "--solvers dffarc --repeats 3 --out three");
  optbench_with(campaign + "--solvers dfarc --out one");
  optbench_with(campaign + "--solvers dfarc --repeats 2 --out two");
  optbench_with(campaign + "--solvers dffarc,dfarc --repeats 3 --out whole");
  EXPECT_EQ(measurements_in("three one"), measurements_in("whole"));
  EXPECT_EQ(optbench_json("compare three one dffarc dfarc"), optbench_json("compare whole dffarc dfarc"));
  for (const char* command :
       {"export three one runs", "export three one summary", "compare three one dffarc dfarc"})
    EXPECT_THAT(optbench_with(command).err, HasSubstr("one has one repeat, which stands for each of the 3"))
        << command;
  EXPECT_THAT(optbench_with("export three two summary").err,
              HasSubstr("only the first 2 of the 3 repeats in three"));
  EXPECT_EQ(optbench_json("export three two runs").size(), 8);
}

TEST_F(RepeatsAndLimits, FoldersWithTwoVersionsOfASolverDoNot) {
  for (const char* place : {"7", "8"}) {
    write_file("solver.sh", solver_script(place));
    optbench_with(own_solver + "--problems MW" + place + " --out out" + place);
  }
  EXPECT_THAT(optbench_with("export out7 out8 summary").err,
              HasSubstr("two versions of mine, which differ in solver.sh"));
  EXPECT_EQ(optbench_with("merge out7 --out copy").status, 0);
  EXPECT_EQ(Store("copy").sources(), (std::vector<SourceFile>{{"solver.sh", solver_script("7")}}));
}

}  // namespace
}  // namespace optbench::profile_testing
