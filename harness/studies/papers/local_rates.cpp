#include "harness/studies/papers/local_rates.hpp"

#include <fmt/format.h>

#include <Eigen/Core>
#include <algorithm>
#include <cmath>
#include <map>
#include <optional>

#include "harness/run/features/features.hpp"
#include "harness/run/features/wrapped_problem.hpp"
#include "harness/run/solvers/lookup.hpp"
#include "harness/studies/experiment/tabulation.hpp"
#include "solvers/cubic/symmetric_eigen.hpp"

namespace optbench {
namespace {

constexpr int most_followed_variables = 10;  // Larger problems add time, and no other behaviour.
constexpr double near_limit = 1e-7;          // Below this, rounding in sampled models hides the rate.
constexpr double least_curvature = 1e-6;     // Of max(1, the greatest), for a definite Hessian.
constexpr double least_bound_distance = 1e-6;
constexpr double superlinear_ratio = 0.1;
constexpr double quadratic_order = 1.5;  // Halfway between linear and quadratic.

std::span<const double> span_of(const Eigen::VectorXd& x) { return {x.data(), x.data() + x.size()}; }

Eigen::VectorXd copied_point(std::span<const double> x) {
  return Eigen::Map<const Eigen::VectorXd>(x.data(), std::ssize(x));
}

/// Remembers where each value of f was met, since a solver reports an iterate by its value.
class TracedProblem : public WrappedProblem {
 public:
  using WrappedProblem::WrappedProblem;

  double objective(std::span<const double> x) override {
    const double f = inner().objective(x);
    if (std::isfinite(f)) points_.emplace(f, copied_point(x));
    return f;
  }
  void residuals(std::span<const double> x, std::span<double> values) override {
    inner().residuals(x, values);
    const double f = copied_point(values).squaredNorm();
    if (std::isfinite(f)) points_.emplace(f, copied_point(x));
  }
  const Eigen::VectorXd& point_of(double f) const { return points_.at(f); }

