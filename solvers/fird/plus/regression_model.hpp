#pragma once

#include <vector>

#include "solvers/fird/shared/feasibility.hpp"

namespace optbench::fird_family {

/// Quadratic models of f, and of constraints, from any number of common samples, in any position: too few for
/// a gradient, all on one curved surface, or more than a quadratic can fit.
///
/// Each fit makes the least change that explains the samples, in a norm under which a change of gradient is
/// cheap, one of the Hessian is dearer, above all off its diagonal, and a cubic term is dearer still. The
/// cubic term is then dropped: it only absorbs what distant samples would otherwise force on the quadratic.
class RegressionModel {
 public:
  struct Sample {
    Vector x;
    Vector values;  ///< f, then the modelled constraints.
  };

  /// With constraints the samples must span all directions. Each function then stays exactly linear until a
  /// sample shows that it is not.
  RegressionModel(int n, int constraints, double cubic_weight);

  int functions() const { return static_cast<int>(functions_.size()); }
  /// Ignores a sample that is not finite and a point that it has.
  void add(const Sample& sample);
  const std::vector<Sample>& samples() const { return samples_; }
  /// Drops the samples and the models.
  void forget();

  /// Keeps the `capacity` samples nearest to the centre, and fits them for steps of about `radius`.
  /// Returns false, and leaves a zero model, if a fit overflows.
  bool fit(const Sample& centre, const Vector& scale, double radius, int capacity);
  /// The change of a function from the centre, for a step in units of the scale. A linear constraint has no
  /// Hessian at all.
  const Quadratic& quadratic(int function = 0) const { return functions_[function].quadratic; }
  bool is_linear(int function) const { return functions_[function].is_linear; }

  /// Compares each model, at a step that it has not seen, with a fit that has no memory of earlier models.
  /// That fit takes over when it is clearly better twice running, which clears the trace of a wild value.
  void judge(const Vector& step, const Vector& changes);
  /// Drops the sample at x if some model missed it by orders of magnitude, and returns whether it did. Such a
  /// value tells nothing of the centre's surroundings, and would swamp the others.
  bool discard_if_wild(const Vector& x, const Vector& changes);

 private:
  struct Function {
    Quadratic quadratic;
    bool is_linear = false;
    Vector memoryless_weights;
    int memoryless_wins = 0;
  };

  void recentre(const Vector& centre, const Vector& scale);
  void forget_distant(int capacity);
  void fit_linear(const Sample& centre, const Matrix& changes);
  bool fit_curved(Function& function, Vector changes);
  void subtract_values(const Quadratic& quadratic, Vector& changes);
  void apply_kernel(Eigen::Ref<Vector> products) const;
  void factorise_kernel();
  bool extend_factor();
  void correct(Quadratic& quadratic, const Vector& weights);

  double cubic_weight_;
  double gradient_weight_ = 1;
  std::vector<Sample> samples_;
  Vector centre_;
  Vector scale_;
  std::vector<Function> functions_;
  Matrix steps_;    ///< From the centre to the other samples, at the last fit.
  Matrix squares_;  ///< Their weighted squares, and below those their weighted sum.
  // Kept between fits, since fresh memory of this size costs page faults.
  Matrix kernel_;
  Matrix factor_;
  Matrix scratch_;
  Eigen::Index factored_ = 0;  ///< The steps that the factor holds.
};

}  // namespace optbench::fird_family
