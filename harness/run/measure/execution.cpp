#include "harness/run/measure/execution.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "harness/run/features/as_residuals.hpp"
#include "harness/run/measure/machine_fault.hpp"
#include "harness/run/measure/problem_of_run.hpp"
#include "harness/run/measure/processor_clock.hpp"
#include "support/system/programs.hpp"
#include "testsets/catalogue/problem_files.hpp"

namespace optbench {
namespace {

/// Returns f at the start. Problems prepare each function on its first call, which is no part of a solver's
/// time, so the others that it needs are called here too.
double warm_up(Problem& problem, Needs needs) {
  const Shape& shape = problem.shape();
  const auto x = start_within_bounds(shape);
  std::vector<double> values;
  const auto room = [&](std::size_t size) -> std::span<double> {
    values.resize(size);
    return values;
  };
  double f = not_a_number;
  try {
    f = problem.objective(x);
    problem.constraints(x, room(shape.m()));
    if (needs.residuals) problem.residuals(x, room(shape.residuals));
    if (needs.gradient) problem.gradient(x, room(x.size()));
    if (needs.jacobian && shape.m() > 0) problem.jacobian(x, room(problem.jacobian_pattern().size()));
    if (needs.hessian)
      problem.hessian(x, 1, std::vector<double>(shape.m(), 1), room(problem.hessian_pattern().size()));
  } catch (const std::exception&) {
    return f;  // The solver will meet the fault itself, if it asks here.
  }
  return f;
}

/// Whether the solver returned, with `summary`; otherwise it threw, and `summary` says what.
bool call_solver(const Method& method, Problem& problem, const RunContext& context, Summary& summary,
                 bool& is_void) {
  try {
    summary = method.solve(problem, context);
    return true;
  } catch (const Stop& stop) {
    is_void = dynamic_cast<const MachineFault*>(&stop) != nullptr;
    summary = {.status = stop.status(), .message = stop.what()};
  } catch (const std::bad_alloc&) {
    summary.message = "out of memory";
  } catch (const std::exception& error) {
    summary.message = error.what();
  } catch (...) {
    summary.message = "an exception of unknown type";
  }
  return false;
}

void take_multipliers(const Summary& summary, const Instance& instance, Ledger& ledger) {
  const int m = instance.truth.problem->shape().m();
  if (summary.multipliers.size() == m) {
    ledger.set_multipliers({summary.multipliers.data(), static_cast<std::size_t>(m)});
    if (instance.units) instance.units->own_multipliers(ledger.multipliers());
  } else if (summary.multipliers.size() > 0) {
    ledger.add_to_message(fmt::format("its {} multipliers are ignored, as there are {} constraints",
                                      summary.multipliers.size(), m));
  }
}

void take_returned_point(const Summary& summary, const Instance& instance, Ledger& ledger) {
  const auto point = ledger.point();
  if (summary.x.size() == 0 || summary.status == Status::unsupported) return;
  if (summary.x.size() != std::ssize(point)) {
    ledger.set_outcome(Status::error, fmt::format("the solver returned a point of length {}, not {}",
                                                  summary.x.size(), point.size()));
  } else if (summary.x.allFinite()) {
    ledger.header().quality = {};
    std::copy(summary.x.begin(), summary.x.end(), point.begin());
    if (instance.units) instance.units->own_point(instance.truth.problem->shape(), point, point);
    ledger.header().has_point = true;
    ledger.header().point_source = PointSource::returned;
    take_multipliers(summary, instance, ledger);
  } else if (summary.status == Status::converged) {
    ledger.set_outcome(Status::error, "the solver claimed convergence at a point that is not finite");
  }
}

void solve_uncounted(const Instance& instance, const Method& method, const RunContext& context,
                     Ledger& ledger) {
  Ledger::Header& header = ledger.header();
  header.is_counted = false;
  const double children_before = seconds_of_finished_children();
  Summary summary{.status = Status::unsupported,
                  .message = "the solver reads the problem's formulas, which cannot show this feature"};
  if (instance.distortions.empty() && !instance.has_noisy_constraints() && !instance.units &&
      !instance.is_black_box) {
    header.started_at = ProcessorClock().now();
    header.stage = Ledger::Stage::solving;
    summary = {};
    call_solver(method, *instance.truth.problem, context, summary, header.is_void);
  }
  ledger.set_outcome(summary.status, summary.message);
  ledger.add_outside_seconds(seconds_of_finished_children() - children_before);
  header.stage = Ledger::Stage::solved;
  take_returned_point(summary, instance, ledger);
}

}  // namespace

std::vector<double> start_within_bounds(const Shape& shape) {
  std::vector<double> x = shape.start;
  for (int i = 0; i < shape.n(); ++i) x[i] = std::clamp(x[i], shape.lower[i], shape.upper[i]);
  return x;
}

std::string why_unsupported(const Method& method, const Shape& shape) {
  if (shape.equalities() < shape.m() && !method.takes.inequalities) return "takes no inequality constraints";
  if (shape.equalities() > 0 && !method.takes.equalities) return "takes no equality constraints";
  if (shape.has_bounds() && !method.takes.bounds) return "takes no bounds";
  if (method.needs.residuals && shape.residuals == 0) return "needs residuals";
  if (method.needs.gradient && !shape.has_gradient) return "needs the gradient";
  if (method.needs.jacobian && shape.m() > 0 && !shape.has_jacobian) return "needs the Jacobian";
  if (method.needs.hessian && !shape.has_hessian) return "needs the Hessian";
  return "";
}

void solve_metered(const Instance& instance, const Method& method, std::int64_t budget, std::uint64_t seed,
                   Ledger& ledger, const std::function<void()>& abandon) {
  Ledger::Header& header = ledger.header();
  header.is_smooth = instance.truth.smooth;
  header.is_piped = method.is_piped;
  if (const std::string reason = why_unsupported(method, instance.offer(instance.source())->shape());
      !reason.empty()) {
    header.wants_residuals =
        is_system_of_equations(instance.truth) && (!method.takes.equalities || method.needs.residuals);
    const char* hint =
        header.wants_residuals ? "; --feature as-residuals makes residuals of these equations" : "";
    ledger.set_outcome(Status::unsupported, "the solver " + reason + hint);
    header.stage = Ledger::Stage::solved;
    return;
  }
  header.f_start = warm_up(*instance.truth.problem, instance.truth.sampled ? Needs{} : method.needs);
  if (method.reads_formulas) return solve_uncounted(instance, method, {{budget}, seed}, ledger);
  const Needs allowed{
      method.needs.residuals || method.may_use.residuals, method.needs.gradient || method.may_use.gradient,
      method.needs.jacobian || method.may_use.jacobian, method.needs.hessian || method.may_use.hessian};
  const RunContext context{{budget, [&](const Iteration& iteration) { ledger.note_iteration(iteration); }},
                           seed};
  const double children_before = seconds_of_finished_children();

  std::optional<MeteredProblem> problem;
  const auto close = [&] {
    header.seconds = problem->seconds();
    ledger.add_outside_seconds(seconds_of_finished_children() - children_before);
    if (const auto& refusal = problem->refusal()) ledger.set_outcome(refusal->status(), refusal->what());
    header.stage = Ledger::Stage::solved;
  };
  problem.emplace(instance, allowed, budget, ledger, [&] {
    if (!abandon) return;
    close();
    abandon();
  });
  header.stage = Ledger::Stage::solving;
  problem->follow_reports();
  ProblemOfRun offered(instance, *problem);
  Summary summary;
  // A solver that neither reported an iteration nor returned has an unknown count, which is not 0.
  if (call_solver(method, offered, context, summary, header.is_void)) {
    if (summary.iterations > 0) header.nit = summary.iterations;
    header.has_nit = header.has_nit || header.nit > 0 || method.counts_iterations;
  }
  ledger.set_outcome(summary.status, summary.message);
  close();
  if (summary.status == Status::error && !problem->refusal() && !instance.truth.file.empty()) {
    if (const std::string cause =
            missing_value(instance.truth, start_within_bounds(instance.truth.problem->shape()));
        !cause.empty())
      ledger.set_outcome(Status::error, summary.message + "; " + cause + " at the start");
  }
  if (!ledger.set_extras(summary.extras))
    ledger.add_to_message("a run keeps 32 of a solver's own counts, with names of up to 63 bytes");
  take_returned_point(summary, instance, ledger);
}

}  // namespace optbench
