#pragma once

#include <cstdint>
#include <vector>

#include "optbench/solvers/function_problem.hpp"
#include "optbench/solvers/options.hpp"
#include "optbench/solvers/summary.hpp"

namespace optbench {

struct DffarcPlusOptions : CommonOptions {
  /// The first spacing, as a share of each variable's scale. Larger sees more
  /// of the landscape; smaller keeps to the start's basin.
  double initial_radius = 1;
  /// The accuracy wanted in x: as a share of each scale. Each tenth costs about n more evaluations.
  double final_radius = 1e-7;
  /// An iteration evaluates one point.
  std::int64_t max_iterations = 1'000'000;
  /// In noise, a descent ends after this many rounds of 10(n+1) evaluations in a row that gain nothing. It
  /// does not act where further starts would spend a budget, since the averaging then spends it.
  int noise_restarts = 3;
  /// A value below this ends the run as unbounded. The default counts in units of the first |f|, and only
  /// once x has gone far where no bound stops it.
  double unbounded_value = default_unbounded_value;

  /// A model keeps this many samples a variable (half beyond the 35th), and 25. More saves evaluations, and
  /// costs time as its cube.
  double points_per_variable = 4;
  /// The samples a variable between fits from scratch, which also reshape the metric. Fewer costs time and
  /// saves evaluations.
  double refit_per_variable = 0.7;
  /// How fast the metric follows the model's Hessian. Faster suits narrow valleys, but follows the model's
  /// errors too; 0 keeps the first shape.
  double metric_rate = 0.25;
  /// The weight of the model's cubic terms, and the root of its quartic ones'. Larger discounts far samples.
  double higher_order_weight = 5e-3;
  /// After a poor step, a direction with a more uncertain slope than this gets a sample. Smaller spends more
  /// evaluations on the model, and shrinks the radius less often by mistake.
  double max_uncertainty = 15;

  /// A step is poor if it gains less than this share of the predicted decrease,
  double poor_ratio = 0.2;
  /// and good if it gains more than this share.
  double good_ratio = 0.55;
  /// The radius after a poor step, as a share of that step. Smaller ends sooner, and more often in noise.
  double radius_decrease = 0.6;
  /// The radius after a good step, as a multiple of that step. Larger travels faster and fails more often.
  double radius_increase = 2.5;
  /// The cubic term's weight, as a share of what explains the last step's error. Larger shortens the steps.
  double sigma_share = 0.1;

  /// With a limit on evaluations, a run that ends early tries other starts, until this many in a row find
  /// nothing lower. 0 spares the evaluations, and keeps to the first minimum.
  int further_starts = 10;
  /// The change in each variable that matters, or one number for all. Empty lets the solver find them.
  std::vector<double> scales;

  OptionTable table() {
    return {
        {"initial_radius", initial_radius, Range::above(0),
         "first spacing, as a share of each variable's scale"},
        {"final_radius", final_radius, Range::at_least(1e-14).not_above("initial_radius"),
         "accuracy wanted in x", "tolerance"},
        {"max_iterations", max_iterations, Range::at_least(0), "most iterations, of one evaluation each"},
        {"noise_restarts", noise_restarts, Range::at_least(0),
         "fruitless rounds of 10(n+1) samples that end a noisy run; no effect with a budget and further "
         "starts",
         "max_idle_restarts"},
        {"unbounded_value", unbounded_value, Range::any(), "f below this ends the run as unbounded"},
        {"points_per_variable", points_per_variable, Range::at_least(2), "samples that a model keeps"},
        {"refit_per_variable", refit_per_variable, Range::above(0).up_to(10),
         "samples between fits from scratch"},
        {"metric_rate", metric_rate, Range::at_least(0), "how fast the metric follows the model's Hessian"},
        {"higher_order_weight", higher_order_weight, Range::fraction(), "weight of the model's cubic terms"},
        {"max_uncertainty", max_uncertainty, Range::above(5),
         "uncertainty of a slope that calls for a sample"},
        {"poor_ratio", poor_ratio, Range::fraction(),
         "share of the predicted decrease below which a step is poor"},
        {"good_ratio", good_ratio, Range::fraction().not_below("poor_ratio"), "share that makes a step good"},
        {"radius_decrease", radius_decrease, Range::fraction(), "radius after a poor step, as a share of it"},
        {"radius_increase", radius_increase, Range::above(1),
         "radius after a good step, as a multiple of it"},
        {"sigma_share", sigma_share, Range::at_least(0),
         "share of the model's error that the cubic term takes"},
        {"further_starts", further_starts, Range::at_least(0),
         "fruitless other starts in a row that end a run with a budget"},
        {"scales", scales, Range::above(0),
         "each variable's scale, or one for all; found by the solver if not given"},
    };
  }
};

/// Throws std::invalid_argument, naming the first option that is out of range.
void validate(const DffarcPlusOptions& options);

/// A trust-region method with DFFARC's affine scaling, and no filter: minimises f within bounds from its
/// values alone, one point an iteration, and never evaluates outside the bounds. It returns the best point
/// that it evaluated; in noise, the last iterate of a regression on all samples.
///
/// The extras are `geometry_steps` (iterations spent on the model) and `restarts` (the final check included).
Summary dffarc_plus(Problem& problem, const DffarcPlusOptions& options = {});
Summary dffarc_plus(ScalarFunction objective, const Eigen::VectorXd& start, const Bounds& bounds = {},
                    const DffarcPlusOptions& options = {});

}  // namespace optbench
