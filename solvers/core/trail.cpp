#include "solvers/core/trail.hpp"

#include <algorithm>
#include <cmath>

namespace optbench {
namespace {

// Set by trial, on the examples of every_solver_test.cpp and the collection.
constexpr std::size_t least_marks = 6;
// A pole. The near stretch spans so many last steps, and the far one so many near stretches.
constexpr double near_steps = 100;
constexpr double near_length = 0.01;
constexpr std::size_t least_near_marks = 3;
constexpr double longest_near_length = 0.03;
constexpr double far_stretches = 1000;
constexpr std::size_t least_far_marks = 5;
constexpr double least_far_stretches = 10;
constexpr double least_pole_fall = 0.02;   // Of max(1, |f|).
constexpr double least_pole_share = 0.15;  // Of the far stretch's fall.
// A slope without end, judged over three stages in which x grows by this factor each.
constexpr double stage_growth = 10;
constexpr double least_doubling_share = 0.2;  // Of the last stage's fall.
constexpr double least_late_share = 0.3;      // Of the first stage's fall.
constexpr double most_late_slope = 0.2;       // Of the first stage's slope.

/// The end of a trail.
struct Stretch {
  double fall = 0;
  double length = 0;
};

/// The last steps that fit within `length`, but no fewer than `least_steps`.
Stretch last_stretch(const std::vector<Trail::Mark>& marks, double length, std::size_t least_steps) {
  Stretch stretch;
  for (std::size_t k = marks.size() - 1; k > 0; --k) {
    if (marks.size() - k > least_steps && stretch.length + marks[k].step > length) break;
    stretch = {marks[k - 1].f - marks.back().f, stretch.length + marks[k].step};
  }
  return stretch;
}

/// A positive f may be a sum of squares, however it falls.
bool is_long_and_negative(const std::vector<Trail::Mark>& marks) {
  return marks.size() >= least_marks && marks.back().f < 0;
}

/// The last mark no larger than this, or else the first.
const Trail::Mark& last_mark_within(const std::vector<Trail::Mark>& marks, double size) {
  return *std::find_if(marks.rbegin(), marks.rend() - 1,
                       [&](const Trail::Mark& mark) { return mark.size <= size; });
}

}  // namespace

bool Trail::is_extended_by(double f) const {
  return std::isfinite(f) && (marks_.empty() || f < marks_.back().f);
}

void Trail::extend(std::span<const double> x, double f) {
  if (!is_extended_by(f)) return;
  if (marks_.empty()) last_x_.assign(x.begin(), x.end());
  Mark mark{.f = f, .step = 0, .size = 1};
  for (std::size_t i = 0; i < x.size(); ++i) {
    const double unit = std::min(std::max(1.0, std::abs(x[i])), shape_.upper[i] - shape_.lower[i]);
    if (unit > 0) mark.step = std::max(mark.step, std::abs(x[i] - last_x_[i]) / unit);
    if (std::isinf(x[i] > 0 ? shape_.upper[i] : shape_.lower[i]))
      mark.size = std::max(mark.size, std::abs(x[i]));
    last_x_[i] = x[i];
  }
  marks_.push_back(mark);
}

bool Trail::ends_at_pole() const {
  if (!is_long_and_negative(marks_)) return false;
  const Mark& end = marks_.back();
  const Stretch near = last_stretch(marks_, std::min(near_steps * end.step, near_length), least_near_marks);
  const Stretch far = last_stretch(marks_, far_stretches * near.length, least_far_marks);
  // Towards a minimum, even at a kink, a tenth of the way brings about a tenth of the fall at most.
  return near.length <= longest_near_length && far.length >= least_far_stretches * near.length &&
         near.fall >= least_pole_fall * std::max(1.0, -end.f) && near.fall >= least_pole_share * far.fall;
}

bool Trail::runs_away() const {
  if (!is_long_and_negative(marks_)) return false;
  const Mark& end = marks_.back();
  if (end.size < stage_growth * stage_growth * stage_growth * marks_.front().size) return false;
  const Mark& late = last_mark_within(marks_, end.size / stage_growth);
  const Mark& middle = last_mark_within(marks_, late.size / stage_growth);
  const Mark& early = last_mark_within(marks_, middle.size / stage_growth);
  if (middle.size <= early.size) return false;
  const double late_fall = late.f - end.f;
  const double early_fall = early.f - middle.f;
  const double last_doubling_fall = last_mark_within(marks_, end.size / 2).f - end.f;
  // A bounded f gains ever less, and the slope towards a distant minimum stays steep until near the end.
  return last_doubling_fall >= least_doubling_share * late_fall &&
         late_fall >= least_late_share * early_fall &&
         late_fall / (end.size - late.size) <= most_late_slope * early_fall / (middle.size - early.size);
}

}  // namespace optbench
