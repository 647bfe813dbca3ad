#include "optbench/solvers/fird.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "solvers/core/filter.hpp"
#include "solvers/core/invariant.hpp"
#include "solvers/core/oracle.hpp"
#include "solvers/fird/published/optimality_phase.hpp"
#include "solvers/fird/shared/feasibility.hpp"
#include "solvers/fird/shared/objective.hpp"

namespace optbench {
namespace fird_family {
namespace {

// Ours: how much more a restoration is asked for after the filter forbids its point.
constexpr double target_cut = 10;

/// The paper's Algorithm 1, whose equations the comments name.
class Fird {
 public:
  Fird(Oracle& oracle, const FirdOptions& options, Summary& summary)
      : oracle_(oracle),
        options_(options),
        summary_(summary),
        set_(oracle),
        objective_(oracle, options.feasibility_tolerance),
        restoration_(set_, options.restoration_restarts),
        optimality_(set_, objective_, options, summary.extras["model_builds"]),
        restorations_(summary.extras["restorations"]) {}

  void run() {
    if (set_.n() == 0) return objective_.settle_fixed_point(set_, summary_);
    start();
    while (summary_.iterations < options_.max_iterations) {
      iterate();
      ++summary_.iterations;
      oracle_.report({summary_.iterations, x_.f, x_.h, last_step_, last_step_}, x_.x);
      // The stop of section 4.
      if (feasible(x_) && last_step_ <= options_.tolerance) {
        objective_.rule_out_pole(x_, Vector::Constant(set_.n(), 2 * options_.tolerance));
        oracle_.set_result(x_.x, x_.f, x_.h);
        summary_.status = Status::converged;
        summary_.message = "the point is feasible and the last step is within the tolerance";
        return;
      }
    }
    throw Stop(Status::iterations, "no iterations are left");
  }

 private:
  bool feasible(const Point& point) const { return point.h <= options_.feasibility_tolerance; }

  /// Outside the regions (3) or (4). The current iterate's pair belongs to the filter for the length of the
  /// iteration.
  bool acceptable(const Iterate& point) const {
    return filter_.accepts(point.pair()) && !filter_.forbids(x_.pair(), point.pair());
  }

  void start() {
    x_ = objective_.evaluate(set_.at(oracle_.start()));
    if (!std::isfinite(x_.f)) throw Stop(Status::error, "f is not finite at the start");
    if (x_.h == infinity) throw Stop(Status::error, "the constraints are not finite at the start");
    filter_ = Filter({.h_margin = options_.filter_margin,
                      .value_margin = options_.filter_margin,
                      .slanting = options_.envelope == FirdOptions::Envelope::slanting,
                      .max_h = options_.violation_ceiling * std::max(1.0, x_.h)});
  }

  void iterate() {
    const Iterate z = feasible(x_) ? x_ : feasibility_phase();
    Iterate next = optimality_.run(z, last_step_, [this](const Iterate& point) { return acceptable(point); });
    OPTBENCH_INVARIANT(next.f <= z.f, "the optimality phase does not raise f");
    if (next.f >= x_.f && !feasible(x_)) filter_.add(x_.pair());  // An h-iteration.
    last_step_ = sup_norm(next.x - z.x);
    x_ = std::move(next);
  }

  /// Problem (48), until (5) holds. The first target is that of the authors' program.
  Iterate feasibility_phase() {
    ++restorations_;
    const double reduction = 1 - options_.filter_margin;
    double target = std::min(reduction, last_step_) * x_.h;
    Point from = x_;
    for (int failures = 0; failures <= options_.restoration_restarts;) {
      target = std::max(target, options_.feasibility_tolerance);
      const Point restored = restoration_.restore(from, target);
      if (restored.h > target) objective_.give_up_restoring(restored);
      if (sup_norm(restored.x - x_.x) > options_.restoration_reach * x_.h)
        objective_.stall("the restored point is further away than `restoration_reach` allows");
      Iterate z = objective_.evaluate(restored);
      if (std::isfinite(z.f) && (feasible(z) || (z.h < reduction * x_.h && acceptable(z)))) return z;
      // Only a value that is not finite rules out a feasible point, and restoring further would not move it.
      from = feasible(z) ? restoration_.perturbed(z, ++failures) : restored;
      target = z.h / target_cut;
    }
    objective_.stall("f is not finite at any restored point");
  }

  Oracle& oracle_;
  const FirdOptions& options_;
  Summary& summary_;
  FeasibleSet set_;
  Objective objective_;
  Restoration restoration_;
  OptimalityPhase optimality_;
  double& restorations_;
  Filter filter_{FilterRule{}};
  Iterate x_;
  double last_step_ = infinity;
};

}  // namespace
}  // namespace fird_family

void validate(const FirdOptions& options) { validate_table_of(options); }

Summary fird(Problem& problem, const FirdOptions& options) {
  validate(options);
  return run_method(problem, options, [&](Oracle& oracle, Summary& summary) {
    fird_family::Fird(oracle, options, summary).run();
  });
}

}  // namespace optbench
