#pragma once

#include <cstdint>
#include <vector>

#include "optbench/solvers/function_problem.hpp"
#include "optbench/solvers/options.hpp"
#include "optbench/solvers/summary.hpp"

namespace optbench {

/// Lengths are in units of each variable's scale, which follows its size and its effect on the residuals.
struct DfarcPlusOptions : CommonOptions {
  /// Stop when a model sampled on this radius finds no decrease. Each decade costs about n evaluations.
  double tolerance = 1e-8;
  /// Or when |F| is this small, times the start's |F| if that is below 1.
  double residual_tolerance = 1e-12;
  /// Counts trial steps, the rejected ones too.
  std::int64_t max_iterations = 100000;
  /// Where the residuals are noisy, stop after this many rounds of 3(n+1) evaluations in a row that gain
  /// nothing. It does not act where further starts would spend a budget, since the averaging then spends it.
  int max_idle_restarts = 10;

  /// The first sampling radius. Larger smooths noise, smaller gives a truer Jacobian.
  double initial_radius = 0.015;
  /// Cuts the radius when a sound model finds no decrease. Smaller ends sooner, and suffers more from noise.
  double radius_decrease = 0.04;
  /// A model is sound while its least known direction was sampled within this many step lengths.
  double sample_distance = 8;

  /// The cubic term's weight is raised until the step is within a limit, which starts at this.
  double initial_step_limit = 5;
  /// The limit after a good step, and
  double step_increase = 2.3;
  /// after a poor one, as multiples of its length.
  double step_decrease = 0.6;
  /// Multiplies the weight after a good step. Smaller reaches Gauss-Newton steps sooner.
  double sigma_decrease = 0.01;
  /// A step is poor if it gains less than this share of the predicted decrease,
  double poor_ratio = 0.04;
  /// and good if it gains more than this share.
  double good_ratio = 0.8;

  /// Points kept beyond n + 1, as a multiple of min(n + 2, 32). They teach curvature and cost time.
  double extra_points = 2;
  /// The most Gauss-Newton passes over the curved model for one step. They cost no evaluations.
  int model_passes = 5;
  /// The expected square of third derivatives over second ones. Larger trusts far points less.
  double third_order_weight = 0.003;
  /// From 0 to 1: how far the scales even out the Jacobian's columns.
  double column_scaling = 0.4;

  /// With a limit on evaluations, a run that ends early and not at a root tries other starts, until this many
  /// in a row find nothing lower. 0 spares the evaluations, and keeps to the first minimum.
  int further_starts = 10;
  /// The change in each variable that matters, or one number for all. Empty lets the solver find them.
  std::vector<double> scales;

  OptionTable table() {
    return {
        {"tolerance", tolerance, Range::at_least(1e-14).not_above("initial_radius"),
         "stop when a model on this radius finds no decrease"},
        {"residual_tolerance", residual_tolerance, Range::at_least(0), "stop at this norm of the residuals"},
        {"max_iterations", max_iterations, Range::at_least(0), "most trial steps"},
        {"max_idle_restarts", max_idle_restarts, Range::at_least(0),
         "fruitless rounds of 3(n+1) samples that end a noisy run; no effect with a budget and further "
         "starts"},
        {"initial_radius", initial_radius, Range::above(0), "first sampling radius, in scaled variables"},
        {"radius_decrease", radius_decrease, Range::fraction(), "factor that cuts the radius"},
        {"sample_distance", sample_distance, Range::at_least(1),
         "farthest sample of a sound model, in step lengths"},
        {"initial_step_limit", initial_step_limit, Range::above(0),
         "first limit on the step, in scaled variables"},
        {"step_increase", step_increase, Range::at_least(1), "the limit after a good step, in its lengths"},
        {"step_decrease", step_decrease, Range::above(0).up_to(0.8),
         "the limit after a poor step, in its lengths"},
        {"sigma_decrease", sigma_decrease, Range::fraction(), "factor of the cubic weight after a good step"},
        {"poor_ratio", poor_ratio, Range::fraction(),
         "share of the predicted decrease below which a step is poor"},
        {"good_ratio", good_ratio, Range::fraction().not_below("poor_ratio"), "share that makes a step good"},
        {"extra_points", extra_points, Range::at_least(0).up_to(100),
         "points kept for curvature, per variable; 0 is linear"},
        {"model_passes", model_passes, Range::at_least(1),
         "most Gauss-Newton passes over the model for a step"},
        {"third_order_weight", third_order_weight, Range::at_least(0), "distrust of far points"},
        {"column_scaling", column_scaling, Range::at_least(0).up_to(1),
         "how far scales even out the Jacobian's columns"},
        {"further_starts", further_starts, Range::at_least(0),
         "fruitless other starts in a row that end a run with a budget"},
        {"scales", scales, Range::above(0),
         "each variable's scale, or one for all; found by the solver if not given"},
    };
  }
};

/// Throws std::invalid_argument, naming the first option that is out of range.
void validate(const DfarcPlusOptions& options);

/// Minimises |F|^2 from the values of F alone, by cubic-regularised Gauss-Newton steps on quadratic models of
/// the residuals, at about one evaluation a step. It never evaluates outside the bounds. `converged` means a
/// stationary point; `f` tells whether it is a root.
///
/// `iterations` is the accepted steps. The extras are `trial_steps` and `restarts` (other starts).
Summary dfarc_plus(Problem& problem, const DfarcPlusOptions& options = {});
Summary dfarc_plus(VectorFunction residuals, int residual_count, const Eigen::VectorXd& start,
                   const Bounds& bounds = {}, const DfarcPlusOptions& options = {});

}  // namespace optbench
