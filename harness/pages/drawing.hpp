#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "harness/analysis/sources/gathering.hpp"
#include "profiles/figures/figure.hpp"
#include "profiles/figures/spread.hpp"
#include "support/tables/table.hpp"

// From sources to a figure, with nothing printed.

namespace optbench {

struct DrawingRequest {
  CostRequest costs;
  /// A panel each, in place of the criterion's own.
  std::vector<double> tolerances;
  /// Costs within this share of the least tie with it.
  double draw = 0;
  bool virtual_best = false;
  /// Of the geometric means to report.
  std::optional<double> shift;
  /// Without one, a profile shows the range of the repeats, and a convergence plot each of them.
  std::optional<Band> band;
  bool has_panel_a_size = false;
  FigureOptions options;
  /// Whether a figure with no title of its own states its tolerance there.
  bool states_tolerance = true;
};

struct Drawing {
  /// Each is made only if it is asked for.
  std::function<figures::Figure()> figure;
  std::function<Table()> data;
  std::vector<std::string> notes;
  std::vector<std::string> warnings;
};

/// Sources that are judged together. If it has a name, it gets panels of its own.
struct SourcePanel {
  std::string name;
  Sources sources;
};

enum class DrawnProfile { performance, data, accuracy };

Drawing draw_profiles(const std::vector<SourcePanel>& groups, DrawnProfile kind,
                      const DrawingRequest& request);
/// A panel a problem. Every source must have histories.
Drawing draw_convergence(const Sources& sources, const DrawingRequest& request);

/// "2 solvers on 9 problems", what is shown of their repeats, and how they were judged.
std::string extent_line(const GatheredCosts& costs, const std::string& of_repeats);
/// Throws std::invalid_argument if a source holds only costs.
void require_histories(const Sources& sources, const char* figure);

}  // namespace optbench
