#pragma once

#include <string>
#include <string_view>

#include "support/tables/table.hpp"

namespace optbench {

/// An entry of a LaTeX table.
struct LatexCell {
  std::string source;
  /// In points, set in Computer Modern of 10 points. It errs on the wide side.
  double width = 0;
  /// The same with places to break a line; empty for a number.
  std::string breakable;
};

LatexCell latex_cell(const Cell& cell, const Typesetting& typesetting, bool is_bold = false);

/// Escaped text in which no stretch of more than `longest` characters lacks a place to break a line.
std::string breakable_latex(std::string_view text, int longest);

}  // namespace optbench
