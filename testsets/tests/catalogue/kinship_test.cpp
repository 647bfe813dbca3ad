#include "support/problems/kinship.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <tuple>

#include "optbench/testsets/catalogue.hpp"

namespace optbench {
namespace {

/// f and the constraints at two points that no problem favours, in single precision.
std::vector<float> sampled_values(Problem& problem) {
  const Shape& shape = problem.shape();
  std::vector<float> sample{static_cast<float>(shape.n())};
  std::vector<double> x(shape.n()), constraints(shape.m());
  for (const int point : {1, 2}) {
    for (int j = 0; j < shape.n(); ++j) x[j] = 0.3 + 0.6 * std::abs(std::sin(7 * point + 1.3 * j));
    sample.push_back(static_cast<float>(problem.objective(x)));
    problem.constraints(x, constraints);
    for (const double value : constraints) sample.push_back(static_cast<float>(value));
  }
  return sample;
}

auto setting_of(const Shape& shape) {
  return std::tuple(shape.start, shape.lower, shape.upper, shape.constraint_lower, shape.constraint_upper,
                    shape.residuals);
}

TEST(Kinship, AgreesWithTheValuesOfEveryBuiltInProblem) {
  const Catalogue catalogue = Catalogue::built_in();
  std::map<std::string, std::set<std::string>> sets_of;
  for (const ProblemSet& set : catalogue.sets()) {
    for (const std::string& id : catalogue.expand(set.name)) sets_of[id].insert(set.name);
  }
  for (const char* id :
       {"MGH32:N=9:M=45", "MGH33:N=7:M=35", "MGH34:N=7:M=35", "MGH21:N=2", "MGH22:N=4", "MGH27:N=10",
        "MGH35:N=6", "MGH35:N=7", "MGH35:N=9", "MGH35:N=10", "MGH35:N=11", "BDQRTIC:N=8", "BDQRTIC:N=11"}) {
    sets_of[catalogue.expand(id).front()];
  }
  const auto share_a_list = [&](const std::string& first, const std::string& second) {
    return std::ranges::any_of(sets_of[first], [&](const std::string& set) {
      return set != "all" && sets_of[second].contains(set);
    });
  };
  std::map<std::vector<float>, std::vector<TestProblem>> alike;
  for (const auto& [id, sets] : sets_of) {
    TestProblem problem = catalogue.load(id);
    const std::vector<float> values = sampled_values(*problem.problem);
    if (original_of(id) != id) {
      EXPECT_EQ(values, sampled_values(*catalogue.load(original_of(id)).problem)) << id;
    }
    if (std::ranges::any_of(values, [](float value) { return std::isnan(value); })) continue;
    for (const TestProblem& other : alike[values]) {
      EXPECT_EQ(function_of(id), function_of(other.id)) << id << ' ' << other.id;
      const bool is_copy = setting_of(problem.problem->shape()) == setting_of(other.problem->shape());
      EXPECT_EQ(original_of(id) == original_of(other.id), is_copy && !share_a_list(id, other.id))
          << id << ' ' << other.id;
    }
    alike[values].push_back(std::move(problem));
  }
}

TEST(Kinship, FindsTheProblemsAndFunctionsOfTheLeastSquaresSets) {
  const Catalogue catalogue = Catalogue::built_in();
  std::set<std::string> problems, functions;
  for (const char* set : {"more-wild", "mgh"}) {
    for (const std::string& id : catalogue.expand(set)) {
      problems.emplace(original_of(id));
      functions.insert(function_of(id));
    }
    EXPECT_EQ(functions.size(), std::string(set) == "mgh" ? 37 : 22);
  }
  EXPECT_EQ(problems.size(), 76);
}

TEST(Kinship, ReadsSizesAndFoldersFromNames) {
  EXPECT_EQ(function_numbers({"a:b/ARWHEAD.SIF:N=10", "arwhead", "ARWHEAD (n=5)", "a/model.nl", "b/model.nl",
                              "", "", "HS1", "HS10", "fit:1", "fit:2", "x=1", "x=2"}),
            (std::vector{0, 0, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10}));
}

}  // namespace
}  // namespace optbench
