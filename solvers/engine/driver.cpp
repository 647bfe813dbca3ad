#include "solvers/engine/driver.hpp"

#include <cmath>
#include <limits>
#include <utility>

#include "solvers/engine/edge_descent.hpp"
#include "solvers/engine/kink.hpp"

namespace optbench::engine {
namespace {

// Set by tuning. Radii are multiples of the first.
constexpr double resumed_radius = 1e-3;
constexpr double freed_radius = 0.1;
// The share of what is left of the budget that further starts get,
constexpr double paused_share = 1.0 / 3;  // while the best descent waits,
constexpr double noisy_share = 0.15;      // in noise, where the rest improves the regression,
constexpr double light_share = 0.7;       // and in noise that is below the next share of the run's decrease.
constexpr double light_noise = 1e-3;
// In noise, evaluations a variable.
constexpr double first_patience = 3;       // Without a gain, before the further starts.
constexpr int last_samples = 15;           // No further start begins within so many of the budget's end.
constexpr double unlucky_deviations = 10;  // A value so far below the regression's is no luck.

/// The value that a run would return if it were cut short now.
double least_value(Oracle& oracle) {
  Summary summary;
  oracle.finish(summary, true);
  return summary.f;
}

bool is_noise(Obstacle obstacle) {
  return obstacle == Obstacle::noise || obstacle == Obstacle::repeatable_noise;
}

double search_share(const Outcome& best, double first_f) {
  if (best.is_paused) return paused_share;
  if (!is_noise(best.obstacle)) return 1;
  return best.noise < light_noise * (first_f - best.level) ? light_share : noisy_share;
}

}  // namespace

Driver::Driver(Run& run, ValuedPoint first, Descend descend, double floor)
    : run_(run), first_(std::move(first)), descend_(std::move(descend)), floor_(floor) {}

bool Driver::spends_budget() const {
  return run_.settings.further_starts > 0 &&
         run_.settings.max_evaluations < std::numeric_limits<std::int64_t>::max();
}

Race Driver::race_against(double rival) const {
  return {rival, spends_budget() ? first_.f : not_a_number, floor_};
}

void Driver::finish(Outcome first_end, bool makes_starts) {
  try {
    Outcome best = settled(std::move(first_end));
    if (makes_starts && spends_budget()) search_further(best);
    if (best.is_paused) best = settled(descend_({best.sample.x, resumed_radius, {}, true}));
    if (!std::isfinite(best.level)) throw Stop(Status::stalled, "f has no value at the best point any more");
    if (spends_budget() && is_noise(best.obstacle)) best = in_noise_->descend(infinity);
    conclude(best);
  } catch (const Stop& stop) {
    // A run that is cut short returns its least value, but in noise that is only a lucky one.
    if (!has_met_noise_) throw;
    if (in_noise_ &&
        least_value(run_.oracle) < in_noise_->level() - unlucky_deviations * in_noise_->noise() &&
        run_.oracle.m() == 0)
      throw;
    run_.summary.status = stop.status();
    run_.summary.message = stop.what();
  }
}

/// Follows a descent that an obstacle has stopped to a true end.
Outcome Driver::settled(Outcome end) {
  while (end.obstacle == Obstacle::edge) {
    if (!run_.evaluator.change_on_repeating(end.sample).isZero(0)) {
      end.obstacle = Obstacle::noise;
      break;
    }
    Outcome along = descend_along_edge(run_, end);
    if (along.obstacle == Obstacle::edge) return along;
    const bool has_gained = along.level < rival_of(end, first_.f);
    end = descend_({along.sample.x, freed_radius, race_against(infinity)});
    if (!std::isfinite(end.level) ||
        (end.obstacle == Obstacle::edge && !has_gained && end.level >= rival_of(along, first_.f)))
      return end.level < along.level ? end : along;
  }
  if (is_noise(end.obstacle)) {
    has_met_noise_ = true;
    auto descent = std::make_unique<NoiseDescent>(run_, end);
    end = descent->descend(spends_budget() ? first_patience : run_.settings.noise_patience);
    if (!in_noise_ || end.level < in_noise_->level()) in_noise_ = std::move(descent);
  } else if (end.status == Status::converged && end.level > floor_ && has_kink(run_, end.sample)) {
    end.status = Status::stalled;
    end.message = "f has a kink here, where smooth models cannot tell a minimum from a ridge";
  }
  return end;
}

/// In case `best` is only a local minimum or a plateau. A limit that ends the search leaves it as it is,
/// unless a lower point was being followed.
void Driver::search_further(Outcome& best) {
  RandomStream random(1);
  const std::int64_t left = run_.evaluations_left();
  for (int count = 0, idle = 0; idle < run_.settings.further_starts; ++count, ++idle) {
    const double rival = rival_of(best, first_.f);
    const auto spent = static_cast<double>(left - run_.evaluations_left());
    if (rival <= floor_ || spent > search_share(best, first_.f) * static_cast<double>(left)) break;
    if (is_noise(best.obstacle) && run_.evaluations_left() < last_samples * (run_.oracle.n() + 1)) break;
    FurtherStart next = further_start(run_, count, first_.x, best.sample.x, random);
    next.race = race_against(rival);
    ++run_.summary.extras["restarts"];
    try {
      Outcome end = descend_(next);
      if (end.level < rival) end = settled(std::move(end));
      if (end.level < rival && end.status != Status::infeasible) {
        best = std::move(end);
        idle = -1;
      }
    } catch (const Stop& stop) {
      const bool is_limit = stop.status() == Status::budget || stop.status() == Status::iterations;
      if (!is_limit || best.is_paused || least_value(run_.oracle) < rival) throw;
      return;
    }
  }
}

void Driver::conclude(const Outcome& best) {
  run_.oracle.set_result(best.sample.x, run_.evaluator.value_of(best.sample.outputs), best.violation);
  run_.summary.status = best.status;
  run_.summary.message = best.message;
}

void settle_fixed_point(Run& run, const ValuedPoint& point) {
  run.oracle.set_result(point.x, point.f);
  run.summary.status = Status::converged;
  run.summary.message = "every variable is fixed";
}

}  // namespace optbench::engine
