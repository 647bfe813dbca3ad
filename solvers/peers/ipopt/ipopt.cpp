#include "solvers/peers/ipopt/ipopt.hpp"

#include <fmt/format.h>

#include <IpIpoptApplication.hpp>
#include <algorithm>
#include <cmath>
#include <map>
#include <sstream>
#include <stdexcept>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "solvers/peers/ipopt/ipopt_problem.hpp"
#include "support/text/text.hpp"

namespace optbench {
namespace {

bool wants_adaptive_barrier(const IpoptOptions& options, const Shape& shape) {
  constexpr int largest_adaptive = 100;  // By tuning: on large problems it can take many times as long.
  if (options.barrier != IpoptOptions::Barrier::automatic) {
    return options.barrier == IpoptOptions::Barrier::adaptive;
  }
  return shape.n() <= largest_adaptive && (shape.has_bounds() || shape.equalities() < shape.m());
}

/// Ipopt's tests use the largest entry, hence the root of n. At each degenerate
/// bound the distance from the solution is the root of complementarity, hence the square. Relaxed bounds
/// would let the result violate the true ones.
std::string ipopt_settings(const IpoptOptions& options, const Shape& shape, int n) {
  const double per_entry = options.tolerance / std::sqrt(n);
  std::map<std::string, std::string> settings = options.own;
  settings.insert({{"print_level", "0"},
                   {"sb", "yes"},
                   {"tol", fmt::to_string(options.tolerance)},
                   {"dual_inf_tol", fmt::to_string(per_entry)},
                   {"constr_viol_tol", fmt::to_string(options.feasibility_tolerance)},
                   {"compl_inf_tol", fmt::to_string(std::max(per_entry * per_entry, 1e-14))},
                   {"max_iter", fmt::to_string(options.max_iterations)},
                   {"hessian_approximation",
                    options.hessian == IpoptOptions::Hessian::exact ? "exact" : "limited-memory"},
                   {"mu_strategy", wants_adaptive_barrier(options, shape) ? "adaptive" : "monotone"},
                   {"bound_relax_factor", "0"}});
  std::string file;
  for (const auto& [name, value] : settings) file += fmt::format("{} {}\n", name, value);
  return file;
}

std::pair<Status, std::string> ipopt_outcome(Ipopt::ApplicationReturnStatus code) {
  switch (code) {
    case Ipopt::Solve_Succeeded:
      return {Status::converged, ""};
    case Ipopt::Solved_To_Acceptable_Level:
      return {Status::stalled, "only Ipopt's looser, acceptable tolerances were met"};
    case Ipopt::Infeasible_Problem_Detected:
      return {Status::infeasible, "the violation is at a local minimum"};
    case Ipopt::Search_Direction_Becomes_Too_Small:
      return {Status::stalled, "the steps became too short"};
    case Ipopt::Diverging_Iterates:
      return {Status::stalled, "the iterates diverge, so f appears unbounded below"};
    case Ipopt::Restoration_Failed:
      return {Status::stalled, "the restoration phase failed"};
    case Ipopt::Error_In_Step_Computation:
      return {Status::stalled, "no step could be computed"};
    case Ipopt::Maximum_Iterations_Exceeded:
      return {Status::iterations, "no iterations are left"};
    case Ipopt::Invalid_Number_Detected:
      return {Status::error, "a value or derivative that Ipopt needs is not finite"};
    case Ipopt::Insufficient_Memory:
      return {Status::error, "out of memory"};
    default:
      return {Status::error, fmt::format("Ipopt failed with code {}", static_cast<int>(code))};
  }
}

void judge_the_only_point(Oracle& oracle, Summary& summary, double feasibility) {
  Vector values;
  oracle.constraints(oracle.start(), values);
  const double f = oracle.objective(oracle.start());
  oracle.set_result(oracle.start(), f);
  if (!std::isfinite(f) || !values.allFinite()) throw Stop(Status::error, "the start has no finite value");
  const Shape& shape = oracle.full_shape();
  const double violation = largest_violation({values.data(), static_cast<std::size_t>(values.size())},
                                             shape.constraint_lower, shape.constraint_upper);
  oracle.set_result(oracle.start(), f, violation);
  summary.status = violation <= feasibility ? Status::converged : Status::infeasible;
  summary.message = "every variable is fixed";
}

void run_ipopt(Problem& problem, const IpoptOptions& options, Oracle& oracle, Summary& summary) {
  const Shape& shape = problem.shape();
  const bool exact = options.hessian == IpoptOptions::Hessian::exact;
  if (!shape.has_gradient || (shape.m() > 0 && !shape.has_jacobian) || (exact && !shape.has_hessian)) {
    throw Stop(Status::unsupported, "the problem lacks a derivative that Ipopt needs");
  }
  if (oracle.n() == 0) return judge_the_only_point(oracle, summary, options.feasibility_tolerance);

  // Without a console nothing is printed, and with a stream no ipopt.opt is looked for.
  const Ipopt::SmartPtr<Ipopt::IpoptApplication> application =
      new Ipopt::IpoptApplication(options.own.contains("print_level"));
  std::istringstream settings(ipopt_settings(options, shape, oracle.n()));
  if (application->Initialize(settings) != Ipopt::Solve_Succeeded) {
    throw Stop(Status::error, "Ipopt refused its options");
  }
  auto* const adapter = new IpoptProblem(problem, oracle, summary, exact);
  const Ipopt::SmartPtr<Ipopt::TNLP> owner = adapter;
  const Ipopt::ApplicationReturnStatus code = application->OptimizeTNLP(owner);
  adapter->rethrow();
  std::tie(summary.status, summary.message) = ipopt_outcome(code);
}

}  // namespace

void check_own_options(const IpoptOptions& options) {
  if (options.own.empty()) return;
  const Ipopt::SmartPtr<Ipopt::IpoptApplication> application = new Ipopt::IpoptApplication(false);
  std::vector<std::string> names;
  IpoptOptions ours;
  for (const Option& option : ours.table()) names.emplace_back(option.name);
  for (const auto& entry : application->RegOptions()->RegisteredOptionsList()) names.push_back(entry.first);
  std::erase(names, "option_file_name");  // It would be passed over.
  for (const auto& [name, value] : options.own) {
    if (std::ranges::find(names, name) == names.end()) {
      const auto nearest = nearest_name(name, names);
      throw std::invalid_argument(fmt::format("unknown setting '{}'{} Ipopt's own options are settings too.",
                                              name,
                                              nearest ? fmt::format("; did you mean '{}'?", *nearest) : "."));
    }
    const auto registered = application->RegOptions()->GetOption(name);
    const auto real = parse_real(value);
    const auto whole = parse_integer(value);
    const bool is_valid =
        registered->Type() == Ipopt::OT_Number ? real && registered->IsValidNumberSetting(*real)
        : registered->Type() == Ipopt::OT_Integer
            ? whole && std::in_range<int>(*whole) && value == std::to_string(*whole) &&
                  registered->IsValidIntegerSetting(static_cast<int>(*whole))
            : value.find_first_of(" \t\n\"#") == std::string::npos && registered->IsValidStringSetting(value);
    if (!is_valid) throw std::invalid_argument(fmt::format("Ipopt does not take '{}' for {}", value, name));
  }
}

Summary ipopt(Problem& problem, const IpoptOptions& options) {
  validate(options);
  check_own_options(options);
  return run_method(problem, options,
                    [&](Oracle& oracle, Summary& summary) { run_ipopt(problem, options, oracle, summary); });
}

}  // namespace optbench
