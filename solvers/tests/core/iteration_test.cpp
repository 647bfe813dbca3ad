#include <gtest/gtest.h>

#include "optbench/solvers/dfarc.hpp"
#include "optbench/solvers/dfarc_plus.hpp"
#include "optbench/solvers/dffarc.hpp"
#include "optbench/solvers/dffarc_plus.hpp"
#include "optbench/solvers/fird.hpp"
#include "optbench/solvers/fird_plus.hpp"
#include "optbench/solvers/lsfsarc.hpp"
#include "optbench/solvers/lsfsarc_plus.hpp"
#include "solvers/tests/examples.hpp"

namespace optbench {
namespace {

/// A bowl in the first and last variables. The one between them is fixed at 7.
Functions bowl_with_a_fixed_variable() {
  return {.start = vector_of({3, 7, -2}),
          .bounds = {vector_of({-infinity, 7, -infinity}), vector_of({infinity, 7, infinity})},
          .residuals =
              [](const Vector& x) {
                return vector_of({x[0] - 1, 5 * (x[2] - x[1])});
              },
          .residual_count = 2,
          .gradient =
              [](const Vector& x) {
                return vector_of({2 * (x[0] - 1), 0, 50 * (x[2] - x[1])});
              },
          .hessian = [](const Vector&, double weight, const Vector&) -> Matrix {
            return weight * vector_of({2, 0, 50}).asDiagonal();
          }};
}

template <typename Options>
void expect_points_with_their_values(Summary (*solve)(Problem&, const Options&), const char* name) {
  FunctionProblem problem(bowl_with_a_fixed_variable());
  int seen = 0;
  Options options;
  options.observer = [&](const Iteration& iteration) {
    ++seen;
    ASSERT_EQ(iteration.x.size(), 3) << name;
    EXPECT_EQ(iteration.x[1], 7) << name;
    EXPECT_NEAR(problem.objective(iteration.x), iteration.f, 1e-9 * (1 + iteration.f)) << name;
  };
  const Summary summary = solve(problem, options);
  EXPECT_GT(seen, 0) << name << ": " << summary.message;
}

TEST(Iteration, ShowsTheWholePointThatHasItsValue) {
  expect_points_with_their_values<DfarcOptions>(dfarc, "dfarc");
  expect_points_with_their_values<DfarcPlusOptions>(dfarc_plus, "dfarc-plus");
  expect_points_with_their_values<DffarcOptions>(dffarc, "dffarc");
  expect_points_with_their_values<DffarcPlusOptions>(dffarc_plus, "dffarc-plus");
  expect_points_with_their_values<FirdOptions>(fird, "fird");
  expect_points_with_their_values<FirdPlusOptions>(fird_plus, "fird-plus");
  expect_points_with_their_values<LsfsarcOptions>(lsfsarc, "lsfsarc");
  expect_points_with_their_values<LsfsarcPlusOptions>(lsfsarc_plus, "lsfsarc-plus");
}

}  // namespace
}  // namespace optbench
