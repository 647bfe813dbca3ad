#include "harness/run/stationarity/linearisation.hpp"

#include <algorithm>
#include <cmath>

namespace optbench {
namespace {

Room room_between(double value, double lower, double upper, double slope) {
  if (lower == upper) return {0, 0};
  return {std::max(0.0, value - lower) / slope, std::max(0.0, upper - value) / slope};
}

bool linearise_constraints(Problem& problem, std::span<const double> x, Linearisation& result) {
  const Shape& shape = problem.shape();
  const Pattern& pattern = problem.jacobian_pattern();
  std::vector<double> values(shape.m());
  std::vector<double> jacobian(pattern.size());
  problem.constraints(x, values);
  problem.jacobian(x, jacobian);
  std::vector<Eigen::Triplet<double>> entries;
  for (std::size_t k = 0; k < pattern.size(); ++k) {
    const auto [row, column] = pattern[k];
    if (shape.lower[column] == shape.upper[column] || jacobian[k] == 0) continue;
    entries.emplace_back(row, column, jacobian[k]);
  }
  result.rows.setFromTriplets(entries.begin(), entries.end());
  for (int i = 0; i < shape.m(); ++i) {
    const int first = result.rows.outerIndexPtr()[i];
    auto row =
        Eigen::VectorXd::Map(result.rows.valuePtr() + first, result.rows.outerIndexPtr()[i + 1] - first);
    if (!std::isfinite(values[i]) || !row.allFinite()) return false;
    if (row.size() == 0) continue;
    const double length = result.lengths[i] = row.stableNorm();
    row /= length;
    result.constraints[i] =
        room_between(values[i], shape.constraint_lower[i], shape.constraint_upper[i], length);
  }
  return true;
}

}  // namespace

std::optional<Linearisation> linearise(Problem& problem, std::span<const double> x) {
  const Shape& shape = problem.shape();
  if (!has_first_derivatives(shape)) return std::nullopt;
  Linearisation result{.gradient = Eigen::VectorXd(shape.n()),
                       .rows = SparseRows(shape.m(), shape.n()),
                       .lengths = Eigen::VectorXd::Zero(shape.m()),
                       .constraints = std::vector<Room>(shape.m()),
                       .variables = std::vector<Room>(shape.n())};
  problem.gradient(x, {result.gradient.data(), x.size()});
  for (int j = 0; j < shape.n(); ++j) {
    if (shape.lower[j] == shape.upper[j]) {
      result.gradient[j] = 0;
    } else {
      result.variables[j] = room_between(x[j], shape.lower[j], shape.upper[j], 1);
    }
  }
  if (!result.gradient.allFinite()) return std::nullopt;
  if (shape.m() > 0 && !linearise_constraints(problem, x, result)) return std::nullopt;
  return result;
}

}  // namespace optbench
