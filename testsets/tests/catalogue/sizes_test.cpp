#include <fmt/format.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cmath>
#include <map>
#include <string>

#include "testsets/tests/catalogue/evaluation.hpp"
#include "testsets/tests/catalogue/refusal.hpp"

namespace optbench::catalogue_tests {
namespace {

TEST(Sizes, ABadOneIsRefusedWithItsRule) {
  const std::map<std::string, std::string> messages{
      {"ARWHEAD:N=0", "ARWHEAD: N must be a whole number from 2 to 1000000, not '0'"},
      {"ARWHEAD:N=abc", "from 2 to 1000000, not 'abc'"},
      {"ARWHEAD:N=2.5", "from 2 to 1000000, not '2.5'"},
      {"ARWHEAD:N=1000001", "from 2 to 1000000"},
      {"ARWHEAD:N=1e30", "from 2 to 1000000"},
      {"MGH21:N=7", "N must be an even number"},
      {"POWELLSG:N=6", "N must be a multiple of 4"},
      {"MGH26:N=100000", "from 1 to 1000,"},
      {"MGH32:N=20:M=19", "M must be a whole number from 20"},
      {"BDVALUE:N=10", "Choose from: NDP"},
      {"HS6:N=3", "takes no settings"}};
  for (const auto& [id, message] : messages) EXPECT_THAT(refusal(id), testing::HasSubstr(message));
}

TEST(Sizes, EverySmallOneIsRefusedOrGivesAFiniteStartNoBetterThanTheBest) {
  int built = 0;
  for (const std::string& standard : built_in_catalogue().expand("all")) {
    for (const Settings::Option& size : built_in_catalogue().load(standard).parameters) {
      for (int value = -1; value <= 13; ++value) {
        const std::string id = fmt::format("{}:{}={}", Settings(standard).name(), size.key, value);
        if (refusal(id) != "accepted") continue;
        ++built;
        const TestProblem test = built_in_catalogue().load(id);
        const Shape& shape = test.problem->shape();
        const double f = test.problem->objective(shape.start);
        EXPECT_TRUE(std::isfinite(f)) << id;
        EXPECT_TRUE(shape.m() > 0 || f >= test.f_best.value_or(f)) << id;
        for (const double c : constraints_at(*test.problem, shape.start)) EXPECT_TRUE(std::isfinite(c)) << id;
      }
    }
  }
  EXPECT_GT(built, 500);
}

TEST(Sizes, ABestValueIsGivenOnlyWhereItIsKnown) {
  for (const char* id :
       {"MGH6:M=11", "MGH20:N=7", "MGH23:N=5", "MGH35:M=9", "BDQRTIC:N=20", "ENGVAL1:N=3", "DTOC4:N=7"}) {
    EXPECT_FALSE(built_in_catalogue().load(id).f_best) << id;
  }
}

TEST(Sizes, BestValuesAtOtherSizesAgreeWithThoseThatCuteRecords) {
  // Those come from an iterative solver, and are good to seven digits.
  const std::map<std::string, double> recorded{{"HAGER1:N=10", 0.88097222455},
                                               {"HAGER2:N=10", 0.4325699689},
                                               {"HAGER3:N=10", 0.14103316577},
                                               {"HAGER2:N=5000", 0.4320822506},
                                               {"DTOC3:N=10", 224.590381002}};
  for (const auto& [id, value] : recorded) {
    EXPECT_NEAR(built_in_catalogue().load(id).f_best.value_or(0), value, 1e-7 * value) << id;
  }
}

TEST(Sizes, TheLinearFunctionsAttainTheirBestValuesAtAnySize) {
  constexpr int n = 5, m = 12;
  const std::map<std::string, Values> minimisers{{"MGH32", Values(n, -1)},
                                                 {"MGH33", {3.0 / (2 * m + 1), 0, 0, 0, 0}},
                                                 {"MGH34", {0, 1.5 / (2 * m - 3), 0, 0, 0}}};
  for (const auto& [name, x] : minimisers) {
    const TestProblem test = built_in_catalogue().load(fmt::format("{}:N={}:M={}", name, n, m));
    EXPECT_NEAR(test.problem->objective(x), test.f_best.value_or(0), 1e-13) << name;
    for (const double slope : gradient_at(*test.problem, x)) EXPECT_NEAR(slope, 0, 1e-12) << name;
  }
}

}  // namespace
}  // namespace optbench::catalogue_tests
