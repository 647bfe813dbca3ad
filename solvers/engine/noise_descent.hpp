#pragma once

#include "solvers/engine/run.hpp"
#include "solvers/engine/surrogate.hpp"

namespace optbench::engine {

/// Goes on from where noise has stopped a descent. Each round samples around the iterate, as widely as a
/// polynomial still fits, and steps on the regression of all samples. The iterate is never chosen for its own
/// value, since the least value is a lucky one.
class NoiseDescent {
 public:
  NoiseDescent(Run& run, const Outcome& start);

  /// Until so many evaluations a variable have gained less than the noise. It may be called again. Throws
  /// Stop at a limit, with the iterate as the run's result.
  Outcome descend(double patience);
  /// f at the iterate, as the regression has it.
  double level() const { return run_.evaluator.value_of(surrogate_.outputs()); }
  /// The standard deviation of one value there.
  double noise() const { return surrogate_.merit_noise(noises_); }

 private:
  void name_incumbent();
  void note_change(const Vector& change);
  double adapt_frame(double growth);
  void sample_round();
  void sample_at(const Vector& u, bool twice);
  bool take_step(bool only_restores = false);
  bool has_spare_evaluation() const;
  bool misses_exact_constraint() const;
  Outcome outcome() const;

  Run& run_;
  Obstacle obstacle_;
  Surrogate surrogate_;
  Vector noises_;           ///< Each output's standard deviation.
  double repetitions_ = 0;  ///< The weight of that estimate.
  Matrix directions_;       ///< Orthonormal columns that have not been sampled yet.
  double reach_ = 1;        ///< Of a step.
  double settled_ = 0;      ///< Samples a variable since the iterate last moved far.
};

}  // namespace optbench::engine
