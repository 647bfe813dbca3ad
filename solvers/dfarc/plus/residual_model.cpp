#include "solvers/dfarc/plus/residual_model.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <span>
#include <utility>

namespace optbench::dfarc_family {
namespace {

// Set by tuning.
constexpr int most_block_variables = 10;
constexpr double most_block_share = 0.5;  // Of the variables.
constexpr double useful_nearness = 0.15;  // Of the radius: a nearer sample says ever less.
constexpr double like_uncertainty = 0.3;

/// Eigen copies an index list into each view, which a span makes cheap.
std::span<const int> indices(const std::vector<int>& list) { return list; }

void add_to_lower(const Matrix& part, const std::vector<int>& variables, Matrix& whole) {
  for (int j = 0; j < part.cols(); ++j) {
    for (int i = j; i < part.rows(); ++i) whole(variables[i], variables[j]) += part(i, j);
  }
}

}  // namespace

void ResidualModel::reset(const Dependence& dependence) {
  unscaled_jacobian_.setZero(dependence.rows(), dependence.cols());
  form_blocks(dependence);
}

bool ResidualModel::assume_dense() {
  if (blocks_.size() == 1 && std::ssize(blocks_[0].variables) == unscaled_jacobian_.cols()) return false;
  form_blocks(Dependence::Constant(unscaled_jacobian_.rows(), unscaled_jacobian_.cols(), true));
  return true;
}

void ResidualModel::form_blocks(const Dependence& dependence) {
  const int n = static_cast<int>(dependence.cols());
  const double most = std::min<double>(most_block_variables, most_block_share * n);
  // A residual that no sample has changed may yet depend on any variable, and any residual on a variable that
  // has changed none.
  const Dependence idle = !dependence.colwise().any();
  std::map<std::vector<int>, std::vector<int>> groups;
  for (int row = 0; row < dependence.rows(); ++row) {
    const auto count = dependence.row(row).count();
    const bool is_dense = count == 0 || static_cast<double>(count + idle.count()) > most;
    std::vector<int> variables;
    for (int i = 0; i < n; ++i) {
      if (is_dense || dependence(row, i) || idle(0, i)) variables.push_back(i);
    }
    groups[variables].push_back(row);
  }
  blocks_.clear();
  for (auto& [variables, residuals] : groups) {
    blocks_.push_back({variables, std::move(residuals), BlockModel(options_.third_order_weight)});
  }
}

/// The nearest in the block's variables, of which samples that look alike there count once.
void ResidualModel::choose_samples(const Block& block, double radius) {
  const int count = static_cast<int>(offsets_.rows());
  if (std::ssize(block.variables) == offsets_.cols()) {
    chosen_.resize(count);
    return std::iota(chosen_.begin(), chosen_.end(), 0);
  }
  Eigen::ArrayXd remoteness = Eigen::ArrayXd::Zero(count);
  for (const int i : block.variables) remoteness += offsets_.col(i).array().square();
  const double near = useful_nearness * radius * useful_nearness * radius;
  remoteness = remoteness.max(near * near / remoteness);
  const int capacity = sample_capacity(static_cast<int>(block.variables.size()), options_.extra_points);
  chosen_.clear();
  double limit = infinity;
  for (int j = 0; j < count; ++j) {
    if (!(remoteness[j] < limit)) continue;
    const auto place =
        std::ranges::lower_bound(chosen_, remoteness[j], {}, [&](int k) { return remoteness[k]; });
    const auto agrees = [&](int i) { return offsets_(*place, i) == offsets_(j, i); };
    if (place != chosen_.end() && std::ranges::all_of(block.variables, agrees)) continue;
    chosen_.insert(place, j);
    if (std::ssize(chosen_) > capacity) chosen_.pop_back();
    if (std::ssize(chosen_) == capacity) limit = remoteness[chosen_.back()];
  }
}

void ResidualModel::fit(const ResidualSamples& samples, const Vector& scale, double radius,
                        double step_length) {
  centre_residuals_ = samples.centre().residuals;
  jacobian_ = unscaled_jacobian_ * scale.asDiagonal();
  offsets_ =
      ((samples.points().colwise() - samples.centre().x).array().colwise() / scale.array()).transpose();
  Matrix offsets, changes, old_jacobian;
  for (Block& block : blocks_) {
    choose_samples(block, radius);
    const auto rows = indices(block.residuals);
    const auto columns = indices(block.variables);
    offsets = offsets_(indices(chosen_), columns).transpose();
    changes.resize(std::ssize(rows), std::ssize(chosen_));
    for (int j = 0; j < changes.cols(); ++j) {
      const auto values = samples.residuals().col(chosen_[j]);
      for (int k = 0; k < changes.rows(); ++k) changes(k, j) = values[rows[k]] - centre_residuals_[rows[k]];
    }
    old_jacobian = jacobian_(rows, columns);
    block.model.fit(offsets, changes, old_jacobian, radius, step_length);
    jacobian_(rows, columns) = block.model.jacobian();
  }
  unscaled_jacobian_ = jacobian_ * scale.cwiseInverse().asDiagonal();
}

void ResidualModel::residuals(const Vector& step, Vector& values) {
  values = centre_residuals_;
  for (Block& block : blocks_) {
    block.in_variables = step(indices(block.variables));
    block.model.changes(block.in_variables, block.in_residuals);
    values(indices(block.residuals)) += block.in_residuals;
  }
}

void ResidualModel::gauss_newton(Matrix& hessian) {
  hessian.setZero(jacobian_.cols(), jacobian_.cols());
  for (Block& block : blocks_) {
    block.hessian.setZero(std::ssize(block.variables), std::ssize(block.variables));
    block.model.add_gauss_newton(block.hessian);
    add_to_lower(block.hessian, block.variables, hessian);
  }
}

void ResidualModel::add_curvature(const Vector& multipliers, Matrix& hessian) {
  for (Block& block : blocks_) {
    block.in_residuals = multipliers(indices(block.residuals));
    block.hessian.setZero(std::ssize(block.variables), std::ssize(block.variables));
    block.model.add_curvature(block.in_residuals, block.hessian);
    add_to_lower(block.hessian, block.variables, hessian);
  }
}

double ResidualModel::least_known_direction(Vector& direction) {
  std::vector<std::pair<double, int>> ranking;
  ranking.reserve(blocks_.size());
  for (int k = 0; k < std::ssize(blocks_); ++k) {
    ranking.emplace_back(blocks_[k].model.least_known_direction(blocks_[k].in_variables), k);
  }
  std::ranges::sort(ranking, std::greater<>());
  const double worst = ranking.front().first;
  direction.setZero(jacobian_.cols());
  for (const auto& [distance, k] : ranking) {
    if (distance < like_uncertainty * worst) break;
    const Block& block = blocks_[k];
    if (std::ranges::all_of(block.variables, [&](int i) { return direction[i] == 0; }))
      direction(indices(block.variables)) = block.in_variables;
  }
  direction.normalize();
  return worst;
}

}  // namespace optbench::dfarc_family
