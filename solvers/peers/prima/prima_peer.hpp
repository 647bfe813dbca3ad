#pragma once

#include "optbench/solvers/options.hpp"
#include "optbench/solvers/summary.hpp"

namespace optbench {

struct PrimaOptions : CommonOptions {
  enum class Algorithm { uobyqa, newuoa, bobyqa, cobyla };
  Algorithm algorithm = Algorithm::newuoa;
  /// The first radius, as a multiple of max(1, |x0|inf).
  double radius_scale = 1;
  /// The last radius, as a share of the first.
  double tolerance = 1e-8;

  bool takes_bounds() const { return algorithm >= Algorithm::bobyqa; }
  bool takes_constraints() const { return algorithm == Algorithm::cobyla; }

  OptionTable table() {
    return {{"radius_scale", radius_scale, Range::above(0), "first radius, as a multiple of max(1, |x0|inf)"},
            {"tolerance", tolerance, Range::fraction(), "last radius, as a share of the first"}};
  }
};

inline void validate(const PrimaOptions& options) { validate_table_of(options); }

/// Zhang's reference implementation of Powell's methods. Defined only under OPTBENCH_HAVE_PRIMA.
Summary prima_peer(Problem& problem, const PrimaOptions& options);

}  // namespace optbench
