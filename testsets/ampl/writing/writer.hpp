#pragma once

#include <filesystem>

#include "optbench/solvers/problem.hpp"

namespace optbench::ampl {

/// Whether the problem is a compiled model, whose formulas are at hand.
bool has_formulas(const Problem& problem);

/// Writes a problem's formulas as the text file `path`, which ends in .nl, and its names into .col and .row
/// beside it. Variables and constraints keep their order. A linear constraint's constant moves into its
/// bounds. Throws std::invalid_argument, before it writes, for a problem that the format cannot hold.
void write_model(const Problem& problem, const std::filesystem::path& path);

}  // namespace optbench::ampl
