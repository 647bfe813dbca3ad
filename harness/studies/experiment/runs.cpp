#include <algorithm>
#include <stdexcept>

#include "harness/studies/experiment/experiment.hpp"

namespace optbench {

void Runs::add(const Store& store) {
  const CampaignRecord& campaign = store.campaign();
  for (const ProblemRecord& problem : campaign.problems) problems_.emplace(problem.name, problem);
  store.for_each_run([&](const RunRecord& run) {
    if (run.seed != campaign.seed) return;
    runs_.emplace(std::pair(campaign.problems[run.problem].name, campaign.solvers[run.solver].name), run);
  });
}

void Runs::add(const Runs& other) {
  problems_.insert(other.problems_.begin(), other.problems_.end());
  runs_.insert(other.runs_.begin(), other.runs_.end());
}

void Runs::add(const std::string& problem, const std::string& solver, RunRecord run) {
  runs_.emplace(std::pair(id_of(problem), solver), std::move(run));
}

const std::string& Runs::id_of(const std::string& problem) const {
  const auto known = ids_.find(problem);
  return (known != ids_.end() ? known : ids_.emplace(problem, catalogue_->expand(problem).front()).first)
      ->second;
}

const RunRecord* Runs::find(const std::string& problem, const std::string& solver) const {
  const auto found = runs_.find({id_of(problem), solver});
  return found == runs_.end() ? nullptr : &found->second;
}

const RunRecord& Runs::at(const std::string& problem, const std::string& solver) const {
  const RunRecord* run = find(problem, solver);
  if (run == nullptr) throw std::runtime_error("there is no run of " + solver + " on " + problem);
  return *run;
}

const ProblemRecord& Runs::problem(const std::string& name) const { return problems_.at(id_of(name)); }

bool Runs::has(const std::string& solver) const {
  return std::any_of(runs_.begin(), runs_.end(), [&](const auto& run) { return run.first.second == solver; });
}

CostTable Runs::blank_costs(const std::vector<std::string>& problems,
                            const std::vector<std::string>& solvers) const {
  std::vector<int> sizes;
  sizes.reserve(problems.size());
  for (const std::string& name : problems) sizes.push_back(problem(name).n);
  return {problems, sizes, solvers};
}

CostTable Runs::costs(const std::vector<std::string>& problems, const std::vector<std::string>& solvers,
                      const Criterion& criterion) const {
  CostTable table = blank_costs(problems, solvers);
  for (int row = 0; row < std::ssize(problems); ++row) {
    const ProblemRecord& record = problem(problems[row]);
    if (!record.f_best && criterion.compares_values()) {
      throw std::runtime_error("no best value is known for " + record.name);
    }
    const Standard standard(criterion, record, {});
    for (int column = 0; column < std::ssize(solvers); ++column) {
      const RunRecord* run = find(problems[row], solvers[column]);
      table.at(row, column) = run != nullptr ? standard.cost(*run) : not_a_number;
    }
  }
  return table;
}

}  // namespace optbench
