#pragma once

#include <vector>

#include "solvers/engine/frame.hpp"

namespace optbench {

/// The products of the problem's own variables whose coefficients a model may change cheaply: powers of each,
/// and of the pairs that its Hessian has coupled most. Most functions of many variables couple few pairs, and
/// a model that finds them needs far fewer samples than a full Hessian has entries (Bandeira, Scheinberg and
/// Vicente, 2012).
struct Couplings {
  /// weight z[first]^first_power z[second].
  struct Term {
    int first = 0;
    int second = 0;
    double weight = 0;
    int first_power = 1;
  };

  Matrix to_variables;  ///< From the frame's coordinates to the variables, in units of like reach.
  std::vector<Term> terms;
};

/// `curvatures` is the diagonal Hessian in the frame.
Couplings strongest_couplings(const Frame& frame, const Vector& curvatures);

}  // namespace optbench
