#pragma once

#include <string>
#include <vector>

#include "profiles/statistics/standings.hpp"

namespace optbench {

/// Measured counts against printed ones. Their mean ratio can be near 1 for another method altogether, so the
/// agreement row by row goes with it.
class Agreement {
 public:
  Agreement() = default;
  /// Of the first columns.
  Agreement(const CostTable& measured, const CostTable& printed);

  /// A pair with a failure or a gap is left out.
  void add(double measured, double printed);

  double value() const { return ratio_.value(); }
  /// Such as "38 of 82 rows are within that band, and the logarithms correlate by 0.74".
  std::string by_row() const;

 private:
  CostRatio ratio_;
  std::vector<double> measured_, printed_;  ///< Logarithms.
};

}  // namespace optbench
