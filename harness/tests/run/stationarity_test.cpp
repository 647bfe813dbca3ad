#include "harness/run/stationarity/stationarity.hpp"

#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <algorithm>
#include <cmath>

#include "optbench/testsets/catalogue.hpp"
#include "support/random/random.hpp"

namespace optbench {
namespace {

double stationarity_at_start(Model model) {
  const auto problem = std::move(model).compile();
  return stationarity(*problem, problem->shape().start);
}

TEST(Stationarity, IsTheGradientCutAtTheBounds) {
  Model model;
  const auto x = model.variables({0, 0, 0, 0});
  model.minimize(7 * x[1] + 9 * x[2] - 4 * x[3] + 8 * x[4]);
  model.bound(x, {0, -3, 0, 0}, {1, 1, infinity, 0});
  EXPECT_DOUBLE_EQ(stationarity_at_start(std::move(model)), 5);
}

TEST(Stationarity, IsTheProjectedGradientForEqualitiesHoweverViolatedScaledOrRepeated) {
  Model model;
  const auto x = model.variables({0, 0});
  model.minimize(x[1]);
  model.subject_to(1e9 * (x[1] + x[2]) == 5);
  model.subject_to(1e-9 * (x[1] + x[2]) == 0);
  model.subject_to(square(x[1]) == 0);
  EXPECT_NEAR(stationarity_at_start(std::move(model)), std::sqrt(0.5), 1e-14);
}

TEST(Stationarity, IsEmptyWithoutAGradient) {
  Model model;
  const Expr x = model.variable(1);
  model.minimize(opaque([](std::span<const double> values) { return values[0]; }, {x}));
  EXPECT_TRUE(std::isnan(stationarity_at_start(std::move(model))));
}

/// A problem whose projection at 0 is known: -g is a chosen step plus weights of the rows that it meets.
struct KnownProjection {
  Model model;
  double length = 0;

