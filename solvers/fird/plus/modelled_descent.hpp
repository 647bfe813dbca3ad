#pragma once

#include <vector>

#include "solvers/fird/plus/descent.hpp"
#include "solvers/fird/plus/modelled_set.hpp"

namespace optbench::fird_family {

/// For constraints that cost as much as f: each sample gives both, and each constraint has a model. A step is
/// restored and minimised on the models, and judged by f plus a penalty on the violation.
class ModelledDescent final : public Descent {
 public:
  ModelledDescent(engine::Run& run, const FirdPlusOptions& options);

  void start() override;
  bool conclude() override;

 private:
  void move_to(const Point& point) override;
  ModelStep propose() override;
  double try_step(const ModelStep& step) override;
  Iterate evaluate(const Point& point) override;
  double merit(const Iterate& point) const override { return point.f + penalty_ * distance(point); }
  Vector changes_between(const Iterate& from, const Iterate& to) const override;
  Point centre() const override { return set_.at(z_.x); }

  /// The norm of the violations, each as a distance in scaled variables.
  double distance(const Point& point) const;
  Iterate simulate(const Vector& x);
  void weigh_rows(const Matrix& jacobian);
  Point normal_step(ModelledSet& modelled) const;
  void choose_penalty(const Vector& multipliers, double rise, double approach);
  void return_to_better_iterate();
  void find_value_near(const Point& point);
  bool is_better(const Iterate& point) const;

  FeasibleSet real_;  ///< Descent's own set has only the bounds.
  UnboundedPolicy unbounded_{oracle_};
  Vector row_lengths_;  ///< Of the constraints' gradients.
  Vector first_row_lengths_;
  std::vector<Iterate> earlier_;  ///< The last few iterates.
  double penalty_ = 0;
  double caution_ = 1;  ///< Multiplies the least penalty.
  int relaunches_ = 0;
  bool restoration_failed_ = false;
};

}  // namespace optbench::fird_family
