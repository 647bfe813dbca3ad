#pragma once

#include <optional>
#include <vector>

#include "solvers/core/variable_scales.hpp"
#include "solvers/engine/failing_region.hpp"
#include "solvers/engine/regression.hpp"
#include "solvers/feasibility/feasible_set.hpp"

namespace optbench::engine {

/// The problem near an iterate, as the regression has it: a quadratic objective, and the constraints and the
/// edges of a failing region as planes. Steps are in the coordinates of its frame.
class Surrogate {
 public:
  struct Step {
    Vector u;
    Vector outputs;  ///< As predicted there.
  };

  Surrogate(Evaluator& evaluator, const Sample& centre, const Vector& spacings);

  const Sample& centre() const { return centre_; }
  const Frame& frame() const { return frame_; }
  const Regression& regression() const { return *regression_; }
  /// At the centre: as fitted where an output has noise, and as evaluated where it has none.
  const Vector& outputs() const { return outputs_; }

  void move_to(const Sample& centre);
  /// Scales the frame, and takes it `rate` of the way to one in which the Lagrangian's curvatures are equal.
  /// Those below `flat` count as that much, and no variable comes to reach much further than `widest`.
  void reshape(double scale, double rate = 0, double flat = 0, const Vector& widest = {});
  /// Call it after either of those, and after new samples.
  void fit(const Vector& noises);

  /// Widens or narrows the distance that steps keep from the edges.
  void note_trial(bool has_failed);

  /// How much each output counts: 1, or for a constraint its multiplier in the last step.
  Vector factors() const;
  /// f, plus the violations at twice the last step's multipliers.
  double merit(const Vector& outputs) const;
  double merit_noise(const Vector& noises) const;
  double violation(const Sample& sample) const;

  /// One step of sequential quadratic programming, no longer than `reach`. The curvatures are taken by their
  /// size, and raised to at least `least_curvature`.
  Step step(double reach, double least_curvature, bool only_restores = false);
  /// The point at u, within the bounds and restored to any cheap constraints; none if that fails.
  std::optional<Vector> point_at(const Vector& u) const;

 private:
  bool models_constraints() const { return evaluator_.kind() == Outputs::value_and_constraints; }
  Vector tangential_step(const Vector& normal, const feasibility::Polyhedron& steps, double reach,
                         double least_curvature);
  Vector gradient() const;
  Matrix lagrangian_hessian() const;
  Matrix constraint_slopes() const;
  Vector predict(const Vector& u) const;

  Evaluator& evaluator_;
  feasibility::FeasibleSet set_;
  Sample centre_;
  feasibility::Point point_;  ///< The centre, with the constraints' values as they are best known.
  Frame frame_;
  std::optional<Regression> regression_;
  Vector outputs_;
  std::vector<Edge> edges_;
  double clearance_ = 0.05;
  Vector multipliers_;
};

}  // namespace optbench::engine
