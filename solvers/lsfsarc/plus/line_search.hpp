#pragma once

#include <optional>

#include "solvers/core/filter.hpp"
#include "solvers/lsfsarc/shared/path.hpp"

namespace optbench::lsfsarc_family {

/// A line search whose filter holds |c| and f, so that a rejected trial costs no derivative.
class FilterLineSearch {
 public:
  FilterLineSearch(Path& path, double violation_allowance, double feasibility);

  /// Begins at the current point. Where the constraints alone fix the step, |c| alone judges it.
  void aim(const Vector& direction, bool constraints_fix_step);
  /// Whether a step other than the direction is acceptable in its place. It is left as the path's trial
  /// point.
  bool accepts_instead(const Vector& step);
  /// The first acceptable multiple of the direction, down to `least`, which is left as the path's trial
  /// point.
  std::optional<double> backtrack(double least = 0);

  /// Bars the current point, before a restoration leaves it.
  void forbid_current();
  /// Whether the search can begin again at a point that a restoration reached.
  bool can_resume_at(Iterate& point) const;

 private:
  bool accepts(Iterate& trial, double alpha);
  bool lands_on_plateau(Iterate& trial) const;
  void clear_filter_if_it_blocks();
  bool is_usable_without_f(Iterate& point) const;
  double shortest_step() const;
  double backtracking_factor(const Iterate& rejected, double alpha) const;

  Path& path_;
  double feasibility_;
  double max_h_;
  double small_h_;  ///< Only below it can f be required to fall.
  Filter filter_;
  Vector direction_;
  double slope_ = 0;
  bool ignores_f_ = false;
  bool blocked_ = false;  ///< Whether a stored pair has refused a trial of this search.
  int blocked_searches_ = 0;
  int clearings_left_ = 5;
};

}  // namespace optbench::lsfsarc_family
