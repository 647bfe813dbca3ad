#pragma once

#include <cstdint>
#include <filesystem>
#include <limits>
#include <string>
#include <string_view>
#include <vector>

#include "harness/store/limits.hpp"
#include "harness/store/redo.hpp"
#include "optbench/testsets/catalogue.hpp"

namespace optbench {

/// Which of the named problems to keep, judged as they are defined, before any feature.
struct Selection {
  int min_n = 0;
  int max_n = std::numeric_limits<int>::max();
  std::vector<std::string> kinds;            ///< Values of constraint_kind(); empty keeps all.
  std::vector<std::string> classifications;  ///< Patterns for CUTEst's code; empty keeps all.
  std::vector<std::string> excluded;         ///< Names, patterns with `*`, sets and `@FILE`.
  std::string half;                          ///< `train`, `test`, or empty for both.

  bool keeps(int n, std::string_view kind, std::string_view source = {}) const;
};

/// Share `index` of `count`, counted from 1. A count of 0 means the whole campaign.
struct Shard {
  int index = 0;
  int count = 0;

  bool operator==(const Shard&) const = default;
};

/// A campaign as the user asks for it.
struct CampaignRequest {
  std::vector<std::string> solvers;    ///< Names, or comma-separated lists of them.
  std::vector<std::string> externals;  ///< `NAME=COMMAND`. Without `solvers`, all of them run.
  std::vector<std::string> problems;
  SifNames sif;
  Selection selection;
  std::vector<std::string> features;
  std::int64_t budget = 500;  ///< In units of n + 1 evaluations.
  std::int64_t seed = 0;      ///< The repeats have this seed and the next ones.
  int repeats = 1;
  Limits limits;
  int jobs = 0;  ///< 0 means one a core.
  Shard shard;
  std::filesystem::path folder;
  Redo redo;
  std::filesystem::path definitions;  ///< A results folder whose Python study's names keep their meanings.
  std::vector<std::string>
      deterministic;  ///< Solvers, or lists of them, of which one run stands for all repeats.
};

}  // namespace optbench
