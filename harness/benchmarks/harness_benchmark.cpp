// What the harness adds to an evaluation and to a run, and how campaigns scale.
#include <benchmark/benchmark.h>
#include <fmt/format.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <chrono>
#include <cstdio>
#include <filesystem>

#include "harness/run/campaign/campaign.hpp"
#include "harness/run/measure/metered_problem.hpp"
#include "harness/store/store.hpp"

namespace optbench {
namespace {

template <typename Work>
double wall_seconds_of(const Work& work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

/// With `improving`, every evaluation is a new best and gets a history row: the harness's worst case.
void harness_evaluation(benchmark::State& state, bool improving) {
  constexpr int evaluations = 1000;
  const Instance instance{Catalogue::built_in().load("DQDRTIC:N=10")};
  Ledger ledger(10, evaluations);
  const auto evaluate_all = [&](Problem& problem) {
    std::vector<double> x(10, 1);
    return wall_seconds_of([&] {
      for (int i = 0; i < evaluations; ++i) {
        x[0] = improving ? evaluations - i : i;
        benchmark::DoNotOptimize(problem.objective(x));
      }
    });
  };
  double bare = 0;
  double metered = 0;
  for ([[maybe_unused]] auto turn : state) {
    ledger.reset(10);
    MeteredProblem problem(instance, {}, evaluations, ledger);
    bare += evaluate_all(*instance.truth.problem);
    metered += evaluate_all(problem);
  }
  state.counters["added_us"] = 1e6 * (metered - bare) / evaluations / static_cast<double>(state.iterations());
  state.counters["metered_over_bare"] = metered / bare;
}
BENCHMARK_CAPTURE(harness_evaluation, typical, false);
BENCHMARK_CAPTURE(harness_evaluation, improving, true);

struct CampaignCost {
  double seconds;
  double megabytes;
};

std::filesystem::path scratch_folder() {
  return std::filesystem::temp_directory_path() / fmt::format("optbench-benchmark-{}", getpid());
}

/// Runs in a process of its own, so that the peak of memory is the work's.
CampaignCost cost_in_child(const std::function<int()>& work) {
  rusage usage{};
  int status = 0;
  const double seconds = wall_seconds_of([&] {
    std::fflush(nullptr);
    const pid_t pid = fork();
    if (pid == 0) _exit(work());
    wait4(pid, &status, 0, &usage);
  });
  if (status != 0) throw std::runtime_error("the work failed");
  return {seconds, static_cast<double>(usage.ru_maxrss) / 1024};
}

CampaignCost cost_of_campaign(CampaignRequest request, bool shares_processes = true) {
  request.folder = scratch_folder();
  const CampaignCost cost = cost_in_child([&] {
    Registry registry = Registry::built_in();
    registry.shares_processes = shares_processes;
    run_campaign(registry, request);
    return 0;
  });
  std::filesystem::remove_all(request.folder);
  return cost;
}

/// Runs of three evaluations each, so that all their time is the harness's.
CampaignRequest tiny_runs(int count) {
  return {.solvers = {"dfarc"}, .problems = {"MW7"}, .budget = 1, .repeats = count, .jobs = 1};
}

void harness_run(benchmark::State& state, bool shares_processes) {
  constexpr int runs = 1000;
  for ([[maybe_unused]] auto turn : state) {
    state.counters["added_ms"] = 1e3 * cost_of_campaign(tiny_runs(runs), shares_processes).seconds / runs;
  }
}
BENCHMARK_CAPTURE(harness_run, shared_process, true)->Iterations(1)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(harness_run, own_process, false)->Iterations(1)->Unit(benchmark::kMillisecond);

/// Storing a run is serial work, so the gain depends on how long the runs are.
void harness_two_workers(benchmark::State& state, CampaignRequest request) {
  double one = 0;
  double two = 0;
  for ([[maybe_unused]] auto turn : state) {
    request.jobs = 1;
    one += cost_of_campaign(request).seconds;
    request.jobs = 2;
    two += cost_of_campaign(request).seconds;
  }
  state.counters["speed_up"] = one / two;
  state.counters["ms_a_run"] = 1e3 * one / request.repeats / static_cast<double>(state.iterations());
}
BENCHMARK_CAPTURE(harness_two_workers, short_runs,
                  CampaignRequest{.solvers = {"dffarc"}, .problems = {"ARWHEAD:N=10"}, .repeats = 500})
    ->Iterations(3)
    ->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(harness_two_workers, longer_runs,
                  CampaignRequest{.solvers = {"dffarc"}, .problems = {"ARWHEAD:N=20"}, .repeats = 50})
    ->Iterations(3)
    ->Unit(benchmark::kMillisecond);

void harness_long_campaign(benchmark::State& state) {
  for ([[maybe_unused]] auto turn : state) {
    const CampaignCost small = cost_of_campaign(tiny_runs(5'000));
    const CampaignCost large = cost_of_campaign(tiny_runs(50'000));
    state.counters["time_50000_over_5000"] = large.seconds / small.seconds;
    state.counters["peak_MB"] = large.megabytes;
  }
}
BENCHMARK(harness_long_campaign)->Iterations(1)->Unit(benchmark::kMillisecond);

/// Each run has 100 rows of history, and all are on one problem: the worst case for a reader.
CampaignCost cost_of_history(int runs) {
  const std::string folder = scratch_folder();
  cost_in_child([&] {
    StoreWriter writer(folder);
    writer.save({.budget = 500, .repeats = runs, .problems = {{"problem", 1}}, .solvers = {{"solver"}}});
    RunRecord run{.origin = writer.add(Provenance::current(""))};
    for (int nf = 1; nf <= 100; ++nf) run.history.push_back({.counts = {nf}, .f = 1.0 / (nf + 0.1)});
    for (; run.seed < runs; ++run.seed) writer.add(run);
    return 0;
  });
  const CampaignCost cost = cost_in_child([&] {
    const std::array words = {"optbench", "export", folder.c_str(), "history", "--format", "csv"};
    if (std::freopen("/dev/null", "w", stdout) == nullptr) return 1;
    return run_command_line(words.size(), words.data(), Registry::built_in());
  });
  std::filesystem::remove_all(folder);
  return cost;
}

void harness_export_history(benchmark::State& state) {
  for ([[maybe_unused]] auto turn : state) {
    state.counters["MB_5000"] = cost_of_history(5'000).megabytes;
    state.counters["MB_50000"] = cost_of_history(50'000).megabytes;
  }
}
BENCHMARK(harness_export_history)->Iterations(1)->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace optbench
