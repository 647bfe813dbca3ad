#include "harness/run/measure/metered_problem.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace optbench {
namespace {

constexpr int most_refused_calls = 1000;

bool any_finite(const std::vector<double>& values) {
  return std::ranges::any_of(values, [](double value) { return std::isfinite(value); });
}

}  // namespace

MeteredProblem::MeteredProblem(const Instance& instance, Needs allowed, std::int64_t budget, Ledger& ledger,
                               std::function<void()> give_up)
    : instance_(instance),
      truth_(*instance.truth.problem),
      source_(instance.source()),
      shape_(source_.shape()),
      budget_(budget),
      ledger_(ledger),
      header_(ledger.header()),
      give_up_(std::move(give_up)),
      has_finite_bounds_(any_finite(shape_.lower) || any_finite(shape_.upper)),
      residuals_(shape_.residuals),
      constraints_(shape_.m()),
      is_told_truth_(instance.distortions.empty() && !instance.has_noisy_constraints()),
      incumbent_(ledger, is_told_truth_) {
  if (!allowed.residuals) shape_.residuals = 0;
  shape_.has_gradient = shape_.has_gradient && allowed.gradient;
  shape_.has_jacobian = shape_.m() == 0 || (shape_.has_jacobian && allowed.jacobian);
  shape_.has_hessian = shape_.has_hessian && allowed.hessian;
  header_.is_distorted = !is_told_truth_;
  header_.started_at = clock_.now();
}

double MeteredProblem::seconds() {
  return std::max(0.0, clock_.now() - header_.started_at - header_.harness_seconds);
}

void MeteredProblem::refuse(Status status, const std::string& message) {
  if (!refusal_) refusal_.emplace(status, message);
  if (++refused_calls_ >= most_refused_calls && give_up_) give_up_();
  throw Stop(refusal_->status(), refusal_->what());
}

void MeteredProblem::require(bool allowed, const char* what) {
  if (!allowed) {
    refuse(Status::error,
           fmt::format("the solver asked for the {}, which it did not declare or the problem lacks", what));
  }
}

void MeteredProblem::check_size(const char* what, std::size_t given, std::size_t expected) {
  if (given != expected) {
    refuse(Status::error, fmt::format("the solver passed {} of length {}, not {}", what, given, expected));
  }
}

void MeteredProblem::admit(std::span<const double> x) {
  if (refusal_) refuse(refusal_->status(), {});
  check_size("a point", x.size(), shape_.start.size());
}

void MeteredProblem::charge(std::span<const double> x) {
  admit(x);
  if (header_.counts.nf >= budget_) refuse(Status::budget, "no evaluations are left");
  ++header_.counts.nf;
  if (batch_ != Round::counted) ++header_.counts.rounds;
  if (batch_ == Round::open) batch_ = Round::counted;
}

void MeteredProblem::in_one_round(const std::function<void()>& calls) {
  batch_ = Round::open;
  try {
    calls();
  } catch (...) {
    batch_ = Round::none;
    throw;
  }
  batch_ = Round::none;
}

double MeteredProblem::objective(std::span<const double> x) {
  charge(x);
  Sample sample;
  if (instance_.distorts_through_residuals) {
    source_.residuals(x, residuals_);
    sample = {sum_of_squares(residuals_), residuals_};
  } else {
    sample.f = source_.objective(x);
  }
  deliver(x, sample);
  return sample.f;
}

void MeteredProblem::residuals(std::span<const double> x, std::span<double> values) {
  require(shape_.residuals > 0, "residuals");
  check_size("room for the residuals", values.size(), shape_.residuals);
  charge(x);
  source_.residuals(x, values);
  Sample sample{sum_of_squares(values), values};
  deliver(x, sample);
}

HistoryRow MeteredProblem::row_now(double f) { return {header_.counts, 0, seconds(), f}; }

void MeteredProblem::deliver(std::span<const double> x, Sample& sample) {
  const auto may_improve = [&](double f) { return f < least_feasible_f_ && f > -infinity; };
  if (is_told_truth_ && !may_improve(sample.f)) return;
  HistoryRow row = row_now(sample.f);
  if (&source_ != &truth_) row.f = true_f_at(x);
  instance_.distort(x, sample);
  const bool may_be_chosen = incumbent_.may_be_best(sample.f);
  if (may_be_chosen || may_improve(row.f)) row.violation = violation_at(x);
  if (may_improve(row.f)) record(row);
  row.told = sample.f;
  if (may_be_chosen && instance_.has_noisy_constraints() && !constraints_.empty()) {
    pair_told_values(x, &row, not_a_number);
  } else if (may_be_chosen) {
    incumbent_.note_told(x, row, row.violation);
  }
  header_.harness_seconds += seconds() - row.seconds;
}

