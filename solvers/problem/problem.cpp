#include "optbench/solvers/problem.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace optbench {
namespace {

[[noreturn]] void not_offered(const char* what) {
  throw std::logic_error(fmt::format("the problem offers no {}", what));
}

void validate_bounds(const char* what, std::size_t count, const std::vector<double>& lower,
                     const std::vector<double>& upper) {
  if (lower.size() != count || upper.size() != count) {
    throw std::invalid_argument(fmt::format("{} {}s need as many bounds, not {} lower and {} upper", count,
                                            what, lower.size(), upper.size()));
  }
  for (std::size_t i = 0; i < count; ++i) {
    if (!(lower[i] <= upper[i]) || lower[i] == infinity || upper[i] == -infinity) {
      throw std::invalid_argument(fmt::format("{} {} has the bounds [{}, {}], which admit no value", what,
                                              i + 1, lower[i], upper[i]));
    }
  }
}

}  // namespace

int Shape::equalities() const {
  int count = 0;
  for (int i = 0; i < m(); ++i) count += constraint_lower[i] == constraint_upper[i] ? 1 : 0;
  return count;
}

bool Shape::has_bounds() const {
  for (int i = 0; i < n(); ++i) {
    if (lower[i] != upper[i] && (std::isfinite(lower[i]) || std::isfinite(upper[i]))) return true;
  }
  return false;
}

void Shape::validate() const {
  validate_bounds("variable", start.size(), lower, upper);
  validate_bounds("constraint", constraint_lower.size(), constraint_lower, constraint_upper);
  for (int i = 0; i < n(); ++i) {
    if (!std::isfinite(start[i])) {
      throw std::invalid_argument(fmt::format("variable {} starts at {}", i + 1, start[i]));
    }
  }
}

void Problem::residuals(std::span<const double>, std::span<double>) { not_offered("residuals"); }

void Problem::constraints(std::span<const double>, std::span<double>) {
  if (shape().m() > 0) not_offered("constraint values");
}

void Problem::gradient(std::span<const double>, std::span<double>) { not_offered("gradient"); }

const Pattern& Problem::jacobian_pattern() {
  static const Pattern empty;
  if (shape().m() > 0) not_offered("Jacobian");
  return empty;
}

void Problem::jacobian(std::span<const double>, std::span<double>) {
  if (shape().m() > 0) not_offered("Jacobian");
}

const Pattern& Problem::hessian_pattern() { not_offered("Hessian"); }

void Problem::hessian(std::span<const double>, double, std::span<const double>, std::span<double>) {
  not_offered("Hessian");
}

void Problem::hessian_product(std::span<const double> x, double objective_weight,
                              std::span<const double> multipliers, std::span<const double> direction,
                              std::span<double> product) {
  const Pattern& pattern = hessian_pattern();
  std::vector<double> values(pattern.size());
  hessian(x, objective_weight, multipliers, values);
  std::ranges::fill(product, 0);
  for (std::size_t k = 0; k < pattern.size(); ++k) {
    const auto [row, column] = pattern[k];
    product[row] += values[k] * direction[column];
    if (row != column) product[column] += values[k] * direction[row];
  }
}

void Problem::objective_batch(std::span<const double> points, std::span<double> values) {
  const std::size_t n = shape().n();
  if (points.size() != values.size() * n) {
    throw std::invalid_argument(fmt::format("a batch of {} points in {} variables has {} numbers, not {}",
                                            values.size(), n, values.size() * n, points.size()));
  }
  for (std::size_t k = 0; k < values.size(); ++k) values[k] = objective(points.subspan(k * n, n));
}

void Problem::report(std::span<const double>) {}

double largest_violation(std::span<const double> values, std::span<const double> lower,
                         std::span<const double> upper) {
  double largest = 0;
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (!std::isfinite(values[i])) return infinity;
    largest = std::max({largest, lower[i] - values[i], values[i] - upper[i]});
  }
  return largest;
}

}  // namespace optbench
