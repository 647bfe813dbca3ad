#pragma once

#include <vector>

#include "solvers/core/oracle.hpp"

namespace optbench::dfarc_family {

/// L L' of a symmetric matrix. L has the zeros that begin each of the matrix's rows, and no work is spent on
/// them, so the Hessian of a chain of residuals costs no more to factor than to read.
class EnvelopeCholesky {
 public:
  /// Reads the lower triangle. False unless the matrix is positive definite.
  bool compute(const Matrix& matrix);

  void solve_lower(Vector& vector) const;
  void solve(Vector& vector) const;

 private:
  /// Row i of L, from its first entry that is not 0 up to the diagonal, without that.
  auto row(int i) const { return upper_.col(i).segment(first_[i], i - first_[i]); }

  Matrix upper_;  ///< L', so that a row of L is contiguous.
  std::vector<int> first_;
};

}  // namespace optbench::dfarc_family
