#include "harness/run/stationarity/near_sides.hpp"

#include <cmath>

namespace optbench {

NearSides::NearSides(const Linearisation& point, double reach) {
  const auto is_equality = [](Room room) { return room.below == 0 && room.above == 0; };
  const auto add_near = [&](int index, Room room) {
    for (const double sign : {-1.0, 1.0}) {
      if (room.toward(sign) < reach) list.push_back({index, sign, room.toward(sign) / reach});
    }
  };
  for (int i = 0; i < point.rows.rows(); ++i) {
    if (is_equality(point.constraints[i])) list.push_back({i, 1, 0});
  }
  equalities = size();
  for (int i = 0; i < point.rows.rows(); ++i) {
    if (!is_equality(point.constraints[i])) add_near(i, point.constraints[i]);
  }
  rows.resize(size(), point.rows.cols());
  rows.reserve(point.rows.nonZeros());
  for (int k = 0; k < rows.rows(); ++k) {
    rows.startVec(k);
    for (SparseRows::InnerIterator entry(point.rows, list[k].index); entry; ++entry)
      rows.insertBack(k, entry.col()) = list[k].sign * entry.value();
  }
  rows.finalize();
  for (int j = 0; j < point.rows.cols(); ++j) add_near(j, point.variables[j]);
}

Eigen::ArrayXd NearSides::values(const Eigen::VectorXd& step) const {
  Eigen::ArrayXd result(size());
  result.head(rows.rows()) = rows * step;
  for (auto k = rows.rows(); k < size(); ++k) result[k] = list[k].sign * step[list[k].index];
  return result;
}

Eigen::ArrayXd NearSides::magnitudes(const Eigen::VectorXd& step) const {
  Eigen::ArrayXd result(size());
  result.head(rows.rows()) = rows.cwiseAbs() * step.cwiseAbs();
  for (auto k = rows.rows(); k < size(); ++k) result[k] = std::abs(step[list[k].index]);
  return result;
}

}  // namespace optbench
