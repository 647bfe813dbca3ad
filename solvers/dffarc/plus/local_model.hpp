#pragma once

#include <vector>

#include "optbench/solvers/dffarc_plus.hpp"
#include "solvers/dffarc/plus/axis_stencil.hpp"
#include "solvers/dffarc/plus/kernel_model.hpp"
#include "solvers/dffarc/plus/noise.hpp"
#include "solvers/engine/frame.hpp"

namespace optbench {

/// The samples, their frame and their polynomial, kept in step. In noise, the best sample is the one that the
/// polynomial puts lowest, since the least value is a lucky one.
class LocalModel {
 public:
  LocalModel(AxisStencil stencil, const Noise& noise, const DffarcPlusOptions& options);

  const Samples& samples() const { return samples_; }
  const Frame& frame() const { return frame_; }
  const KernelModel& polynomial() const { return polynomial_; }
  /// At the best sample.
  const KernelModel::Expansion& expansion() const { return expansion_; }
  /// At the best sample: its own value, or in noise the polynomial's.
  double best_value() const;
  double predict(const Vector& x) const;

  /// The value must be finite, and the model not stale.
  void add(const Vector& x, double value);

  /// Whether it has no room for a sample, or was fitted for another place or radius.
  bool is_stale(double radius) const;
  /// Fits the nearest samples afresh, in a reshaped frame around the best one. This radius becomes 1.
  void refit(double radius);
  /// Fits them without the last Hessian, which noise may have spoilt.
  void forget();

 private:
  std::vector<int> nearest(const Matrix& coordinates) const;
  double doubt_of(double value) const;
  void fit(const Vector& prior);

  const Noise& noise_;
  Samples samples_;
  Frame frame_;
  KernelModel polynomial_;
  KernelModel::Expansion expansion_;
  double rate_per_sample_;
  int most_points_;
  int refit_interval_;
  double usual_rise_ = 0;
  int added_ = 0;
  double origin_value_ = 0;
};

}  // namespace optbench
