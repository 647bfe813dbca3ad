#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "optbench/profiles/profile.hpp"

namespace optbench::figures {

struct Marker {
  int gnuplot;
  const char* pgfplots;
  /// An SVG path round the origin, about 8 units wide.
  const char* path;
  bool filled;
};

struct Style {
  /// Six hexadecimal digits.
  std::string colour;
  /// Lengths of dash and gap in turn, in line widths; empty for a solid line.
  std::vector<int> dashes;
  Marker marker;
};

/// The first 60 styles differ in dashes or marker, so that they need no colour to be told apart.
Style style(int index);

/// Extends a FigureOptions::style_order that several figures share by the solvers of one more. A newcomer
/// gets a colour that the figure's other solvers lack, while there is one.
void extend_style_order(std::vector<std::string>& order, const std::vector<std::string>& solvers);

/// Gives each solver a style that follows from its name, and so is the same in any figure. Where two would
/// share a colour, or both dashes and marker, the later one in the alphabet yields that. Colours that the
/// options have already are kept.
void style_by_name(FigureOptions& options, std::vector<std::string> solvers);

/// The six digits of `#RRGGBB`, `#RGB` or a common name. Throws std::invalid_argument for anything else.
std::string colour_code(std::string_view colour);

}  // namespace optbench::figures
