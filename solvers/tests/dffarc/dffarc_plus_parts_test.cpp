#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <algorithm>
#include <cmath>

#include "solvers/dffarc/plus/box_step.hpp"
#include "solvers/dffarc/plus/coverage.hpp"
#include "solvers/dffarc/plus/kernel_model.hpp"
#include "solvers/engine/frame.hpp"
#include "solvers/tests/random.hpp"

namespace optbench {
namespace {

LanczosCubic::Product product_with(const Matrix& hessian) {
  return [&hessian](const Vector& vector) -> Vector { return hessian * vector; };
}

/// Plus and minus each unit vector, and then random points.
Matrix draw_points(int n, int further) {
  Matrix points = Matrix::Zero(n, 2 * n + further);
  for (int j = 0; j < 2 * n; ++j) points(j / 2, j) = j % 2 == 0 ? 1 : -1;
  for (int j = 0; j < further; ++j) points.col(2 * n + j) = 2 * draw_vector(n);
  return points;
}

KernelModel::Data exact_data(const Matrix& points, const Vector& rises) {
  return {points, rises, Vector::Zero(rises.size())};
}

Couplings draw_couplings(int n) {
  Frame frame(Vector::Zero(n), Vector::Ones(n));
  return strongest_couplings(frame, frame.reshape(draw_symmetric(n), 0.3, 1));
}

RC_GTEST_PROP(KernelModel, AddingPointsEqualsFittingThemAtOnce, ()) {
  const int n = draw_size(2, 5);
  const Matrix points = draw_points(n, 3);
  const Vector rises = draw_vector(2 * n + 3);
  const Vector prior = draw_vector(n);
  const Couplings couplings = draw_couplings(n);
  KernelModel whole(0.1), grown(0.1);
  whole.fit(exact_data(points, rises), prior, couplings, 0);
  grown.fit(exact_data(points.leftCols(2 * n), rises.head(2 * n)), prior, couplings, 3);
  for (int j = 2 * n; j < 2 * n + 3; ++j) grown.add(points.col(j), rises[j], 0);
  const Vector centre = draw_vector(n);
  const KernelModel::Expansion first = whole.expand_at(centre);
  const KernelModel::Expansion second = grown.expand_at(centre);
  RC_ASSERT((first.gradient - second.gradient).norm() < 1e-6 * first.gradient.norm());
  RC_ASSERT((whole.hessian(first) - grown.hessian(second)).norm() < 1e-6 * whole.hessian(first).norm());
}

RC_GTEST_PROP(KernelModel, DerivativesBelongToAQuarticThroughTheSamples, ()) {
  const int n = draw_size(1, 5);
  const Matrix points = draw_points(n, 2 * n);
  Vector rises(points.cols());
  for (int j = 0; j < rises.size(); ++j)
    rises[j] = std::sin(points.col(j).sum() / 8) + points(0, j) * points(n - 1, j);
  KernelModel model(0.1);
  model.fit(exact_data(points, rises), draw_vector(n), draw_couplings(n), 0);
  // Along the ray to a sample, Simpson's rule is exact for both derivatives of a quartic.
  const Vector end = points.col(points.cols() - 1);
  double rise = 0;
  Vector change = Vector::Zero(n);
  for (const double share : {0.0, 0.5, 0.5, 0.5, 0.5, 1.0}) {
    const KernelModel::Expansion expansion = model.expand_at(share * end);
    const Vector product = model.hessian_times(expansion, end);
    RC_ASSERT((model.hessian(expansion) * end - product).norm() < 1e-9);
    rise += expansion.gradient.dot(end) / 6;
    change += product / 6 + (share == 0.5 ? 0 : 1 - 2 * share) * expansion.gradient;
  }
  RC_ASSERT(std::abs(rise - rises[rises.size() - 1]) < 1e-4);
  RC_ASSERT(std::abs(rise - model.expand_at(end).value) < 1e-9);
  RC_ASSERT(change.norm() < 1e-9);
}

TEST(Couplings, GiveThePairThatTheHessianCouplesTheLargestWeight) {
  Matrix hessian = Matrix::Identity(6, 6);
  hessian(4, 1) = hessian(1, 4) = 0.5;
  Frame frame(Vector::Zero(6), Vector::Ones(6));
  const Couplings couplings = strongest_couplings(frame, frame.reshape(hessian, 0, 1));
  const Couplings::Term strongest = std::ranges::max(couplings.terms, {}, [](const Couplings::Term& term) {
    return term.first == term.second ? 0 : term.weight;
  });
  EXPECT_EQ(strongest.first, 4);
  EXPECT_EQ(strongest.second, 1);
}

TEST(Coverage, FindsTheDirectionThatNoSampleTakes) {
  Matrix points(2, 3);
  points << 1, -0.5, 0, 1, -0.5, 0;
  const Vector centre = Vector::Zero(2);
  const Gap gap = widest_gap(points, centre, 1);
  EXPECT_GT(gap.uncertainty, 1e6);
  EXPECT_NEAR(gap.direction.sum(), 0, 1e-9);
  points.col(2) = gap.direction;
  EXPECT_LT(widest_gap(points, centre, 1).uncertainty, 2.1);
  EXPECT_GT(widest_gap(points, centre, 0.01).uncertainty, 1e3);
}

RC_GTEST_PROP(Frame, ReshapingKeepsTheVolumeAndTheQuadratic, ()) {
  const int n = draw_size(1, 6);
  const Matrix hessian = draw_symmetric(n);
  Frame frame(Vector::Zero(n), Vector::Ones(n));
  const Vector curvatures = frame.reshape(hessian, 0.5, 3);
  const Vector x = draw_vector(n);
  const Vector u = frame.coordinates(x);
  RC_ASSERT((frame.axes() * u - x).norm() < 1e-12);
  RC_ASSERT(std::abs(curvatures.dot(u.cwiseAbs2()) - x.dot(hessian * x)) < 1e-12);
  RC_ASSERT(std::abs(frame.axes().colwise().norm().prod() / std::pow(3, n) - 1) < 1e-12);
}

TEST(Frame, AFlatDirectionStretchesOnlySoFar) {
  Frame frame(Vector::Zero(2), Vector::Ones(2));
  for (int i = 0; i < 100; ++i) {
    const Vector steep = frame.axes().row(0).normalized();
    frame.reshape(steep.lazyProduct(steep.transpose()), 0.6, 1);
  }
  EXPECT_NEAR(frame.axes().row(1).norm(), 1e4, 1);
}

RC_GTEST_PROP(BoxStep, StaysInTheBoxAndTheRadiusAndPredictsItsDecrease, ()) {
  const int n = draw_size(1, 8);
  const Matrix hessian = draw_symmetric(n);
  const Vector gradient = draw_vector(n);
  const Vector x = Vector::Zero(n);
  const Vector lower = draw_vector(n).cwiseMin(0);
  const Vector upper = draw_vector(n).cwiseMax(0);
  Frame frame(x, Vector::Ones(n));
  frame.reshape(draw_symmetric(n), 0.6, 1);
  const double radius = draw_scale(1);
  const BoxStep step = box_step({x, frame, lower, upper}, gradient, product_with(hessian), {0.01, radius});
  RC_ASSERT((step.point.cwiseMax(lower).cwiseMin(upper) - step.point).norm() == 0);
  RC_ASSERT((frame.coordinates(step.point) - step.step).norm() < 1e-9);
  RC_ASSERT(step.step.norm() <= 1.02 * radius);
  RC_ASSERT(std::abs(step.decrease + gradient.dot(step.step) + step.step.dot(hessian * step.step) / 2) <
            1e-9);
}

}  // namespace
}  // namespace optbench
