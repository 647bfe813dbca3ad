#pragma once

#include "optbench/solvers/dfarc_plus.hpp"
#include "solvers/dfarc/plus/effect_scales.hpp"
#include "solvers/dfarc/plus/residual_model.hpp"
#include "solvers/dfarc/plus/residual_samples.hpp"

namespace optbench::dfarc_family {

/// Makes every evaluation, within the bounds, and keeps the model fitted to them.
class Sampler {
 public:
  Sampler(engine::Evaluator& evaluator, const Sample& start, const FirstSizes& sizes,
          const DfarcPlusOptions& options);

  const Sample& centre() const { return samples_.centre(); }
  /// The model, fitted anew if a point has come. It fixes the scales of the steps below.
  ResidualModel& model(double radius, double step_length);
  /// The bounds as limits on a scaled step.
  void step_bounds(Vector& lower, Vector& upper) const;

  /// Starts the set afresh, with one point along each axis. Each better point is the base of the next. A
  /// spacing is corrected until the residuals change by `least` to `most`.
  void sample_axes(double radius, double least, double most);
  /// From here on, each residual may depend on every variable.
  void assume_dense();
  /// Evaluates a trial step. Returns f there; infinity if it is not finite, or too large for a model to use.
  double try_step(const Vector& step, double least_radius);
  /// Evaluates at `offset` or its opposite: the one that the bounds cut less, or else that the model prefers.
  /// Returns whether either gave a point.
  bool sample_along(Vector& offset);
  bool moves(const Vector& step) { return place(step); }

 private:
  bool place(const Vector& step);
  void evaluate();
  void keep(const Sample& sample);
  void sample_axis(int axis, double spacing, double least, double most, double usual_f);

  engine::Evaluator& evaluator_;
  const Oracle& oracle_;
  Sample trial_, spare_;
  Dependence dependence_;  ///< As all samples along axes have shown it.
  EffectScales scales_;
  ResidualSamples samples_;
  ResidualModel model_;
  bool is_fitted_ = false;
};

}  // namespace optbench::dfarc_family
