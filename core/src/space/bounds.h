#pragma once

#include <algorithm>
#include <limits>

#include "loomwright/vec3.h"

namespace loomwright {

constexpr double kUnbounded = std::numeric_limits<double>::infinity();

inline double squaredLength(Vec3 a) noexcept { return dot(a, a); }
inline Vec3 lowest(Vec3 a, Vec3 b) noexcept {
  return {std::min(a.x, b.x), std::min(a.y, b.y), std::min(a.z, b.z)};
}
inline Vec3 highest(Vec3 a, Vec3 b) noexcept {
  return {std::max(a.x, b.x), std::max(a.y, b.y), std::max(a.z, b.z)};
}
inline Vec3 absolute(Vec3 a) noexcept { return {std::abs(a.x), std::abs(a.y), std::abs(a.z)}; }
inline double largestOf(Vec3 a) noexcept { return std::max(a.x, std::max(a.y, a.z)); }

inline Vec3 mix(Vec3 from, Vec3 to, double share) noexcept { return from + share * (to - from); }

inline Vec3 unitOr(Vec3 vector, Vec3 fallback) noexcept {
  const double size = length(vector);
  return size > 0 ? (1 / size) * vector : fallback;
}

/// A unit vector at right angles to `vector`, and level where it can be.
inline Vec3 sidewaysOf(Vec3 vector) noexcept { return unitOr(cross({0, 0, 1}, vector), {1, 0, 0}); }

/// How far along a segment its closest point to `point` lies, from 0 to 1.
inline double shareAlong(Vec3 point, Vec3 from, Vec3 to) noexcept {
  const double whole = squaredLength(to - from);
  return whole > 0 ? std::clamp(dot(point - from, to - from) / whole, 0.0, 1.0) : 0;
}

inline Vec3 closestOnSegment(Vec3 point, Vec3 from, Vec3 to) noexcept {
  const Vec3 along = to - from;
  const double reach = dot(point - from, along);
  if (reach <= 0) return from;
  const double whole = squaredLength(along);
  return reach >= whole ? to : from + (reach / whole) * along;
}

/// An axis-aligned box that includes its surface. It starts empty.
struct Bounds {
  Vec3 min{kUnbounded, kUnbounded, kUnbounded};
  Vec3 max{-kUnbounded, -kUnbounded, -kUnbounded};

  bool operator==(const Bounds&) const = default;
  bool empty() const noexcept { return min.x > max.x; }
  Vec3 extent() const noexcept { return max - min; }
  Vec3 centre() const noexcept { return 0.5 * (min + max); }
  /// The largest coordinate by size, which sets the rounding error of anything inside.
  double magnitude() const noexcept { return largestOf(highest(absolute(min), absolute(max))); }

  void include(Vec3 point) noexcept { include({point, point}); }
  void include(const Bounds& other) noexcept {
    min = lowest(min, other.min);
    max = highest(max, other.max);
  }
  Bounds grown(double margin) const noexcept {
    const Vec3 all{margin, margin, margin};
    return {min - all, max + all};
  }

  bool overlaps(const Bounds& other) const noexcept {
    return min.x <= other.max.x && other.min.x <= max.x && min.y <= other.max.y && other.min.y <= max.y &&
           min.z <= other.max.z && other.min.z <= max.z;
  }
  Vec3 closestTo(Vec3 point) const noexcept { return lowest(highest(point, min), max); }
  double squaredDistanceTo(Vec3 point) const noexcept { return squaredLength(point - closestTo(point)); }

  /// Whether the segment touches the box, by the slab method.
  bool touches(Vec3 from, Vec3 to) const noexcept {
    double enter = 0;
    double leave = 1;
    const auto clip = [&](double low, double high, double start, double run) {
      if (run == 0) return start >= low && start <= high;
      const double first = (low - start) / run;
      const double second = (high - start) / run;
      enter = std::max(enter, std::min(first, second));
      leave = std::min(leave, std::max(first, second));
      return enter <= leave;
    };
    return clip(min.x, max.x, from.x, to.x - from.x) && clip(min.y, max.y, from.y, to.y - from.y) &&
           clip(min.z, max.z, from.z, to.z - from.z);
  }
};

}  // namespace loomwright
