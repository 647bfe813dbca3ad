#pragma once

#include <map>
#include <optional>

#include "harness/run/features/instance.hpp"
#include "harness/run/measure/incumbent_watch.hpp"
#include "harness/run/measure/ledger.hpp"
#include "harness/run/measure/processor_clock.hpp"
#include "optbench/harness/solver.hpp"

namespace optbench {

/// What a solver is given in place of the problem: it counts each call, keeps the history, enforces the
/// budget and withholds what the solver did not declare.
class MeteredProblem final : public Problem {
 public:
  /// Starts the run's clock. `give_up` is called when a solver keeps calling after it was told to stop.
  MeteredProblem(const Instance& instance, Needs allowed, std::int64_t budget, Ledger& ledger,
                 std::function<void()> give_up = {});

  const Shape& shape() const override { return shape_; }
  double objective(std::span<const double> x) override;
  void residuals(std::span<const double> x, std::span<double> values) override;
  void constraints(std::span<const double> x, std::span<double> values) override;
  void gradient(std::span<const double> x, std::span<double> values) override;
  const Pattern& jacobian_pattern() override;
  void jacobian(std::span<const double> x, std::span<double> values) override;
  const Pattern& hessian_pattern() override;
  void hessian(std::span<const double> x, double objective_weight, std::span<const double> multipliers,
               std::span<double> values) override;
  void hessian_product(std::span<const double> x, double objective_weight,
                       std::span<const double> multipliers, std::span<const double> direction,
                       std::span<double> product) override;
  void report(std::span<const double> x) override;

  /// Reports are ignored until this is called, since judging one may take an evaluation.
  void follow_reports() { follows_reports_ = true; }
  /// Counts the values of f that `calls` asks for as one round.
  void in_one_round(const std::function<void()>& calls);

  /// Processor time since the start, without the harness's own share.
  double seconds();
  /// The first call that was refused. It ends the run, whatever the solver says afterwards.
  const std::optional<Stop>& refusal() const { return refusal_; }

 private:
  [[noreturn]] void refuse(Status status, const std::string& message);
  void require(bool allowed, const char* what);
  void check_size(const char* what, std::size_t given, std::size_t expected);
  void admit(std::span<const double> x);
  void charge(std::span<const double> x);
  void deliver(std::span<const double> x, Sample& sample);
  void record(const HistoryRow& row);
  void pair_told_values(std::span<const double> x, const HistoryRow* row, double violation);
  HistoryRow row_now(double f);
  double true_f_at(std::span<const double> x);
  double violation_at(std::span<const double> x);
  double violation_of(std::span<const double> x, std::span<const double> constraints) const;

  const Instance& instance_;
  Problem& truth_;
  Problem& source_;  ///< Of the values that the solver gets, before any distortion.
  Shape shape_;
  std::int64_t budget_;
  Ledger& ledger_;
  Ledger::Header& header_;
  std::function<void()> give_up_;
  ProcessorClock clock_;
  std::optional<Stop> refusal_;
  int refused_calls_ = 0;
  bool has_finite_bounds_;
  double least_feasible_f_ = infinity;  ///< Among the points with no violation at all.
  std::map<double, double> front_;      ///< From violation to f, for the other undominated points.
  std::vector<double> residuals_, constraints_;
  bool is_told_truth_;
  IncumbentWatch incumbent_;
  bool follows_reports_ = false;
  enum class Round { none, open, counted } batch_ = Round::none;
  /// Under noise in the constraints, what the solver has been told at the point of its last call.
  struct {
    std::vector<double> x;
    std::optional<HistoryRow> row;
    double violation = not_a_number;
  } last_told_;
};

}  // namespace optbench
