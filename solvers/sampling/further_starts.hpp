#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <string>

#include "solvers/core/variable_scales.hpp"

namespace optbench {

/// Where a descent ended, and what the run would report if that were its best.
struct Outcome {
  ValuedPoint point;
  double level = infinity;  ///< f there, less its noise as far as a model can tell.
  Status status = Status::stalled;
  std::string message;
  double noise = 0;        ///< The standard deviation of f there.
  bool is_paused = false;  ///< It was crawling, and gave way to other starts.
};

/// Makes it the run's result.
void conclude(Oracle& oracle, Summary& summary, const Outcome& outcome);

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
};

struct FurtherSearch {
  ValuedPoint first;  ///< The run's start.
  std::int64_t budget = 0;
  int patience = 0;          ///< So many fruitless starts in a row end the search.
  double floor = -infinity;  ///< No f is lower.

  /// Only a user who gives a budget has evaluations to spare.
  bool is_wanted() const { return patience > 0 && budget < std::numeric_limits<std::int64_t>::max(); }
  Race race_against(double rival) const { return {rival, is_wanted() ? first.f : not_a_number, floor}; }
};

/// In case `best` is only a local minimum or a plateau, descends again: from beside the first start and the
/// best point in turn, on narrow and wide radii, and always in the same way. Each counts in the extra
/// `restarts`. A limit that ends the search leaves `best` as it is, unless a lower point was being followed.
/// A paused `best` is taken up again.
void search_further(Oracle& oracle, Summary& summary, const FurtherSearch& search, const Vector& scales,
                    Outcome& best, const std::function<Outcome(const FurtherStart&)>& descend);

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

}  // namespace optbench
