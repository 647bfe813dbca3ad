#pragma once

#include "solvers/core/variable_scales.hpp"
#include "solvers/engine/evaluator.hpp"

namespace optbench {

/// What is known of the noise in f: a standard deviation that is a share of |f|, down to a floor.
class Noise {
 public:
  bool is_present() const { return share_ > 0 || floor_ > 0; }
  double at(double f) const;

  /// Whether a measurement at this value could tell anything new.
  bool is_worth_measuring(double f) const;
  /// Evaluates f at a sample again: once, and a few times more if the value changes.
  void measure(engine::Evaluator& evaluator, const ValuedPoint& sample);
  /// For noise that repeats itself, as rounding does.
  void set_floor(double floor) {
    floor_ = floor;
    is_repeatable_ = true;
  }
  bool is_repeatable() const { return is_repeatable_; }

 private:
  double share_ = 0;
  double floor_ = 0;
  bool is_repeatable_ = false;
  double measured_at_ = infinity;  ///< |f|.
};

}  // namespace optbench
