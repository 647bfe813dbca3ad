#pragma once

#include <map>
#include <string>
#include <vector>

#include "harness/api/options.hpp"

// The one table of options. A row gives the command's flag, Python's keyword and both helps. After a change,
// `make docs` renews the keywords that editors complete.

namespace optbench {

using OptionRows = std::vector<OptionSpec>;

/// The rows of each operation that the command and Python share, by the command's name.
const std::map<std::string, OptionRows>& option_table();

// Rows that several operations have.
OptionSpec feature_option();
OptionSpec seed_option();
/// Where CUTEst's names are looked up.
OptionRows naming_options();
/// What `solve` and `run` share.
OptionRows run_options();
/// Who counts as solved, and at what cost: what `read_criterion` reads.
OptionRows judging_options();
/// How to read other people's tables.
OptionRows table_options();
/// What goes with `list problems`.
OptionRows problem_list_options();

/// The lists, one after another.
OptionRows joined_options(const std::vector<OptionRows>& lists);

}  // namespace optbench
