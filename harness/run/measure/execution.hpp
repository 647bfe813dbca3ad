#pragma once

#include "harness/run/features/instance.hpp"
#include "harness/run/measure/ledger.hpp"
#include "optbench/harness/solver.hpp"

namespace optbench {

std::vector<double> start_within_bounds(const Shape& shape);

/// Why the method does not take the problem; empty if it does.
std::string why_unsupported(const Method& method, const Shape& shape);

/// Runs the method under the meter, and leaves the ledger at the stage `solved`. If the solver will not stop,
/// `abandon` is called at that stage, and should end the process.
void solve_metered(const Instance& instance, const Method& method, std::int64_t budget, std::uint64_t seed,
                   Ledger& ledger, const std::function<void()>& abandon = {});

/// Computes f, the violation and the measures of optimality at the ledger's point, and leaves it at the stage
/// `assessed`.
void assess(const Instance& instance, Ledger& ledger);

}  // namespace optbench
