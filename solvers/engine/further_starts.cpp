#include "solvers/engine/further_starts.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace optbench::engine {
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

/// The plans without scatter would only repeat themselves.
const StartPlan& plan_of(int count) {
  const int once = 2;
  return start_plans[count < once ? count : once + (count - once) % (start_plans.size() - once)];
}

}  // namespace

double rival_of(const Outcome& best, double first_f) {
  const double fall = first_f - best.level;
  const double margin = std::max(least_rival_gain * std::abs(best.level), least_rival_fall * fall);
  return best.level - std::max(margin, rival_deviations * best.noise);
}

FurtherStart further_start(const Run& run, int number, const Vector& first, const Vector& best,
                           RandomStream& random) {
  const Oracle& oracle = run.oracle;
  const StartPlan& plan = plan_of(number);
  Vector x = plan.is_beside_best ? best : first;
  for (int i = 0; i < oracle.n(); ++i) {
    const double range = oracle.upper()[i] - oracle.lower()[i];
    const bool roams = plan.scatter >= roaming_scatter && range <= widest_roamed_range * run.scales[i];
    x[i] = roams ? oracle.lower()[i] + range * random.uniform()
                 : x[i] + plan.scatter * run.scales[i] * random.normal();
  }
  x = x.cwiseMax(oracle.lower()).cwiseMin(oracle.upper());
  return {x, plan.radius, {}, x == best};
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

}  // namespace optbench::engine
