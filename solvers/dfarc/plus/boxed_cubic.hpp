#pragma once

#include <vector>

#include "solvers/dfarc/plus/envelope_cholesky.hpp"

namespace optbench::dfarc_family {

/// What holds a step back. The weight of the cubic term is `sigma`, or as much more as keeps the step's
/// length within `length`.
struct StepLimits {
  double sigma = 0;
  double length = 0;
  Vector lower, upper;
};

/// Lowers g's + s'Hs/2 + sigma |s|^3 / 3 within a box, for a positive semidefinite H. A convex model has no
/// hard case, so a few Cholesky factorisations serve where an eigendecomposition would cost ten times more.
class BoxedCubic {
 public:
  /// Moves `step`, which is within the limits, towards the minimiser, and holds each variable that meets a
  /// bound on the way. Reads H's lower triangle. The step's length is right to about 5%.
  void minimize(const Vector& gradient, const Matrix& hessian, const StepLimits& limits, Vector& step);

  /// Call it whenever H is another than in the last call.
  void forget_factor() { factored_shift_ = not_a_number; }

  /// The weight that the last step had.
  double sigma() const { return sigma_; }

 private:
  bool minimize_on_face(const Vector& gradient, const Matrix& hessian, const StepLimits& limits,
                        const Vector& step);
  bool solve_shifted(const Matrix& hessian);
  double better_shift(const StepLimits& limits);
  bool advance(const StepLimits& limits, Vector& step);

  std::vector<int> held_;
  Vector held_part_, right_side_, target_, work_;
  Matrix shifted_;
  EnvelopeCholesky factor_;
  double factored_shift_ = not_a_number;  ///< Where the factor is of this Hessian with no variable held.
  double shift_ = 0;                      ///< Kept as the next first guess.
  double sigma_ = 0;
};

}  // namespace optbench::dfarc_family
