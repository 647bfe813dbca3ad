// What the three presets promise in noise, with failures and at kinks.
#include <gmock/gmock.h>

#include <cmath>
#include <functional>

#include "optbench/solvers/dfarc_plus.hpp"
#include "optbench/solvers/dffarc_plus.hpp"
#include "optbench/solvers/fird_plus.hpp"
#include "solvers/tests/examples.hpp"
#include "support/random/random.hpp"

namespace optbench::engine_tests {
namespace {

using testing::HasSubstr;

enum class Preset { values, residuals, cheap_constraint, modelled_constraint };

/// Changes one output at a point.
using Distortion = std::function<double(const Vector& x, double output)>;

double undistorted(const Vector&, double output) { return output; }

Vector bowl_residuals(const Vector& x) { return vector_of({x[0] - 2, 2 * (x[1] - 1), x[2] + x[0] - 3, 0.5}); }

/// The bowl is least at (2, 1, 1). The constraint x[1] <= 0.5 + x[2]^2 / 100 cuts that point off.
class Presets : public testing::TestWithParam<Preset> {
 protected:
  static bool is_constrained() { return GetParam() >= Preset::cheap_constraint; }
  static double limit(const Vector& x) { return x[1] - x[2] * x[2] / 100; }

  static Summary solve(const Distortion& distort, const CommonOptions& common = {}) {
    Functions functions{.start = vector_of({1, 0.3, 0.4})};
    if (GetParam() == Preset::residuals) {
      functions.residual_count = 4;
      functions.residuals = [&](const Vector& x) {
        Vector values = bowl_residuals(x);
        for (double& value : values) value = distort(x, value);
        return values;
      };
    } else {
      functions.objective = [&](const Vector& x) { return distort(x, bowl_residuals(x).squaredNorm()); };
    }
    if (is_constrained()) {
      const Distortion of_limit = GetParam() == Preset::modelled_constraint ? distort : undistorted;
      functions.constraints = [=](const Vector& x) { return vector_of({of_limit(x, limit(x))}); };
      functions.constraint_bounds.upper = vector_of({0.5});
    }
    if (GetParam() == Preset::cheap_constraint)
      functions.jacobian = [](const Vector& x) -> Matrix {
        return vector_of({0, 1, -x[2] / 50}).transpose();
      };
    FunctionProblem problem(functions);
    if (is_constrained()) return fird_plus(problem, {common});
    return GetParam() == Preset::residuals ? dfarc_plus(problem, {common}) : dffarc_plus(problem, {common});
  }

  /// The larger of f's distance from its least value, and the violation.
  static double error_at(const Vector& x) {
    const double excess = std::abs(bowl_residuals(x).squaredNorm() - solve(undistorted).f);
    return is_constrained() ? std::max(excess, limit(x) - 0.5) : excess;
  }
};

INSTANTIATE_TEST_SUITE_P(, Presets,
                         testing::Values(Preset::values, Preset::residuals, Preset::cheap_constraint,
                                         Preset::modelled_constraint));

TEST_P(Presets, ReturnAPointFarBetterThanTheNoiseWithAValueThatTheyWereTold) {
  constexpr double deviation = 0.02;
  RandomStream random(3);
  Vector last;
  const auto noisy = [&](const Vector& x, double output) {
    return last = x, output + deviation * random.normal();
  };
  const Summary summary = solve(noisy, {.max_evaluations = 800});
  EXPECT_EQ(summary.status, Status::budget);
  EXPECT_LE(summary.evaluations, 800);
  EXPECT_EQ(summary.x, last);
  // An active constraint's error counts at first order, times its multiplier of 4.
  EXPECT_LT(error_at(summary.x), GetParam() == Preset::modelled_constraint ? deviation : deviation / 10);
}

TEST_P(Presets, EndInNoiseWithoutABudgetAndSayWhy) {
  for (const double deviation : {1e-6, 1e-3, 0.3}) {
    RandomStream random(5);
    const Summary summary =
        solve([&](const Vector&, double output) { return output + deviation * random.normal(); });
    EXPECT_EQ(summary.status, Status::stalled) << deviation;
    EXPECT_THAT(summary.message, HasSubstr("noise")) << deviation;
    EXPECT_LT(summary.evaluations, 1500) << deviation;
    EXPECT_LT(error_at(summary.x), 3 * deviation) << deviation;
  }
}

TEST_P(Presets, RepeatLostEvaluationsTheFirstIncluded) {
  RandomStream random(7);
  int outputs = 0;
  const auto lossy = [&](const Vector&, double output) {
    return ++outputs == 1 || random.uniform() < 0.04 ? not_a_number : output;
  };
  const Summary summary = solve(lossy);
  EXPECT_EQ(summary.status, Status::converged) << summary.message;
  EXPECT_LT(error_at(summary.x), 1e-6);
}

TEST_P(Presets, ApproachAMinimumOnTheEdgeOfAFailingRegion) {
  // On the edge 2 x[0] + x[2] = 3, f is least at x[0] = 1. The constraint rewards a larger x[2], and moves
  // that to the root of 4 (x[0] - 1) + 0.32 x[2] (0.5 - x[2]^2 / 100).
  const auto failing = [](const Vector& x, double output) {
    return 2 * x[0] + x[2] > 3 ? not_a_number : output;
  };
  const Summary summary = solve(failing);
  EXPECT_EQ(summary.status, Status::stalled);
  EXPECT_THAT(summary.message, HasSubstr("fail"));
  EXPECT_NEAR(summary.x[0], is_constrained() ? 0.9576 : 1, 0.005);
  EXPECT_NEAR(2 * summary.x[0] + summary.x[2], 3, 1e-3);
  EXPECT_LE(summary.violation, 1e-8);
}

TEST(Engine, DoesNotConvergeAtAKink) {
  const auto ridge = [](const Vector& x) {
    return std::max(x.squaredNorm(), (x - vector_of({2, 1, 3})).squaredNorm());
  };
  FunctionProblem problem({.start = vector_of({3, -2, 1}), .objective = ridge});
  for (const Summary& summary : {dffarc_plus(problem), fird_plus(problem)}) {
    EXPECT_EQ(summary.status, Status::stalled);
    EXPECT_THAT(summary.message, HasSubstr("kink"));
  }
}

TEST(Engine, FitsAnExponentialFromAStartThatOverstatesItByManyDecades) {
  for (const double end : {30, 50}) {
    for (const Vector& truth : {vector_of({0.5, -0.1}), vector_of({3, 0.05}), vector_of({40, 0.1})}) {
      const Eigen::ArrayXd times = Eigen::ArrayXd::LinSpaced(21, 0, end);
      const auto curve = [&](const Vector& x) -> Vector { return x[0] * (x[1] * times).exp(); };
      const Summary summary =
          dfarc_plus([&](const Vector& x) -> Vector { return curve(x) - curve(truth); }, 21, Vector::Ones(2));
      EXPECT_LT((summary.x - truth).norm(), 1e-6) << end << ": " << truth.transpose();
      EXPECT_EQ(summary.status, Status::converged) << summary.message;
    }
  }
}

}  // namespace
}  // namespace optbench::engine_tests
