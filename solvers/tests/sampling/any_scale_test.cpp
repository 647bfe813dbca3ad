// What dffarc-plus and dfarc-plus both promise: a minimum whatever the units and offsets, and other starts.
#include <gmock/gmock.h>
#include <rapidcheck/gtest.h>

#include <cmath>
#include <numbers>

#include "optbench/solvers/dfarc_plus.hpp"
#include "optbench/solvers/dffarc_plus.hpp"
#include "solvers/tests/examples.hpp"

namespace optbench {
namespace {

struct FitRequest {
  VectorFunction residuals;
  Vector start;
  Bounds bounds;
  std::int64_t budget = CommonOptions().max_evaluations;
  std::vector<double> scales;
};

/// The parameter tells whether the solver sees the residuals.
class AnyScale : public testing::TestWithParam<bool> {
 protected:
  static Summary fit(const FitRequest& request) {
    const auto solve = [&](auto options, Summary (*method)(Problem&, const decltype(options)&)) {
      options.max_evaluations = request.budget;
      options.scales = request.scales;
      FunctionProblem problem({.start = request.start,
                               .bounds = request.bounds,
                               .residuals = request.residuals,
                               .residual_count = static_cast<int>(request.residuals(request.start).size())});
      return method(problem, options);
    };
    return GetParam() ? solve(DfarcPlusOptions(), dfarc_plus) : solve(DffarcPlusOptions(), dffarc_plus);
  }
};

INSTANTIATE_TEST_SUITE_P(, AnyScale, testing::Bool(), [](const auto& parameter) {
  return parameter.param ? "dfarc_plus" : "dffarc_plus";
});

/// Of a peak of height 2 and width 1 at `place`.
VectorFunction peak_residuals(double place) {
  return [place](const Vector& x) -> Vector {
    const Eigen::ArrayXd t = Eigen::ArrayXd::LinSpaced(7, -3, 3);
    return x[0] * (-((place + t - x[1]) / x[2]).square() / 2).exp() - 2 * (-t.square() / 2).exp();
  };
}

VectorFunction rise_residuals(const Vector& times, const Vector& data) {
  return [=](const Vector& x) -> Vector { return x[0] * (1 - (-x[1] * times.array()).exp()) - data.array(); };
}

TEST_P(AnyScale, FitsAPeakAtAnyOffset) {
  for (const double place : {0.0, 10.0, -1e3, 1e5, 1e7, 1e9}) {
    const Summary summary = fit({peak_residuals(place), vector_of({1, place + 1, 1.5})});
    EXPECT_EQ(summary.status, Status::converged) << place << summary.message;
    EXPECT_LT(summary.f, 1e-10) << place;
  }
}

TEST_P(AnyScale, FitsASmallRateBesideALargeAmplitude) {
  const Vector times = vector_of({100, 200, 400, 800});
  const Vector data = 240 * (1 - (-5e-4 * times.array()).exp());
  const Summary summary = fit({rise_residuals(times, data), vector_of({500, 1e-4})});
  EXPECT_EQ(summary.status, Status::converged);
  EXPECT_NEAR(summary.x[0], 240, 1e-3);
  EXPECT_NEAR(summary.x[1], 5e-4, 1e-8);
}

TEST_P(AnyScale, ComesBackFromThePlateauOfALargeRate) {
  // The data and the certified value of BoxBOD, from NIST's Statistical Reference Datasets.
  const Summary summary =
      fit({rise_residuals(vector_of({1, 2, 3, 5, 7, 10}), vector_of({109, 149, 149, 191, 213, 224})),
           vector_of({1, 1})});
  EXPECT_NEAR(summary.f, 1168.0088766, 1e-5);
}

TEST_P(AnyScale, LeavesAStartOnABoundWhereFHasNoValue) {
  const auto residuals = [](const Vector& x) { return vector_of({std::log(x[0]) - 1, x[1] - 2}); };
  const Summary summary = fit({residuals, vector_of({0, 1}), {.lower = Vector::Zero(2)}});
  EXPECT_EQ(summary.status, Status::converged);
  EXPECT_LT((summary.x - vector_of({std::numbers::e, 2})).norm(), 1e-6);
}

TEST_P(AnyScale, FindsTheMinimumWhateverTheUnitsAndOffsets) {
  EXPECT_TRUE(rc::check([] {
    const int n = draw_size(1, 4);
    const Matrix matrix = draw_symmetric(n) + 3 * Matrix::Identity(n, n);
    Vector units(n), offsets(n);
    for (int i = 0; i < n; ++i) {
      units[i] = draw_scale(4);
      offsets[i] = units[i] * draw_size(-1, 1) * draw_scale(5);
    }
    const double size = draw_scale(4);
    const auto residuals = [&](const Vector& x) -> Vector {
      const Eigen::ArrayXd image = matrix * (x - offsets).cwiseQuotient(units);
      return size * (Vector(n + 1) << image + 0.3 * image.sin(), 1).finished();
    };
    const Summary summary = fit({residuals, offsets + units.cwiseProduct(draw_vector(n))});
    RC_ASSERT(summary.status == Status::converged);
    RC_ASSERT(summary.f / (size * size) - 1 < 1e-7);
  }));
}

TEST_P(AnyScale, SeesThroughATinyStartThatStandsForZero) {
  const auto residuals = [](const Vector& x) {
    return vector_of({x[0] - 1, x[1] + std::sin(x[0]), x[2] - x[1]});
  };
  const Summary from_zero = fit({residuals, vector_of({0, 1, 0})});
  for (const double tiny : {1e-5, -1e-10, 1e-30, 1e-300}) {
    const Summary summary = fit({residuals, vector_of({tiny, 1, tiny})});
    EXPECT_LT(summary.f, 1e-10) << tiny;
    EXPECT_LT(summary.evaluations, 2 * from_zero.evaluations) << tiny;
  }
}

TEST_P(AnyScale, KeepsTheScaleOfATinyStartThatMatters) {
  const auto residuals = [](const Vector& x) { return vector_of({std::sin(x[0] * 1e19), x[1] - 2}); };
  const Summary summary = fit({residuals, vector_of({3e-19, 1})});
  EXPECT_NEAR(summary.x[0] * 1e19, std::numbers::pi, 1e-5);
}

TEST_P(AnyScale, SavesEvaluationsWithGivenScalesAndRefusesAWrongCount) {
  FitRequest request{peak_residuals(1e7), vector_of({1, 1e7 + 1, 1.5})};
  const Summary guessed = fit(request);
  request.scales = {1};
  const Summary given = fit(request);
  EXPECT_LT(given.f, 1e-10);
  EXPECT_LT(given.evaluations, guessed.evaluations);
  request.scales = {1, 1};
  EXPECT_THAT(fit(request).message, testing::HasSubstr("`scales`"));
}

TEST_P(AnyScale, SpendsOnlyAGivenBudgetOnLeavingALocalMinimum) {
  // A well near 10 with f about 1, and the root at 0.
  const auto residuals = [](const Vector& x) { return vector_of({x[0] * (x[0] - 10), x[0] / 10}); };
  FitRequest request{residuals, vector_of({10.5})};
  request.scales = {8};
  const Summary local = fit(request);
  EXPECT_NEAR(local.x[0], 10, 0.01);
  request.budget = local.evaluations + 2;
  EXPECT_EQ(fit(request).status, Status::converged);
  request.budget = 1000;
  const Summary global = fit(request);
  EXPECT_EQ(global.status, Status::converged);
  EXPECT_LT(global.f, 1e-12);
}

TEST_P(AnyScale, LooksThroughTheWholeBoxForALowerMinimum) {
  // Freudenstein and Roth's function, whose root at (5, 4) lies far from the start's basin.
  const auto residuals = [](const Vector& x) {
    return vector_of(
        {x[0] - 13 + ((5 - x[1]) * x[1] - 2) * x[1], x[0] - 29 + ((1 + x[1]) * x[1] - 14) * x[1]});
  };
  EXPECT_LT(fit({residuals, vector_of({15, -2}), {vector_of({1, -5}), vector_of({20, 5})}, 1000}).f, 1e-10);
}

}  // namespace
}  // namespace optbench
