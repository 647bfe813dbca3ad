// The own time an evaluation of FIRD and fird-plus, beside that of SLSQP with a differenced gradient.

#include <benchmark/benchmark.h>

#include <algorithm>
#include <vector>

#include "harness/run/solvers/built_in.hpp"
#include "optbench/solvers/function_problem.hpp"

namespace optbench::fird_benchmarks {
namespace {

/// A chain of quartic terms on a sphere, with an active linear inequality and an active bound. Its functions
/// cost O(n), and count as the solver's time.
Functions chain_on_sphere(int n) {
  using Eigen::VectorXd;
  Functions functions{.start = VectorXd::LinSpaced(n, -1, 2), .bounds = {.upper = VectorXd::Constant(n, 3)}};
  functions.bounds.upper[0] = -0.5;
  functions.objective = [n](const VectorXd& x) {
    return (x.tail(n - 1) - x.head(n - 1).cwiseAbs2()).squaredNorm() + (x.array() - 1).square().sum();
  };
  functions.constraints = [n](const VectorXd& x) { return Eigen::Vector2d(x.squaredNorm() / n, x.mean()); };
  functions.constraint_bounds = {Eigen::Vector2d(0.5, -infinity), Eigen::Vector2d(0.5, 0.5)};
  functions.jacobian = [n](const VectorXd& x) {
    Eigen::MatrixXd rows = Eigen::MatrixXd::Constant(2, n, 1.0 / n);
    rows.row(0) = 2.0 / n * x.transpose();
    return rows;
  };
  return functions;
}

void constrained_own_time(benchmark::State& state, const char* solver_text) {
  Settings settings(solver_text);
  const std::vector<Solver> solvers = built_in_solvers();
  const auto solver = std::ranges::find(solvers, settings.name(), &Solver::name);
  if (solver == solvers.end() || !solver->why_missing.empty())
    return state.SkipWithError("not in this build");
  const Method method = solver->configure(settings);
  const int n = static_cast<int>(state.range(0));
  FunctionProblem problem(chain_on_sphere(n));
  Summary summary;
  for ([[maybe_unused]] auto turn : state)
    summary = method.solve(problem, {.options = {.max_evaluations = 10 * (n + 1)}});
  const auto evaluations = static_cast<double>(summary.evaluations);
  state.counters["evaluations"] = evaluations;
  state.counters["f"] = summary.f;
  state.counters["time_each"] = {evaluations,
                                 benchmark::Counter::kIsIterationInvariantRate | benchmark::Counter::kInvert};
}

// Generic, since the argument's type has another name from Google Benchmark 1.9.5 on.
constexpr auto three_sizes = [](auto* family) {
  family->ArgName("n")->Arg(10)->Arg(30)->Arg(100)->Unit(benchmark::kMillisecond);
};

BENCHMARK_CAPTURE(constrained_own_time, s_fird, "s-fird")->Apply(three_sizes);
BENCHMARK_CAPTURE(constrained_own_time, fird_plus, "fird-plus")->Apply(three_sizes);
BENCHMARK_CAPTURE(constrained_own_time, slsqp, "slsqp:gradient=differences")->Apply(three_sizes);

}  // namespace
}  // namespace optbench::fird_benchmarks
