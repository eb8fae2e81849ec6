#pragma once

#include <cstdint>

#include "loomwright/scene.h"
#include "space/bounds.h"
#include "space/rotation.h"

namespace loomwright {

/// A filled box, sphere or cylinder, placed in the scene.
class Primitive {
 public:
  /// A mesh gives a point at its position.
  explicit Primitive(const SceneObject& object);

  Bounds bounds() const noexcept;

  /// 0 on it or inside it.
  double distanceTo(Vec3 point) const noexcept {
    if (kind_ == Kind::kAlignedBox) return length(highest(absolute(point - centre_) - half_, {}));
    if (kind_ == Kind::kSphere) return std::max(0.0, length(point - centre_) - half_.x);
    const Vec3 local = toLocal(point);
    return length(local - closestLocal(local));
  }

  /// A point inside it is its own closest.
  Vec3 closestTo(Vec3 point) const noexcept;
  /// The outward normal of the nearest part of its surface, from inside too.
  Vec3 normalNear(Vec3 point) const noexcept;
  /// Whether any point of the segment is `margin` or less away.
  bool isWithin(Vec3 from, Vec3 to, double margin) const noexcept;

 private:
  enum class Kind : std::uint8_t { kAlignedBox, kBox, kSphere, kCylinder };

  Vec3 toLocal(Vec3 point) const noexcept { return rotation_.undo(point - centre_); }
  Vec3 closestLocal(Vec3 local) const noexcept;
  bool touchesCylinder(Vec3 from, Vec3 to) const noexcept;
  bool passesWithin(Vec3 from, Vec3 to, double margin) const noexcept;

  Kind kind_ = Kind::kSphere;
  Vec3 centre_;
  Vec3 half_;  ///< Half its extent along its own axes.
  Rotation rotation_;
};

}  // namespace loomwright
