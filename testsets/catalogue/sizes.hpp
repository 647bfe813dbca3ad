#pragma once

#include <string>
#include <string_view>

#include "optbench/testsets/catalogue.hpp"

namespace optbench {

// The largest sizes, chosen so that a problem with its Hessian needs at most about 4 GB. Those that are meant
// for methods without the matrix, such as POWER, may exceed that.
inline constexpr int sparse_limit = 1'000'000;      ///< A few operations a variable.
inline constexpr int long_formula_limit = 100'000;  ///< Sparse, but with many operations a variable.
inline constexpr int dense_limit = 1000;            ///< A full Hessian or Jacobian.
inline constexpr int coupled_limit = 200;           ///< n terms that each have a full Hessian.

/// The values that one size of a scalable problem may take.
struct SizeRule {
  int standard = 10;
  int least = 1;
  int most = sparse_limit;
  int multiple_of = 1;
  std::string_view key = "N";
  std::string_view meaning = "variables";
};

/// The size that the settings ask for. One that breaks the rule throws std::invalid_argument.
int read_size(Settings& settings, const SizeRule& rule);

/// A problem that has one size, for Catalogue::add.
Catalogue::Planner scalable(Model (*define)(int), const SizeRule& rule = {});

}  // namespace optbench
