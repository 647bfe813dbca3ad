#include "harness/python/binding/registry.hpp"

#include <nanobind/stl/map.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>
#include <unistd.h>

#include <utility>

#include "harness/python/binding/definition.hpp"
#include "harness/python/binding/evaluator.hpp"
#include "harness/python/binding/parts.hpp"
#include "harness/run/campaign/definitions.hpp"
#include "harness/run/external/external_solver.hpp"
#include "harness/store/python_versions.hpp"
#include "support/text/text.hpp"

namespace optbench::python {
namespace {

template <typename Value>
Value field(nb::handle object, const char* name) {
  return nb::cast<Value>(object.attr(name));
}

pid_t interpreters_process = 0;

/// Takes the keys of the protocol's message `done`, as the client makes them.
Summary summary_of(const nb::dict& done) {
  const auto given = [&](const char* key) { return done.contains(key) && !done[key].is_none(); };
  Summary summary{.status = Status::converged};
  if (given("x")) summary.x = to_vector(done["x"]);
  if (given("iterations")) summary.iterations = nb::cast<std::int64_t>(done["iterations"]);
  if (given("status"))
    summary.status = parse_status(nb::cast<std::string>(done["status"])).value_or(Status::error);
  if (given("message")) summary.message = nb::cast<std::string>(done["message"]);
  if (given("multipliers")) summary.multipliers = to_vector(done["multipliers"]);
  if (given("counts")) summary.extras = nb::cast<std::map<std::string, double>>(done["counts"]);
  return summary;
}

Method function_method(nb::handle study, nb::handle entry, Settings& settings) {
  // It takes what a command takes, is offered the same, and likewise gets a process of its own.
  Method method = external_method("", {});
  method.solve = [study, entry, given = settings_json(settings.read_rest())](Problem& problem,
                                                                             const RunContext& context) {
    return solve_in_python(study.attr("solve"), entry, problem, context, given);
  };
  method.code = field<std::map<std::string, std::string>>(entry, "files");
  method.code[python_reach_part] = field<std::string>(entry, "reach");
  method.code[python_code_part] = field<std::string>(entry, "code");
  method.libraries = field<std::map<std::string, std::string>>(entry, "libraries");
  return method;
}

Solver function_solver(nb::handle study, nb::handle entry) {
  return python_solver(
      field<std::string>(entry, "name"), field<std::string>(entry, "digest"),
      [study, entry](Settings& settings) { return function_method(study, entry, settings); });
}

/// Tells the study of each run, in the campaign's process before the fork and in the child after it.
void announce_runs(Solver& solver, nb::handle study) {
  solver.configure = [study, configure = solver.configure](Settings& settings) {
    Method method = configure(settings);
    method.solve = [study, solve = method.solve](Problem& problem, const RunContext& context) {
      wake_interpreter();
      study.attr("begin_run")(context.seed);
      Summary summary = solve(problem, context);
      study.attr("end_run")();
      return summary;
    };
    method.prepare = [study, prepare = method.prepare] {
      study.attr("catch_up")();
      return prepare ? prepare() : nullptr;
    };
    return method;
  };
}

void add_problem(Registry& registry, nb::handle entry) {
  registry.problems.add(field<std::string>(entry, "name"), [entry](Settings&) {
    wake_interpreter();
    TestProblem problem = defined_test_problem(entry.attr("definition"));
    problem.source = field<std::string>(entry, "source");
    problem.f_best = field<std::optional<double>>(entry, "f_best");
    problem.digest = field<std::string>(entry, "digest");
    return problem;
  });
  registry.shares_processes = false;
}

}  // namespace

void note_interpreters_process() { interpreters_process = getpid(); }

void wake_interpreter() {
  if (std::exchange(interpreters_process, getpid()) == getpid()) return;
  if (PyThreadState_Next(PyInterpreterState_ThreadHead(PyInterpreterState_Get())) == nullptr) return;
  PyOS_BeforeFork();
  PyOS_AfterFork_Child();
}

Summary solve_in_python(nb::handle function, nb::handle which, Problem& problem, const RunContext& context,
                        const std::string& settings) {
  auto* evaluator = new Evaluator(problem);
  const nb::object lent = nb::cast(evaluator, nb::rv_policy::take_ownership);
  const nb::object done = function(which, lent, context.options.max_evaluations, context.seed, settings);
  evaluator->close();
  return summary_of(nb::cast<nb::dict>(done));
}

void announce_runs_on_problems(Registry& registry, nb::handle study) {
  if (field<nb::list>(study, "problems").empty()) return;
  for (Solver& solver : registry.solvers) {
    if (solver.configure) announce_runs(solver, study);
  }
}

void add_study(Registry& registry, nb::handle study) {
  for (const nb::handle entry : study.attr("problems")) add_problem(registry, entry);
  for (const auto& [name, meaning] : field<std::map<std::string, std::string>>(study, "aliases"))
    put_solver(registry, alias_solver(built_in_registry(), name, meaning));
  announce_runs_on_problems(registry, study);
  for (const nb::handle entry : study.attr("solvers")) {
    put_solver(registry, function_solver(study, entry));
    announce_runs(registry.solvers.back(), study);
  }
}

Registry registry_with(nb::handle study) {
  Registry registry = built_in_registry();
  add_study(registry, study);
  return registry;
}

}  // namespace optbench::python
