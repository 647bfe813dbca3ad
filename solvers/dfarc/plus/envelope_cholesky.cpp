#include "solvers/dfarc/plus/envelope_cholesky.hpp"

#include <algorithm>
#include <cmath>

#include "solvers/dense/cholesky.hpp"

namespace optbench::dfarc_family {

bool EnvelopeCholesky::compute(const Matrix& matrix) {
  const int n = static_cast<int>(matrix.rows());
  upper_.resize(n, n);
  first_.assign(n, 0);
  int zeros = 0;
  for (int i = 0; i < n; ++i) {
    while (first_[i] < i && matrix(i, first_[i]) == 0) ++first_[i];
    zeros += first_[i];
  }
  if (zeros < n * n / 4) {  // Under half the triangle.
    upper_ = matrix;
    const bool is_definite = dense::factor_in_place(upper_);
    upper_.transposeInPlace();
    return is_definite;
  }
  for (int i = 0; i < n; ++i) {
    for (int j = first_[i]; j < i; ++j) {
      const int from = std::max(first_[i], first_[j]);
      const double known = upper_.col(i).segment(from, j - from).dot(upper_.col(j).segment(from, j - from));
      upper_(j, i) = (matrix(i, j) - known) / upper_(j, j);
    }
    const double pivot = matrix(i, i) - row(i).squaredNorm();
    if (!(pivot > 0)) return false;
    upper_(i, i) = std::sqrt(pivot);
  }
  return true;
}

void EnvelopeCholesky::solve_lower(Vector& vector) const {
  for (int i = 0; i < vector.size(); ++i) {
    vector[i] = (vector[i] - row(i).dot(vector.segment(first_[i], i - first_[i]))) / upper_(i, i);
  }
}

void EnvelopeCholesky::solve(Vector& vector) const {
  solve_lower(vector);
  for (int i = static_cast<int>(vector.size()) - 1; i >= 0; --i) {
    vector[i] /= upper_(i, i);
    vector.segment(first_[i], i - first_[i]) -= vector[i] * row(i);
  }
}

}  // namespace optbench::dfarc_family
