#include "harness/studies/least_values.hpp"

#include <fmt/format.h>

#include <Eigen/SparseCholesky>
#include <algorithm>
#include <cmath>
#include <map>
#include <optional>
#include <stdexcept>

#include "harness/analysis/judge.hpp"
#include "harness/run/features/features.hpp"
#include "harness/store/problem_identity.hpp"
#include "support/text/text.hpp"

namespace optbench {
namespace {

/// The shortest step that meets the linearised rows marked `held`. Variables on a bound stay there.
Eigen::VectorXd step_to_constraints(Problem& problem, const std::vector<double>& x,
                                    const Eigen::VectorXd& misses, const std::vector<bool>& held) {
  const Shape& shape = problem.shape();
  const Pattern& pattern = problem.jacobian_pattern();
  std::vector<double> slopes(pattern.size());
  problem.jacobian(x, slopes);
  std::vector<Eigen::Triplet<double>> entries;
  for (std::size_t k = 0; k < pattern.size(); ++k) {
    const auto [row, column] = pattern[k];
    if (held[row] && x[column] > shape.lower[column] && x[column] < shape.upper[column])
      entries.emplace_back(row, column, slopes[k]);
  }
  Eigen::SparseMatrix<double> jacobian(shape.m(), shape.n());
  jacobian.setFromTriplets(entries.begin(), entries.end());
  // Each row is damped in its own scale, just enough for dependent and empty ones.
  constexpr double relative_damping = 1e-12, least_damping = 1e-200;
  Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>> factors;
  factors.setShift(least_damping, 1 + relative_damping);
  factors.compute(jacobian * jacobian.transpose());
  if (factors.info() != Eigen::Success) return Eigen::VectorXd::Zero(shape.n());
  return jacobian.transpose() * Eigen::VectorXd(factors.solve(misses));
}

struct LeastValue {
  double f;
  int solver;
  bool is_stationary;
};

/// In absolute terms, or for the scale of f and x. Far down an endless slope neither holds.
bool ends_stationary(const RunRecord& run) {
  double size = 1;
  for (const double entry : run.x) size = std::max(size, std::abs(entry));
  return run.quality.stationarity <= stationary_enough * std::max(1.0, std::abs(run.quality.f) / size);
}

/// Drops the runs that are not stationary, if one of them is so far down that f seems to have no minimum.
void drop_endless_descents(std::vector<RunRecord>& runs) {
  double scale = 1;
  for (const RunRecord& run : runs) {
    scale = std::fmax(scale, std::abs(run.f_start));
    if (ends_stationary(run)) scale = std::max(scale, std::abs(run.quality.f));
  }
  constexpr double far_down = -100;
  if (std::ranges::any_of(runs, [&](const RunRecord& run) { return run.quality.f < far_down * scale; }))
    std::erase_if(runs, [](const RunRecord& run) { return !ends_stationary(run); });
}

std::optional<LeastValue> least_value(Problem& problem, std::vector<RunRecord> runs) {
  std::erase_if(runs, [](const RunRecord& run) {
    const bool has_moved =
        std::abs(run.quality.f - run.f_start) > least_improvement(run) || std::isnan(run.f_start);
    return run.x.empty() || !std::isfinite(run.quality.f) || !(run.quality.violation <= usual_feasibility) ||
           !(has_moved || ends_stationary(run));
  });
  drop_endless_descents(runs);
  std::ranges::stable_sort(runs, {}, [](const RunRecord& run) { return run.quality.f; });
  std::optional<LeastValue> least;
  for (RunRecord& run : runs) {
    if (least && run.quality.f >= least->f) break;
    if (move_to_constraints(problem, run.x) > usual_feasibility) continue;
    const double f = problem.objective(run.x);
    if (std::isfinite(f) && (!least || f < least->f)) least = {f, run.solver, ends_stationary(run)};
  }
  return least;
}

/// The runs of several campaigns on each problem, without their histories.
struct Pool {
  /// From another start only a solution counts, since f may fall without bound there.
  void add(const RunSource& source, bool starts_elsewhere) {
    const CampaignRecord& campaign = source.campaign();
    const int first_solver = static_cast<int>(solvers.size());
    for (const SolverRecord& solver : campaign.solvers)
      solvers.push_back(solver.name.substr(0, solver.name.find(':')));
    source.for_each_run([&](const RunRecord& run) {
      if (starts_elsewhere && !(run.quality.stationarity <= stationary_enough)) return;
      const ProblemRecord& problem = campaign.problems[run.problem];
      const auto [place, is_new] = places.try_emplace(identity(problem), problems.size());
      if (is_new) problems.push_back(problem);
      runs.resize(problems.size());
      runs[place->second].push_back(
          {.solver = first_solver + run.solver, .f_start = run.f_start, .quality = run.quality, .x = run.x});
    });
  }

