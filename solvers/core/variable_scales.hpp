#pragma once

#include <functional>

#include "solvers/core/oracle.hpp"

namespace optbench {

using ValuesAt = std::function<Vector(const Vector&)>;

/// |x|, but for tiny entries that only stand for 0, as 1e-30 often does. Doubling those changes the `values`
/// by next to nothing. They get the size at which they would matter, or 0 if that is not below 1. Each decade
/// of tiny entries costs one evaluation, within the bounds.
Vector telling_sizes(const Oracle& oracle, const Vector& x, const Vector& values, const ValuesAt& values_at);

/// A first guess at each variable's unit, which the function's behaviour must correct: its size at x, and at
/// most half the width of its bounds. Sizes of like magnitude are taken to share a unit, and move `pooling`
/// of the way (in logarithms) to the largest. A variable at 0 takes that unit, or 1.
Vector first_scales(const Oracle& oracle, const Vector& x, double pooling);

struct ValuedPoint {
  Vector x;
  double f = not_a_number;
};

/// The start, moved into the bounds. If it lies on a bound and has no finite value, as for log(x) at 0, a
/// point further inside; failing that, one just beside it. Throws Stop if there is none. The point is the
/// last that `value_at` saw.
ValuedPoint valued_start(const Oracle& oracle, const std::function<double(const Vector&)>& value_at);

}  // namespace optbench
