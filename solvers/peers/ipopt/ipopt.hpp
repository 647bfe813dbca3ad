#pragma once

#include <map>
#include <string>

#include "optbench/solvers/options.hpp"
#include "optbench/solvers/summary.hpp"

namespace optbench {

struct IpoptOptions : CommonOptions {
  enum class Hessian { exact, limited_memory };
  enum class Barrier { automatic, adaptive, monotone };

  /// On the 2-norm of the Lagrangian's gradient, unscaled. Its square bounds complementarity.
  double tolerance = 1e-6;
  /// On the largest violation, unscaled.
  double feasibility_tolerance = 1e-8;
  int max_iterations = 3000;
  /// Limited memory needs no second derivatives, and more iterations.
  Hessian hessian = Hessian::exact;
  /// How the barrier parameter falls. Automatic is Ipopt's default, monotone, except on small problems with
  /// bounds or inequalities, where adaptive needs fewer evaluations.
  Barrier barrier = Barrier::automatic;
  /// Ipopt's own options by name, as in its options file. They win over what the members above imply.
  std::map<std::string, std::string> own;

  OptionTable table() {
    return {{"tolerance", tolerance, Range::above(0), "on the 2-norm of the Lagrangian's gradient"},
            {"feasibility_tolerance", feasibility_tolerance, Range::above(0), "on the largest violation"},
            {"max_iterations", max_iterations, Range::at_least(0), "the most iterations"},
            {"hessian", hessian, {"exact", "limited-memory"}, "the source of second derivatives"},
            {"barrier", barrier, {"automatic", "adaptive", "monotone"}, "how the barrier parameter falls"}};
  }
};

inline void validate(const IpoptOptions& options) { validate_table_of(options); }

// These are defined only under OPTBENCH_HAVE_IPOPT.

/// Throws std::invalid_argument for an own option that this Ipopt lacks, or a value that it refuses.
void check_own_options(const IpoptOptions& options);

/// Ipopt, without an options file, and silent unless `print_level` is among its own options.
Summary ipopt(Problem& problem, const IpoptOptions& options = {});

}  // namespace optbench
