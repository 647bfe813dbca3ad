#include "solvers/sampling/further_starts.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "support/random/random.hpp"

namespace optbench {
namespace {

struct StartPlan {
  bool is_beside_best;
  double scatter;  ///< The deviation of each variable, in its scale.
  double radius;
};

// Set by tuning.
constexpr std::array<StartPlan, 6> start_plans = {
    {{false, 0, 0.03}, {true, 0, 1}, {false, 0.3, 0.2}, {true, 0.2, 0.2}, {false, 1, 0.5}, {true, 1, 3}}};
constexpr double roaming_scatter = 0.3;     // From this on, a variable is drawn from its whole range,
constexpr double widest_roamed_range = 20;  // if that is at most so many scales.
constexpr double rival_progress = 0.15;
constexpr double least_rival_gain = 1e-7;   // Of |f|, and
constexpr double least_rival_fall = 1e-14;  // of its fall: less is the same minimum again.
constexpr double rival_deviations = 3;      // Of the noise.
constexpr double crawl_rounds = 20;         // A descent crawls if so many evaluations a variable gain less
constexpr double crawl_gain = 2e-6;         // than this share of the run's decrease,
constexpr double crawl_sizes = 1e5;         // which counts as at most this multiple of |f|.
// Where f has a floor, a sound descent is quick, and its distance from the floor measures the gain too.
constexpr double floored_crawl_rounds = 10;
constexpr double floored_crawl_gain = 0.03;
constexpr double resumed_radius = 1e-3;

/// The plans without scatter would only repeat themselves.
const StartPlan& plan_of(int count) {
  const int once = 2;
  return start_plans[count < once ? count : once + (count - once) % (start_plans.size() - once)];
}

/// The value that a run would return if it were cut short now.
double least_value(Oracle& oracle) {
  Summary summary;
  oracle.finish(summary, true);
  return summary.f;
}

}  // namespace

void conclude(Oracle& oracle, Summary& summary, const Outcome& outcome) {
  oracle.set_result(outcome.point.x, outcome.point.f);
  summary.status = outcome.status;
  summary.message = outcome.message;
}

double rival_of(const Outcome& best, double first_f) {
  const double fall = first_f - best.level;
  const double margin = std::max(least_rival_gain * std::abs(best.level), least_rival_fall * fall);
  return best.level - std::max(margin, rival_deviations * best.noise);
}

void search_further(Oracle& oracle, Summary& summary, const FurtherSearch& search, const Vector& scales,
                    Outcome& best, const std::function<Outcome(const FurtherStart&)>& descend) {
  if (!search.is_wanted()) return;
  RandomStream random(1);
  const std::int64_t resumption = oracle.evaluations() + (search.budget - oracle.evaluations()) / 3;
  for (int count = 0, idle = 0; idle < search.patience; ++count, ++idle) {
    const double rival = rival_of(best, search.first.f);
    if (rival <= search.floor || (best.is_paused && oracle.evaluations() > resumption)) break;
    const StartPlan& plan = plan_of(count);
    Vector x = plan.is_beside_best ? best.point.x : search.first.x;
    for (int i = 0; i < oracle.n(); ++i) {
      const double range = oracle.upper()[i] - oracle.lower()[i];
      const bool roams = plan.scatter >= roaming_scatter && range <= widest_roamed_range * scales[i];
      x[i] = roams ? oracle.lower()[i] + range * random.uniform()
                   : x[i] + plan.scatter * scales[i] * random.normal();
    }
    ++summary.extras["restarts"];
    try {
      Outcome outcome = descend(
          {x.cwiseMax(oracle.lower()).cwiseMin(oracle.upper()), plan.radius, search.race_against(rival)});
      if (outcome.level < rival) {
        best = std::move(outcome);
        idle = -1;
      }
    } catch (const Stop& stop) {
      const bool is_limit = stop.status() == Status::budget || stop.status() == Status::iterations;
      if (!is_limit || best.is_paused || least_value(oracle) < rival - rival_deviations * best.noise) throw;
      return;
    }
  }
  if (!best.is_paused) return;
  best = descend({best.point.x, resumed_radius, {}});
  if (!std::isfinite(best.level)) throw Stop(Status::stalled, "f has no value at the best point any more");
}

Pace::Pace(const Race& race, int n, double patience)
    : race_(race),
      patience_(patience),
      crawl_length_((std::isfinite(race.floor) ? floored_crawl_rounds : crawl_rounds) * (n + 1)) {}

void Pace::note(double f, std::int64_t evaluations) {
  const auto since = [&](const Mark& mark) { return static_cast<double>(evaluations - mark.evaluations); };
  if (f < race_.rival || approach_.f - f > rival_progress * (f - race_.rival)) approach_ = {f, evaluations};
  const double least_gain = std::max(crawl_gain * std::min(race_.first_f - f, crawl_sizes * std::abs(f)),
                                     std::isfinite(race_.floor) ? floored_crawl_gain * (f - race_.floor) : 0);
  if (!(gain_.f - f <= least_gain) || std::isnan(race_.first_f)) gain_ = {f, evaluations};
  has_lost_ = since(approach_) > patience_;
  crawls_ = since(gain_) > crawl_length_;
}

}  // namespace optbench
