#pragma once

#include "space/bounds.h"

namespace loomwright {

/// A thick disc round a patch of surface, about the centre of the patch's bounds. Seen from afar, hundreds of
/// boxes on a slanted surface all seem nearer than the surface does. Discs lie flat on it, so few of them do.
struct Disc {
  Disc() = default;

  /// Holds nothing yet. With a zero normal it is the ball round `bounds`, which holds anything in them.
  Disc(const Bounds& bounds, Vec3 across) noexcept : radius(length(bounds.extent()) / 2) {
    constexpr double kLeastNormal = 1e-100;
    if (length(across) < kLeastNormal) return;
    normal = (1 / length(across)) * across;
    low = radius;
    high = -radius;
  }

  /// Takes in the points within `spread` of the height of `offset`, which is measured from the centre.
  void include(Vec3 offset, double spread) noexcept {
    const double height = dot(offset, normal);
    low = std::min(low, height - spread);
    high = std::max(high, height + spread);
  }

  /// Takes in a disc whose centre is at `offset` from this one's.
  void include(Vec3 offset, const Disc& other) noexcept {
    const double tilt = other.normal == Vec3{} ? 1 : length(cross(normal, other.normal));
    for (const double height : {other.low, other.high}) {
      include(offset + height * other.normal, tilt * other.radius);
    }
  }

  Vec3 normal;
  double radius = 0;
  double low = 0;
  double high = 0;
};

}  // namespace loomwright
