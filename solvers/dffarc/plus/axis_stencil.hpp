#pragma once

#include <vector>

#include "solvers/core/variable_scales.hpp"
#include "solvers/dffarc/plus/samples.hpp"
#include "solvers/engine/evaluator.hpp"
#include "solvers/sampling/line_probe.hpp"

namespace optbench {

/// The samples that a descent starts from.
struct AxisStencil {
  Samples samples;
  Vector spacings;             ///< Each variable's scale, as the samples show it.
  Vector curvatures;           ///< Of f along each axis. NaN where it has only one sample.
  bool complete = true;        ///< Whether every axis has a sample.
  std::vector<int> flat_axes;  ///< Along which a probe saw f change only far beyond the spacing asked for.
};

/// The centre and one or two points on each axis, within the bounds. With many variables, each better
/// point is the base of the next axis. A spacing is corrected where f blows up or has no value, or changes
/// far more or less than along the other axes.
AxisStencil opening_stencil(engine::Evaluator& evaluator, const ValuedPoint& centre, const Vector& spacings);

/// The centre and two points on each axis, at whatever spacing changes f by `least` to `most`.
AxisStencil probing_stencil(engine::Evaluator& evaluator, const ValuedPoint& centre, const Vector& spacings,
                            const Vector& widest, double least, double most);

}  // namespace optbench
