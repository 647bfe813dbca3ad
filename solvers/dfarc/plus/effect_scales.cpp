#include "solvers/dfarc/plus/effect_scales.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace optbench::dfarc_family {
namespace {

// Set by tuning. An effect is the change in the residuals over one unit, as a multiple of their first length.
constexpr double present_size_share = 0.55;
constexpr double most_effect = 1.5;  // Beyond this, a variable's size is only an offset.
constexpr double most_effect_per_usual = 100;
constexpr double least_guessed_effect = 0.01;
constexpr double widest_effect_ratio = 1000;

}  // namespace

EffectScales::EffectScales(const Vector& start, const FirstSizes& sizes, Vector widths,
                           const DfarcPlusOptions& options)
    : first_sizes_(sizes.variables),
      widths_(std::move(widths)),
      largest_columns_(Vector::Zero(start.size())),
      values_(first_sizes_),
      is_guessed_(start.array() == (options.scales.empty() ? 0 : not_a_number)),
      first_length_(sizes.residuals),
      column_scaling_(options.column_scaling),
      present_share_(options.scales.empty() ? present_size_share : 0) {}

void EffectScales::calibrate(const Sample& centre, const Vector& columns) {
  for (int i = 0; i < columns.size(); ++i) {
    largest_columns_[i] = std::isfinite(columns[i]) ? columns[i] : 0;
    if (is_guessed_[i] && largest_columns_[i] > 0)
      first_sizes_[i] = std::max(first_sizes_[i], least_guessed_effect * first_length_ / columns[i]);
  }
  is_guessed_ = false;
  update(centre, largest_columns_);
}

void EffectScales::update(const Sample& centre, const Vector& columns) {
  values_ = ((1 - present_share_) * first_sizes_ + present_share_ * centre.x.cwiseAbs()).cwiseMin(widths_);
  largest_columns_ = largest_columns_.cwiseMax(columns);
  Eigen::ArrayXd effects = largest_columns_.cwiseProduct(values_);
  std::nth_element(effects.begin(), effects.begin() + (effects.size() - 1) / 2, effects.end());
  const double usual = std::max(std::sqrt(centre.f), effects[(effects.size() - 1) / 2]);
  const double most = std::min(most_effect * first_length_, most_effect_per_usual * usual);
  if (most > 0) values_ = values_.cwiseMin(most * largest_columns_.cwiseInverse());
  effects = largest_columns_.cwiseProduct(values_);
  const double largest = effects.maxCoeff();
  if (!std::isnormal(largest)) return;
  effects = (effects / largest).max(1 / widest_effect_ratio).log();
  values_ = (values_.array() * (column_scaling_ * (effects.mean() - effects)).exp()).min(widths_.array());
}

}  // namespace optbench::dfarc_family
