#pragma once

#include <cstdint>

#include "optbench/solvers/function_problem.hpp"
#include "optbench/solvers/options.hpp"
#include "optbench/solvers/summary.hpp"

namespace optbench {

/// The defaults are the paper's wherever it prints one; its symbols are in brackets.
struct DffarcOptions : CommonOptions {
  /// (ε) Stop when the model's scaled gradient is this short. Smaller costs more rebuilt models.
  double tolerance = 1e-4;
  std::int64_t max_iterations = 1000;

  /// (Δ0) The first sampling radius. Larger smooths noise, smaller gives truer derivatives.
  double initial_radius = 1;
  /// The radius never falls below this. Smaller trades truncation error for rounding error.
  double min_radius = 1.4142135623730951e-6;
  /// (γ3) Cuts a radius that exceeds the step. Smaller saves rebuilds and reaches the floor sooner.
  double radius_decrease = 0.5;

  /// (σ0) The first weight of the cubic term. Larger gives shorter, safer first steps.
  double initial_sigma = 0.5;
  /// The weight never falls below this, which limits the step where the model is flat.
  double min_sigma = 1e-16;
  /// (γ1) Multiplies the weight after a good step. Smaller reaches Newton steps sooner.
  double sigma_decrease = 0.3;
  /// (γ2) Multiplies the weight after a poor step. Larger spares backtracking and shortens the steps.
  double sigma_increase = 1.5;
  /// (η1) A step is poor if it gains less than this share of the predicted decrease,
  double poor_ratio = 0.01;
  /// (η2) and good if it gains more than this share.
  double good_ratio = 0.9;

  /// (γf) The decrease of f that accepts a trial point. Larger rejects more of them.
  double value_margin = 1e-5;
  /// (γh) The relative decrease of the scaled gradient that accepts a trial point, even if f rises.
  double gradient_margin = 1e-5;
  /// The filter refuses a scaled gradient this many times max(1, the first one).
  double gradient_ceiling = 1e4;
  /// Shortens a rejected step. Smaller needs fewer trials and gives up more of the step.
  double backtracking = 0.5;
  int max_backtracks = 60;

  /// A start on or outside a bound moves inside by this share of min(1, the width of the box).
  double start_margin = 0.01;
  /// (θ0) A step that would reach a bound goes at least this share of the way to it.
  double boundary_fraction = 0.995;
  /// A value below this ends the run as unbounded. The default counts in units of the first |f|, and only
  /// once x has gone far where no bound stops it.
  double unbounded_value = default_unbounded_value;

  enum class Sampling {
    poised,   ///< The paper's: old points are kept, and the set is mended through its Lagrange polynomials.
    stencil,  ///< Fresh points on the axes and in the coordinate planes, at little cost in time.
  };
  /// Above 30 variables it is always the stencil.
  Sampling sampling = Sampling::poised;
  /// (Λ) The most that a Lagrange polynomial may reach. Smaller gives truer models, and keeps fewer points.
  double poisedness = 10;
  /// What fills the gaps in a poised set: points of the stencil, or the peaks of the Lagrange polynomials.
  enum class Completion { stencil, peaks } completion = Completion::stencil;
  /// Where the filter's h at a trial point comes from: new samples there, or the iterate's model at no cost.
  enum class TrialGradient { sampled, model } trial_gradient = TrialGradient::sampled;
  /// Whether one model follows all the cuts of the radius that a step calls for, or, as in the paper, each
  /// cut.
  enum class RadiusCuts { together, each } radius_cuts = RadiusCuts::together;
  /// Where the model is not convex: its minimiser with the negative curvatures reflected, or its own, which
  /// follows them far beyond the samples.
  enum class Step { reflected, exact } step = Step::reflected;

  OptionTable table() {
    return {
        {"tolerance", tolerance, Range::at_least(0), "ε: stop at this norm of the model's scaled gradient"},
        {"max_iterations", max_iterations, Range::at_least(1), "most iterations"},
        {"initial_radius", initial_radius, Range::above(0), "Δ0: first sampling radius"},
        {"min_radius", min_radius, Range::above(0).not_above("initial_radius"),
         "least sampling radius (not printed)"},
        {"radius_decrease", radius_decrease, Range::fraction(), "γ3: factor that cuts the radius"},
        {"initial_sigma", initial_sigma, Range::above(0), "σ0: first weight of the cubic term"},
        {"min_sigma", min_sigma, Range::above(0), "least weight of the cubic term (not printed)"},
        {"sigma_decrease", sigma_decrease, Range::fraction(), "γ1: factor of the weight after a good step"},
        {"sigma_increase", sigma_increase, Range::at_least(1), "γ2: factor of the weight after a poor step"},
        {"poor_ratio", poor_ratio, Range::fraction(),
         "η1: share of the predicted decrease below which a step is poor"},
        {"good_ratio", good_ratio, Range::fraction().not_below("poor_ratio"),
         "η2: share that makes a step good"},
        {"value_margin", value_margin, Range::fraction(), "γf: decrease of f that accepts a trial point"},
        {"gradient_margin", gradient_margin, Range::fraction(),
         "γh: decrease of the scaled gradient that accepts one"},
        {"gradient_ceiling", gradient_ceiling, Range::above(1),
         "growth of the scaled gradient that is refused (not printed)"},
        {"backtracking", backtracking, Range::fraction(),
         "factor that shortens a rejected step; the paper allows 0.25 to 0.75", "backtracking_factor"},
        {"max_backtracks", max_backtracks, Range::at_least(0), "most cuts of one step (not printed)"},
        {"start_margin", start_margin, Range::fraction(),
         "how far a start on or outside a bound moves inside (not printed)"},
        {"boundary_fraction", boundary_fraction, Range::fraction(),
         "θ0: least share of the way to a blocking bound (not printed)"},
        {"unbounded_value", unbounded_value, Range::any(),
         "f below this ends the run as unbounded (not printed)"},
        {"sampling",
         sampling,
         {"poised", "stencil"},
         "a set that is kept and mended, or a fresh one; above 30 variables, the latter"},
        {"poisedness", poisedness, Range::at_least(1.1),
         "Λ: the most that a Lagrange polynomial may reach (not printed)"},
        {"completion", completion, {"stencil", "peaks"}, "what fills the gaps in a poised set (not printed)"},
        {"trial_gradient",
         trial_gradient,
         {"sampled", "model"},
         "the gradient at a trial point: from new samples, or the old model (not printed)"},
        {"radius_cuts",
         radius_cuts,
         {"together", "each"},
         "one new model for all the cuts that a step calls for, or the paper's one for each"},
        {"step", step, {"reflected", "exact"}, "the step where the model is not convex (not printed)"},
    };
  }
};

/// Throws std::invalid_argument, naming the first option that is out of range.
void validate(const DffarcOptions& options);

/// DFFARC of He, Wang and Zhu, as published: minimises f within bounds from its values alone, and never
/// evaluates outside them. Each iteration samples a whole quadratic model.
///
/// `iterations` is the accepted steps plus one. The extras are `model_gradients` (the paper's NG),
/// `model_gradient_norm` (scaled, at the last iterate) and `nf_paper` (NF as the paper seems to count it).
Summary dffarc(Problem& problem, const DffarcOptions& options = {});
Summary dffarc(ScalarFunction objective, const Eigen::VectorXd& start, const Bounds& bounds = {},
               const DffarcOptions& options = {});

}  // namespace optbench
