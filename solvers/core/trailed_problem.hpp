#pragma once

#include <vector>

#include "optbench/solvers/problem.hpp"
#include "solvers/core/oracle.hpp"
#include "solvers/core/trail.hpp"

namespace optbench {

/// Passes every call on, and keeps the trail of the feasible points that lowered f. Under constraints, a
/// point is known to be feasible only if the method asked for c there just before f, or just after.
class TrailedProblem final : public Problem {
 public:
  using Point = std::span<const double>;
  using Values = std::span<double>;

  explicit TrailedProblem(Problem& problem) : problem_(problem), shape_(problem.shape()) {}
  /// Why a stopping test that holds at this point should not be believed; null if nothing speaks against it.
  const char* objection_to(Point x, double f, Review review) const;

  const Shape& shape() const override { return shape_; }
  double objective(Point x) override;
  void constraints(Point x, Values values) override;
  void residuals(Point x, Values values) override { problem_.residuals(x, values); }
  void gradient(Point x, Values values) override { problem_.gradient(x, values); }
  const Pattern& jacobian_pattern() override { return problem_.jacobian_pattern(); }
  void jacobian(Point x, Values values) override { problem_.jacobian(x, values); }
  const Pattern& hessian_pattern() override { return problem_.hessian_pattern(); }
  void hessian(Point x, double objective_weight, Point multipliers, Values values) override {
    problem_.hessian(x, objective_weight, multipliers, values);
  }

 private:
  Problem& problem_;
  const Shape& shape_;
  Trail trail_{shape_};
  double first_f_ = not_a_number;
  std::vector<double> last_feasible_;
  std::vector<double> candidate_;  ///< A point that would extend the trail, should it prove feasible.
  double candidate_f_ = not_a_number;
};

}  // namespace optbench
