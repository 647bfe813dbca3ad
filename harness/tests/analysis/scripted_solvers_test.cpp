// Solvers whose right verdicts are known, against every judge, test and feature.

#include <gtest/gtest.h>

#include <Eigen/Dense>

#include "harness/analysis/standard.hpp"
#include "harness/run/features/features.hpp"
#include "harness/run/measure/execution.hpp"

namespace optbench {
namespace {

/// A sum of squares. Its constraint is active at the solution, and has room at the start.
Model scripted_bowl(bool is_constrained) {
  Model model;
  const auto x = model.variables({-3, -4, -5});
  model.residual(x[1] - 1);
  model.residual(2 * (x[2] - 2));
  model.residual(x[3] - 3);
  if (is_constrained) model.subject_to(x[1] + x[2] + x[3] <= 3.75);
  return model;
}

/// One Newton step solves it, in whatever variables the features have given it.
Eigen::VectorXd bowl_solution(Problem& problem) {
  const int m = problem.shape().m();
  const std::vector<double> origin(3), no_multipliers(m);
  Eigen::MatrixXd system = Eigen::MatrixXd::Zero(3 + m, 3 + m);
  Eigen::VectorXd right(3 + m);
  problem.gradient(origin, {right.data(), 3});
  for (int i = 0; i < 3; ++i) {
    std::vector<double> axis(3);
    axis[i] = 1;
    problem.hessian_product(origin, 1, no_multipliers, axis, {&system(0, i), 3});
    if (m == 0) continue;
    problem.constraints(origin, {&right[3], 1});
    problem.constraints(axis, {&system(3, i), 1});
    system(i, 3) = system(3, i) -= right[3];
  }
  if (m > 0) right[3] -= problem.shape().constraint_upper[0];
  return system.fullPivLu().solve(-right).head(3);
}

/// Evaluates and reports the solution and the start in a random order, ends at one of them or nowhere, and
/// lies about its f and its multipliers. It keeps the costs that each judge should then give.
class Script {
 public:
  Script(const Instance& instance, Eigen::VectorXd solution, std::uint64_t seed)
      : instance_(instance), solution_(std::move(solution)), random_(seed) {}

  Summary play(Problem& problem) {
    for (int step = 0, steps = 1 + random_.index(8); step < steps; ++step) {
      const bool is_good = random_.index(2) == 0;
      const Eigen::VectorXd x = point(is_good, step);
      if (random_.index(4) == 0) {
        problem.report({x.data(), 3});
        has_reported_ = true;
        choose(is_good);
        continue;
      }
      const double told = problem.objective({x.data(), 3});
      ++nf_;
      if (is_good) first_visit_ = std::min(first_visit_, nf_);
      if (!(told < least_told_)) continue;
      least_told_ = told;
      if (!has_reported_) choose(is_good);
    }
    Summary summary{.status = Status::converged, .f = -1e9, .violation = 0};
    summary.multipliers = Eigen::VectorXd::Constant(problem.shape().m(), 100 * random_.normal());
    if (const int ending = random_.index(3); ending < 2) {
      summary.x = point(ending == 0, 9);
      choose(ending == 0);
    }
    return summary;
  }

  bool has_answer() const { return has_answer_; }
  bool ends_well() const { return good_since_ < infinity; }
  double cost(JudgedPoints points) const {
    const double at_end = ends_well() ? nf_ : infinity;
    return points == JudgedPoints::returned  ? at_end
           : points == JudgedPoints::visited ? std::min(first_visit_, at_end)
                                             : good_since_;
  }

 private:
  void choose(bool is_good) {
    has_answer_ = true;
    good_since_ = is_good ? std::min(good_since_, nf_) : infinity;
  }

  /// No two are the same, since a black box charges nothing for a point that it has had.
  Eigen::VectorXd point(bool is_good, int step) const {
    Eigen::VectorXd x =
        Eigen::Vector3d(is_good ? solution_.data() : instance_.truth.problem->shape().start.data());
    x[0] += step * (is_good ? 1e-10 : 1e-3);
    for (int i = 0; i < 3 && instance_.units; ++i) x[i] = instance_.units->variables[i].shown(x[i]);
    return x;
  }

  const Instance& instance_;
  Eigen::VectorXd solution_;
  RandomStream random_;
  double nf_ = 0, first_visit_ = infinity, good_since_ = infinity, least_told_ = infinity;
  bool has_reported_ = false, has_answer_ = false;
};

void expect_scripted_verdicts(const std::string& feature, std::uint64_t seed) {
  const bool is_smooth = feature != "nondiff";
  const bool is_constrained = is_smooth && seed % 2 == 1;
  const auto bowl = [&] { return make_test_problem(scripted_bowl(is_constrained)); };
  const Instance instance = Features({feature}).apply(bowl(), seed);
  const Eigen::VectorXd solution = bowl_solution(is_smooth ? *instance.truth.problem : *bowl().problem);
  Script script(instance, solution, seed);
  const auto play = [&](Problem& problem, const RunContext&) { return script.play(problem); };
  Ledger ledger(3, 100, false, 1);
  solve_metered(instance, {{true, true, true}, {}, play}, 100, seed, ledger);
  assess(instance, ledger);
  const RunRecord run = ledger.record();
  ASSERT_EQ(run.status, Status::converged) << run.message;

  const ProblemRecord problem{.n = 3, .m = is_constrained ? 1 : 0, .f_best = is_constrained ? 2.25 : 0};
  for (const std::string& test : solved_test_names()) {
    for (const JudgedPoints points :
         {JudgedPoints::visited, JudgedPoints::returned, JudgedPoints::incumbent}) {
      SCOPED_TRACE(test + " test, " + judged_points_names()[static_cast<int>(points)]);
      const Standard standard({.test = &find_solved_test(test), .points = points}, problem, {run});
      if (standard.test->compares_values || is_smooth || !script.has_answer()) {
        EXPECT_EQ(standard.cost(run),
                  script.cost(standard.test->compares_values ? points : JudgedPoints::returned));
      } else {
        EXPECT_TRUE(standard.verdict(run).is_unjudged());
      }
      EXPECT_EQ(standard.is_false_claim(run), is_smooth && script.has_answer() && !script.ends_well());
    }
  }
}

TEST(ScriptedSolvers, GetTheirKnownVerdictsAndGainNothingByLies) {
  // These two are strong enough to mislead the solver.
  std::vector<std::string> features = {"noisy:level=100:kind=absolute:constraints=true",
                                       "random-nan:rate=0.5"};
  for (const FeatureKind& kind : feature_kinds()) features.emplace_back(kind.name);
  for (std::size_t k = 0; k < features.size(); ++k) {
    for (std::uint64_t seed = 100 * k; seed < 100 * k + 24; ++seed) {
      SCOPED_TRACE(features[k] + ", seed " + std::to_string(seed));
      expect_scripted_verdicts(features[k], seed);
    }
  }
}

}  // namespace
}  // namespace optbench
