#include <gmock/gmock.h>

#include <cmath>
#include <cstdlib>

#include "harness/tests/run/support.hpp"

namespace optbench::profile_testing {
namespace {

class Optimality : public InScratchFolder {
 protected:
  /// The options that find CUTEst's files; empty without them.
  static std::string cutest() {
    const char* const folder = std::getenv("OPTBENCH_SIF_DIR");
    return folder == nullptr || *folder == 0 ? "" : " --prefer-sif --sif-dir " + quote_shell(folder);
  }

  static int solved(const std::string& options) {
    return optbench_json("export r summary " + options)[0]["solved"];
  }
};

TEST_F(Optimality, LargeProblemsOfCutestAreAssessedAndSolved) {
  if (cutest().empty()) GTEST_SKIP() << "set OPTBENCH_SIF_DIR";
  optbench_with(
      "run --solvers ipopt --problems MOSARQP1:N=2500:M=700,READING1:N=1000,CLNLBEAM:NI=350 --out r" +
      cutest());
  for (const RunRecord& run : runs_in("r")) EXPECT_LT(run.quality.stationarity, 1e-5);
  EXPECT_EQ(solved("--test kkt"), 3);
}

TEST_F(Optimality, DegenerateProblemsOfCutestAreSolved) {
  if (cutest().empty()) GTEST_SKIP() << "set OPTBENCH_SIF_DIR";
  optbench_with("run --solvers ipopt,ipopt:tolerance=1e-3 --problems DEGENLPA,HS32,HS35MOD,PORTFL1 --out r" +
                cutest());
  EXPECT_LT(runs_in("r").at(0).quality.stationarity, 1e-10);
  EXPECT_EQ(solved("--test kkt --solvers ipopt:tolerance=1e-3 --exclude DEGENLPA"), 3);
  EXPECT_EQ(solved("--test stationary --solvers ipopt:tolerance=1e-3 --exclude DEGENLPA"), 0);
}

TEST_F(Optimality, ShippedValuesAreThoseThatTheFilesState) {
  if (cutest().empty()) GTEST_SKIP() << "set OPTBENCH_SIF_DIR";
  const auto listed = optbench_json("list problems --problems HS16,HIMMELP2" + cutest());
  EXPECT_NEAR(listed[0]["f_best"].get<double>(), 0.25, 1e-9);
  EXPECT_NEAR(listed[1]["f_best"].get<double>(), -62.053869846, 1e-4);
}

TEST_F(Optimality, SolversHandOverMultipliersThatHoldInTheProblemsOwnUnits) {
  optbench_with(
      "run --solvers ipopt,lsfsarc,lsfsarc-plus --problems HS7 --feature "
      "rescaled:variables=1:objective=1:constraints=1 --out r");
  const auto runs = runs_in("r");
  ASSERT_EQ(runs.size(), 3);
  for (const RunRecord& run : runs) {
    EXPECT_THAT(run.multipliers, testing::ElementsAre(testing::DoubleNear(0.5 / std::sqrt(3), 1e-4)));
    EXPECT_LT(run.quality.dual_residual, 1e-4);
  }
}

TEST_F(Optimality, TheRelativeTestDoesNotChargeAnInnerPointForItsBounds) {
  // The gradient is 1e6 at the start, and 0.2 at the returned point in the middle of the box.
  write_file("steep.SIF", R"(NAME          STEEP
VARIABLES
    X
GROUPS
 N  OBJ       X         1000.0
CONSTANTS
    STEEP     OBJ       500.0
BOUNDS
 UP STEEP     X         1.0
GROUP TYPE
 GV L2        G
GROUP USES
 T  OBJ       L2
ENDATA
GROUPS        STEEP
INDIVIDUALS
 T  L2
 F                      G * G
 G                      G + G
 H                      2.0
ENDATA
)");
  write_file("near.sh", R"(read -r greeting; echo '{"done":{"x":[0.5000001]}}')");
  optbench_with("run --external 'near=sh near.sh' --problems steep.SIF --out r");
  EXPECT_NEAR(runs_in("r").at(0).quality.complementarity, 0.1, 1e-6);
  EXPECT_EQ(solved("--test kkt"), 0);
  EXPECT_EQ(solved("--test kkt-relative"), 1);
}

}  // namespace
}  // namespace optbench::profile_testing
