#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>
#include <span>

#include "harness/python/binding/arrays.hpp"
#include "harness/python/binding/parts.hpp"

namespace optbench::python {
namespace {

/// The slopes of a Python function by differences that keep within the bounds and follow each variable's
/// scale.
class Differences {
 public:
  Differences(nb::handle function, nb::handle lower, nb::handle upper, nb::handle scales, double share,
              bool central)
      : function_(nb::borrow(function)),
        lower_(to_vector(lower)),
        upper_(to_vector(upper)),
        scales_(to_vector(scales)),
        central_(central),
        share_(share > 0 ? share
               : central ? std::cbrt(rounding)
                         : std::sqrt(rounding)) {}

  /// Column after column. `values`, those at x, may be empty for central differences. `spare_calls` are
  /// beyond the one or two that each variable needs.
  nb::object at(nb::handle point, nb::handle values, std::int64_t spare_calls) const {
    const Eigen::VectorXd x = to_vector(point);
    const Eigen::VectorXd known = to_vector(values);
    Eigen::MatrixXd slopes;
    Eigen::VectorXd sizes;
    for (Eigen::Index j = 0; j < x.size(); ++j) {
      const Column own = column(x, known, j, scale(x, j));
      if (j == 0) {
        slopes.resize(own.slopes.size(), x.size());
        sizes = own.sizes;
      }
      slopes.col(j) = own.slopes;
    }
    // The terms of a function may be far larger than its value, and it is they that are rounded.
    const Eigen::ArrayXd errors = rounding * (sizes + slopes.cwiseAbs().lazyProduct(x.cwiseAbs())).array();
    // A small value may be no sign of a small scale. If rounding swamps a slope, longer steps are tried for
    // as long as they agree with the shorter within that rounding.
    for (Eigen::Index j = 0; j < x.size(); ++j) {
      for (double own = scale(x, j); own < 1 && spare_calls >= 2; spare_calls -= 2) {
        const Eigen::ArrayXd doubt = errors / (share_ * own);
        const Eigen::ArrayXd slope = slopes.col(j);
        if ((slope != 0).any() && (slope == 0 || doubt <= 1e-6 * slope.abs()).all()) break;
        own = std::min(1.0, 1e4 * own);
        const Eigen::ArrayXd longer = column(x, known, j, own).slopes;
        const Eigen::Array<bool, Eigen::Dynamic, 1> agrees = (longer - slope).abs() <= 10 * doubt;
        slopes.col(j) = agrees.select(longer, slope);
        if (!agrees.all()) own = 1;
      }
    }
    return to_array(std::span<const double>(slopes.data(), slopes.size()));
  }

 private:
  static constexpr double rounding = std::numeric_limits<double>::epsilon();
  /// Down to this size, the step of a variable near 1 is short enough.
  static constexpr double small = 0.01;

  struct Column {
    Eigen::VectorXd slopes;
    Eigen::VectorXd sizes;
  };

  double scale(const Eigen::VectorXd& x, Eigen::Index j) const {
    const double size = std::max(std::abs(x[j]), scales_[j]);
    const double guess = size > 0 ? size : std::min(1.0, upper_[j] - lower_[j]);
    return guess > 0 && guess < small ? guess : std::max(1.0, guess);
  }

  Column column(const Eigen::VectorXd& x, const Eigen::VectorXd& known, Eigen::Index j,
                double own_scale) const {
    const double step = share_ * own_scale;
    double left = std::max(x[j] - step, std::min(x[j], lower_[j]));
    double right = std::min(x[j] + step, std::max(x[j], upper_[j]));
    if (!central_) (right == x[j] + step || right - x[j] >= x[j] - left ? left : right) = x[j];
    const auto values_at = [&](double coordinate) {
      if (coordinate == x[j] && known.size() > 0) return known;
      Eigen::VectorXd point = x;
      point[j] = coordinate;
      return to_vector(function_(to_array(point)));
    };
    const Eigen::VectorXd ahead = values_at(right);
    if (left == right) return {Eigen::VectorXd::Zero(ahead.size()), ahead.cwiseAbs()};
    return {(ahead - values_at(left)) / (right - left), ahead.cwiseAbs()};
  }

  nb::object function_;
  Eigen::VectorXd lower_, upper_, scales_;
  bool central_;
  double share_;
};

}  // namespace

void bind_differences(nb::module_& module) {
  module.def("differences",
             [](nb::handle function, nb::handle x, nb::handle values, nb::handle lower, nb::handle upper,
                nb::handle scales, double share, bool central, std::int64_t spare_calls) {
               return Differences(function, lower, upper, scales, share, central).at(x, values, spare_calls);
             });
}

}  // namespace optbench::python
