#pragma once

#include <functional>
#include <memory>

#include "solvers/engine/further_starts.hpp"
#include "solvers/engine/noise_descent.hpp"

namespace optbench::engine {

/// Takes a run from the end of its first descent to its result, in the same way for every preset.
class Driver {
 public:
  /// A preset's descent on interpolating models. The outcome's level is infinite if the start has no value.
  using Descend = std::function<Outcome(const FurtherStart&)>;

  /// `first` is the run's start, and no f is lower than `floor`.
  Driver(Run& run, ValuedPoint first, Descend descend, double floor = -infinity);

  Race race_against(double rival) const;
  /// Overcomes noise or an edge, makes further starts unless the preset has, and sets the run's result and
  /// status.
  void finish(Outcome first_end, bool makes_starts = true);

 private:
  /// Only a user who gives a budget has evaluations to spare.
  bool spends_budget() const;
  Outcome settled(Outcome end);
  void search_further(Outcome& best);
  void conclude(const Outcome& best);

  Run& run_;
  ValuedPoint first_;
  Descend descend_;
  double floor_;
  std::unique_ptr<NoiseDescent> in_noise_;  ///< The one that gave the best outcome.
  bool has_met_noise_ = false;
};

/// The whole of a run in which every variable is fixed.
void settle_fixed_point(Run& run, const ValuedPoint& point);

}  // namespace optbench::engine
