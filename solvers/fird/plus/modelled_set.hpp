#pragma once

#include "solvers/fird/plus/regression_model.hpp"
#include "solvers/fird/shared/feasibility.hpp"

namespace optbench::fird_family {

/// The constraints as their models have them. Its points are steps from the models' centre.
class ModelledSet final : public FeasibleSet {
 public:
  /// `values` are the constraints' at the centre, and `real` lends its limits and weights.
  ModelledSet(const FeasibleSet& real, const RegressionModel& model, Vector values);

  /// Admits only the steps within these limits.
  void confine(Box steps) { bounds_ = std::move(steps); }
  /// Widens the constraints' limits until the point meets them. An equality stays one.
  void admit(Point& point);

  Matrix jacobian(const Point& point) const override;
  std::optional<Matrix> known_curvature(const Vector& multipliers) const override;

 private:
  void evaluate(const Vector& x, Vector& values) const override;

  const RegressionModel& model_;
  Vector values_;
};

}  // namespace optbench::fird_family
