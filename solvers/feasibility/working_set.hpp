#pragma once

#include <vector>

#include "solvers/core/oracle.hpp"

namespace optbench::feasibility {

/// A unit normal closer than this to the span of others counts as depending on them.
inline constexpr double dependence_tolerance = 1e-11;

/// Independent constraints that are held active, with a QR factorisation of their outward normals that
/// costs O(n²) to update.
class WorkingSet {
 public:
  struct Member {
    int constraint = 0;
    double side = 1;  ///< 1 at the upper limit, -1 at the lower.
    double multiplier = 0;
  };

  explicit WorkingSet(int n) : basis_(Matrix::Identity(n, n)), triangle_(n, n) {}

  int size() const { return static_cast<int>(members_.size()); }
  int freedom() const { return static_cast<int>(basis_.cols()) - size(); }
  std::vector<Member>& members() { return members_; }
  const std::vector<Member>& members() const { return members_; }

  /// Orthonormal columns: size() that span the normals, then the null space.
  const Matrix& basis() const { return basis_; }
  auto null_space() const { return basis_.rightCols(freedom()); }

  /// The weights of the members' normals that come closest to the vector with these coordinates in basis().
  Vector weights(const Vector& coordinates) const;
  /// Adds the constraint whose outward normal has these coordinates; it must not depend on the members.
  /// A matrix given in the old null space's coordinates is restricted to the new one.
  void add(const Member& member, Vector coordinates, Matrix* reduced = nullptr);
  void drop(int position);

 private:
  Matrix basis_;
  Matrix triangle_;
  std::vector<Member> members_;
};

}  // namespace optbench::feasibility
