#pragma once

#include <Eigen/Cholesky>

#include "solvers/dffarc/plus/couplings.hpp"

namespace optbench {

/// The quartic polynomial that fits the rises over a sample at the origin, and differs least from a prior
/// Hessian:
///
///   m(u) = g'u + (1 + a) u' diag(prior) u / 2 + sum of c_j k(u, u_j),
///   k(u, v) = (u'v)^2 + t |u|^2 |v|^2 + p(u)'p(v) + w3 (u'v)^3 + w4 (u'v)^4.
///
/// The first term of k alone would give Powell's (2004) least change in the Frobenius norm. The second makes
/// a multiple of the identity a cheap change, and the third the couplings' products p. The small terms of
/// higher degree take up what far points say, so that they do not bend the Hessian here. Noisy samples are
/// fitted only to within their noise.
///
/// A fit costs the cube of the number of points, and a further point its square.
class KernelModel {
 public:
  struct Data {
    Matrix points;  ///< Columns, none at the origin.
    Vector rises;
    Vector noises;  ///< Each rise's standard deviation.
    double origin_noise = 0;
  };

  /// The model's value and derivatives at one point. Adding to the model outdates it.
  struct Expansion {
    Vector centre;
    double value = 0;
    Vector gradient;
    Vector weights;  ///< Of each sample's u u' in the Hessian.
    /// Of each coupled term: its second derivatives in both variables, and in the first alone.
    Vector mixed, pure;
  };

  explicit KernelModel(double higher_order_weight);

  /// `spare` more points can be added.
  void fit(const Data& data, const Vector& prior, Couplings couplings, int spare);
  void add(const Vector& point, double rise, double noise);
  auto points() const { return points_.leftCols(count_); }

  Expansion expand_at(const Vector& centre) const;
  Vector hessian_times(const Expansion& expansion, const Vector& vector) const;
  Matrix hessian(const Expansion& expansion) const;

 private:
  void place(int index, const Vector& point, const Eigen::Ref<const Vector>& variables, double noise);
  void factor_kernel();
  void solve();
  /// The kernel's terms in u'v, in place of the inner products of one point with those from `first` on.
  void apply_kernel(Eigen::Ref<Vector> products, int first, double squared_length) const;
  double prior_term(const Eigen::Ref<const Vector>& point) const;
  void expand_couplings(Expansion& expansion) const;

  double cubic_weight_;
  double quartic_weight_;
  int count_ = 0;
  Matrix points_;
  Vector squared_lengths_;
  Couplings couplings_;
  Matrix products_;  ///< p, a column a point.
  Vector slacks_;    ///< The variance by which each point may be missed.
  double origin_slack_ = 0;
  double unit_ = 0;  ///< The rise whose variance is 1 in the kernel's units.
  Vector prior_;     ///< Of length 1, or 0.
  double prior_size_ = 0;
  double jitter_ = 0;

  Matrix factor_;              ///< L, with L L' the kernel's matrix.
  Matrix terms_;               ///< L^-1 times the values of the terms of g and a, a column a point.
  Vector rises_;               ///< L^-1 times the rises less the prior's.
  Eigen::LLT<Matrix> normal_;  ///< Of terms terms'.

  Vector slope_;     ///< g.
  Vector diagonal_;  ///< The part of the Hessian that the prior and the identity give.
  Vector weights_;   ///< c.
  Vector coupled_;   ///< Each term's coefficient.
};

}  // namespace optbench
