#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <string>

#include "testsets/tests/catalogue/reference_figures.hpp"

namespace optbench::catalogue_tests {
namespace {

void expect_vector(const Values& found, const Json& reference, const char* key, double tolerance) {
  if (!reference.contains(key)) return;
  ASSERT_EQ(found.size(), reference[key].size()) << key;
  for (std::size_t i = 0; i < found.size(); ++i) {
    if (reference[key][i].is_null()) {
      EXPECT_TRUE(std::isinf(found[i])) << key << ' ' << i;
    } else {
      const double expected = reference[key][i];
      EXPECT_NEAR(found[i], expected, tolerance * std::max(1.0, std::abs(expected))) << key << ' ' << i;
    }
  }
}

void expect_best(const TestProblem& test, const Json& reference, double tolerance) {
  constexpr double rounded_zero = 1e-20;
  const double f_best = reference["f_best"];
  ASSERT_TRUE(test.f_best);
  // Small best values count to their own digits, unless they are only what a search left of 0.
  const bool is_zero = *test.f_best == 0 && reference.contains("x_best");
  EXPECT_NEAR(test.f_best.value_or(0), f_best, is_zero ? 1e-12 : 1e-9 * std::abs(f_best) + rounded_zero);
  if (!reference.contains("x_best")) return;

  Problem& problem = *test.problem;
  const Shape& shape = problem.shape();
  const Values x = reference["x_best"];
  expect_figures({{"f_best", problem.objective(x)}}, reference, tolerance);
  EXPECT_EQ(largest_violation(x, shape.lower, shape.upper), 0);
  EXPECT_LE(largest_violation(constraints_at(problem, x), shape.constraint_lower, shape.constraint_upper),
            std::max(tolerance, 1e-8));
}

void expect_collection(const std::string& collection, std::size_t count) {
  const std::vector<Json> lines = reference_lines(collection);
  EXPECT_EQ(lines.size(), count);
  for (const Json& reference : lines) {
    const std::string id = reference["problem"];
    SCOPED_TRACE(id);
    const double tolerance = reference.value("tolerance", 1e-9);
    const TestProblem test = built_in_catalogue().load(id);
    const Shape& shape = test.problem->shape();
    EXPECT_EQ(test.id, id);
    ASSERT_EQ(shape.n(), reference["n"]);
    expect_figures(shape_figures(shape), reference, tolerance);
    expect_vector(shape.start, reference, "x0", tolerance);
    expect_vector(shape.lower, reference, "lower", tolerance);
    expect_vector(shape.upper, reference, "upper", tolerance);
    for (const Json& point : reference["points"]) expect_point(test, point, tolerance);
    expect_best(test, reference, tolerance);
  }
}

TEST(Reference, MoreWildAgrees) { expect_collection("more-wild", 53); }
TEST(Reference, MghAgrees) { expect_collection("mgh", 35); }
TEST(Reference, CuteAgrees) { expect_collection("cute", 43); }
TEST(Reference, PaperProblemsAgree) { expect_collection("paper-problems", 83); }
TEST(Reference, HockSchittkowskiAgrees) { expect_collection("schittkowski", 311); }

TEST(Reference, AndreiAgreesWhereNoOtherCollectionHasTheFunction) {
  std::vector<std::string> covered;
  for (const Json& reference : reference_lines("andrei")) {
    SCOPED_TRACE(covered.emplace_back(reference["problem"]));
    const TestProblem test = built_in_catalogue().load(covered.back());
    expect_figures(shape_figures(test.problem->shape()), reference, 1e-12);
    for (const Json& point : reference["points"]) expect_point(test, point, 1e-12);
  }
  std::set<std::string> elsewhere;
  for (const std::string& id : built_in_catalogue().expand("all")) elsewhere.insert(Settings(id).name());
  for (const std::string& id : built_in_catalogue().expand("andrei"))
    EXPECT_NE(std::ranges::count(covered, id) == 1, elsewhere.contains(Settings(id).name())) << id;
}

TEST(Reference, CoversEveryBuiltInProblem) {
  std::set<std::string> covered, all;
  for (const char* collection : {"more-wild", "mgh", "cute", "paper-problems", "schittkowski"}) {
    for (const Json& line : reference_lines(collection)) {
      covered.insert(Settings(line["problem"].get<std::string>()).name());
    }
  }
  for (const std::string& id : built_in_catalogue().expand("all")) all.insert(Settings(id).name());
  EXPECT_EQ(covered, all);
}

TEST(Reference, ListsTheCollectionsSetsInTheirOrder) {
  const std::map<std::string, std::string> sets{
      {"more-wild", "more-wild"}, {"mgh", "mgh"}, {"cute", "cute"}, {"hock-schittkowski", "schittkowski"}};
  for (const auto& [set, collection] : sets) {
    std::vector<std::string> ids;
    for (const Json& line : reference_lines(collection)) ids.push_back(line["problem"]);
    EXPECT_EQ(built_in_catalogue().expand(set), ids);
  }
}

TEST(Reference, ExactlySixMoreWildFunctionsAreClipped) {
  const std::set<int> clipped{8, 9, 13, 16, 17, 18};
  for (const Json& line : reference_lines("more-wild")) {
    const std::string id = line["problem"];
    EXPECT_EQ(built_in_catalogue().load(id).nondiff_clips, clipped.contains(line["function"])) << id;
  }
}

}  // namespace
}  // namespace optbench::catalogue_tests
