#include "solvers/feasibility/projection.hpp"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "solvers/dense/products.hpp"

namespace optbench::feasibility {
namespace {

// Rounding.
constexpr int rounds_for_a_constraint = 10;
constexpr double unnoticed_violation = 1e-14;

class DualActiveSet {
 public:
  DualActiveSet(const Vector& target, const Polyhedron& polyhedron, const Box& limits)
      : polyhedron_(polyhedron),
        limits_(limits),
        result_{target, WorkingSet(polyhedron.n())},
        settled_(limits.lower.size(), false),
        target_size_(sup_norm(target)) {}

  Projection solve() && {
    const int count = static_cast<int>(settled_.size());
    for (int i = 0; i < count; ++i) {
      if (is_equality(i)) enforce(i, polyhedron_.value(i, result_.point));
    }
    // Exact arithmetic needs no limit; rounding errors might.
    for (int round = 0; round < rounds_for_a_constraint * count; ++round) {
      const Vector values = polyhedron_.values(result_.point);
      const int worst = most_violated(values);
      if (worst < 0) break;
      enforce(worst, values[worst]);
    }
    return std::move(result_);
  }

 private:
  bool is_equality(int i) const { return limits_.lower[i] == limits_.upper[i]; }

  int most_violated(const Vector& values) const {
    int worst = -1;
    double largest = unnoticed_violation * (target_size_ + sup_norm(result_.point));
    for (int i = 0; i < values.size(); ++i) {
      const double violation = std::max(values[i] - limits_.upper[i], limits_.lower[i] - values[i]);
      if (settled_[i] || !(violation > largest)) continue;
      largest = violation;
      worst = i;
    }
    return worst;
  }

  /// The member whose multiplier reaches 0 first as they fall at these rates, and when; -1 if none does.
  std::pair<int, double> first_to_leave(const Vector& rates) const {
    std::pair<int, double> first{-1, infinity};
    for (int k = 0; k < rates.size(); ++k) {
      const WorkingSet::Member& member = result_.active.members()[k];
      if (is_equality(member.constraint) || rates[k] <= dependence_tolerance) continue;
      const double length = std::max(0.0, member.multiplier) / rates[k];
      if (length < first.second) first = {k, length};
    }
    return first;
  }

  /// Raises the constraint's multiplier until it holds, releasing the members that stop pushing.
  void enforce(int constraint, double value) {
    WorkingSet& active = result_.active;
    const bool above = value > limits_.upper[constraint];
    WorkingSet::Member entering{constraint, above ? 1.0 : -1.0};
    double violation = above ? value - limits_.upper[constraint] : limits_.lower[constraint] - value;
    settled_[constraint] = true;
    while (true) {
      const Vector normal = entering.side * polyhedron_.coordinates(constraint, active.basis());
      const double reach = normal.tail(active.freedom()).squaredNorm();
      const bool independent = reach > dependence_tolerance * dependence_tolerance;
      const Vector rates = active.weights(normal);
      const auto [leaving, partial] = first_to_leave(rates);
      const double full = independent ? violation / reach : infinity;
      const double length = std::min(full, partial);
      if (!std::isfinite(length)) {
        result_.shortfall = std::max(result_.shortfall, violation);
        return;
      }
      if (independent) {
        dense::add_product(result_.point, -length, active.null_space(), normal.tail(active.freedom()));
        violation -= length * reach;
      }
      for (int k = 0; k < active.size(); ++k) active.members()[k].multiplier -= length * rates[k];
      entering.multiplier += length;
      if (full <= partial) return active.add(entering, normal);
      settled_[active.members()[leaving].constraint] = false;
      active.drop(leaving);
    }
  }

  const Polyhedron& polyhedron_;
  const Box& limits_;
  Projection result_;
  std::vector<bool> settled_;  ///< Active, or left out.
  double target_size_;
};

}  // namespace

Vector Projection::multipliers(int count) const {
  Vector result = Vector::Zero(count);
  for (const auto& member : active.members()) result[member.constraint] = member.side * member.multiplier;
  return result;
}

Projection project(const Vector& target, const Polyhedron& polyhedron) {
  return project(target, polyhedron, polyhedron.limits());
}

Projection project(const Vector& target, const Polyhedron& polyhedron, const Box& limits) {
  return DualActiveSet(target, polyhedron, limits).solve();
}

}  // namespace optbench::feasibility
