#pragma once

#include <array>

#include "space/bounds.h"

namespace loomwright {

/// A thick disc round a patch of surface, about the centre of the patch's bounds. Seen from afar, hundreds of
/// boxes on a slanted surface all seem nearer than the surface does. Discs lie flat on it, so few of them do.
class Disc {
 public:
  Disc() = default;

  /// Holds nothing yet. With a zero normal it is the ball round `bounds`, which holds anything in them.
  Disc(const Bounds& bounds, Vec3 normal) noexcept
      : radius_(static_cast<float>(length(bounds.extent()) / 2 * (1 + kRounding) +
                                   kRounding * kRounding * bounds.magnitude())) {
    const double size = length(normal);
    if (size == 0) return;
    normal_ = {static_cast<float>(normal.x / size), static_cast<float>(normal.y / size),
               static_cast<float>(normal.z / size)};
    low_ = radius_;
    high_ = -radius_;
  }

  Vec3 normal() const noexcept { return {normal_[0], normal_[1], normal_[2]}; }

  /// Takes in the points within `spread` of the height of `offset`, which is measured from the centre.
  void include(Vec3 offset, double spread) noexcept {
    const double height = dot(offset, normal());
    low_ = std::min(low_, static_cast<float>(height - spread - kRounding * radius_));
    high_ = std::max(high_, static_cast<float>(height + spread + kRounding * radius_));
  }

  /// Takes in a disc whose centre is at `offset` from this one's.
  void include(Vec3 offset, const Disc& other) noexcept {
    const double tilt = other.normal() == Vec3{} ? 1 : length(cross(normal(), other.normal()));
    for (const float height : {other.low_, other.high_}) {
      include(offset + height * other.normal(), tilt * other.radius_);
    }
  }

  /// No more than the squared distance from a point, at `offset` from the centre, to anything it holds.
  double squaredDistanceTo(Vec3 offset) const noexcept {
    const double height = dot(offset, normal());
    const double above = std::max(0.0, std::max(low_ - height, height - high_));
    const double beside =
        std::max(0.0, std::sqrt(std::max(0.0, squaredLength(offset) - height * height)) - radius_);
    return above * above + beside * beside - kRounding * squaredLength(offset);
  }

 private:
  /// Well above the rounding error of a float.
  static constexpr double kRounding = 1e-6;

  std::array<float, 3> normal_{};
  float radius_ = 0;
  float low_ = 0;
  float high_ = 0;
};

}  // namespace loomwright
