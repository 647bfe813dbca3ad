#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <string>

#include "optbench/solvers/problem.hpp"
#include "optbench/solvers/summary.hpp"
#include "optbench/testsets/settings.hpp"

namespace optbench {

/// The problems that a solver takes. Any other gets the status `unsupported`.
struct Takes {
  bool bounds = false;  ///< Fixed variables do not count as bounds: every solver must hold them.
  bool equalities = false;
  bool inequalities = false;
};

/// What a solver calls beside the values of f and c. The harness refuses a call that is not declared.
struct Needs {
  bool residuals = false;
  bool gradient = false;
  bool jacobian = false;
  bool hessian = false;  ///< Or its products.
};

/// What the harness tells a solver about one run.
struct RunContext {
  CommonOptions options;  ///< The budget, and an observer that wants each iteration.
  std::uint64_t seed = 0;
};

/// A solver with its settings applied.
struct Method {
  Takes takes;
  Needs needs;  ///< A problem without one of these gets the status `unsupported`.
  std::function<Summary(Problem&, const RunContext&)> solve;
  Needs may_use;                  ///< Offered where the problem has them; its shape says which.
  bool counts_iterations = true;  ///< If not, NIT stays empty unless the summary has one above 0.
  /// The user's own code: for each part, a name and a text that changes whenever the part does, such as its
  /// source. A folder never mixes runs of two versions. Left empty in the group "user", it is this program.
  std::map<std::string, std::string> code;
  /// The version of each library that it calls. After an upgrade a campaign resumes, with a note.
  std::map<std::string, std::string> libraries;
  /// If set, it is called in the campaign's own process before each run, until it returns something, which is
  /// then held until the last run has ended: for what each run would otherwise have to load or start.
  std::function<std::shared_ptr<void>()> prepare;
  bool needs_own_process = false;  ///< Even where the registry lets runs share one.
  bool is_piped = false;  ///< Whether it runs in another process, so that each call costs an exchange.
  /// Whether a program of its own evaluates the problem's formulas. It then gets the problem as it was built,
  /// nothing is counted, and its time is that program's.
  bool reads_formulas = false;
};

/// An entry in the list of solvers.
struct Solver {
  std::string name;
  std::string description;
  /// Reads the settings, and throws std::invalid_argument for a wrong one. It runs before any run starts.
  std::function<Method(Settings&)> configure;
  std::string group = "user";  ///< Also "published", "improved" and "peer".
  std::string why_missing;     ///< Not empty if this build cannot run it.
};

/// Binds a solver function to its options, and hands it each run's budget and observer.
template <typename Options>
auto with_options(Summary (*solve)(Problem&, const Options&), const Options& options) {
  return [solve, options](Problem& problem, const RunContext& context) {
    Options for_run = options;
    static_cast<CommonOptions&>(for_run) = context.options;
    return solve(problem, for_run);
  };
}

}  // namespace optbench
