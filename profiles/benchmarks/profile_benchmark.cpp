#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include <random>
#include <sstream>
#include <string>

#include "profiles/figures/profile_figure.hpp"
#include "profiles/readers/cost_file.hpp"
#include "profiles/statistics/ranking.hpp"
#include "support/benchmarks/kept_memory.hpp"

namespace optbench {
namespace {

// Nearly every ratio is distinct, which gives the most steps.
std::string long_cost_table(int problems, int solvers) {
  std::mt19937 random(1);
  std::string text = "problem,n,solver,cost\n";
  for (int problem = 0; problem < problems; ++problem) {
    for (int solver = 0; solver < solvers; ++solver) {
      const std::string cost = random() % 10 == 0 ? "" : std::to_string(1 + random() % 100'000);
      text += fmt::format("P{},{},solver-{},{}\n", problem, 1 + problem % 50, solver, cost);
    }
  }
  return text;
}

// From the text of a cost table of so many problems by ten solvers to the text of its profile.
void profile_of_cost_table(benchmark::State& state) {
  const KeptMemory kept;
  const std::string text = long_cost_table(static_cast<int>(state.range(0)), 10);
  const auto whole_way = [&] {
    const Profile profile = make_profile(parse_cost_file(text, "costs.csv").table, ProfileKind::performance);
    std::ostringstream csv;
    write_table(csv, profile_table(profile), TableFormat::csv);
    benchmark::DoNotOptimize(csv.tellp());
  };
  whole_way();
  for ([[maybe_unused]] auto iteration : state) whole_way();
}
BENCHMARK(profile_of_cost_table)->Arg(10'000)->Arg(100'000)->Unit(benchmark::kMillisecond);

// From the same text to the ranks and all 45 pairwise tests.
void rank_of_cost_table(benchmark::State& state) {
  const KeptMemory kept;
  const std::string text = long_cost_table(static_cast<int>(state.range(0)), 10);
  const auto whole_way = [&] {
    benchmark::DoNotOptimize(rank_with_tests(parse_cost_file(text, "costs.csv").table).pairs.size());
  };
  whole_way();
  for ([[maybe_unused]] auto iteration : state) whole_way();
}
BENCHMARK(rank_of_cost_table)->Arg(100'000)->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace optbench
