#include "harness/store/run_makers.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "harness/store/python_versions.hpp"
#include "support/text/text.hpp"
#include "support/text/wording.hpp"

namespace optbench {
namespace {

using Parts = std::map<std::string, std::string>;

/// Parts are compared by content, since two machines may keep the same file in different places.
void add_parts_lacking_in(const Parts& other, const Parts& parts, std::set<std::string>& names) {
  for (const auto& part : parts) {
    const auto is_same = [&](const auto& candidate) { return candidate.second == part.second; };
    const auto namesake = other.find(part.first);
    if (namesake != other.end() ? !is_same(*namesake) : std::ranges::none_of(other, is_same))
      names.insert(part.first);
  }
}

std::string python_code_of(const SolverVersion& version) {
  return version.code.contains(python_code_part) ? version.code.at(python_code_part) : "";
}

bool has_only_python_code(const SolverVersion& version) {
  return version.code.size() == 1 && version.code.contains(python_code_part);
}

}  // namespace

void RunMakers::add_version(const std::string& key, const SolverVersion& version) {
  std::vector<SolverVersion>& versions = known_[key];
  if (std::ranges::find(versions, version) == versions.end()) versions.push_back(version);
}

void RunMakers::add(const std::string& solver, const Provenance& origin) {
  const std::string key = lower_case(solver);
  const auto found = origin.solvers.find(key);
  if (found != origin.solvers.end()) return add_version(key, found->second);
  unknown_[key].insert(origin.version);
}

void RunMakers::add(const RunMakers& other) {
  for (const auto& [key, versions] : other.known_) {
    for (const SolverVersion& version : versions) add_version(key, version);
  }
  for (const auto& [key, releases] : other.unknown_) unknown_[key].insert(releases.begin(), releases.end());
}

bool RunMakers::has_runs(const std::string& solver) const {
  return known_.contains(lower_case(solver)) || has_unknown_code(solver);
}

bool RunMakers::has_unknown_code(const std::string& solver) const {
  return unknown_.contains(lower_case(solver));
}

std::vector<std::string> RunMakers::changed_code(const std::string& solver,
                                                 const SolverVersion& version) const {
  const auto found = known_.find(lower_case(solver));
  if (found == known_.end()) return {};
  std::set<std::string> names;
  for (const SolverVersion& maker : found->second) {
    if (has_only_python_code(maker) || has_only_python_code(version)) {
      if (python_code_of(maker) != python_code_of(version)) names.insert(python_code_part);
      continue;
    }
    add_parts_lacking_in(maker.code, version.code, names);
    add_parts_lacking_in(version.code, maker.code, names);
  }
  // The wider digest follows from the narrower.
  if (names.contains(python_code_part)) names.erase(python_reach_part);
  return {names.begin(), names.end()};
}

std::map<std::string, std::vector<std::string>> RunMakers::mixed_code() const {
  std::map<std::string, std::vector<std::string>> mixed;
  for (const auto& [solver, versions] : known_) {
    if (auto parts = changed_code(solver, versions.front()); !parts.empty()) mixed[solver] = std::move(parts);
  }
  return mixed;
}

std::vector<std::string> RunMakers::mixed_libraries() const {
  std::map<std::string, std::vector<std::string>> solvers_by_mixture;
  for (const auto& [solver, versions] : known_) {
    std::map<std::string, std::vector<std::string>> releases;
    if (const auto old = unknown_.find(solver); old != unknown_.end())
      releases["optbench"].assign(old->second.begin(), old->second.end());
    for (const SolverVersion& version : versions) {
      for (const auto& [library, release] : version.libraries) {
        std::vector<std::string>& list = releases[library];
        if (std::ranges::find(list, release) == list.end()) list.push_back(release);
      }
    }
    for (const auto& [library, list] : releases) {
      if (list.size() > 1)
        solvers_by_mixture[fmt::format("{} from {}", library, joined(list, " to "))].push_back(solver);
    }
  }
  std::vector<std::string> sentences;
  sentences.reserve(solvers_by_mixture.size());
  for (const auto& [mixture, solvers] : solvers_by_mixture)
    sentences.push_back(fmt::format("the runs of {} span a change of {}", first_few(solvers), mixture));
  return sentences;
}

}  // namespace optbench
