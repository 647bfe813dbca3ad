#include "solvers/engine/edge_descent.hpp"

#include <algorithm>
#include <cmath>

#include "solvers/engine/surrogate.hpp"

namespace optbench::engine {
namespace {

// Set by tuning.
constexpr double first_edge_radius = 0.1;  // In scales.
constexpr double edge_round = 4;           // Evaluations a variable at one radius.
constexpr double least_edge_step =
    0.1;  // Of the radius. A shorter step would teach nothing, so a random one is taken.

class EdgeDescent {
 public:
  EdgeDescent(Run& run, const Outcome& start)
      : run_(run),
        best_(start),
        exact_(Vector::Zero(start.sample.outputs.size())),
        surrogate_(run.evaluator, start.sample, first_edge_radius * run.scales) {}

  Outcome descend() {
    best_.message = "evaluations fail just beyond the best point";
    while (radius() > run_.settings.final_radius) {
      const Vector from = surrogate_.centre().x;
      int failures = 0;
      for (int k = 0; k < edge_round * (run_.oracle.n() + 1); ++k) failures += take_step() ? 0 : 1;
      if (failures == 0) {
        best_.obstacle = Obstacle::none;
        break;
      }
      const double travel = surrogate_.frame().coordinates(from).norm();
      surrogate_.reshape(std::clamp(travel, 0.5, 2.0));
    }
    run_.evaluator.leave_edge();
    return best_;
  }

 private:
  double radius() const { return first_edge_radius * surrogate_.frame().size(); }

  /// Returns whether it had a value.
  bool take_step() {
    run_.begin_iteration();
    surrogate_.fit(exact_);
    Vector u = surrogate_.step(1, 0).u;
    const double tolerance = run_.settings.feasibility_tolerance;
    const bool restores = surrogate_.violation(surrogate_.centre()) > tolerance && u != last_step_;
    if ((u.norm() < least_edge_step && !restores) ||
        (u - last_step_).norm() < least_edge_step * least_edge_step) {
      for (double& entry : u) entry = run_.random.normal();
      u.normalize();
    } else {
      last_step_ = u;
    }
    ++run_.summary.iterations;
    const std::optional<Vector> x = surrogate_.point_at(u);
    const Sample trial = x ? Sample{*x, run_.evaluator.outputs(*x)} : surrogate_.centre();
    surrogate_.note_trial(trial.has_failed());
    const double distance = (trial.x - surrogate_.centre().x).norm();
    if (surrogate_.merit(trial.outputs) < surrogate_.merit(surrogate_.centre().outputs)) accept(trial);
    run_.oracle.report({run_.summary.iterations, best_.level, best_.violation, radius(), distance},
                       best_.sample.x);
    return !trial.has_failed();
  }

  void accept(const Sample& trial) {
    const double f = run_.evaluator.value_of(trial.outputs);
    const double violation = surrogate_.violation(trial);
    const double tolerance = run_.settings.feasibility_tolerance;
    if (violation <= tolerance) run_.unbounded.check(trial.x, f);
    surrogate_.move_to(trial);
    last_step_.setZero();
    if (best_.violation > tolerance ? violation >= best_.violation
                                    : violation > tolerance || f >= best_.level)
      return;
    best_.sample = trial;
    best_.level = f;
    best_.violation = violation;
    if (run_.oracle.m() > 0) run_.oracle.set_result(trial.x, f, violation);
  }

  Run& run_;
  Outcome best_;
  Vector exact_;  ///< No output has noise.
  Surrogate surrogate_;
  Vector last_step_ = Vector::Zero(run_.oracle.n());  ///< From this centre. To repeat it would teach nothing.
};

}  // namespace

Outcome descend_along_edge(Run& run, const Outcome& start) { return EdgeDescent(run, start).descend(); }

}  // namespace optbench::engine
