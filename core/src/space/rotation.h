#pragma once

#include <array>

#include "loomwright/vec3.h"

namespace loomwright {

/// Euler angles in degrees, as three.js means order XYZ: the matrix Rx Ry Rz. Exact at right angles.
class Rotation {
 public:
  explicit Rotation(Vec3 degrees);

  Vec3 apply(Vec3 v) const noexcept { return {dot(rows_[0], v), dot(rows_[1], v), dot(rows_[2], v)}; }
  Vec3 undo(Vec3 v) const noexcept { return v.x * rows_[0] + v.y * rows_[1] + v.z * rows_[2]; }
  /// Half the extent, along the scene's axes, of a rotated box whose own half extent is `half`.
  Vec3 halfExtentOf(Vec3 half) const noexcept;
  /// Whether it only swaps and flips axes.
  bool keepsAxes() const noexcept;

 private:
  std::array<Vec3, 3> rows_;
};

}  // namespace loomwright
