#include "harness/analysis/sources/joining.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <stdexcept>

#include "harness/analysis/sources/repeated_runs.hpp"
#include "harness/store/python_versions.hpp"
#include "harness/store/run_makers.hpp"
#include "support/text/text.hpp"
#include "support/text/wording.hpp"

namespace optbench {
namespace {

void add_makers(RunMakers& makers, const RunSource& source) {
  const std::vector<Provenance> origins = source.provenance();
  source.for_each_run([&](const RunRecord& run) {
    if (run.origin >= 0 && run.origin < std::ssize(origins))
      makers.add(source.campaign().solvers[run.solver].name, origins[run.origin]);
  });
}

[[noreturn]] void refuse_to_join(const RunsPart& first, const RunsPart& second, const std::string& fault) {
  throw std::invalid_argument(
      fmt::format("{} and {} {}, and one name cannot stand for both. Look at each alone, or run one again",
                  first.origin.string(), second.origin.string(), fault));
}

void require_same_problems(const RunsPart& first, const RunsPart& second) {
  std::map<std::string_view, const ProblemRecord*> by_name;
  // A problem from a file is known by its content already.
  for (const ProblemRecord& problem : first.runs->campaign().problems) {
    if (problem.file.empty()) by_name[problem.name] = &problem;
  }
  for (const ProblemRecord& problem : second.runs->campaign().problems) {
    const auto found = by_name.find(problem.name);
    if (found != by_name.end() && problem.file.empty() && !have_same_content(*found->second, problem))
      refuse_to_join(first, second, "have different problems named " + problem.name);
  }
}

}  // namespace

void require_same_versions(const RunsPart& first, const RunsPart& second) {
  require_same_problems(first, second);
  const CampaignRecord& other = second.runs->campaign();
  std::vector<std::string> shared;
  for (std::size_t i = 0; i < first.labels.size(); ++i) {
    const SolverRecord& solver = first.runs->campaign().solvers[i];
    const int place = other.find_solver(solver.name);
    if (place < 0 || lower_case(first.labels[i]) != lower_case(second.labels[place])) continue;
    if (!is_same_solver(solver, other.solvers[place]))
      refuse_to_join(first, second, "have different commands or options for " + solver.name);
    shared.push_back(lower_case(solver.name));
  }
  if (shared.empty()) return;
  RunMakers makers;
  add_makers(makers, *first.runs);
  add_makers(makers, *second.runs);
  for (const auto& [solver, parts] : makers.mixed_code()) {
    if (std::ranges::find(shared, solver) != shared.end())
      refuse_to_join(first, second,
                     fmt::format("hold two versions of {}, which differ in {}", solver, first_few(parts)));
  }
}

void even_out_repeats(const std::vector<RunsPart*>& parts) {
  int common = 1;
  for (const RunsPart* part : parts) {
    const int own = part->runs->campaign().repeats;
    if (own > 1) common = common == 1 ? own : std::min(common, own);
  }
  for (RunsPart* part : parts) {
    if (part->runs->campaign().repeats != common)
      part->runs = std::make_shared<const RepeatedRuns>(part->runs, common, part->origin.string());
  }
}

}  // namespace optbench
