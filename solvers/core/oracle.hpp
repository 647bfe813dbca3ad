#pragma once

#include <Eigen/Core>
#include <Eigen/SparseCore>
#include <functional>
#include <optional>
#include <vector>

#include "optbench/solvers/problem.hpp"
#include "optbench/solvers/summary.hpp"

namespace optbench {

using Vector = Eigen::VectorXd;
using Matrix = Eigen::MatrixXd;
using SparseMatrix = Eigen::SparseMatrix<double>;

/// A problem as every method sees it: in Eigen's types, without its fixed variables, and within a budget.
class Oracle {
 public:
  Oracle(Problem& problem, const CommonOptions& options);

  int n() const { return static_cast<int>(free_.size()); }
  int m() const { return problem_.shape().m(); }
  int residual_count() const { return problem_.shape().residuals; }
  const Shape& full_shape() const { return problem_.shape(); }
  /// As defined; it may lie outside the bounds.
  const Vector& start() const { return start_; }
  const Vector& lower() const { return lower_; }
  const Vector& upper() const { return upper_; }
  const Vector& constraint_lower() const { return constraint_lower_; }
  const Vector& constraint_upper() const { return constraint_upper_; }

  /// These two count, and throw Stop when the budget is spent.
  double objective(const Vector& x);
  void residuals(const Vector& x, Vector& values);

  void constraints(const Vector& x, Vector& values);
  void gradient(const Vector& x, Vector& values);
  void jacobian(const Vector& x, Matrix& values);
  /// The sparse results have the same pattern at every point.
  void jacobian(const Vector& x, SparseMatrix& values);
  /// Both triangles of the Hessian of objective_weight * f + multipliers' c.
  void hessian(const Vector& x, double objective_weight, const Vector& multipliers, SparseMatrix& values);

  /// Names the point to return. Without constraints, a run that is cut short or names none returns the
  /// least value seen within the bounds; with them, it returns the last point named.
  /// `violation` is the largest of the constraints' at x, in the problem's own units.
  void set_result(const Vector& x, double f, double violation = not_a_number);
  /// Of the point last named, with the signs of Summary::multipliers.
  void set_multipliers(const Vector& multipliers);
  /// Tells the observer of an iteration that ended at x, which is empty if the method does not show it.
  void report(Iteration iteration, const Vector& x = {});
  std::int64_t evaluations() const { return evaluations_; }

  /// Completes the summary with the point, its value and the count of evaluations.
  void finish(Summary& summary, bool cut_short);

 private:
  /// Where each of the problem's sparse values goes in a matrix over the free variables.
  struct Assembly {
    SparseMatrix matrix;
    std::vector<int> source;
  };
  struct Point {
    Vector x;
    double f = not_a_number;
    double violation = not_a_number;
    Vector multipliers;
  };

  std::span<const double> expand(const Vector& x);
  void charge();
  void remember(const Vector& x, double f);
  Assembly assembly(const Pattern& pattern, bool symmetric) const;
  void fill(const Assembly& assembly, SparseMatrix& values) const;

  Problem& problem_;
  const CommonOptions& options_;
  std::vector<int> free_;
  std::vector<int> free_index_;  ///< -1 for a fixed variable.
  Vector start_, lower_, upper_, constraint_lower_, constraint_upper_;
  std::vector<double> full_x_, scratch_;
  std::optional<Assembly> jacobian_assembly_, hessian_assembly_;
  std::int64_t evaluations_ = 0;
  std::optional<Point> result_, least_;
};

/// How far the way that a run took may overrule its claim of convergence.
enum class Review {
  whole,
  /// For a method that tests its end at each variable's own scale. The other evidence depends on units.
  poles_only
};

/// Runs a method, which sets the summary's status, message, iterations and extras as it goes. Stop and other
/// exceptions become a status. A malformed shape throws std::invalid_argument.
Summary run_method(Problem& problem, const CommonOptions& options,
                   const std::function<void(Oracle&, Summary&)>& method, Review review = Review::whole);

}  // namespace optbench
