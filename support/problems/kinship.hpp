#pragma once

#include <string>
#include <string_view>
#include <vector>

// Which problems are the same, and which share a function. Both follow from names alone, so that they hold
// for stored results and for other people's tables too.

namespace optbench {

/// The same for all sizes, starts and copies of one function: `mgh1` for MW8, MGH21:N=10 and ROSENBR.SIF.
std::string function_of(std::string_view problem);

/// A number for each problem's function, counted from 0 in the order of first appearance.
std::vector<int> function_numbers(const std::vector<std::string>& problems);

/// The same for built-in problems that differ only in name: `MW7` for MGH1. Otherwise the id itself.
std::string_view original_of(std::string_view id);

}  // namespace optbench
