#pragma once

#include "solvers/engine/evaluator.hpp"

namespace optbench::dfarc_family {

struct Sample {
  Vector x;
  Vector residuals;
  double f = infinity;  ///< Their sum of squares; infinite if that is not finite.

  /// Sets the rest from x.
  void evaluate(engine::Evaluator& evaluator);
};

/// How many samples beside the centre a model of n variables keeps.
int sample_capacity(int n, double extra_points);

/// The best point, which is the centre of the model, and the nearest of the other points evaluated.
class ResidualSamples {
 public:
  ResidualSamples(int n, int residual_count, int capacity)
      : points_(n, capacity), residuals_(residual_count, capacity) {}

  /// For the start, or a new value at the same point.
  void set_centre(const Sample& centre) { centre_ = centre; }
  /// Forgets all but the centre.
  void clear() { size_ = 0; }
  /// Takes a finite sample, as the centre if it is better. In a full set it replaces the farthest point, as
  /// measured in units of `scale`.
  void add(const Sample& sample, const Vector& scale);

  const Sample& centre() const { return centre_; }
  int size() const { return size_; }
  /// A column for each point but the centre.
  auto points() const { return points_.leftCols(size_); }
  auto residuals() const { return residuals_.leftCols(size_); }

 private:
  int place_for(const Vector& x, const Vector& scale);

  Sample centre_;
  Matrix points_, residuals_;
  int size_ = 0;
};

}  // namespace optbench::dfarc_family
