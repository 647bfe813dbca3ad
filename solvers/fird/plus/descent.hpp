#pragma once

#include <vector>

#include "optbench/solvers/fird_plus.hpp"
#include "solvers/core/variable_scales.hpp"
#include "solvers/engine/run.hpp"
#include "solvers/fird/plus/calibration.hpp"
#include "solvers/fird/plus/model_step.hpp"
#include "solvers/fird/plus/radii.hpp"
#include "solvers/fird/plus/regression_model.hpp"
#include "solvers/fird/plus/survey.hpp"
#include "solvers/fird/plus/variable_units.hpp"
#include "solvers/fird/shared/feasibility.hpp"
#include "solvers/fird/shared/objective.hpp"

namespace optbench::fird_family {

/// A trust-region descent on sampled models: its radii, the geometry of its samples, and its scales. The two
/// kinds differ in how they meet the constraints.
class Descent {
 public:
  Descent(const Descent&) = delete;
  virtual ~Descent() = default;

  /// Finds a first iterate near the problem's start, and takes the first samples. Throws Stop if there is
  /// none.
  virtual void start() = 0;
  /// The same from a random point far from that start. Returns false if it finds no iterate.
  bool start_elsewhere();
  /// The same from x, with this multiple of the first radii.
  bool start_from(const Vector& x, double radius);
  /// The same from the iterate, with the variables put back that have moved until f no longer depends on
  /// them, as a rate does in exp(-rate t). Returns false if there is none.
  bool start_off_plateau();
  /// Returns whether the descent has ended: its model is accurate at the final resolution and finds no gain,
  /// or promises no more than `negligible`.
  bool iterate(double negligible);
  /// Samples along each variable, corrects the scales that this shows to be wrong, and returns whether any
  /// was. After the end, it also begins the descent again, from nothing but these fresh samples.
  bool calibrate(bool has_ended);
  /// Returns whether the iterate, where the descent has ended, is the run's result; if not, the descent has
  /// begun again elsewhere. Throws Stop if it is no solution.
  virtual bool conclude() = 0;

  const Iterate& current() const { return z_; }
  /// The lowest feasible point of all the descents so far.
  const Iterate& best() const { return objective_.best(); }
  /// Of the constraints, where a descent last concluded.
  const Vector& solution_multipliers() const { return solution_multipliers_; }
  /// Whether the iterate is feasible, and its value is roughly settled or it has come close to `known`.
  bool has_settled(const Iterate& known) const;
  /// Whether steps have failed so often, on so fine a resolution, that noise may be the cause.
  bool suspects_noise() const;
  /// The scales at x that the start suggests, which no noise has had a part in.
  Vector first_scales_at(const Vector& x) const { return first_units_.scale_at(x); }
  engine::Sample outputs_at(const Iterate& point) const { return {point.x, as_sample(point).values}; }
  int freedom() const { return freedom_; }
  double gain_since(const Iterate& earlier) const { return merit(earlier) - merit(z_); }
  /// A gain that is no reason to go on, whatever the units of f.
  double negligible_gain() const;
  Iteration progress(std::int64_t number) const;

 protected:
  /// Samples are taken within `set`. The model has a function for f and for each of `modelled_rows`.
  Descent(engine::Run& run, const FirdPlusOptions& options, const FeasibleSet& set, int modelled_rows);

  /// Replaces the iterate by one at or near the point; by one without a value, if that fails.
  virtual void move_to(const Point& point) = 0;
  /// Minimises the models that have just been fitted.
  virtual ModelStep propose() = 0;
  /// Returns the gain that the step brings, over the predicted one.
  virtual double try_step(const ModelStep& step) = 0;
  /// Evaluates a point of the set, gives it to the model, and makes it the iterate if it is better.
  virtual Iterate evaluate(const Point& point) = 0;
  virtual double merit(const Iterate& point) const = 0;
  /// How the functions that make up the merit differ between two points, in units of f.
  virtual Vector changes_between(const Iterate& from, const Iterate& to) const = 0;
  /// The iterate as a point of the set.
  virtual Point centre() const { return z_; }

  bool feasible(const Point& point) const { return point.h <= options_.feasibility_tolerance; }
  double restoration_target() const;
  Retraction retraction(int max_steps) const;
  /// f at x, or infinity if it looks like a simulation's sign of failure.
  Iterate with_value(const Vector& x, const std::function<Point()>& point_at_x);
  RegressionModel::Sample as_sample(const Iterate& point) const;
  /// The weights that make h fit each constraint's size and rounding near the point.
  Vector row_weights(const Point& point, const Matrix& jacobian);
  /// Widens the units of the variables whose tiny values at x only stand for 0, as `telling_sizes` finds
  /// them. If the values are not all that matters, a variable must also be seen to move them.
  void discount_tiny_values(const Vector& x, const Vector& values, const ValuesAt& values_at,
                            bool is_partial);
  void rescale(const Vector& x) { set_.set_scale(units_.scale_at(x)); }
  /// Forgets the models, and samples each feasible direction from the iterate.
  void begin(double resolution, double trust);
  void begin(double trust) { begin(options_.sampling_radius, trust); }
  /// Lets the model learn from a trial point. Returns false if the value was too wild for that.
  bool learn_from(const Iterate& before, const Iterate& trial);
  /// Throws Stop if the last iteration was held back, or f has a pole here.
  void confirm_solution();

  engine::Run& run_;
  Oracle& oracle_;
  const FirdPlusOptions& options_;
  FeasibleSet set_;
  VariableUnits units_;
  VariableUnits first_units_;  ///< As they were at the first samples.
  Objective objective_;
  Restoration restoration_;
  RegressionModel model_;
  Radii radii_;
  Iterate z_;
  Vector multipliers_;  ///< Of the constraints, then the bounds.
  double step_length_ = 0;
  bool obstructed_ = false;  ///< Something other than the model's error held this iteration back.
  double& restorations_;

 private:
  bool start_at(const Point& point, double resolution, double trust);
  bool sample(Survey& survey, int most);
  std::vector<Vector> steps_within(double distance) const;
  bool improve_geometry(const Vector& multipliers);
  bool fill_directions(double distance, double reach);
  bool refine();
  AxisProbe probe_along(int variable);
  double whole_change() const;

  double& geometry_samples_;
  Vector row_sizes_;  ///< The largest so far, since a gradient may vanish at the solution.
  Vector row_tolerances_;
  Vector solution_multipliers_;
  std::vector<int> flat_variables_;  ///< At the last calibration.
  double first_f_ = not_a_number;
  double first_change_ = 0;     ///< The least that f changed by among the first samples.
  double tolerance_worth_ = 0;  ///< What f can gain by the violations that are tolerated.
  int freedom_ = 0;
  int failures_ = 0;
};

}  // namespace optbench::fird_family
