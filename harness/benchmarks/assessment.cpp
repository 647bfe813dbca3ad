// What assessing a large solution costs beside Ipopt's solve, in processor time. Run it from the project's
// root, with OPTBENCH_SIF_DIR set.

#include <benchmark/benchmark.h>

#include <algorithm>
#include <cstdlib>
#include <ctime>

#include "harness/run/measure/execution.hpp"
#include "harness/run/solvers/lookup.hpp"

namespace optbench {
namespace {

void assessment_over_ipopt(benchmark::State& state) {
  const char* const folder = std::getenv("OPTBENCH_SIF_DIR");
  if (folder == nullptr) return state.SkipWithError("set OPTBENCH_SIF_DIR to a folder of CUTEst's files");
  const Registry registry = Registry::built_in();
  const auto ids = registry.problems.expand("@harness/benchmarks/large_constrained.txt", {folder});
  const Instance instance{registry.problems.load(ids.at(state.range(0)))};
  const Shape& shape = instance.truth.problem->shape();
  constexpr int budget = 10'000;
  Ledger ledger(shape.n(), budget, false, shape.m());
  solve_metered(instance, choose_solver(registry, "ipopt:barrier=monotone").method, budget, 0, ledger);
  const std::clock_t before = std::clock();
  for ([[maybe_unused]] auto turn : state) assess(instance, ledger);
  const double seconds = static_cast<double>(std::clock() - before) / CLOCKS_PER_SEC;
  const Ledger::Header& run = ledger.header();
  state.SetLabel(instance.truth.key);
  state.counters["kkt"] = std::max(run.quality.dual_residual, run.quality.complementarity);
  state.counters["over_ipopt"] = seconds / run.seconds;
}
BENCHMARK(assessment_over_ipopt)->DenseRange(0, 19)->Iterations(1)->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace optbench
