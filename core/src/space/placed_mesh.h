#pragma once

#include "loomwright/scene.h"
#include "space/rotation.h"
#include "space/triangle.h"

namespace loomwright {

/// A mesh where an object puts it. Its hierarchy picks the triangles, which are then measured in the scene's
/// frame, so that neighbours share their corners exactly.
class PlacedMesh {
 public:
  struct Hit {
    double distance;
    int triangle = -1;  ///< -1 where none is closer than the cut-off.
  };

  /// The mesh's hierarchy must be built.
  PlacedMesh(SharedMesh mesh, Vec3 position, Vec3 degrees);

  /// Empty for a mesh with no triangles.
  const Bounds& bounds() const noexcept { return bounds_; }
  Triangle triangle(int index) const noexcept;
  /// The least of the distances to its triangles, 0 on it, or `cutoff` if that is less.
  Hit nearest(Vec3 point, double cutoff) const noexcept;
  /// Whether any point of the segment is `margin` or less away.
  bool isWithin(Vec3 from, Vec3 to, double margin) const noexcept;

 private:
  Vec3 toLocal(Vec3 point) const noexcept { return rotation_.undo(point - position_); }

  SharedMesh mesh_;
  Vec3 position_;
  Rotation rotation_;
  bool isTurned_;
  Bounds bounds_;
  double slack_ = 0;
};

/// Covers rounding: an object with these bounds is touched by what comes this close.
inline double slackOf(const Bounds& bounds) noexcept {
  constexpr double kRounding = 1e-14;
  return bounds.empty() ? 0 : kDegenerateWidth * length(bounds.extent()) + kRounding * bounds.magnitude();
}

}  // namespace loomwright
