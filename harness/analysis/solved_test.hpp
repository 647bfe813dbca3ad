#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "harness/store/run_record.hpp"

namespace optbench {

/// What a point must reach to count as a solution: it passes where its gap is at most τ.
///
/// Each is the object NAME_test in the file solved_tests/NAME.cpp, which the build finds by itself.
struct SolvedTest {
  std::string_view name;  ///< As users type it.
  double default_tau;
  /// Whether it holds f against a target, which it can do at any point. The others look at the derivatives at
  /// the final point, and hold the violation to τ too.
  bool compares_values;
  /// NaN if the run cannot be assessed.
  double (*gap)(const RunRecord& run, double f, double target);
  /// The gap's formula, as plain text and with TeX mathematics.
  const char* label;
  const char* tex_label;
};

// Those that other code names.
extern const SolvedTest more_wild_test, relative_test, stationary_test, kkt_test, kkt_relative_test;

std::vector<std::string> solved_test_names();
/// Throws std::invalid_argument for a name that no test has.
const SolvedTest& find_solved_test(std::string_view name);

}  // namespace optbench
