// A gradient through the C client, beside the same call in the process.
#include <benchmark/benchmark.h>
#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <cstdlib>
#include <filesystem>
#include <vector>

#include "harness/run/external/external_solver.hpp"
#include "optbench/testsets/catalogue.hpp"
#include "support/text/escape.hpp"

namespace optbench {
namespace {

/// Each side gives its quickest call by the wall clock, which other work on the machine disturbs least.
void harness_c_client(benchmark::State& state, const char* id) {
  constexpr int calls = 200;
  const std::string program =
      std::filesystem::temp_directory_path() / fmt::format("optbench-client-{}", getpid());
  const std::string build =
      fmt::format("cd {} && cc -O2 -I. optbench_client.c ../../benchmarks/timed_gradients.c -o {}",
                  quote_shell(OPTBENCH_SOURCE_DIR "/harness/clients/c"), quote_shell(program));
  if (std::system(build.c_str()) != 0) return state.SkipWithError("cannot compile the client");
  const auto problem = Catalogue::built_in().load(id).problem;
  const Method method = external_method(quote_shell(program), {{"calls", std::to_string(calls)}});
  std::vector<double> gradient(problem->shape().n());
  double inside = infinity, outside = infinity;
  for ([[maybe_unused]] auto turn : state) {
    for (int i = 0; i < calls; ++i) {
      const auto start = std::chrono::steady_clock::now();
      problem->gradient(problem->shape().start, gradient);
      inside =
          std::min(inside, std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
    }
    outside = std::min(outside, 1e-9 * method.solve(*problem, {}).extras.at("nanoseconds"));
  }
  std::filesystem::remove(program);
  state.counters["in_process_us"] = 1e6 * inside;
  state.counters["over_in_process"] = outside / inside;
}
BENCHMARK_CAPTURE(harness_c_client, POWER, "POWER:N=100000")->Iterations(3);
BENCHMARK_CAPTURE(harness_c_client, ARWHEAD, "ARWHEAD:N=100000")->Iterations(3);
BENCHMARK_CAPTURE(harness_c_client, raydan, "raydan-1:N=100000")->Iterations(3);

}  // namespace
}  // namespace optbench
