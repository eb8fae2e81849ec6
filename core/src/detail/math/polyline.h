#pragma once

#include <vector>

#include "space/bounds.h"

namespace loomwright {

using Polyline = std::vector<Vec3>;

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

/// The shares along two segments at which they come closest.
std::pair<double, double> closestShares(Vec3 a, Vec3 aEnd, Vec3 b, Vec3 bEnd) noexcept;

/// Each point's distance along the line from the first.
std::vector<double> distancesAlong(const Polyline& line);
double lengthOf(const Polyline& line) noexcept;
/// `pieces + 1` points at even distances along the line.
Polyline evenlySpaced(const Polyline& line, int pieces);
/// The radius of the circle through a point and its neighbours: infinite at an end, 0 where the line folds.
double bendRadiusAt(const Polyline& line, std::size_t point) noexcept;

}  // namespace loomwright
