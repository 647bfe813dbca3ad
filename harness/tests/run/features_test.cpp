#include "harness/run/features/features.hpp"

#include <gmock/gmock.h>

#include <cmath>
#include <fstream>
#include <nlohmann/json.hpp>
#include <numeric>

#include "harness/run/stationarity/stationarity.hpp"

namespace optbench {
namespace {

Instance featured(const std::string& id, const std::vector<std::string>& features, std::uint64_t seed = 0) {
  static const Catalogue catalogue = Catalogue::built_in();
  return Features(features).apply(catalogue.load(id), seed);
}

Shape shape_with(const std::string& id, const std::vector<std::string>& features, std::uint64_t seed = 0) {
  return featured(id, features, seed).truth.problem->shape();
}

double value_seen(const Instance& instance, const std::vector<double>& x) {
  Problem& problem = *instance.truth.problem;
  std::vector<double> residuals(problem.shape().residuals);
  if (!residuals.empty()) problem.residuals(x, residuals);
  Sample sample{problem.objective(x), residuals};
  instance.distort(x, sample);
  return sample.f;
}

std::vector<double> values_at_start(const std::string& id, const std::string& feature) {
  const Instance instance = featured(id, {feature});
  std::vector<double> values(20'000);
  for (double& value : values) value = value_seen(instance, instance.truth.problem->shape().start);
  return values;
}

double spread_about(const std::vector<double>& values, double centre) {
  double sum = 0;
  for (const double value : values) sum += (value - centre) * (value - centre);
  return std::sqrt(sum / static_cast<double>(values.size()));
}

TEST(Features, Wild3AndNondiffGiveTheReferenceValues) {
  int checked = 0;
  for (const std::string name : {"more-wild", "mgh"}) {
    std::ifstream lines(OPTBENCH_SOURCE_DIR "/testsets/tests/data/" + name + ".jsonl");
    for (std::string line; std::getline(lines, line);) {
      const auto reference = nlohmann::json::parse(line);
      for (const auto& point : reference["points"]) {
        const int k = point["k"];
        std::vector<double> x = shape_with(reference["problem"], {}).start;
        for (int i = 1; k > 0 && i <= x.size(); ++i)
          x[i - 1] += 0.1 * (1 + std::abs(x[i - 1])) * std::sin(k * i + k * k);
        for (const std::string feature : {"wild3", "nondiff"}) {
          const double expected = point["f_" + feature];
          EXPECT_NEAR(value_seen(featured(reference["problem"], {feature}), x), expected,
                      1e-9 * std::max(1.0, expected))
              << reference["problem"] << ' ' << feature;
          ++checked;
        }
      }
    }
  }
  EXPECT_EQ(checked, 88 * 3 * 2);
}

TEST(Features, NondiffHasItsOwnBestValues) {
  EXPECT_EQ(featured("MGH1", {"nondiff"}).truth.f_best, 0.0);
  EXPECT_NEAR(featured("MW1", {"nondiff"}).truth.f_best.value_or(0), 22.5, 1e-12);
  EXPECT_EQ(featured("MGH23:N=10", {"nondiff"}).truth.f_best, std::nullopt);
  EXPECT_THROW(featured("HS6", {"nondiff"}), std::invalid_argument);
}

TEST(Features, NoiseHasItsStatedSize) {
  // MGH1 starts with the residuals -4.4 and 2.2.
  EXPECT_NEAR(spread_about(values_at_start("MGH1", "noisy"), 24.2), 24.2e-3, 5e-4);
  EXPECT_NEAR(spread_about(values_at_start("MGH1", "noisy3"), 24.2),
              2e-3 * std::hypot(19.36, 4.84) / std::sqrt(3), 5e-4);
  const auto values = values_at_start("MGH1", "random-nan");
  EXPECT_NEAR(std::ranges::count_if(values, [](double value) { return std::isnan(value); }), 1000, 100);
}

TEST(Features, TruncatedKeepsSixDigits) {
  EXPECT_EQ(value_seen(featured("HS6", {"truncated"}), {1.1234567, 0}), 0.0152416);
}

TEST(Features, ResidualsDoNotEscapeADistortion) {
  for (const char* feature : {"noisy", "noisy3", "wild3", "truncated:digits=1", "random-nan:rate=1"}) {
    std::vector<double> residuals = {-4.4, 2.2};
    Sample sample{24.2, residuals};
    featured("MGH1", {feature}).distort(std::vector{-1.2, 1.0}, sample);
    EXPECT_NE(residuals[0], -4.4) << feature;
  }
}

TEST(Features, PerturbedStartMovesBySizeAndStaysWithinTheBounds) {
  const auto start = shape_with("MGH1", {"perturbed-start"}).start;
  EXPECT_NEAR(std::hypot(start[0] + 1.2, start[1] - 1), 1e-3 * std::hypot(1.2, 1), 1e-15);
  EXPECT_EQ(start, shape_with("MGH1", {"perturbed-start"}).start);
  EXPECT_NE(start, shape_with("MGH1", {"perturbed-start"}, 1).start);
  const Shape bounded = shape_with("HS45", {"perturbed-start:size=5"});
  EXPECT_EQ(largest_violation(bounded.start, bounded.lower, bounded.upper), 0);
}

TEST(Features, BoxFillsOnlyAbsentBoundsAndNoBoundsSparesFixedVariables) {
  const Shape boxed = shape_with("HS1", {"box"});
  EXPECT_EQ(boxed.lower, (std::vector{-100, -1.5}));
  EXPECT_EQ(boxed.upper, (std::vector{100.0, 100.0}));
  EXPECT_EQ(shape_with("HS4", {"box:radius=0.5"}).upper, (std::vector{1.5, 0.5}));
  EXPECT_FALSE(shape_with("HS45", {"no-bounds"}).has_bounds());
  EXPECT_EQ(shape_with("AIRCRFTA", {"no-bounds"}).lower, shape_with("AIRCRFTA", {}).lower);
}

/// The gradient of the Lagrangian with all multipliers 1.
std::vector<double> lagrangian_gradient(Problem& problem, const std::vector<double>& x) {
  std::vector<double> gradient(x.size()), jacobian(problem.jacobian_pattern().size());
  problem.gradient(x, gradient);
  problem.jacobian(x, jacobian);
  for (std::size_t k = 0; k < jacobian.size(); ++k)
    gradient[problem.jacobian_pattern()[k].column] += jacobian[k];
  return gradient;
}

void expect_derivatives_match_differences(Problem& problem, double tolerance = 1e-5) {
  constexpr double h = 1e-6;
  const Shape& shape = problem.shape();
  const Pattern& pattern = problem.hessian_pattern();
  std::vector<double> hessian(pattern.size()), c(shape.m());
  problem.hessian(shape.start, 1, std::vector<double>(shape.m(), 1), hessian);
  const auto lagrangian = [&](const std::vector<double>& x) {
    problem.constraints(x, c);
    return std::accumulate(c.begin(), c.end(), problem.objective(x));
  };
  for (int j = 0; j < shape.n(); ++j) {
    auto above = shape.start, below = shape.start;
    above[j] += h;
    below[j] -= h;
    EXPECT_NEAR(lagrangian_gradient(problem, shape.start)[j],
                (lagrangian(above) - lagrangian(below)) / (2 * h), tolerance);
    for (int i = j; i < shape.n(); ++i) {
      const auto place = std::ranges::find(pattern, Position{i, j});
      EXPECT_NEAR(place == pattern.end() ? 0 : hessian[place - pattern.begin()],
                  (lagrangian_gradient(problem, above)[i] - lagrangian_gradient(problem, below)[i]) / (2 * h),
                  tolerance);
    }
  }
}

TEST(Features, ChangedVariablesKeepTheProblemAndItsDerivatives) {
  for (const char* id : {"HS77", "HS80", "AIRCRFTA", "HS33"}) {
    const Instance plain = featured(id, {});
    const Instance changed = featured(id, {"rotated", "permuted"}, 3);
    Problem& before = *plain.truth.problem;
    Problem& after = *changed.truth.problem;
    EXPECT_NE(after.shape().start, before.shape().start) << id;
    EXPECT_NEAR(after.objective(after.shape().start), before.objective(before.shape().start), 1e-12) << id;
    EXPECT_NEAR(stationarity(after, after.shape().start), stationarity(before, before.shape().start), 1e-10)
        << id;
    EXPECT_THAT(after.shape().lower, testing::UnorderedElementsAreArray(before.shape().lower));
    expect_derivatives_match_differences(after);
  }
}

TEST(Features, OtherUnitsKeepTheProblemAndItsDerivatives) {
  for (const char* id : {"HS77", "HS80", "HS33"}) {
    const Instance instance = featured(
        id,
        {"shifted:variables=1:objective=1:constraints=1", "rescaled:variables=1:objective=1:constraints=1"},
        2);
    Problem& truth = *instance.truth.problem;
    const auto shown = instance.offer(truth);
    EXPECT_NE(shown->shape().start, truth.shape().start) << id;
    EXPECT_EQ(shown->objective(shown->shape().start),
              instance.units->objective.shown(truth.objective(truth.shape().start)));
    expect_derivatives_match_differences(*shown, 1e-2);
  }
}

TEST(Features, OtherUnitsKeepBoundsExactAndASumOfSquaresOne) {
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    const Instance bounded = featured("HS80", {"shifted", "rescaled"}, seed);
    const Shape& shape = bounded.truth.problem->shape();
    std::vector<double> x = bounded.offer(*bounded.truth.problem)->shape().upper;
    bounded.units->own_point(shape, x, x);
    EXPECT_EQ(x, shape.upper);

    const Instance squares = featured("MGH1", {"shifted", "rescaled"}, seed);
    const auto shown = squares.offer(*squares.truth.problem);
    std::vector<double> residuals(shown->shape().residuals);
    shown->residuals(shown->shape().start, residuals);
    EXPECT_NEAR(sum_of_squares(residuals) / shown->objective(shown->shape().start), 1, 1e-14);
  }
}

TEST(Features, EqualFeaturesHaveEqualNames) {
  EXPECT_EQ(Features({"NOISY", "box:radius=1e2"}).names(), Features({"box", "noisy:level=0.001"}).names());
  for (const char* wrong : {"nosy", "noisy:level=-1", "noisy:size=1", "truncated:digits=0",
                            "random-nan:rate=2", "shifted:variables=13", "rescaled:objective=-1"}) {
    EXPECT_THROW(Features({wrong}), std::invalid_argument) << wrong;
  }
  EXPECT_THROW(Features({"box", "box:radius=2"}), std::invalid_argument);
}

}  // namespace
}  // namespace optbench
