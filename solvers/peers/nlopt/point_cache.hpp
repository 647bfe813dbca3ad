#pragma once

#include <optional>

#include "solvers/core/oracle.hpp"
#include "solvers/core/unbounded.hpp"
#include "solvers/feasibility/feasible_set.hpp"
#include "solvers/peers/nlopt/nlopt_peer.hpp"

namespace optbench {

/// Evaluates each quantity once at the point that NLopt is at, however many callbacks ask for it, and keeps
/// the best point so far.
class PointCache {
 public:
  struct Sample : feasibility::Point {
    double f = not_a_number;
    bool is_finite() const { return std::isfinite(f) && std::isfinite(h); }
  };

  PointCache(Oracle& oracle, const NloptOptions& options);

  /// Evaluates f and c at x, moved into the bounds, unless it is the current point. Throws Stop if the first
  /// point has no finite value, or f appears unbounded below.
  void move_to(const double* x);

  const Sample& current() const { return current_; }
  const Sample& best() const { return best_; }
  bool is_feasible(const Sample& sample) const { return sample.h <= options_.feasibility_tolerance; }

  /// These are finite: differences replace an exact entry that is not.
  const Vector& gradient();
  const Matrix& jacobian();

  /// Finite values that are worse than any so far, to stand in for those at a point that has none.
  double barrier_value() const;
  double barrier_violation() const { return 1 + 2 * largest_violation_; }
  /// Larger values would overflow in a model's arithmetic.
  double value_ceiling() const { return 1e30 * first_size_; }
  bool has_run_far() const { return unbounded_.has_run_far(best_.x, best_.f); }
  /// Whether NLopt has long asked for nothing but the current point, which no budget would end.
  bool is_idle() const { return repeats_ > 1000; }

  /// Whether a gradient taken at the best value, with no constraints but bounds, is far too large for a
  /// minimum. SLSQP's failed line search ends in a zero step, which NLopt takes for success.
  bool is_on_steep_slope() const;

 private:
  struct Descent {
    double from = infinity;  ///< The value of f where the gradient was taken.
    double promise = 0;      ///< The most that the gradient promises for a unit step of one variable.
  };

  void note_descent(const Vector& gradient);
  void refuse_breakdown();
  void record();
  double forward_difference(int variable);

  Oracle& oracle_;
  const NloptOptions& options_;
  feasibility::FeasibleSet set_;
  bool is_bounded_newuoa_;
  Vector requested_;
  Sample current_, best_;
  std::optional<Vector> gradient_;
  std::optional<Matrix> jacobian_;
  Descent descent_;
  UnboundedPolicy unbounded_{oracle_};
  double first_size_ = 0;  ///< max(1, |f|) at the first point; 0 before it.
  double least_value_ = infinity;
  double largest_value_ = -infinity;
  double largest_violation_ = 0;
  int repeats_ = 0;
  std::int64_t requests_ = 0;
};

}  // namespace optbench
