#pragma once

#include <Eigen/SparseCholesky>
#include <vector>

#include "harness/run/stationarity/linearisation.hpp"

namespace optbench {

/// Solves with A diag(weights) A' + diag(diagonal), for one sparse A whose rows may be dependent, and whose
/// columns may be dense.
///
/// A Cholesky factor of the matrix, shifted just enough to exist, preconditions conjugate gradients, which
/// remove the effect of the shift.
class NormalEquations {
 public:
  /// The rows must outlive this object.
  explicit NormalEquations(const SparseRows& rows);

  /// The weights are positive, and the diagonal is not negative. Returns false if no factor can be had.
  bool factorise(const Eigen::ArrayXd& weights, const Eigen::ArrayXd& diagonal);
  /// `noise` says for each equation how much of its right side may be rounding, which is not worth solving
  /// for.
  Eigen::VectorXd solve(const Eigen::VectorXd& right_side, const Eigen::ArrayXd& noise) const;

 private:
  using SparseColumns = Eigen::SparseMatrix<double>;

  /// The factor I + (the part of column * scaled' below the diagonal), which one dense column adds.
  struct Update {
    Eigen::VectorXd column, scaled;
  };

  struct Factor : Eigen::SimplicialLDLT<SparseColumns> {
    /// The operations of one factorisation, once the pattern is analysed.
    double cost() const { return m_nonZerosPerCol.cast<double>().squaredNorm(); }
  };

  void analyse();
  void assemble(double shift);
  void add_dense_columns();
  void solve_lower(Eigen::VectorXd& vector) const;
  Eigen::VectorXd precondition(const Eigen::VectorXd& residual) const;

  const SparseRows& rows_;
  SparseColumns columns_;
  std::vector<bool> is_dense_;
  SparseColumns matrix_;  ///< The lower triangle, without the dense columns' share.
  Factor factor_;
  std::vector<Update> updates_;
  Eigen::VectorXd pivots_;
  Eigen::ArrayXd weights_, diagonal_;
};

}  // namespace optbench
