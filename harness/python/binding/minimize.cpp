#include <nanobind/stl/map.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>

#include "harness/python/binding/arrays.hpp"
#include "harness/python/binding/definition.hpp"
#include "harness/python/binding/parts.hpp"
#include "harness/run/measure/execution.hpp"
#include "harness/run/measure/metered_problem.hpp"
#include "harness/run/solvers/lookup.hpp"

namespace optbench::python {
namespace {

/// One run in this process. The meter enforces the budget, and knows the best point if none comes back.
nb::dict solve_here(const std::string& solver, nb::handle definition, std::int64_t budget, std::uint64_t seed,
                    nb::handle observer) {
  const Method method = choose_solver(built_in_registry(), solver).method;
  const Instance instance{.truth = {.problem = defined_problem(definition)}};
  const int n = instance.truth.problem->shape().n();
  Ledger ledger(n, budget);
  MeteredProblem problem(instance, {true, true, true, true}, budget, ledger);
  const auto observe = [&](const Iteration& iteration) {
    if (!nb::cast<bool>(observer(to_array(iteration.x), iteration.f))) throw Stop(Status::iterations, "");
  };
  Summary summary;
  try {
    summary = method.solve(problem, {{budget, observe}, seed});
  } catch (const Stop& stop) {
    summary = {.status = stop.status(), .message = stop.what()};
  }
  if (const auto& refusal = problem.refusal()) {
    summary.status = refusal->status();
    summary.message = refusal->what();
  }
  nb::dict result;
  if (summary.x.size() == n && summary.x.allFinite()) {
    result["x"] = to_array(summary.x);
    result["f"] = summary.f;
  } else if (ledger.header().has_point) {
    result["x"] = to_array(ledger.point());
  }
  result["status"] = to_string(summary.status);
  result["message"] = summary.message;
  result["iterations"] = summary.iterations;
  result["multipliers"] = to_array(summary.multipliers);
  return result;
}

}  // namespace

void bind_minimize(nb::module_& module) {
  module.def("solve", solve_here);
  module.def("solver_options",
             [](const std::string& solver) { return choose_solver(built_in_registry(), solver).definition; });
  module.def("reports_iterations", [](const std::string& solver) {
    return choose_solver(built_in_registry(), solver).method.counts_iterations;
  });
  module.def("needs_gradient_without_hessian", [](const std::string& solver) {
    const Needs needs = choose_solver(built_in_registry(), solver).method.needs;
    return needs.gradient && !needs.hessian;
  });
  module.def("why_unsupported", [](const std::string& solver, nb::handle definition) {
    return why_unsupported(choose_solver(built_in_registry(), solver).method,
                           defined_problem(definition)->shape());
  });
}

}  // namespace optbench::python
