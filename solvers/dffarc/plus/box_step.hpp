#pragma once

#include "solvers/cubic/lanczos_cubic.hpp"
#include "solvers/engine/frame.hpp"

namespace optbench {

/// Where a step starts and may go: x + frame.axes() u must stay within the bounds.
struct StepRegion {
  const Vector& x;
  const Frame& frame;
  const Vector& lower;
  const Vector& upper;
};

struct BoxStep {
  Vector point;         ///< Within the bounds, and exactly on those that stopped it.
  Vector step;          ///< In the coordinates u.
  double decrease = 0;  ///< Of the quadratic model.
};

/// The step for a quadratic model in u, with the affine scaling of Coleman and Li (1996). A variable that the
/// gradient pushes towards a bound within reach is scaled by the square root of its distance. One that meets
/// its bound is held there, and the rest go on, since that costs no evaluation.
BoxStep box_step(const StepRegion& region, const Vector& gradient, const LanczosCubic::Product& multiply,
                 Regularization regularization);

}  // namespace optbench
