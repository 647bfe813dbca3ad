#pragma once

#include "solvers/core/filter.hpp"
#include "solvers/fird/plus/descent.hpp"

namespace optbench::fird_family {

/// For cheap constraints: samples and steps are restored before f is evaluated. The iterate is the lowest
/// feasible point so far.
class FeasibleDescent final : public Descent {
 public:
  FeasibleDescent(engine::Run& run, const FirdPlusOptions& options);

  void start() override;
  bool conclude() override;

 private:
  void move_to(const Point& point) override;
  ModelStep propose() override;
  double try_step(const ModelStep& step) override;
  Iterate evaluate(const Point& point) override;
  double merit(const Iterate& point) const override { return point.f; }
  Vector changes_between(const Iterate& from, const Iterate& to) const override {
    return Vector::Constant(1, to.f - from.f);
  }

  Point reweighed(Point point);
  Point feasibility_phase(const Point& point);
  Point restore_start(Point point);
  void discount_values_tiny_to_f();

  Filter filter_;
  RecentCurvature curvature_;
};

}  // namespace optbench::fird_family
