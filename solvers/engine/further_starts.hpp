#pragma once

#include <cstdint>

#include "solvers/engine/run.hpp"

namespace optbench::engine {

/// The value below which an end would be better than this one, and not the same again.
double rival_of(const Outcome& best, double first_f);

/// What a descent competes with.
struct Race {
  double rival = infinity;        ///< The value to get below.
  double first_f = not_a_number;  ///< The run's, if the descent may pause for other starts.
  double floor = -infinity;       ///< No f is lower.
};

struct FurtherStart {
  Vector x;           ///< Within the bounds.
  double radius = 0;  ///< As a multiple of the first.
  Race race;
  bool is_at_best = false;  ///< Whether x is where the best descent ended.
};

/// The start of this number, without its race. They lie beside the first start and the best point in turn, on
/// narrow and wide radii.
FurtherStart further_start(const Run& run, int number, const Vector& first, const Vector& best,
                           RandomStream& random);

/// Follows a descent's values, and tells when it should give way.
class Pace {
 public:
  /// It must close a good share of the gap to its rival within each `patience` evaluations.
  Pace(const Race& race, int n, double patience);

  void note(double f, std::int64_t evaluations);
  bool has_lost() const { return has_lost_; }
  /// Whether it has long gained next to nothing of the run's whole decrease.
  bool crawls() const { return crawls_; }

 private:
  struct Mark {
    double f = infinity;
    std::int64_t evaluations = 0;
  };

  Race race_;
  double patience_;
  double crawl_length_;
  Mark approach_, gain_;
  bool has_lost_ = false;
  bool crawls_ = false;
};

}  // namespace optbench::engine
