#pragma once

#include <map>
#include <string>
#include <vector>

#include "solvers/core/filter.hpp"
#include "solvers/core/oracle.hpp"
#include "solvers/core/unbounded.hpp"
#include "solvers/fird/shared/feasibility.hpp"

namespace optbench::fird_family {

/// A point at which f is known too.
struct Iterate : Point {
  double f = not_a_number;

  FilterPoint pair() const { return {h, f}; }
};

/// The objective as both variants of FIRD see it. It is evaluated once at a point, and the best iterate so
/// far is the result of a run that is cut short.
class Objective {
 public:
  Objective(Oracle& oracle, double feasibility_tolerance)
      : oracle_(oracle), feasibility_tolerance_(feasibility_tolerance) {}

  double operator()(const Vector& x);
  /// Throws Stop if the point is feasible and shows that f is unbounded below.
  Iterate evaluate(Point point);
  /// Throws the Stop of a run whose restoration got no further than this point.
  [[noreturn]] void give_up_restoring(const Point& closest);
  /// Throws the Stop of a run that can make no progress, for this reason or because f appears unbounded
  /// below.
  [[noreturn]] void stall(const std::string& reason) const;
  /// Throws Stop if a point that passes a stopping test lies beside a pole: f is far below its first value,
  /// and varies by a good part of itself within `reach` of the point.
  void rule_out_pole(const Iterate& point, const Vector& reach) const;
  /// The whole of a run in which every variable is fixed.
  void settle_fixed_point(const FeasibleSet& set, Summary& summary);
  /// The lowest feasible iterate so far, or else the least violated one.
  const Iterate& best() const { return best_; }
  /// Judges that iterate again, after the set's weights have changed.
  void remeasure(const FeasibleSet& set) { set.measure(best_); }

 private:
  bool is_best(const Iterate& iterate) const;

  Oracle& oracle_;
  double feasibility_tolerance_;
  std::map<std::vector<double>, double> known_;
  Iterate best_;
  UnboundedPolicy unbounded_{oracle_};
};

}  // namespace optbench::fird_family
