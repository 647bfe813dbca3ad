#include "profiles/statistics/inference.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <random>
#include <utility>

#include "profiles/statistics/distributions.hpp"

namespace optbench {
namespace {

constexpr std::size_t most_for_exact_test = 200;

// The chance that ranks with random signs give a positive sum of at most `sum`.
double exact_tail(const std::vector<std::int64_t>& ranks, std::int64_t sum) {
  std::vector<double> chance(sum + 1);
  chance[0] = 1;
  for (const std::int64_t rank : ranks) {
    for (std::int64_t s = sum; s >= 0; --s) chance[s] = (chance[s] + (s >= rank ? chance[s - rank] : 0)) / 2;
  }
  return std::accumulate(chance.begin(), chance.end(), 0.0);
}

/// The values of one function, or of several.
struct FunctionTotal {
  double sum = 0;
  double count = 0;
};

std::vector<FunctionTotal> function_totals(const std::vector<double>& values,
                                           const std::vector<int>& functions) {
  std::vector<FunctionTotal> totals(functions.empty() ? 0 : std::ranges::max(functions) + 1);
  for (std::size_t i = 0; i < values.size(); ++i) {
    totals[functions[i]].sum += values[i];
    ++totals[functions[i]].count;
  }
  return totals;
}

struct MeanWithError {
  double mean = 0;
  double error = 0;
};

/// The standard error is the jackknife's, which leaves out a function at a time.
MeanWithError jackknife(const std::vector<FunctionTotal>& sample) {
  FunctionTotal all;
  for (const FunctionTotal& own : sample) all = {all.sum + own.sum, all.count + own.count};
  const double mean = all.sum / all.count, size = static_cast<double>(sample.size());
  double squares = 0;
  for (const FunctionTotal& own : sample) {
    const double change = (own.sum - mean * own.count) / (all.count - own.count);
    squares += change * change;
  }
  return {mean, std::sqrt(squares * (size - 1) / size)};
}

/// The range of 95% of the resamples' distances from the mean, each in its own standard errors.
ConfidenceInterval studentised_range(const std::vector<FunctionTotal>& totals, double mean,
                                     std::uint64_t seed) {
  constexpr int resamples = 1000;
  // The engine's output is fixed by the standard, and the distributions' is not.
  std::mt19937_64 engine(seed);
  std::vector<FunctionTotal> sample(totals.size());
  std::vector<double> factors(resamples);
  for (double& factor : factors) {
    for (FunctionTotal& drawn : sample) drawn = totals[(engine() >> 32) * totals.size() >> 32];
    const MeanWithError resampled = jackknife(sample);
    factor = resampled.mean == mean ? 0 : (mean - resampled.mean) / resampled.error;
  }
  std::ranges::sort(factors);
  return {factors[resamples / 40], factors[resamples - 1 - resamples / 40]};
}

}  // namespace

SignedRankTest signed_rank_test(std::vector<double> differences) {
  std::erase(differences, 0.0);
  const auto smaller = [](double a, double b) { return std::abs(a) < std::abs(b); };
  std::sort(differences.begin(), differences.end(), smaller);
  // Doubled, so that mean ranks are whole.
  std::vector<std::int64_t> ranks;
  std::int64_t positive = 0;
  std::int64_t negative = 0;
  double variance = 0;
  for (auto first = differences.begin(), end = first; first != differences.end(); first = end) {
    while (end != differences.end() && !smaller(*first, *end)) ++end;
    const std::int64_t rank = (first - differences.begin()) + (end - differences.begin()) + 1;
    for (auto difference = first; difference != end; ++difference) {
      ranks.push_back(rank);
      (*difference > 0 ? positive : negative) += rank;
      variance += static_cast<double>(rank) * static_cast<double>(rank);
    }
  }
  const auto balance = static_cast<double>(positive - negative);
  const double p_value = ranks.size() <= most_for_exact_test
                             ? 2 * exact_tail(ranks, std::min(positive, negative))
                             : std::erfc(std::abs(balance) / std::sqrt(2 * variance));
  return {balance / 2, std::min(1.0, p_value)};
}

std::vector<double> means_by_function(const std::vector<double>& values, const std::vector<int>& functions) {
  std::vector<double> means;
  for (const FunctionTotal& total : function_totals(values, functions))
    means.push_back(total.sum / total.count);
  return means;
}

std::optional<ConfidenceInterval> interval_of_mean(const std::vector<double>& values,
                                                   const std::vector<int>& functions, std::uint64_t seed) {
  constexpr std::size_t fewest = 5, most_resampled = 10'000;
  std::vector<FunctionTotal> totals = function_totals(values, functions);
  if (totals.size() < fewest) return std::nullopt;
  // An order that neither the rows' order nor their sign changes.
  const double sign = jackknife(totals).mean < 0 ? -1 : 1;
  std::ranges::sort(totals, {},
                    [&](FunctionTotal total) { return std::pair(sign * total.sum, total.count); });
  const auto [mean, error] = jackknife(totals);
  // Student's factor is right for normal values, and skewed ones need more. Resamples of a few values that
  // nearly tie have hardly any error of their own, and would ask for a factor without bound.
  const double student = student_95(static_cast<int>(totals.size()) - 1);
  auto range = totals.size() > most_resampled ? ConfidenceInterval{} : studentised_range(totals, mean, seed);
  // The order above has no sign to go by here.
  if (mean == 0) range = {std::min(range.lower, -range.upper), std::max(range.upper, -range.lower)};
  return ConfidenceInterval{mean - std::clamp(-range.lower, student, 2 * student) * error,
                            mean + std::clamp(range.upper, student, 2 * student) * error};
}

}  // namespace optbench
