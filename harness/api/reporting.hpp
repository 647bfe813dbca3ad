#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "harness/analysis/judge.hpp"
#include "harness/api/options.hpp"
#include "optbench/testsets/catalogue.hpp"

namespace optbench {

struct WrittenReport {
  std::filesystem::path file;
  Judgement judgement;
};

/// Writes the web page of some results folders.
WrittenReport report_results(const std::vector<std::string>& folders, const Options& options,
                             const Catalogue& catalogue);

}  // namespace optbench
