#include "space/triangle.h"

namespace loomwright {
namespace {

Vec3 longer(Vec3 a, Vec3 b) noexcept { return squaredLength(a) >= squaredLength(b) ? a : b; }

/// Not of unit length, and zero for a degenerate triangle.
Vec3 normalOf(const Triangle& triangle) noexcept {
  constexpr double kSliverWidth = 1e-3;
  const auto& [a, b, c] = triangle;
  const Vec3 normal = cross(b - a, c - a);
  const Vec3 side = longer(longer(b - a, c - a), c - b);
  const double squaredSide = squaredLength(side);
  const auto widerThan = [&](double share) {
    return squaredLength(normal) > share * share * squaredSide * squaredSide;
  };
  if (widerThan(kSliverWidth)) return normal;
  if (!widerThan(kDegenerateWidth)) return {};
  // Rounding tilts a sliver's normal. Only a tilt along its length would move the plane off its corners.
  return normal - (dot(normal, side) / squaredSide) * side;
}

/// Whether the point, seen along the normal, is strictly inside. Never, for a zero normal.
bool isOverFace(const Triangle& triangle, Vec3 normal, Vec3 point) noexcept {
  const auto& [a, b, c] = triangle;
  return dot(cross(b - a, point - a), normal) > 0 && dot(cross(c - b, point - b), normal) > 0 &&
         dot(cross(a - c, point - c), normal) > 0;
}

/// Cross products keep this accurate for nearly parallel segments, where the usual determinant cancels.
double squaredGap(Vec3 from, Vec3 to, Vec3 a, Vec3 b) noexcept {
  const Vec3 normal = cross(to - from, b - a);
  const double size = squaredLength(normal);
  const double share = size > 0 ? std::clamp(dot(cross(a - from, b - a), normal) / size, 0.0, 1.0) : 0;
  const Vec3 onSide = closestOnSegment(from + share * (to - from), a, b);
  return squaredLength(onSide - closestOnSegment(onSide, from, to));
}

}  // namespace

Vec3 Triangle::closestTo(Vec3 point) const noexcept {
  const Vec3 normal = normalOf(*this);
  if (isOverFace(*this, normal, point)) {
    return point - (dot(point - a, normal) / squaredLength(normal)) * normal;
  }
  Vec3 closest = closestOnSegment(point, a, b);
  for (const Vec3 other : {closestOnSegment(point, b, c), closestOnSegment(point, c, a)}) {
    if (squaredLength(point - other) < squaredLength(point - closest)) closest = other;
  }
  return closest;
}

bool Triangle::isWithin(Vec3 from, Vec3 to, double margin) const noexcept {
  const Vec3 normal = normalOf(*this);
  const double fromHeight = dot(from - a, normal);
  const double toHeight = dot(to - a, normal);
  const double reach = margin * length(normal);
  if (std::min(fromHeight, toHeight) > reach || std::max(fromHeight, toHeight) < -reach) return false;

  if ((fromHeight < 0) != (toHeight < 0)) {
    const Vec3 crossing = from + (fromHeight / (fromHeight - toHeight)) * (to - from);
    if (isOverFace(*this, normal, crossing)) return true;
  }
  if (std::abs(fromHeight) <= reach && isOverFace(*this, normal, from)) return true;
  if (std::abs(toHeight) <= reach && isOverFace(*this, normal, to)) return true;
  const double limit = margin * margin;
  return squaredGap(from, to, a, b) <= limit || squaredGap(from, to, b, c) <= limit ||
         squaredGap(from, to, c, a) <= limit;
}

}  // namespace loomwright
