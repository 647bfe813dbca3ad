// The cost of loading and evaluating problems. docs/evaluator.md says how to count instructions with it.

#include <benchmark/benchmark.h>
#include <malloc.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>
#include <ctime>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "optbench/testsets/catalogue.hpp"
#include "support/benchmarks/kept_memory.hpp"

namespace optbench::evaluator_benchmarks {

enum class Order { values, first, hessian };
constexpr std::array order_names{"values", "first", "hessian"};

/// A problem with room for its results, at a point near its start.
class Evaluation {
 public:
  explicit Evaluation(std::unique_ptr<Problem> problem)
      : problem_(std::move(problem)),
        x_(problem_->shape().start),
        gradient_(x_.size()),
        constraints_(problem_->shape().m()),
        multipliers_(constraints_.size(), 1),
        jacobian_(problem_->jacobian_pattern().size()),
        hessian_(problem_->hessian_pattern().size()) {
    for (int i = 0; i < x_.size(); ++i) {
      const double moved = x_[i] + 0.1 * (1 + std::abs(x_[i])) * std::sin(i + 2);
      x_[i] = std::clamp(moved, problem_->shape().lower[i], problem_->shape().upper[i]);
    }
  }

  void call(Order order) {
    if (order == Order::values) {
      problem_->objective(x_);
      problem_->constraints(x_, constraints_);
    } else if (order == Order::first) {
      problem_->gradient(x_, gradient_);
      problem_->jacobian(x_, jacobian_);
    } else {
      problem_->hessian(x_, 1, multipliers_, hessian_);
    }
  }

  void call_all() {
    for (const Order order : {Order::values, Order::first, Order::hessian}) call(order);
  }

 private:
  std::unique_ptr<Problem> problem_;
  std::vector<double> x_, gradient_, constraints_, multipliers_, jacobian_, hessian_;
};

/// Callgrind is told this name, and counts what happens inside.
[[gnu::noinline]] void counted_calls(Evaluation& evaluation, Order order, int calls) {
  for (int i = 0; i < calls; ++i) evaluation.call(order);
}

namespace {

std::unique_ptr<Problem> load(const std::string& id) {
  static const Catalogue catalogue = Catalogue::built_in();
  return catalogue.load(id).problem;
}

void evaluate(benchmark::State& state, const std::string& id, Order order) {
  constexpr int calls = 100;
  Evaluation evaluation(load(id));
  evaluation.call_all();
  while (state.KeepRunningBatch(calls)) counted_calls(evaluation, order, calls);
}

/// Up to the first value of every function, so that preparing their programs is included.
void load_and_evaluate(benchmark::State& state, const std::string& id) {
  load(id);
  while (state.KeepRunning()) {
    const auto problem = load(id);
    std::vector<double> constraints(problem->shape().m());
    problem->objective(problem->shape().start);
    problem->constraints(problem->shape().start, constraints);
  }
}

double bytes_in_use() {
#ifdef __GLIBC__
  const auto heap = mallinfo2();
  return static_cast<double>(heap.uordblks + heap.hblkhd);
#else
  return not_a_number;
#endif
}

void report_size(benchmark::State& state) {
  state.SetComplexityN(state.range());
  state.counters["time_per_N"] = {
      static_cast<double>(state.range()),
      benchmark::Counter::kIsIterationInvariantRate | benchmark::Counter::kInvert};
}

std::string sized(const std::string& name, const benchmark::State& state) {
  return name + ":N=" + std::to_string(state.range());
}

/// From nothing to the first Hessian.
void growth_of_building(benchmark::State& state, const std::string& name) {
  const KeptMemory kept;
  Evaluation(load(sized(name, state))).call_all();
  while (state.KeepRunning()) {
    const double before = bytes_in_use();
    Evaluation evaluation(load(sized(name, state)));
    evaluation.call_all();
    state.counters["bytes_per_N"] = (bytes_in_use() - before) / static_cast<double>(state.range());
  }
  report_size(state);
}

void growth_of_evaluating(benchmark::State& state, const std::string& name) {
  Evaluation evaluation(load(sized(name, state)));
  evaluation.call_all();
  while (state.KeepRunning()) evaluation.call_all();
  report_size(state);
}

/// A Hessian-vector product beside a gradient, by processor time.
void product_over_gradient(benchmark::State& state, const std::string& name) {
  const auto problem = load(sized(name, state));
  const std::vector<double>& x = problem->shape().start;
  const std::vector<double> multipliers(problem->shape().m(), 1);
  std::vector<double> result(x.size());
  const double before = bytes_in_use();
  problem->hessian_product(x, 1, multipliers, x, result);
  state.counters["bytes_per_N"] = (bytes_in_use() - before) / static_cast<double>(state.range());
  problem->gradient(x, result);
  constexpr int calls = 20;
  std::clock_t gradients = 0, products = 0;
  while (state.KeepRunning()) {
    const std::clock_t start = std::clock();
    for (int i = 0; i < calls; ++i) problem->gradient(x, result);
    const std::clock_t middle = std::clock();
    for (int i = 0; i < calls; ++i) problem->hessian_product(x, 1, multipliers, x, result);
    gradients += middle - start;
    products += std::clock() - middle;
  }
  state.counters["in_gradients"] = static_cast<double>(products) / static_cast<double>(gradients);
}

void register_problem(const std::string& origin, const std::string& name, const std::string& id) {
  const std::string prefix = "evaluator/" + origin + "/" + name + "/";
  benchmark::RegisterBenchmark((prefix + "load").c_str(), load_and_evaluate, id)
      ->Unit(benchmark::kMillisecond);
  for (const Order order : {Order::values, Order::first, Order::hessian}) {
    benchmark::RegisterBenchmark((prefix + order_names[static_cast<int>(order)]).c_str(), evaluate, id, order)
        ->Unit(benchmark::kMicrosecond);
  }
}

bool register_all() {
  const std::vector<std::pair<std::string, std::string>> problems = {
      {"ROSENBR", ""},      {"GULF", ""},          {"HS100LNP", ""},      {"HS111LNP", ""},
      {"ORTHREGB", ""},     {"DTOC4", ":N=100"},   {"ARGTRIG", ":N=200"}, {"BROYDN3D", ":N=500"},
      {"HAGER2", ":N=500"}, {"ARWHEAD", ":N=1000"}};
  const char* folder = std::getenv("OPTBENCH_SIF_DIR");
  for (const auto& [name, size] : problems) {
    register_problem("built_in", name, name == "ROSENBR" ? "MGH1" : name + size);
    if (folder != nullptr)
      register_problem("sif", name, std::string(folder).append("/" + name).append(".SIF" + size));
  }
  for (const std::string name : {"BROYDN3D", "HAGER2"}) {
    for (const auto& [stage, function] :
         {std::pair{"/build", &growth_of_building}, std::pair{"/evaluate", &growth_of_evaluating}}) {
      benchmark::RegisterBenchmark(("evaluator/growth/" + name + stage).c_str(), function, name)
          ->Arg(500)
          ->Arg(5'000)
          ->Arg(50'000)
          ->Complexity(benchmark::oN)
          ->Unit(benchmark::kMillisecond);
    }
  }
  for (const std::string name : {"POWER", "ARWHEAD"}) {
    benchmark::RegisterBenchmark(("evaluator/product/" + name).c_str(), product_over_gradient, name)
        ->Arg(10'000)
        ->Arg(100'000)
        ->Unit(benchmark::kMillisecond);
  }
  return true;
}

[[maybe_unused]] const bool registered = register_all();

}  // namespace
}  // namespace optbench::evaluator_benchmarks
