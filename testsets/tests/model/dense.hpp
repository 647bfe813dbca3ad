#pragma once

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <set>
#include <vector>

#include "optbench/solvers/problem.hpp"

namespace optbench::model_tests {

using Vector = std::vector<double>;
using Matrix = std::vector<Vector>;

inline Vector constraints_at(Problem& problem, const Vector& x) {
  Vector values(problem.shape().m());
  problem.constraints(x, values);
  return values;
}

inline Vector gradient_at(Problem& problem, const Vector& x) {
  Vector values(x.size(), not_a_number);
  problem.gradient(x, values);
  return values;
}

inline Matrix spread(const Pattern& pattern, const Vector& values, int rows, int columns) {
  EXPECT_EQ(std::set(pattern.begin(), pattern.end()).size(), pattern.size()) << "a position is repeated";
  Matrix matrix(rows, Vector(columns));
  for (std::size_t k = 0; k < values.size(); ++k) matrix.at(pattern[k].row).at(pattern[k].column) = values[k];
  return matrix;
}

inline Matrix jacobian_at(Problem& problem, const Vector& x) {
  Vector values(problem.jacobian_pattern().size(), not_a_number);
  problem.jacobian(x, values);
  return spread(problem.jacobian_pattern(), values, problem.shape().m(), problem.shape().n());
}

/// The lower triangle, with zeros above.
inline Matrix hessian_at(Problem& problem, const Vector& x, double weight = 1,
                         const Vector& multipliers = {}) {
  Vector values(problem.hessian_pattern().size(), not_a_number);
  problem.hessian(x, weight, multipliers, values);
  for (const Position& place : problem.hessian_pattern()) EXPECT_GE(place.row, place.column);
  return spread(problem.hessian_pattern(), values, problem.shape().n(), problem.shape().n());
}

/// The largest gap between the Hessian's product and that with its matrix, relative to the terms' size.
inline double product_error(Problem& problem, const Vector& x, double weight, const Vector& multipliers,
                            const Vector& v) {
  const Pattern& pattern = problem.hessian_pattern();
  Vector values(pattern.size()), expected(x.size()), product(x.size(), not_a_number);
  problem.hessian(x, weight, multipliers, values);
  problem.hessian_product(x, weight, multipliers, v, product);
  double size = 1;
  for (std::size_t k = 0; k < values.size(); ++k) {
    const auto [row, column] = pattern[k];
    expected[row] += values[k] * v[column];
    if (row != column) expected[column] += values[k] * v[row];
    if (std::isfinite(values[k])) size = std::max(size, std::abs(values[k]));
  }
  double error = 0;
  for (std::size_t i = 0; i < x.size(); ++i) {
    if (std::isfinite(expected[i]) != std::isfinite(product[i])) return infinity;
    if (std::isfinite(expected[i])) error = std::max(error, std::abs(product[i] - expected[i]));
  }
  return error / size;
}

/// The largest gap between the Lagrangian's derivatives and central differences, relative to their size.
inline double derivative_error(Problem& problem, const Vector& x, double weight = 1,
                               const Vector& multipliers = {}) {
  // The Lagrangian's gradient, followed by its value.
  const auto first_order = [&](const Vector& point) {
    Vector result = gradient_at(problem, point);
    result.push_back(problem.objective(point));
    for (double& entry : result) entry *= weight;
    Matrix rows = jacobian_at(problem, point);
    const Vector values = constraints_at(problem, point);
    for (std::size_t i = 0; i < rows.size(); ++i) {
      rows[i].push_back(values[i]);
      for (std::size_t j = 0; j < result.size(); ++j) result[j] += multipliers[i] * rows[i][j];
    }
    return result;
  };
  constexpr double step = 1e-6;
  const Vector center = first_order(x);
  const Matrix hessian = hessian_at(problem, x, weight, multipliers);
  double error = 0;
  double size = 1;
  for (std::size_t j = 0; j < x.size(); ++j) {
    Vector moved = x;
    moved[j] = x[j] + step;
    const Vector above = first_order(moved);
    moved[j] = x[j] - step;
    const Vector below = first_order(moved);
    for (std::size_t i = j; i <= x.size(); ++i) {
      const double exact = i < x.size() ? hessian[i][j] : center[j];
      const double gap = std::abs(exact - (above[i] - below[i]) / (2 * step));
      if (!std::isfinite(gap)) return infinity;
      error = std::max(error, gap);
      size = std::max({size, std::abs(exact), std::abs(center[i])});
    }
  }
  return error / size;
}

}  // namespace optbench::model_tests
