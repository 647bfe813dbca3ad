#pragma once

#include <string>
#include <vector>

#include "harness/api/options.hpp"
#include "optbench/harness/main.hpp"

// What is built in, as tables.

namespace optbench {

Table solver_list(const Registry& registry);
Table solver_options(const Registry& registry, const std::string& name);
/// Without selectors, all that are built in, or all of the folder of SIF files.
Table problem_list(const Registry& registry, std::vector<std::string> selectors, const Options& options);
Table set_list(const Registry& registry);
Table feature_list();

}  // namespace optbench