  std::vector<ProblemRecord> problems;
  std::vector<std::vector<RunRecord>> runs;
  std::vector<std::string> solvers;
  std::map<std::string, std::size_t> places;  ///< By identity.
};

}  // namespace

double move_to_constraints(Problem& problem, std::vector<double>& x) {
  const Shape& shape = problem.shape();
  // Where the constraints' gradients vanish, Newton's method gains only a constant factor a step.
  constexpr int most_steps = 100, most_idle_steps = 5;
  std::vector<double> point = x, values(shape.m());
  std::vector<bool> held(shape.m());
  double least = infinity;
  for (int step = 0, idle = 0; step < most_steps && idle < most_idle_steps; ++step) {
    for (int i = 0; i < shape.n(); ++i) point[i] = std::clamp(point[i], shape.lower[i], shape.upper[i]);
    problem.constraints(point, values);
    const double violation = largest_violation(values, shape.constraint_lower, shape.constraint_upper);
    idle = violation < least / 2 ? 0 : idle + 1;
    if (violation < least) x = point;
    least = std::min(least, violation);
    if (violation == 0 || violation == infinity || !shape.has_jacobian) break;
    Eigen::VectorXd misses(shape.m());
    for (int row = 0; row < shape.m(); ++row) {
      const double lower = shape.constraint_lower[row], upper = shape.constraint_upper[row];
      misses[row] = std::clamp(values[row], lower, upper) - values[row];
      held[row] = held[row] || misses[row] != 0 || lower == upper;
    }
    Eigen::VectorXd::Map(point.data(), shape.n()) += step_to_constraints(problem, point, misses, held);
  }
  return least;
}

Table least_values_table(const std::vector<const RunSource*>& sources, const Catalogue& catalogue) {
  std::map<std::string, Pool> pools;  // By feature.
  for (const RunSource* source : sources) {
    std::vector<std::string> features = source->campaign().features;
    const bool starts_elsewhere = std::erase_if(features, [](const std::string& name) {
                                    return name.starts_with("perturbed-start");
                                  }) > 0;
    if (!features.empty() && features != std::vector<std::string>{"as-residuals"})
      throw std::invalid_argument(
          "best values come from campaigns with no feature but as-residuals and perturbed-start");
    pools[joined(features)].add(*source, starts_elsewhere);
  }
  Table table{.columns = {"problem", "digest", "feature", "f_best", "solver", "stationary"}};
  for (auto& [feature, pool] : pools) {
    const Features features(feature.empty() ? std::vector<std::string>() : std::vector{feature});
    const std::vector<std::string> names = titles(pool.problems);
    for (std::size_t place = 0; place < names.size(); ++place) {
      const ProblemRecord& record = pool.problems[place];
      const TestProblem truth = features.apply(catalogue.load(record.name), 0).truth;
      if (truth.digest != record.digest)
        throw std::invalid_argument(fmt::format("{} has changed since these runs were made", record.file));
      if (const auto least = least_value(*truth.problem, std::move(pool.runs[place]))) {
        table.rows.push_back({names[place], record.digest, feature, least->f, pool.solvers[least->solver],
                              least->is_stationary ? "yes" : "no"});
      }
    }
  }
  return table;
}

}  // namespace optbench
