#include "harness/analysis/sources/joined_runs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <stdexcept>
#include <tuple>

#include "harness/store/problem_identity.hpp"

namespace optbench {
namespace {

void require_comparable(const RunsPart& first, const RunsPart& other) {
  const CampaignRecord& a = first.runs->campaign();
  const CampaignRecord& b = other.runs->campaign();
  const char* differs = a.budget != b.budget       ? "budget"
                        : a.features != b.features ? "features"
                        : a.seed != b.seed         ? "seed"
                        : a.repeats != b.repeats   ? "number of repeats"
                                                   : nullptr;
  if (differs == nullptr) return;
  throw std::invalid_argument(
      fmt::format("{} and {} differ in their {}, so they make no single campaign; `profile` and `compare` "
                  "can set them side by side",
                  first.origin.string(), other.origin.string(), differs));
}

}  // namespace

RunsPart RunsPart::whole(std::filesystem::path origin, std::shared_ptr<const RunSource> runs) {
  RunsPart part{std::move(origin), std::move(runs)};
  for (const SolverRecord& solver : part.runs->campaign().solvers) part.labels.push_back(solver.name);
  part.kept.assign(part.runs->campaign().problems.size(), true);
  return part;
}

JoinedRuns::JoinedRuns(std::vector<RunsPart> parts)
    : parts_(std::move(parts)), campaign_(parts_.front().runs->campaign()) {
  campaign_.problems.clear();
  campaign_.solvers.clear();
  std::map<std::string, std::size_t> places;
  for (int index = 0; index < std::ssize(parts_); ++index) {
    const RunsPart& part = parts_[index];
    const CampaignRecord& own = part.runs->campaign();
    require_comparable(parts_.front(), part);
    for (int problem = 0; problem < std::ssize(own.problems); ++problem) {
      if (!part.kept[problem]) continue;
      const std::size_t place =
          places.try_emplace(identity(own.problems[problem]), holders_.size()).first->second;
      // One folder of an early release may have a file under two paths, and keeps both.
      if (place < holders_.size() && holders_[place].back().part != index) {
        holders_[place].push_back({index, problem});
      } else {
        holders_.push_back({{index, problem}});
        campaign_.problems.push_back(own.problems[problem]);
      }
    }
    solver_places_.emplace_back();
    for (std::size_t solver = 0; solver < own.solvers.size(); ++solver) {
      if (campaign_.find_solver(part.labels[solver]) < 0)
        campaign_.solvers.emplace_back(own.solvers[solver]).name = part.labels[solver];
      solver_places_.back().push_back(campaign_.find_solver(part.labels[solver]));
    }
  }
}

std::vector<Provenance> JoinedRuns::provenance() const {
  std::vector<Provenance> all;
  for (const RunsPart& part : parts_) {
    for (Provenance& entry : part.runs->provenance()) all.push_back(std::move(entry));
  }
  return all;
}

std::set<int> JoinedRuns::solvers_with_runs() const {
  std::set<int> all;
  for (std::size_t part = 0; part < parts_.size(); ++part) {
    for (const int solver : parts_[part].runs->solvers_with_runs()) all.insert(solver_places_[part][solver]);
  }
  return all;
}

std::int64_t JoinedRuns::missing_runs() const {
  if (std::ranges::all_of(parts_, [](const RunsPart& part) { return part.runs->missing_runs() == 0; }))
    return 0;
  std::int64_t missing = 0;
  for (const std::vector<Holder>& holders : holders_) {
    for (const Holder& holder : holders)
      missing += std::ssize(solver_places_[holder.part]) * campaign_.repeats;
  }
  for_each_run([&](const RunRecord&) { --missing; });
  return missing;
}

std::vector<std::string> JoinedRuns::warnings() const {
  std::vector<std::string> all;
  for (const RunsPart& part : parts_) {
    for (std::string& warning : part.runs->warnings()) all.push_back(std::move(warning));
  }
  return all;
}

void JoinedRuns::for_each_run_of(int problem, const RunVisitor& visit) const {
  const std::vector<Holder>& holders = holders_[problem];
  const bool in_order = holders.size() == 1 && std::ranges::is_sorted(solver_places_[holders.front().part]);
  std::vector<RunRecord> held;
  for (const Holder& holder : holders) {
    parts_[holder.part].runs->for_each_run_of(holder.problem, [&](const RunRecord& own) {
      RunRecord run = own;
      run.problem = problem;
      run.solver = solver_places_[holder.part][own.solver];
      in_order ? visit(run) : held.push_back(std::move(run));
    });
  }
  std::ranges::sort(held, {}, [](const RunRecord& run) { return std::tuple(run.solver, run.seed); });
  for (const RunRecord& run : held) visit(run);
}

}  // namespace optbench
