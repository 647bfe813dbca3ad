// For whole degrees of freedom, both distributions are finite sums.

#include "profiles/statistics/distributions.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace optbench {
namespace {

double student_mass_within(double t, int degrees) {
  const double angle = std::atan(t / std::sqrt(degrees)), cosine = std::cos(angle);
  const bool is_odd = degrees % 2 == 1;
  double sum = 0, term = is_odd ? cosine : 1;
  for (int power = is_odd ? 1 : 0; power <= degrees - 2; power += 2) {
    sum += term;
    term *= cosine * cosine * (power + 1) / (power + 2);
  }
  return is_odd ? 2 / std::numbers::pi * (angle + std::sin(angle) * sum) : std::sin(angle) * sum;
}

}  // namespace

double student_95(int degrees_of_freedom) {
  double low = 1.9, high = 13;
  while (high - low > 1e-9) {
    const double middle = (low + high) / 2;
    (student_mass_within(middle, degrees_of_freedom) < 0.95 ? low : high) = middle;
  }
  return high;
}

double chi_squared_tail(double value, int degrees_of_freedom) {
  if (value <= 0) return 1;
  const double half = value / 2;
  double tail = degrees_of_freedom % 2 == 1 ? std::erfc(std::sqrt(half)) : 0;
  for (int degrees = degrees_of_freedom % 2; degrees < degrees_of_freedom; degrees += 2)
    tail += std::exp(degrees / 2.0 * std::log(half) - half - std::lgamma(degrees / 2.0 + 1));
  return std::min(1.0, tail);
}

}  // namespace optbench