// A point counts as infeasible until the solver has been told the constraints there too. Asking again at once
// draws no better luck.
void MeteredProblem::pair_told_values(std::span<const double> x, const HistoryRow* row, double violation) {
  auto& last = last_told_;
  if (!std::ranges::equal(x, last.x)) last = {{x.begin(), x.end()}};
  if (last.row && !std::isnan(last.violation)) return;
  if (row != nullptr) last.row = *row;
  if (std::isnan(last.violation)) last.violation = violation;
  if (!last.row) return;
  last.row->counts = header_.counts;
  incumbent_.note_told(x, *last.row, std::isnan(last.violation) ? infinity : last.violation);
}

// The solver did not ask for these two, so a fault must not reach it.
double MeteredProblem::true_f_at(std::span<const double> x) {
  try {
    return truth_.objective(x);
  } catch (const std::exception&) {
    return not_a_number;
  }
}

double MeteredProblem::violation_at(std::span<const double> x) {
  try {
    if (!constraints_.empty()) truth_.constraints(x, constraints_);
  } catch (const std::exception&) {
    return infinity;
  }
  return violation_of(x, constraints_);
}

double MeteredProblem::violation_of(std::span<const double> x, std::span<const double> constraints) const {
  const double outside = has_finite_bounds_ ? largest_violation(x, shape_.lower, shape_.upper) : 0;
  if (constraints.empty()) return outside;
  return std::max(outside, largest_violation(constraints, shape_.constraint_lower, shape_.constraint_upper));
}

void MeteredProblem::record(const HistoryRow& row) {
  if (row.violation == 0) {
    least_feasible_f_ = row.f;
  } else {
    // Along the front f falls as the violation grows, so one neighbour decides.
    auto next = front_.upper_bound(row.violation);
    if (next != front_.begin() && std::prev(next)->second <= row.f) return;
    while (next != front_.end() && next->second >= row.f) next = front_.erase(next);
    front_[row.violation] = row.f;
  }
  ledger_.append(row);
}

void MeteredProblem::constraints(std::span<const double> x, std::span<double> values) {
  admit(x);
  check_size("room for the constraints", values.size(), constraints_.size());
  if (constraints_.empty()) return;
  ++header_.counts.nc;
  source_.constraints(x, values);
  if (!instance_.has_noisy_constraints()) return;
  const double before = seconds();
  if (instance_.constraint_noise) instance_.constraint_noise(values);
  pair_told_values(x, nullptr, violation_of(x, values));
  header_.harness_seconds += seconds() - before;
}

void MeteredProblem::gradient(std::span<const double> x, std::span<double> values) {
  require(shape_.has_gradient, "gradient");
  admit(x);
  check_size("room for the gradient", values.size(), x.size());
  ++header_.counts.ng;
  source_.gradient(x, values);
}

const Pattern& MeteredProblem::jacobian_pattern() {
  require(shape_.has_jacobian, "Jacobian");
  return source_.jacobian_pattern();
}

void MeteredProblem::jacobian(std::span<const double> x, std::span<double> values) {
  check_size("room for the Jacobian", values.size(), jacobian_pattern().size());
  admit(x);
  if (constraints_.empty()) return;
  ++header_.counts.nj;
  source_.jacobian(x, values);
}

const Pattern& MeteredProblem::hessian_pattern() {
  require(shape_.has_hessian, "Hessian");
  return source_.hessian_pattern();
}

void MeteredProblem::hessian(std::span<const double> x, double objective_weight,
                             std::span<const double> multipliers, std::span<double> values) {
  check_size("room for the Hessian", values.size(), hessian_pattern().size());
  check_size("multipliers", multipliers.size(), constraints_.size());
  admit(x);
  ++header_.counts.nh;
  source_.hessian(x, objective_weight, multipliers, values);
}

void MeteredProblem::hessian_product(std::span<const double> x, double objective_weight,
                                     std::span<const double> multipliers, std::span<const double> direction,
                                     std::span<double> product) {
  require(shape_.has_hessian, "Hessian");
  admit(x);
  check_size("multipliers", multipliers.size(), constraints_.size());
  check_size("a direction", direction.size(), x.size());
  check_size("room for the product", product.size(), x.size());
  ++header_.counts.nhp;
  source_.hessian_product(x, objective_weight, multipliers, direction, product);
}

void MeteredProblem::report(std::span<const double> x) {
  check_size("a point", x.size(), shape_.start.size());
  const auto is_finite = [](double value) { return std::isfinite(value); };
  if (!follows_reports_ || incumbent_.is_reported(x) || !std::ranges::all_of(x, is_finite)) return;
  HistoryRow row = row_now(0);
  const HistoryRow* known = incumbent_.known_row(x);
  row.f = known != nullptr ? known->f : true_f_at(x);
  row.violation = known != nullptr ? known->violation : violation_at(x);
  incumbent_.note_reported(x, row);
  header_.harness_seconds += seconds() - row.seconds;
}

}  // namespace optbench
