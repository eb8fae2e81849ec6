#pragma once

#include <array>
#include <vector>

#include "loomwright/vec3.h"

namespace loomwright {

/// A 3 by 3 matrix, as its rows.
struct Block {
  Vec3 x;
  Vec3 y;
  Vec3 z;

  /// `across` at right angles to a unit vector, and `along` in its direction.
  static Block about(Vec3 axis, double along, double across) noexcept {
    const Vec3 extra = (along - across) * axis;
    return {extra.x * axis + Vec3{across, 0, 0}, extra.y * axis + Vec3{0, across, 0},
            extra.z * axis + Vec3{0, 0, across}};
  }
  static Block diagonal(double value) noexcept { return {{value, 0, 0}, {0, value, 0}, {0, 0, value}}; }
  Vec3 times(Vec3 v) const noexcept { return {dot(x, v), dot(y, v), dot(z, v)}; }
  Vec3 transposedTimes(Vec3 v) const noexcept { return v.x * x + v.y * y + v.z * z; }
  void add(double factor, const Block& other) noexcept {
    x = x + factor * other.x;
    y = y + factor * other.y;
    z = z + factor * other.z;
  }
};

/// A weighted sum of up to four points.
struct Stencil {
  int size = 0;
  std::array<int, 4> points{};
  std::array<double, 4> weights{};

  Vec3 of(const std::vector<Vec3>& positions) const noexcept {
    Vec3 sum;
    for (int i = 0; i < size; ++i) sum = sum + weights[i] * positions[points[i]];
    return sum;
  }
};

/// The equations of one Newton step over points in space, solved by sparse block LDLᵀ. In the minimum degree
/// order a harness, being nearly a tree of chains, takes time in proportion to its points.
class BlockSystem {
 public:
  BlockSystem() = default;
  /// Two points may share a term only if they share one of the `couplings`. Pinned points never move.
  BlockSystem(const std::vector<bool>& pinned, const std::vector<Stencil>& couplings);

  void clear() noexcept;
  /// Adds a term whose derivatives are taken by the stencil's sum. The Hessian is symmetric.
  void add(const Stencil& stencil, Vec3 gradient, const Block& hessian) noexcept;
  /// Adds the Gauss-Newton form of `weight / 2 * residual²`, given its slope at each of three points.
  void addSquare(const std::array<int, 3>& points, const std::array<Vec3, 3>& slopes, double residual,
                 double weight) noexcept;
  /// Each point's step to the minimum. Uses up the terms.
  void solve(std::vector<Vec3>& step) noexcept;

 private:
  /// Below the diagonal, by places in the order of elimination.
  Block& at(int row, int column) noexcept {
    int entry = starts_[column];
    while (rows_[entry] != row) ++entry;
    return lower_[entry];
  }
  void eliminate(int column) noexcept;

  std::vector<int> places_;  ///< Each point's place in the order; -1 if it is pinned.
  std::vector<int> starts_;
  std::vector<int> rows_;
  std::vector<Block> lower_;
  std::vector<Block> diagonal_;
  std::vector<Vec3> right_;
};

}  // namespace loomwright
