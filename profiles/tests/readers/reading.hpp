#pragma once

#include <fmt/format.h>

#include <stdexcept>
#include <string>

#include "profiles/readers/cost_file.hpp"

namespace optbench::profile_testing {

/// "p 1 2 | q 4 inf" after the solvers' names, or else the refusal.
inline std::string reading_of(const std::string& bytes, const TableOptions& options = {}) {
  try {
    const CostFile file = parse_cost_file(bytes, "t.csv", options);
    refuse_idle_options(options, file.options_used);
    const CostTable& table = file.table;
    std::string text;
    for (const std::string& solver : table.solvers) text += solver + ' ';
    for (int problem = 0; problem < std::ssize(table.problems); ++problem) {
      text += (problem == 0 ? "| " : " | ") + table.problems[problem];
      for (int solver = 0; solver < std::ssize(table.solvers); ++solver)
        text += fmt::format(" {}", table.at(problem, solver));
    }
    return text;
  } catch (const std::invalid_argument& error) {
    return error.what();
  }
}

}  // namespace optbench::profile_testing
