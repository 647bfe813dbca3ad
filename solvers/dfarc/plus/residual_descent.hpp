#pragma once

#include <optional>

#include "solvers/dfarc/plus/model_step.hpp"
#include "solvers/dfarc/plus/sampler.hpp"
#include "solvers/engine/further_starts.hpp"

namespace optbench::dfarc_family {

/// One descent of DFARC-plus, from one start.
///
/// Two lengths steer it, as in Powell (2006). The step limit follows each step's success. The radius, which
/// is its floor and the least distance of a sample, falls only when the model has proved sound on it, so that
/// neither a stale model nor noise can make the steps collapse.
class ResidualDescent {
 public:
  struct Goal {
    double root_length = 0;  ///< Of the residuals.
    double radius = 0;       ///< The first.
    double step_limit = 0;   ///< The first.
    engine::Race race;
    double last_evaluation = infinity;  ///< Of the run, at which the descent gives up.
  };

  ResidualDescent(engine::Run& run, const DfarcPlusOptions& options, const Sample& start,
                  const FirstSizes& sizes, const Goal& goal);

  /// Throws Stop where a limit ends it.
  engine::Outcome run();

 private:
  double f() const { return sampler_.centre().f; }
  engine::Outcome outcome(Status status, const char* message) const;
  bool is_root() const;
  ResidualModel& model() { return sampler_.model(radius_, last_length_); }
  void limit_step(double length);
  void start();
  double find_step();
  bool iterate();
  bool is_worth_trying(double length);
  double try_step(double length);
  void advance(double length, bool is_good, bool gains_much);
  void retreat(double length);
  bool recover(double length);
  bool passes_check();
  bool is_lost_in_noise();

  engine::Run& run_;
  Oracle& oracle_;
  const DfarcPlusOptions& options_;
  Goal goal_;
  engine::Pace pace_;
  Sampler sampler_;
  ModelStep step_;
  StepLimits limits_;
  Vector offset_;
  double radius_ = 0;
  double last_length_ = 0;
  int repairs_ = 0;   ///< Samples taken for the model's sake since the last success or cut of the radius.
  int refusals_ = 0;  ///< Unusable values met on the least radius.
  int cuts_ = 0;      ///< Of the radius, since the axes were sampled.
  std::optional<double>
      noise_;  ///< The change of the residuals on repeating them, as a share of their length.
  engine::Obstacle obstacle_ = engine::Obstacle::none;
};

}  // namespace optbench::dfarc_family
