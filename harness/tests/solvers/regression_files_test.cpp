// The improved solvers on CUTEst files that are badly scaled, or have plateaus and many basins.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <random>

#include "optbench/solvers/dfarc_plus.hpp"
#include "optbench/solvers/dffarc_plus.hpp"
#include "optbench/solvers/fird_plus.hpp"
#include "optbench/solvers/lsfsarc_plus.hpp"
#include "optbench/testsets/catalogue.hpp"

namespace optbench::regression_files_tests {
namespace {

class RegressionFiles : public testing::Test {
 protected:
  void SetUp() override {
    const char* const folder = std::getenv("OPTBENCH_SIF_DIR");
    if (folder == nullptr || !std::filesystem::exists(fmt::format("{}/HAHN1LS.SIF", folder)))
      GTEST_SKIP() << "set OPTBENCH_SIF_DIR to a folder of CUTEst's files; see docs/sif.md";
    folder_ = folder;
  }

  std::unique_ptr<Problem> load(const char* name) const {
    return catalogue_.load(fmt::format("{}/{}.SIF", folder_, name)).problem;
  }

 private:
  Catalogue catalogue_ = Catalogue::built_in();
  std::string folder_;
};

TEST_F(RegressionFiles, BothSolversReachTheLeastValues) {
  // The first four are NIST's certified values.
  for (const auto& [name, least] : {std::pair{"HAHN1LS", 1.5324382854},
                                    {"KIRBY2LS", 3.9050739624},
                                    {"BOXBODLS", 1168.0088766},
                                    {"ENSOLS", 788.53978668},
                                    {"OSCIGRAD", 0.0}}) {
    const auto problem = load(name);
    const CommonOptions budget{.max_evaluations = 500 * std::int64_t{problem->shape().n() + 1}};
    const double tolerance = least > 0 ? 1e-6 * least : 1e-2;
    EXPECT_NEAR(dffarc_plus(*problem, {budget}).f, least, tolerance) << name;
    EXPECT_NEAR(dfarc_plus(*problem, {budget}).f, least, tolerance) << name;
  }
}

TEST_F(RegressionFiles, TheConstrainedSolversReachTheLeastValues) {
  for (const auto& [name, least] :
       {std::pair{"HAHN1LS", 1.5324382854}, {"KIRBY2LS", 3.9050739624}, {"ECKERLE4LS", 1.4635887487e-3}}) {
    const auto problem = load(name);
    const CommonOptions budget{.max_evaluations = 500 * std::int64_t{problem->shape().n() + 1}};
    EXPECT_NEAR(fird_plus(*problem, {budget}).f, least, 1e-5 * least) << name;
    EXPECT_NEAR(lsfsarc_plus(*problem, {budget}).f, least, 1e-5 * least) << name;
  }
  for (const char* name : {"HEART6LS", "n10FOLDTR"}) {
    const Summary summary = lsfsarc_plus(*load(name));
    EXPECT_EQ(summary.status, Status::converged) << name;
    EXPECT_LT(std::max(summary.f, summary.violation), 1e-8) << name;
  }
}

TEST_F(RegressionFiles, DffarcPlusStallsInNoise) {
  for (const char* name : {"KIRBY2LS", "MISRA1ALS", "STREG"}) {
    const auto problem = load(name);
    std::mt19937 random(1);
    const auto noisy = [&](const Eigen::VectorXd& x) {
      const double f = problem->objective({x.data(), static_cast<std::size_t>(x.size())});
      return f + 3e-3 * std::max(1.0, f) * (random() / 4294967296.0 - 0.5);
    };
    const Shape& shape = problem->shape();
    const Summary summary =
        dffarc_plus(noisy, Eigen::Map<const Eigen::VectorXd>(shape.start.data(), shape.n()));
    EXPECT_EQ(summary.status, Status::stalled) << name;
  }
}

}  // namespace
}  // namespace optbench::regression_files_tests
