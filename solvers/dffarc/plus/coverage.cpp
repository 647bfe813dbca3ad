#include "solvers/dffarc/plus/coverage.hpp"

#include <cmath>

#include "solvers/dense/cholesky.hpp"

namespace optbench {
namespace {

// Set by rounding.
constexpr double least_gap_information = 1e-10;
// Set by tuning: any direction near the worst will do.
constexpr int gap_iterations = 3;

}  // namespace

Gap widest_gap(const Eigen::Ref<const Matrix>& points, const Vector& centre, double radius) {
  const auto n = centre.size();
  const auto count = points.cols();
  // The last column is the sample at the origin.
  Matrix offsets(n, count + 1);
  offsets.leftCols(count) = points.colwise() - centre;
  offsets.col(count) = -centre;
  for (Eigen::Index j = 0; j <= count; ++j) {
    const double squared = offsets.col(j).squaredNorm() / (radius * radius);
    offsets.col(j) *= 1 / (radius * std::sqrt(1 + squared * squared));
  }
  Matrix information = least_gap_information * Matrix::Identity(n, n);
  dense::add_lower_outer(information, 1, offsets, offsets);
  dense::factor_in_place(information);

  // Inverse iteration, from the variable with the least pivot.
  Eigen::Index weakest = 0;
  information.diagonal().minCoeff(&weakest);
  Gap gap{Vector::Unit(n, weakest)};
  for (int iteration = 0; iteration < gap_iterations; ++iteration) {
    dense::solve(information, gap.direction);
    gap.uncertainty = gap.direction.norm();
    gap.direction /= gap.uncertainty;
  }
  return gap;
}

}  // namespace optbench
