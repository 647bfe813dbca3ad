#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "optbench/profiles/comparison.hpp"

namespace optbench {

struct SignedRankTest {
  /// The sum of the ranks of the positive differences less that of the negative ones.
  double balance = 0;
  /// Two-sided.
  double p_value = 1;
};

/// Wilcoxon's test. Zeros are dropped and equal sizes share their mean rank. The p-value is exact for up to
/// 200 differences, and from the normal approximation beyond.
SignedRankTest signed_rank_test(std::vector<double> differences);

/// `functions` has the number of each value's function. The numbers from 0 to the largest all occur.
std::vector<double> means_by_function(const std::vector<double>& values, const std::vector<int>& functions);

/// A 95% interval of the mean of all values, with whole functions as the sample; absent below five of them.
/// The order of the values makes no difference, and negating them mirrors it.
std::optional<ConfidenceInterval> interval_of_mean(const std::vector<double>& values,
                                                   const std::vector<int>& functions, std::uint64_t seed);

}  // namespace optbench