  KnownProjection(int n, int rows, int entries_a_row, double step_size, RandomStream random) {
    const auto x = model.variables(std::vector<double>(n));
    std::vector<double> step(n);
    // Rows at bound 0 must be orthogonal to the step, so it leaves half the variables to them.
    for (int i = 0; i < n; i += 2) length = std::hypot(length, step[i] = step_size * random.normal());
    std::vector<double> descent = step;
    for (int row = 0; row < rows; ++row) {
      const int kind = random.index(4);
      std::vector<double> weights(n);
      for (int k = 0; k < entries_a_row; ++k)
        weights[(row * 2 + k) % n | (kind == 0 ? 1 : 0)] = random.normal();
      double reach = 0;
      for (int i = 0; i < n; ++i) reach += weights[i] * step[i];
      const double sign = reach < 0 ? -1 : 1;
      const double multiplier = kind == 0 ? random.normal() : kind == 1 ? random.uniform() : 0;
      Expr value;
      for (int i = 0; i < n; ++i) {
        if (weights[i] != 0) value += sign * weights[i] * x[i + 1];
        descent[i] += multiplier * sign * weights[i];
      }
      model.subject_to(kind == 0 ? 0 : -infinity, value, sign * reach + (kind == 3 ? 0.5 : 0));
    }
    Expr objective;
    for (int i = 0; i < n; ++i) objective -= descent[i] * x[i + 1];
    model.minimize(objective);
  }
};

RC_GTEST_PROP(Stationarity, FindsAKnownProjectionAmongDegenerateRows, (std::uint64_t seed, bool stationary)) {
  const int n = 2 * *rc::gen::inRange(1, 7);
  KnownProjection known(n, *rc::gen::inRange(1, 3 * n), n, stationary ? 0 : 1, RandomStream(seed));
  RC_ASSERT(std::abs(stationarity_at_start(std::move(known.model)) - known.length) < 1e-9);
}

TEST(Stationarity, FindsAKnownProjectionInALargeSparseProblem) {
  KnownProjection known(1200, 600, 3, 1, RandomStream(1));
  EXPECT_NEAR(stationarity_at_start(std::move(known.model)), known.length, 1e-9);
}

TEST(Stationarity, FindsAKnownProjectionAmongThousandsOfDependentRows) {
  for (const double step_size : {0.0, 1.0}) {
    KnownProjection known(1200, 2400, 3, step_size, RandomStream(2));
    EXPECT_NEAR(stationarity_at_start(std::move(known.model)), known.length, 1e-9);
  }
}

KktError kkt_error_at_start(Model model, const std::vector<double>& multipliers = {}, double dual_scale = 1) {
  const auto problem = std::move(model).compile();
  return kkt_error(linearise(*problem, problem->shape().start).value(), multipliers, dual_scale);
}

double largest_of(const KktError& error) { return std::max(error.dual_residual, error.complementarity); }

Model slopes_near_bounds() {
  Model model;
  const auto x = model.variables({0, 0, 0, 0});
  model.minimize(7 * x[1] + 9 * x[2] - 4 * x[3] + 8 * x[4]);
  model.bound(x, {0, -0.25, 0, 0}, {1, 1, infinity, 0});
  return model;
}

TEST(KktError, GivesANearBoundItsMultiplierAndLeavesTheRestInTheDualResidual) {
  const KktError error = kkt_error_at_start(slopes_near_bounds());
  EXPECT_EQ(error.dual_residual, 4);
  EXPECT_EQ(error.complementarity, 9 * 0.25);
}

TEST(KktError, UsesTheRoomThatARelativeTestGivesTheDualResidual) {
  const KktError error = kkt_error_at_start(slopes_near_bounds(), {}, 100);
  EXPECT_EQ(error.dual_residual, 9);
  EXPECT_EQ(error.complementarity, 0);
}

/// Where an interior method stops on a side whose multiplier vanishes at the solution, as in HS32.
Model near_weakly_active_side() {
  Model model;
  const auto x = model.variables({1e-4, 1e-4});
  model.minimize(square(x[1]) + square(x[2]));
  model.subject_to(x[1] + x[2] >= 0);
  return model;
}

TEST(KktError, IsSmallNearAWeaklyActiveSideThoughTheProjectionIsNot) {
  EXPECT_NEAR(stationarity_at_start(near_weakly_active_side()), std::sqrt(2) * 1e-4, 1e-12);
  EXPECT_NEAR(largest_of(kkt_error_at_start(near_weakly_active_side())), 4e-8, 1e-10);
}

TEST(KktError, ChecksTheGivenMultipliers) {
  const auto problem = near_weakly_active_side().compile();
  const Linearisation point = linearise(*problem, problem->shape().start).value();
  const auto checked = [&](const std::vector<double>& given) { return checked_kkt_error(point, given); };
  EXPECT_NEAR(checked({-1.5e-4}).dual_residual, 0.5e-4, 1e-18);
  EXPECT_NEAR(checked({-1.5e-4}).complementarity, 3e-8, 1e-20);
  EXPECT_EQ(checked({1}).dual_residual, 2e-4);
  for (const std::vector<double>& unusable : {std::vector<double>{}, {1, 1}, {not_a_number}, {-infinity}})
    EXPECT_TRUE(std::isnan(checked(unusable).dual_residual));
}

/// The nearest convex sequence to a concave one is straight. As in LISWET1, every row is active and the
/// multipliers grow with n squared; `dense` adds a variable that is in every row.
Model straightened_parabola(int n, bool dense) {
  Model model;
  const auto x = model.variables(std::vector<double>(n + 1));
  const auto multiplier = [&](int i) { return i < 2 || i >= n ? 0 : (i - 1.0) * (n - i); };
  Expr objective;
  for (int i = 1; i <= n; ++i) {
    objective += (multiplier(i - 1) - 2 * multiplier(i) + multiplier(i + 1)) * x[i];
    if (dense) objective += std::cos(i) * multiplier(i) / n * x[n + 1];
    if (i > 1 && i < n)
      model.subject_to(x[i - 1] - 2 * x[i] + x[i + 1] + (dense ? std::cos(i) / n : 0) * x[n + 1] >= 0);
  }
  model.minimize(objective);
  return model;
}

TEST(KktError, IsHadOnALargeIllConditionedProblem) {
  for (const bool dense : {false, true}) {
    EXPECT_LT(largest_of(kkt_error_at_start(straightened_parabola(1500, dense))), 1e-8) << dense;
    EXPECT_LT(stationarity_at_start(straightened_parabola(1500, dense)), 1e-8) << dense;
  }
}

/// A linear program at 1e-11 from a vertex whose rows differ in size and are nearly dependent, as in
/// DEGENLPA.
TEST(Stationarity, IsAsSmallAsTheDistanceToAnIllConditionedVertex) {
  Model model;
  const auto x = model.variables({1e-11, 1e-11, 1e-11});
  model.bound(x, {0, 0, 0}, {1, 1, 1});
  model.minimize(200 * x[1] - 100 * x[2] + x[3]);
  model.subject_to(300 * x[2] + 1e-3 * x[3] - 300 * x[1] == 0);
  model.subject_to(1e-2 * (x[2] - x[1]) + 1e-7 * x[1] >= 0);
  EXPECT_LT(stationarity_at_start(std::move(model)), 2e-11);
}

// With d the projection of -g onto a cone, all multipliers of the right signs leave a residual of at least
// |d|.
RC_GTEST_PROP(KktError, GivesLyingMultipliersNothing, (std::uint64_t seed)) {
  RandomStream random(seed);
  const int n = 2 + random.index(6), pairs = 1 + random.index(n);
  Model model;
  const auto x = model.variables(std::vector<double>(n));
  const int sloped = 1 + random.index(n);
  Expr objective = (0.5 + random.uniform()) * x[sloped];
  std::vector<double> lies;
  for (int pair = 0; pair < pairs; ++pair) {
    // Each row comes twice, scaled, so that huge multipliers can cancel.
    Expr row;
    for (int j = 1; j <= n; ++j) row += j == sloped ? Expr(0) : random.normal() * x[j];
    if (pair == 0) row += x[sloped] - x[sloped % n + 1];
    const double factor = std::pow(3.0, random.index(5) - 2);
    const double lie = random.normal() * std::pow(10.0, random.index(4) == 0 ? 300 : random.index(22));
    model.subject_to(random.index(2) == 0 ? 0 : -infinity, row, 0);
    model.subject_to(0, factor * row, random.index(2) == 0 ? 0 : infinity);
    lies.insert(lies.end(), {lie, -lie / factor});
  }
  model.minimize(objective);
  const auto problem = std::move(model).compile();
  const Linearisation point = linearise(*problem, problem->shape().start).value();
  const double least = stationarity(point) / std::sqrt(n);
  RC_PRE(least > 1e-3);
  RC_ASSERT(largest_of(kkt_error(point, lies)) >= 0.999 * least);
  RC_ASSERT(largest_of(kkt_error(point, lies)) <= largest_of(kkt_error(point, {})));
}

RC_GTEST_PROP(KktError, IsZeroAtADegenerateSolutionWhateverTheSolverSays,
              (std::uint64_t seed, bool is_silent)) {
  const int n = 2 * *rc::gen::inRange(1, 7), rows = *rc::gen::inRange(1, 3 * n);
  KnownProjection known(n, rows, n, 0, RandomStream(seed));
  const std::vector<double> said(is_silent ? 0 : rows, 1e9);
  RC_ASSERT(largest_of(kkt_error_at_start(std::move(known.model), said)) < 1e-9);
}

}  // namespace
}  // namespace optbench
