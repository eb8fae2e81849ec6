#include "detail/math/block_system.h"

#include <algorithm>
#include <queue>

namespace loomwright {
namespace {

using Neighbours = std::vector<std::vector<int>>;

void linkOnce(std::vector<int>& list, int point) {
  if (std::find(list.begin(), list.end(), point) == list.end()) list.push_back(point);
}

/// Leaves each point with the neighbours that it had when it was eliminated.
std::vector<int> minimumDegreeOrder(const std::vector<bool>& pinned, Neighbours& neighbours) {
  using Entry = std::pair<int, int>;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
  const auto degree = [&](int point) { return static_cast<int>(neighbours[point].size()); };
  for (int point = 0; point < static_cast<int>(pinned.size()); ++point) {
    if (!pinned[point]) queue.emplace(degree(point), point);
  }
  std::vector<bool> done(pinned.size());
  std::vector<int> order;
  while (!queue.empty()) {
    const auto [queuedDegree, point] = queue.top();
    queue.pop();
    if (done[point] || queuedDegree != degree(point)) continue;
    done[point] = true;
    order.push_back(point);
    for (const int neighbour : neighbours[point]) {
      const int before = degree(neighbour);
      std::erase(neighbours[neighbour], point);
      for (const int other : neighbours[point]) {
        if (other != neighbour) linkOnce(neighbours[neighbour], other);
      }
      if (degree(neighbour) != before) queue.emplace(degree(neighbour), neighbour);
    }
  }
  return order;
}

/// By LDLᵀ, which stays accurate where a rod is far stiffer along its axis than across it.
Block inverseOfDefinite(const Block& m) noexcept {
  const double least = 1e-15 * (std::abs(m.x.x) + std::abs(m.y.y) + std::abs(m.z.z)) + 1e-200;
  const double first = 1 / std::max(m.x.x, least);
  const double yx = m.y.x * first;
  const double zx = m.z.x * first;
  const double second = 1 / std::max(m.y.y - yx * m.y.x, least);
  const double rest = m.z.y - zx * m.y.x;
  const double zy = rest * second;
  const double third = 1 / std::max(m.z.z - zx * m.z.x - zy * rest, least);
  const Vec3 u{-yx, 1, 0};
  const Vec3 v{yx * zy - zx, -zy, 1};
  return {Vec3{first, 0, 0} + second * u.x * u + third * v.x * v, second * u + third * v.y * v, third * v};
}

}  // namespace

BlockSystem::BlockSystem(const std::vector<bool>& pinned, const std::vector<Stencil>& couplings)
    : places_(pinned.size(), -1) {
  Neighbours neighbours(pinned.size());
  for (std::vector<int>& list : neighbours) list.reserve(8);
  for (const Stencil& stencil : couplings) {
    for (int i = 0; i < stencil.size; ++i) {
      for (int j = 0; j < stencil.size; ++j) {
        const int a = stencil.points[i];
        const int b = stencil.points[j];
        if (a != b && !pinned[a] && !pinned[b]) linkOnce(neighbours[a], b);
      }
    }
  }
  const std::vector<int> order = minimumDegreeOrder(pinned, neighbours);
  for (std::size_t place = 0; place < order.size(); ++place) places_[order[place]] = static_cast<int>(place);
  starts_.push_back(0);
  for (const int point : order) {
    for (const int neighbour : neighbours[point]) rows_.push_back(places_[neighbour]);
    std::sort(rows_.begin() + starts_.back(), rows_.end());
    starts_.push_back(static_cast<int>(rows_.size()));
  }
  lower_.resize(rows_.size());
  diagonal_.resize(order.size());
  right_.resize(order.size());
}

void BlockSystem::clear() noexcept {
  std::fill(lower_.begin(), lower_.end(), Block{});
  std::fill(diagonal_.begin(), diagonal_.end(), Block{});
  std::fill(right_.begin(), right_.end(), Vec3{});
}

void BlockSystem::add(const Stencil& stencil, Vec3 gradient, const Block& hessian) noexcept {
  for (int i = 0; i < stencil.size; ++i) {
    const int row = places_[stencil.points[i]];
    if (row < 0) continue;
    const double weight = stencil.weights[i];
    right_[row] = right_[row] - weight * gradient;
    diagonal_[row].add(weight * weight, hessian);
    for (int j = 0; j < stencil.size; ++j) {
      const int column = places_[stencil.points[j]];
      if (column >= 0 && column < row) at(row, column).add(weight * stencil.weights[j], hessian);
    }
  }
}

void BlockSystem::addSquare(const std::array<int, 3>& points, const std::array<Vec3, 3>& slopes,
                            double residual, double weight) noexcept {
  for (int i = 0; i < 3; ++i) {
    const int row = places_[points[i]];
    if (row < 0) continue;
    const Vec3 slope = slopes[i];
    right_[row] = right_[row] - weight * residual * slope;
    for (int j = 0; j < 3; ++j) {
      const int column = places_[points[j]];
      if (column < 0 || column > row) continue;
      (column == row ? diagonal_[row] : at(row, column))
          .add(weight, {slope.x * slopes[j], slope.y * slopes[j], slope.z * slopes[j]});
    }
  }
}

/// Replaces the column's diagonal block by its inverse, and the blocks below by their multipliers.
void BlockSystem::eliminate(int column) noexcept {
  const Block inverse = diagonal_[column] = inverseOfDefinite(diagonal_[column]);
  for (int entry = starts_[column + 1] - 1; entry >= starts_[column]; --entry) {
    const int row = rows_[entry];
    const Block& block = lower_[entry];
    const Block factor{inverse.times(block.x), inverse.times(block.y), inverse.times(block.z)};
    diagonal_[row].add(-1, {block.times(factor.x), block.times(factor.y), block.times(factor.z)});
    // The rows below are multipliers already, and lie in the same order in this row's own column.
    int target = starts_[row];
    for (int later = entry + 1; later < starts_[column + 1]; ++later) {
      while (rows_[target] != rows_[later]) ++target;
      const Block& other = lower_[later];
      lower_[target].add(-1, {block.times(other.x), block.times(other.y), block.times(other.z)});
    }
    lower_[entry] = factor;
    right_[row] = right_[row] - factor.times(right_[column]);
  }
}

void BlockSystem::solve(std::vector<Vec3>& step) noexcept {
  const int count = static_cast<int>(diagonal_.size());
  for (int column = 0; column < count; ++column) eliminate(column);
  for (int column = count - 1; column >= 0; --column) {
    Vec3 value = diagonal_[column].times(right_[column]);
    for (int entry = starts_[column]; entry < starts_[column + 1]; ++entry) {
      value = value - lower_[entry].transposedTimes(right_[rows_[entry]]);
    }
    right_[column] = value;
  }
  for (std::size_t point = 0; point < places_.size(); ++point) {
    step[point] = places_[point] < 0 ? Vec3{} : right_[places_[point]];
  }
}

}  // namespace loomwright
