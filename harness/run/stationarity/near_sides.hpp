#pragma once

#include <vector>

#include "harness/run/stationarity/linearisation.hpp"

namespace optbench {

/// The equalities, and the sides within reach of a point. Each is a row a with a'd rising towards it.
struct NearSides {
  struct Side {
    int index;  ///< Of the constraint or the variable.
    double sign;
    double distance;  ///< In units of the reach.
  };

  NearSides(const Linearisation& point, double reach);

  Eigen::Index size() const { return std::ssize(list); }
  /// a'd for each side, and |a|'|d|.
  Eigen::ArrayXd values(const Eigen::VectorXd& step) const;
  Eigen::ArrayXd magnitudes(const Eigen::VectorXd& step) const;

  std::vector<Side> list;  ///< The equalities, the other constraints, and then the bounds.
  Eigen::Index equalities = 0;
  SparseRows rows;  ///< For all but the bounds.
};

}  // namespace optbench
