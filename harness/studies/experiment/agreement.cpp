#include "harness/studies/experiment/agreement.hpp"

#include <fmt/format.h>

#include <Eigen/Core>
#include <algorithm>
#include <cmath>

#include "harness/studies/experiment/claim.hpp"
#include "profiles/costs/operations.hpp"

namespace optbench {

Agreement::Agreement(const CostTable& measured, const CostTable& printed) {
  for (int row = 0; row < std::ssize(measured.problems); ++row) add(measured.at(row, 0), printed.at(row, 0));
}

void Agreement::add(double measured, double printed) {
  ratio_.add(measured, printed);
  if (!is_solved(measured) || !is_solved(printed)) return;
  // These are counts, so one of 0 is taken as 1.
  measured_.push_back(std::log(std::max(1.0, measured)));
  printed_.push_back(std::log(std::max(1.0, printed)));
}

std::string Agreement::by_row() const {
  // A ratio of exactly 1.25 must not leave the band by the rounding of its logarithms.
  constexpr double rounding = 1e-12;
  int close = 0;
  for (std::size_t row = 0; row < measured_.size(); ++row)
    close += is_close_ratio(std::exp(std::abs(measured_[row] - printed_[row]) - rounding)) ? 1 : 0;
  std::string rows = fmt::format("{} of {} rows are within a factor of 1.25", close, measured_.size());
  if (measured_.size() < 3) return rows;
  const auto centred = [](const std::vector<double>& values) -> Eigen::VectorXd {
    const Eigen::Map<const Eigen::ArrayXd> all(values.data(), std::ssize(values));
    return all - all.mean();
  };
  const Eigen::VectorXd a = centred(measured_), b = centred(printed_);
  const double correlation = a.dot(b) / (a.norm() * b.norm());
  return std::isfinite(correlation)
             ? fmt::format("{}, and the logarithms correlate by {:.2f}", rows, correlation)
             : rows;
}

}  // namespace optbench
