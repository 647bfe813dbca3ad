#include "harness/analysis/sources/repeated_runs.hpp"

#include <fmt/format.h>

namespace optbench {

RepeatedRuns::RepeatedRuns(std::shared_ptr<const RunSource> source, int repeats, std::string name)
    : source_(std::move(source)), campaign_(source_->campaign()), name_(std::move(name)) {
  campaign_.repeats = repeats;
}

std::int64_t RepeatedRuns::missing_runs() const {
  if (source_->missing_runs() == 0) return 0;
  std::int64_t missing = campaign_.run_count();
  for_each_run([&](const RunRecord&) { --missing; });
  return missing;
}

std::vector<std::string> RepeatedRuns::warnings() const {
  const int own = source_->campaign().repeats;
  if (own > 1) {
    return {fmt::format("only the first {} of the {} repeats in {} are used, as another folder has no more",
                        campaign_.repeats, own, name_)};
  }
  return {
      fmt::format("{} has one repeat, which stands for each of the {}. That is right only if its solvers "
                  "and features are deterministic",
                  name_, campaign_.repeats)};
}

void RepeatedRuns::for_each_run_of(int problem, const RunVisitor& visit) const {
  const std::int64_t end = campaign_.seed + campaign_.repeats;
  source_->for_each_run_of(problem, [&](const RunRecord& run) {
    if (run.seed < end) visit(run);
    if (source_->campaign().repeats > 1) return;
    for (RunRecord copy = run; ++copy.seed < end;) visit(copy);
  });
}

}  // namespace optbench
