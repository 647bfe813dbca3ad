#pragma once

#include <optional>

#include "solvers/lsfsarc/shared/iterate.hpp"

namespace optbench::lsfsarc_family {

/// Whether a tiny entry of x only stands for 0, as 1e-30 often does. It and the derivatives that it enters
/// would mislead the fit below. The point must be in the problem's own units.
bool has_stand_ins_for_zero(const Oracle& oracle, Iterate& point);

/// Units in which x, c and the first and second derivatives at this point are all about 1. They follow any
/// change of the problem's own units, which the point must still be in. Nothing, if those are near enough
/// already. The variables' units are the `given` scales, if there are any.
std::optional<Units> natural_units(Iterate& point, const Vector& given);

}  // namespace optbench::lsfsarc_family
