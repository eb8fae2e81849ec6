#include "space/primitive.h"

namespace loomwright {

Primitive::Primitive(const SceneObject& object) : centre_(object.position), rotation_(object.rotation) {
  if (const auto* box = std::get_if<Box>(&object.shape)) {
    kind_ = rotation_.keepsAxes() ? Kind::kAlignedBox : Kind::kBox;
    half_ = 0.5 * box->size;
    if (kind_ == Kind::kAlignedBox) half_ = rotation_.halfExtentOf(half_);
  } else if (const auto* cylinder = std::get_if<Cylinder>(&object.shape)) {
    kind_ = Kind::kCylinder;
    half_ = {cylinder->radius, cylinder->radius, cylinder->length / 2};
  } else if (const auto* sphere = std::get_if<Sphere>(&object.shape)) {
    half_ = {sphere->radius, sphere->radius, sphere->radius};
  }
  if (kind_ != Kind::kAlignedBox) {
    // A point that is on a curved or slanted surface but for rounding still touches it.
    const double slack = 1e-15 * (largestOf(half_) + largestOf(absolute(centre_)));
    half_ = half_ + Vec3{slack, slack, slack};
  }
  if (kind_ == Kind::kAlignedBox || kind_ == Kind::kSphere) rotation_ = Rotation({});
}

Bounds Primitive::bounds() const noexcept {
  const Vec3 half = rotation_.halfExtentOf(half_);
  return {centre_ - half, centre_ + half};
}

Vec3 Primitive::closestLocal(Vec3 local) const noexcept {
  if (kind_ == Kind::kSphere) {
    const double distance = length(local);
    return distance <= half_.x ? local : (half_.x / distance) * local;
  }
  if (kind_ != Kind::kCylinder) return Bounds{-1 * half_, half_}.closestTo(local);
  const double fromAxis = length({local.x, local.y, 0});
  const double z = std::clamp(local.z, -half_.z, half_.z);
  if (fromAxis <= half_.x) return {local.x, local.y, z};
  return {local.x / fromAxis * half_.x, local.y / fromAxis * half_.x, z};
}

Vec3 Primitive::closestTo(Vec3 point) const noexcept {
  const Vec3 local = toLocal(point);
  return point + rotation_.apply(closestLocal(local) - local);
}

Vec3 Primitive::normalNear(Vec3 point) const noexcept {
  const Vec3 local = toLocal(point);
  if (kind_ == Kind::kSphere) return unitOr(local, {0, 0, 1});
  const Vec3 beyond = absolute(local) - half_;
  int axis = 2;
  if (kind_ == Kind::kCylinder) {
    const Vec3 outward{local.x, local.y, 0};
    if (length(outward) - half_.x > beyond.z) return rotation_.apply(unitOr(outward, {1, 0, 0}));
  } else {
    for (const int other : {1, 0}) axis = beyond[other] > beyond[axis] ? other : axis;
  }
  Vec3 normal;
  normal[axis] = local[axis] < 0 ? -1 : 1;
  return rotation_.apply(normal);
}

bool Primitive::isWithin(Vec3 from, Vec3 to, double margin) const noexcept {
  if (kind_ == Kind::kSphere) return distanceTo(closestOnSegment(centre_, from, to)) <= margin;
  if (kind_ == Kind::kAlignedBox) {
    if (Bounds{centre_ - half_, centre_ + half_}.touches(from, to)) return true;
    return margin > 0 && passesWithin(from - centre_, to - centre_, margin);
  }
  const Vec3 start = toLocal(from);
  const Vec3 end = toLocal(to);
  if (kind_ == Kind::kBox ? Bounds{-1 * half_, half_}.touches(start, end) : touchesCylinder(start, end)) {
    return true;
  }
  return margin > 0 && passesWithin(start, end, margin);
}

/// Cuts the segment to the slab between the caps, and looks at what is left from above.
bool Primitive::touchesCylinder(Vec3 from, Vec3 to) const noexcept {
  if (std::min(from.z, to.z) > half_.z || std::max(from.z, to.z) < -half_.z) return false;
  const auto cut = [&](Vec3 end) {
    const double z = std::clamp(end.z, -half_.z, half_.z);
    if (z != end.z) end = from + ((z - from.z) / (to.z - from.z)) * (to - from);
    return Vec3{end.x, end.y, 0};
  };
  return length(closestOnSegment({}, cut(from), cut(to))) <= half_.x;
}

/// The distance to a convex shape is convex along a line. So bisection on its slope finds its least value,
/// and each tangent bounds it from below, which settles most segments in a step or two.
bool Primitive::passesWithin(Vec3 from, Vec3 to, double margin) const noexcept {
  constexpr int kHalvings = 60;
  constexpr double kRounding = 1e-13;
  const double limit = margin * (1 + kRounding);
  if (length(from - closestLocal(from)) <= limit || length(to - closestLocal(to)) <= limit) return true;
  const Vec3 along = to - from;
  double low = 0;
  double high = 1;
  for (int i = 0; i < kHalvings; ++i) {
    const double middle = (low + high) / 2;
    const Vec3 point = from + middle * along;
    const Vec3 away = point - closestLocal(point);
    const double distance = length(away);
    if (distance <= limit) return true;
    const double slope = dot(away, along) / distance;
    (slope > 0 ? high : low) = middle;
    if (distance - std::abs(slope) * (high - low) > limit) return false;
  }
  return true;
}

}  // namespace loomwright
