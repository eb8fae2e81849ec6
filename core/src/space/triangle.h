#pragma once

#include "space/bounds.h"

namespace loomwright {

/// A triangle narrower than this share of its longest side counts as its three sides alone.
constexpr double kDegenerateWidth = 1e-10;

/// Corners may coincide or lie on one line.
struct Triangle {
  Vec3 a;
  Vec3 b;
  Vec3 c;

  Bounds bounds() const noexcept { return {lowest(lowest(a, b), c), highest(highest(a, b), c)}; }
  Vec3 closestTo(Vec3 point) const noexcept;
  /// Whether any point of the segment is `margin` or less away. A margin above the rounding error, and above
  /// a degenerate triangle's width, leaves no crack between neighbours.
  bool isWithin(Vec3 from, Vec3 to, double margin) const noexcept;
};

}  // namespace loomwright
