#include <fmt/format.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <filesystem>
#include <functional>
#include <random>
#include <string>

#include "testsets/tests/catalogue/evaluation.hpp"
#include "testsets/tests/model/dense.hpp"

namespace optbench::catalogue_tests {
namespace {

using VectorFunction = std::function<Values(const Values&)>;

/// Uniform in [-1, 1), alike in every standard library.
double signed_fraction(std::mt19937& random) { return std::ldexp(random(), -31) - 1; }

/// A point near the start, strictly inside the bounds wherever they leave room.
Values point_near_start(const Shape& shape, std::mt19937& random) {
  Values x(shape.n());
  for (int i = 0; i < shape.n(); ++i) {
    const double centre = std::clamp(shape.start[i], shape.lower[i], shape.upper[i]);
    const double reach = 0.1 * (0.1 + std::abs(centre));
    const double low = std::max(shape.lower[i], centre - reach),
                 high = std::min(shape.upper[i], centre + reach);
    x[i] = (low + high) / 2 + 0.45 * (high - low) * signed_fraction(random);
  }
  return x;
}

Values central_difference(const VectorFunction& function, Values x, int column, double step) {
  const double ahead = x[column] + step, behind = x[column] - step;
  x[column] = ahead;
  Values slopes = function(x);
  x[column] = behind;
  const Values values_behind = function(x);
  for (std::size_t i = 0; i < slopes.size(); ++i)
    slopes[i] = (slopes[i] - values_behind[i]) / (ahead - behind);
  return slopes;
}

/// The first entry of the Jacobian that no step of a central difference confirms; empty if all are confirmed.
std::string unconfirmed_entry(const VectorFunction& function, const DenseRows& jacobian, const Values& x) {
  constexpr double cancellation = 1e-16;  // What is left when terms of size 1 cancel, as in exponential-3.
  const auto scale = [&](int j) { return 0.1 + std::abs(x[j]); };
  // Rounding in a row's large terms hides its small entries.
  Values row_size = function(x);
  for (std::size_t i = 0; i < jacobian.size(); ++i) {
    row_size[i] = std::abs(row_size[i]);
    for (int j = 0; j < x.size(); ++j) row_size[i] += std::abs(jacobian[i][j]) * scale(j);
    if (!std::isfinite(row_size[i])) return fmt::format("row {} is not finite", i);
  }
  for (int j = 0; j < x.size(); ++j) {
    std::vector<bool> confirmed(jacobian.size());
    auto doubtful = confirmed.begin();
    for (const double step : {1e-5, 1e-6, 1e-4, 1e-7, 1e-3, 1e-8, 1e-2, 3e-5, 3e-6}) {
      const Values slopes = central_difference(function, x, j, step * scale(j));
      for (std::size_t i = 0; i < slopes.size(); ++i) {
        const double allowed = 1e-6 * std::abs(jacobian[i][j]) + 1e-9 * row_size[i] / scale(j) + cancellation;
        if (std::abs(slopes[i] - jacobian[i][j]) <= allowed) confirmed[i] = true;
      }
      doubtful = std::find(confirmed.begin(), confirmed.end(), false);
      if (doubtful == confirmed.end()) break;
    }
    if (doubtful == confirmed.end()) continue;
    const auto i = doubtful - confirmed.begin();
    return fmt::format("entry ({}, {}) is {}, but a difference gives {}", i, j, jacobian[i][j],
                       central_difference(function, x, j, 1e-5 * scale(j))[i]);
  }
  return "";
}

/// The gradient, and below it the constraints' Jacobian.
DenseRows first_derivatives(Problem& problem, const Values& x) {
  DenseRows rows(1 + problem.shape().m(), Values(x.size()));
  rows[0] = gradient_at(problem, x);
  const Values values = jacobian_at(problem, x);
  for (std::size_t k = 0; k < values.size(); ++k) {
    const Position place = problem.jacobian_pattern()[k];
    rows[1 + place.row][place.column] = values[k];
  }
  return rows;
}

std::string first_derivative_fault(Problem& problem, const Values& x) {
  const auto values = [&](const Values& at) {
    Values all = constraints_at(problem, at);
    all.insert(all.begin(), problem.objective(at));
    return all;
  };
  return unconfirmed_entry(values, first_derivatives(problem, x), x);
}

std::string hessian_fault(Problem& problem, const Values& x, std::mt19937& random) {
  const double weight = 1 + signed_fraction(random) / 2;
  Values multipliers(problem.shape().m());
  for (double& multiplier : multipliers) multiplier = signed_fraction(random);
  const auto lagrangian_gradient = [&](const Values& at) {
    Values total = gradient_at(problem, at);
    for (double& value : total) value *= weight;
    const Values values = jacobian_at(problem, at);
    for (std::size_t k = 0; k < values.size(); ++k) {
      const Position place = problem.jacobian_pattern()[k];
      total[place.column] += multipliers[place.row] * values[k];
    }
    return total;
  };
  DenseRows hessian(x.size(), Values(x.size()));
  const Values values = hessian_at(problem, x, weight, multipliers);
  for (std::size_t k = 0; k < values.size(); ++k) {
    const Position place = problem.hessian_pattern()[k];
    hessian[place.row][place.column] = hessian[place.column][place.row] = values[k];
  }
  return unconfirmed_entry(lagrangian_gradient, hessian, x);
}

TEST(Derivatives, OfEverySmoothProblemMatchDifferencesAtSeededPoints) {
  for (const std::string& id : built_in_catalogue().expand("all")) {
    const TestProblem test = built_in_catalogue().load(id);
    if (!test.smooth) continue;
    Problem& problem = *test.problem;
    ASSERT_TRUE(problem.shape().has_gradient && problem.shape().has_hessian) << id;
    std::seed_seq seed(id.begin(), id.end());
    std::mt19937 random(seed);
    for (int trial = 0; trial < 3; ++trial) {
      const Values x = point_near_start(problem.shape(), random);
      EXPECT_EQ(first_derivative_fault(problem, x), "") << id << ", point " << trial;
      EXPECT_EQ(hessian_fault(problem, x, random), "") << id << ", point " << trial;
    }
  }
}

void expect_products_like_the_matrix(const std::string& id) {
  const auto problem = built_in_catalogue().load(id).problem;
  if (!problem->shape().has_hessian) return;
  std::mt19937 random(1);
  const Values x = point_near_start(problem->shape(), random);
  Values v(x.size()), multipliers(problem->shape().m());
  for (double& entry : v) entry = signed_fraction(random);
  for (double& entry : multipliers) entry = signed_fraction(random);
  EXPECT_LT(model_tests::product_error(*problem, x, 0.7, multipliers, v), 1e-9) << id;
}

TEST(Derivatives, ProductsWithTheHessianMatchItsMatrix) {
  for (const char* set : {"all", "andrei"}) {
    for (const std::string& id : built_in_catalogue().expand(set)) expect_products_like_the_matrix(id);
  }
}

TEST(Derivatives, ProductsMatchTheMatrixOnASampleOfSifFiles) {
  const char* const folder = std::getenv("OPTBENCH_SIF_DIR");
  if (folder == nullptr || *folder == 0) GTEST_SKIP() << "set OPTBENCH_SIF_DIR";
  const std::vector<std::string> ids = built_in_catalogue().expand(std::string(folder) + "/");
  for (std::size_t k = 0; k < ids.size(); k += 8) {
    if (std::filesystem::file_size(ids[k]) < 50'000) expect_products_like_the_matrix(ids[k]);
  }
}

TEST(Derivatives, AProductNeedsNoMatrix) {
  // POWER is the square of s = sum of i x_i^2. At ones, its Hessian times ones has the entries 12 i s.
  constexpr int n = 100'000;
  const auto problem = built_in_catalogue().load("POWER:N=100000").problem;
  Values product(n);
  problem->hessian_product(problem->shape().start, 1, {}, Values(n, 1), product);
  for (const int i : {1, n}) EXPECT_DOUBLE_EQ(product[i - 1], 6.0 * i * n * (n + 1.0));
}

TEST(Derivatives, TheDifferenceCheckFindsAnErrorInTheFifthDigit) {
  const auto product = [](const Values& x) { return Values{x[0] * x[1]}; };
  EXPECT_EQ(unconfirmed_entry(product, {{3, 2}}, {2, 3}), "");
  EXPECT_NE(unconfirmed_entry(product, {{3, 2.0001}}, {2, 3}), "");
}

TEST(Residuals, SquareAndSumToTheObjective) {
  int with_residuals = 0;
  std::mt19937 random(1);
  for (const std::string& id : built_in_catalogue().expand("all")) {
    const auto problem = built_in_catalogue().load(id).problem;
    Values residuals(problem->shape().residuals);
    if (residuals.empty()) continue;
    ++with_residuals;
    const Values x = point_near_start(problem->shape(), random);
    problem->residuals(x, residuals);
    double total = 0;
    for (const double residual : residuals) total += residual * residual;
    EXPECT_NEAR(problem->objective(x), total, 1e-13 * total) << id;
  }
  EXPECT_GE(with_residuals, 53 + 35 + 24);
}

TEST(Residuals, AreOfferedByEverySystemOfTheDfarcPaper) {
  for (const std::string& id : built_in_catalogue().expand("dfarc")) {
    EXPECT_GT(built_in_catalogue().load(id).problem->shape().residuals, 0) << id;
  }
}

}  // namespace
}  // namespace optbench::catalogue_tests
