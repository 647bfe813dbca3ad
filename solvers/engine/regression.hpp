#pragma once

#include <deque>

#include "solvers/engine/evaluator.hpp"
#include "solvers/engine/frame.hpp"

namespace optbench::engine {

/// A quadratic for each output, fitted by weighted least squares to all the samples near a frame's origin.
///
/// A sample at the distance d in the frame has the variance s^2 (1 + d^6), where s is its output's noise. So
/// the frame's unit is the distance at which the cubic terms are as large as the noise.
class Regression {
 public:
  /// Whether the Hessians are diagonal in the frame, or full.
  enum class Terms { squares, quadratic };

  /// The ridge holds back each term but the constant, where a near sample has the weight 1. Throws Stop if
  /// the fit overflows.
  Regression(const std::deque<Sample>& samples, const Frame& frame, Terms terms, double ridge);

  int samples() const { return static_cast<int>(weights_.size()); }
  /// At the origin, an entry or a row for each output.
  const Vector& values() const { return values_; }
  Matrix slopes() const { return coefficients_.middleCols(1, n_); }
  /// Of the sum of the outputs with these factors.
  Matrix hessian(const Vector& factors) const;
  Vector outputs_at(const Vector& u) const;

  /// The factor by which the frame's unit should change, for the misfits to be as large as the variances say.
  /// It is above 1 where the samples cannot tell. Each output counts with its factor.
  double better_unit(const Vector& noises, const Vector& factors) const;

 private:
  Vector terms_at(const Vector& u) const;

  int n_;
  Terms terms_;
  Vector values_;
  Matrix coefficients_;  ///< A row an output.
  Vector weights_;       ///< An entry a sample, as in the next.
  Vector leverages_;
  Matrix misfits_;  ///< Weighted, a column a sample.
};

}  // namespace optbench::engine
