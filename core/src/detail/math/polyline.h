#pragma once

#include <vector>

#include "space/bounds.h"

namespace loomwright {

using Polyline = std::vector<Vec3>;

/// The shares along two segments at which they come closest.
std::pair<double, double> closestShares(Vec3 a, Vec3 aEnd, Vec3 b, Vec3 bEnd) noexcept;

/// Each point's distance along the line from the first.
std::vector<double> distancesAlong(const Polyline& line);
double lengthOf(const Polyline& line) noexcept;
/// `pieces + 1` points at even distances along the line.
Polyline evenlySpaced(const Polyline& line, int pieces);
/// The point that is so many steps from the line's first point (`end` 0) or its last (1).
inline Vec3 pointFrom(const Polyline& line, int end, std::size_t steps) noexcept {
  return line[end == 0 ? steps : line.size() - 1 - steps];
}
/// The unit vector from the point before to the one after, or along the one piece at an end.
Vec3 tangentAt(const Polyline& line, std::size_t point) noexcept;
/// The index of the line's point that is nearest.
std::size_t nearestPointOf(const Polyline& line, Vec3 point) noexcept;
/// The line with points added wherever two are over `greatestGap` apart, on a curve where it bends gently.
Polyline refined(const Polyline& line, double greatestGap);
/// The radius of the circle through a point and its neighbours: infinite at an end, 0 where the line folds.
double bendRadiusAt(const Polyline& line, std::size_t point) noexcept;

}  // namespace loomwright
