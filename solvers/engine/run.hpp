#pragma once

#include <cstdint>
#include <string>

#include "solvers/core/unbounded.hpp"
#include "solvers/engine/evaluator.hpp"
#include "support/random/random.hpp"

namespace optbench::engine {

/// What a preset's options say to the parts that all presets share.
struct Settings {
  std::int64_t max_evaluations = 0;
  std::int64_t max_iterations = 0;
  double final_radius = 0;    ///< In scales.
  double noise_patience = 0;  ///< Evaluations a variable without a gain that end a descent in noise.
  int further_starts = 0;
  double unbounded_value = default_unbounded_value;
  double feasibility_tolerance = 0;
};

/// What all the descents of a run share.
struct Run {
  Run(Problem& given, Oracle& view, Summary& account, Outputs kind, const Settings& chosen)
      : problem(given), oracle(view), summary(account), settings(chosen), evaluator(view, kind) {}

  /// Throws Stop if no iteration is left.
  void begin_iteration() const {
    if (summary.iterations >= settings.max_iterations)
      throw Stop(Status::iterations, "no iterations are left");
  }
  std::int64_t evaluations_left() const { return settings.max_evaluations - oracle.evaluations(); }

  Problem& problem;  ///< Only to be told of incumbents. Evaluations go through the evaluator.
  Oracle& oracle;
  Summary& summary;
  Settings settings;
  Evaluator evaluator;
  UnboundedPolicy unbounded{oracle, settings.unbounded_value};
  RandomStream random{1};
  Vector scales;  ///< The change in each variable that matters.
};

/// What ended a descent on interpolating models, and calls for another kind.
enum class Obstacle {
  none,
  noise,
  repeatable_noise,  ///< Such as rounding: the same point gives the same value.
  edge,              ///< Of a region in which evaluations fail.
};

/// Where a descent ended, and what the run would report if that were its best.
struct Outcome {
  Sample sample;
  double level = infinity;  ///< f there, less its noise as far as a model can tell.
  Status status = Status::stalled;
  std::string message;
  double noise = 0;        ///< The standard deviation of f there.
  bool is_paused = false;  ///< It was crawling, and gave way to other starts.
  Obstacle obstacle = Obstacle::none;
  double violation = 0;
};

}  // namespace optbench::engine