 private:
  std::map<double, Eigen::VectorXd> points_;
};

Eigen::MatrixXd lower_hessian(Problem& problem, const Eigen::VectorXd& x) {
  const Pattern& pattern = problem.hessian_pattern();
  std::vector<double> values(pattern.size());
  problem.hessian(span_of(x), 1, {}, values);
  Eigen::MatrixXd hessian = Eigen::MatrixXd::Zero(x.size(), x.size());
  for (std::size_t k = 0; k < pattern.size(); ++k) hessian(pattern[k].row, pattern[k].column) = values[k];
  return hessian;
}

/// Where Newton's method settles from x, if that is within the bounds and its Hessians are positive definite.
std::optional<Eigen::VectorXd> regular_minimiser(Problem& problem, Eigen::VectorXd x) {
  constexpr int most_steps = 8;  // It needs more only where the limit is singular, or is not beside x.
  constexpr double settled_step = 1e-11;
  const Shape& shape = problem.shape();
  std::vector<double> gradient(shape.n());
  for (int count = 0; count < most_steps && shape.has_hessian; ++count) {
    const Eigen::MatrixXd hessian = lower_hessian(problem, x);
    if (!hessian.allFinite()) break;
    const auto [curvatures, axes] = symmetric_eigen(hessian);
    if (curvatures.minCoeff() < least_curvature * std::max(1.0, curvatures.maxCoeff())) break;
    problem.gradient(span_of(x), gradient);
    const Eigen::VectorXd along_axes = axes.transpose().lazyProduct(copied_point(gradient));
    const Eigen::VectorXd step = axes.lazyProduct(along_axes.cwiseQuotient(curvatures));
    x -= step;
    const double room = (x - copied_point(shape.lower)).cwiseMin(copied_point(shape.upper) - x).minCoeff();
    if (!(room >= least_bound_distance)) break;
    if (step.norm() <= settled_step * std::max(1.0, x.norm())) return x;
  }
  return std::nullopt;
}

std::vector<double> errors_on_the_way(TracedProblem& problem, const Method& method,
                                      const Eigen::VectorXd& limit) {
  std::vector<double> errors;
  RunContext context;
  context.options.observer = [&](const Iteration& iteration) {
    errors.push_back((problem.point_of(iteration.f) - limit).norm() / std::max(1.0, limit.norm()));
    if (errors.back() < near_limit) throw Stop(Status::converged, "the iterate is near its limit");
  };
  method.solve(problem, context);
  return errors;
}

}  // namespace

double Approach::last_ratio() const {
  return errors.back() < near_limit ? errors.back() / errors[errors.size() - 2] : 1;
}

double Approach::order() const {
  const double earlier = errors[errors.size() - 2] / errors[errors.size() - 3];
  return earlier < 1 ? std::log(last_ratio()) / std::log(earlier) : not_a_number;
}

bool Approach::is_superlinear() const { return last_ratio() <= superlinear_ratio; }

bool Approach::is_quadratic() const { return is_superlinear() && order() >= quadratic_order; }

LocalRates::LocalRates(const Registry& registry, const Trial& trial, const Runs& runs,
                       std::vector<std::string> problems, Limit limit)
    : registry_(registry),
      features_(trial.features),
      runs_(runs),
      problems_(std::move(problems)),
      limit_(limit) {}

const std::vector<Approach>& LocalRates::approaches(const std::string& solver) {
  constexpr double root_value = 1e-20;
  const auto [entry, is_new] = approaches_.try_emplace(solver);
  if (!is_new) return entry->second;
  // The method's own test would end most runs before the rate shows.
  const Method method = choose_solver(registry_, solver + ":tolerance=0").method;
  for (const std::string& name : problems_) {
    const RunRecord& run = runs_.at(name, solver);
    if (run.status != Status::converged || runs_.problem(name).n > most_followed_variables) continue;
    std::unique_ptr<Problem> truth =
        Features(features_).apply(registry_.problems.load(name), 0).truth.problem;
    const Shape shape = truth->shape();
    const std::optional<Eigen::VectorXd> limit = regular_minimiser(*truth, copied_point(run.x));
    if (!limit) continue;
    const bool is_root = shape.residuals == shape.n() && truth->objective(span_of(*limit)) <= root_value;
    if (limit_ == Limit::root_of_square_system && !is_root) continue;
    TracedProblem traced(std::move(truth), shape);
    std::vector<double> errors = errors_on_the_way(traced, method, *limit);
    if (errors.size() >= 3) entry->second.push_back({name, std::move(errors)});
  }
  return entry->second;
}

Claim LocalRates::claim(Statement statement, const std::vector<std::string>& methods,
                        const Variation& variation, bool (Approach::*holds)() const) {
  // A problem counts once, and only if the rate holds in each of its runs.
  std::map<std::string, bool> by_problem;
  for (const std::string& method : methods) {
    for (const Approach& approach : approaches(variation.solver(method))) {
      if (variation.covers(runs_.problem(approach.problem)))
        by_problem.try_emplace(approach.problem, true).first->second &= (approach.*holds)();
    }
  }
  const auto total = static_cast<int>(by_problem.size());
  const auto held =
      static_cast<int>(std::ranges::count_if(by_problem, [](const auto& entry) { return entry.second; }));
  Claim claim = count_claim(std::move(statement), held, total, total);
  if (total > 0) claim.evidence += " problems that meet its hypothesis";
  return claim;
}

void LocalRates::show(const std::vector<std::string>& methods, const std::string& hypothesis,
                      document::Document& page) {
  Table table{.caption = "The last iterates' distances from their limit, measured."};
  for (const std::string& method : methods) {
    for (const Approach& approach : approaches(method)) {
      const auto last = approach.errors.rbegin();
      add_row(table, {{"problem", approach.problem},
                      {"solver", method},
                      {"iterates", std::int64_t{std::ssize(approach.errors)}},
                      {"e(k-2)", rounded(last[2])},
                      {"e(k-1)", rounded(last[1])},
                      {"e(k)", rounded(last[0])},
                      {"last ratio", rounded(approach.last_ratio())},
                      {"order", rounded(approach.order())}});
    }
  }
  page.add(document::Heading{"Local rates"});
  page.add(document::Paragraph{fmt::format(
      "{} On each such problem with n ≤ {}, the limit x* comes from Newton's method with exact derivatives, "
      "and "
      "the method runs on until e = ‖x - x*‖/max(1, ‖x*‖) is below {:g}. A run of fewer than three iterates "
      "shows no rate, and is left out. The rate counts as superlinear if the last step cuts e to {} of "
      "itself or "
      "less, and as quadratic if the order fitted to the last two steps is also at least {}. No finite run "
      "proves "
      "or refutes a limit: this shows whether the rate appears before rounding does.",
      hypothesis, most_followed_variables, near_limit, superlinear_ratio, quadratic_order)});
  if (!table.rows.empty()) page.add(document::SavedTable{"rates", table});
}

}  // namespace optbench
