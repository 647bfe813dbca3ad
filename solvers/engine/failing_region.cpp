#include "solvers/engine/failing_region.hpp"

#include <algorithm>
#include <optional>

#include "solvers/feasibility/projection.hpp"

namespace optbench::engine {
namespace {

// Set by tuning.
constexpr double edge_reach = 3;            // Over a longer distance, an edge is too curved for a plane.
constexpr double samples_per_variable = 8;  // The most of either kind.
// Set by rounding.
constexpr double offset_unit = 10;  // Makes the offset nearly free in the norm that is minimised.
constexpr double separation_slack = 1e-9;

/// A linear support vector machine: the shortest (w, b) with w'u - b at most -1 on one side, and at least 1
/// on the other.
std::optional<Edge> widest_plane(const std::vector<Vector>& good, const std::vector<Vector>& failed) {
  const Eigen::Index n = good.front().size();
  const Eigen::Index count = std::ssize(good) + std::ssize(failed);
  Matrix rows(count, n + 1);
  Eigen::Index row = 0;
  for (const Vector& u : good) rows.row(row++) << -u.transpose(), offset_unit;
  for (const Vector& u : failed) rows.row(row++) << u.transpose(), -offset_unit;
  const feasibility::Polyhedron separating(
      rows, {Vector::Ones(count), Vector::Constant(count, infinity)},
      {Vector::Constant(n + 1, -infinity), Vector::Constant(n + 1, infinity)});
  const feasibility::Projection plane = project(Vector::Zero(n + 1), separating);
  const double length = plane.point.head(n).norm();
  if (plane.shortfall > separation_slack || !(length > 0 && length < 1 / separation_slack))
    return std::nullopt;
  return Edge{plane.point.head(n) / length, offset_unit * plane.point[n] / length, 1 / length};
}

}  // namespace

std::vector<Edge> learn_edges(const std::deque<Sample>& samples, const Frame& frame) {
  const Eigen::Index n = frame.axes().rows();
  const auto most = static_cast<std::size_t>(samples_per_variable * static_cast<double>(n + 1));
  std::vector<Vector> good = {Vector::Zero(n)};
  std::vector<Vector> failed;
  for (auto sample = samples.rbegin(); sample != samples.rend(); ++sample) {
    std::vector<Vector>& side = sample->has_failed() ? failed : good;
    if (side.size() == most) continue;
    Vector u = frame.coordinates(sample->x);
    if (u.norm() <= edge_reach) side.push_back(std::move(u));
  }
  if (failed.empty()) return {};
  if (const std::optional<Edge> edge = widest_plane(good, failed)) return {*edge};

  std::vector<Edge> edges;
  while (!failed.empty() && std::ssize(edges) < n) {
    std::vector<Vector> group = {failed.front()};
    std::optional<Edge> edge = widest_plane(good, group);
    failed.erase(failed.begin());
    if (!edge) continue;
    while (!failed.empty()) {
      const auto likeliest =
          std::ranges::max_element(failed, {}, [&](const Vector& u) { return edge->normal.dot(u); });
      group.push_back(*likeliest);
      failed.erase(likeliest);
      if (edge->normal.dot(group.back()) >= edge->offset + edge->margin) continue;
      const std::optional<Edge> wider = widest_plane(good, group);
      if (!wider) {
        failed.push_back(group.back());
        break;
      }
      edge = wider;
    }
    edges.push_back(*edge);
  }
  return edges;
}

}  // namespace optbench::engine
