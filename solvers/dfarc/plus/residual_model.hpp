#pragma once

#include <vector>

#include "optbench/solvers/dfarc_plus.hpp"
#include "solvers/dfarc/plus/block_model.hpp"
#include "solvers/dfarc/plus/residual_samples.hpp"

namespace optbench::dfarc_family {

/// Whether each residual (row) depends on each variable (column).
using Dependence = Eigen::Array<bool, Eigen::Dynamic, Eigen::Dynamic>;

/// A quadratic model of every residual, in scaled steps from the centre. Residuals that depend on the same
/// few variables are modelled in those alone, so a few samples fix their slopes and curvatures however large
/// n is. The others form one block in all the variables.
class ResidualModel {
 public:
  explicit ResidualModel(const DfarcPlusOptions& options) : options_(options) {}

  /// Forms the blocks, and forgets the Jacobian.
  void reset(const Dependence& dependence);
  /// Joins the blocks. Returns whether that changes anything.
  bool assume_dense();
  /// As BlockModel::fit.
  void fit(const ResidualSamples& samples, const Vector& scale, double radius, double step_length);

  /// At the centre, in scaled variables.
  const Matrix& jacobian() const { return jacobian_; }
  /// Of the Jacobian in the problem's own variables.
  Vector column_lengths() const { return unscaled_jacobian_.colwise().norm(); }
  void residuals(const Vector& step, Vector& values);
  /// Sets the lower triangle to J'J.
  void gauss_newton(Matrix& hessian);
  /// Adds the sum of multipliers[i] times residual i's Hessian to the lower triangle.
  void add_curvature(const Vector& multipliers, Matrix& hessian);
  /// As BlockModel's. One direction serves all the uncertain blocks that share no variable.
  double least_known_direction(Vector& direction);

 private:
  struct Block {
    std::vector<int> variables;  ///< Ascending.
    std::vector<int> residuals;
    BlockModel model;
    /// Kept, so that their sizes stay and a step allocates nothing.
    Vector in_variables, in_residuals;
    Matrix hessian;
  };

  void form_blocks(const Dependence& dependence);
  void choose_samples(const Block& block, double radius);

  const DfarcPlusOptions& options_;
  std::vector<Block> blocks_;
  Vector centre_residuals_;
  Matrix unscaled_jacobian_, jacobian_;
  Matrix offsets_;  ///< A row a sample.
  std::vector<int> chosen_;
};

}  // namespace optbench::dfarc_family
