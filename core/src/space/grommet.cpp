#include "space/grommet.h"

namespace loomwright {

Vec3 surfaceNormalNear(const SceneGeometry& geometry, Vec3 point) {
  constexpr Vec3 kUp{0, 0, 1};
  const std::optional<Nearest> solid = geometry.nearest(point, Role::kSolid);
  if (!solid) return kUp;
  const PlacedMesh* mesh = geometry.meshOf(solid->object);
  if (mesh == nullptr) return geometry.primitiveOf(solid->object)->normalNear(point);
  const Triangle face = mesh->triangle(mesh->nearest(point, kUnbounded).triangle);
  const Vec3 away = point - solid->point;
  const Vec3 normal = unitOr(cross(face.b - face.a, face.c - face.a), unitOr(away, kUp));
  return dot(normal, away) < 0 ? -1 * normal : normal;
}

std::optional<Vec3> directionOf(const Waypoint& waypoint, const SceneGeometry& geometry) {
  if (waypoint.direction || !waypoint.isGrommet()) return waypoint.direction;
  return surfaceNormalNear(geometry, *waypoint.position);
}

Sleeve::Sleeve(const Waypoint& grommet, const SceneGeometry& geometry)
    : centre(*grommet.position),
      axis(*directionOf(grommet, geometry)),
      halfLength(grommet.length / 2 * (1 + 1e-4)),
      radius(grommet.bore / 2) {}

std::optional<std::array<double, 2>> Sleeve::spanOf(Vec3 from, Vec3 to) const noexcept {
  std::array<double, 2> span{0, 1};
  // Keeps the shares at which `start + share * run` is no longer than `limit`.
  const auto keepWithin = [&](Vec3 start, Vec3 run, double limit) {
    const double squared = squaredLength(run);
    const double middle = squared > 0 ? -dot(start, run) / squared : 0;
    const double spare = limit * limit - squaredLength(start + middle * run);
    if (spare < 0) return false;
    const double half = squared > 0 ? std::sqrt(spare / squared) : kUnbounded;
    span = {std::max(span[0], middle - half), std::min(span[1], middle + half)};
    return span[0] <= span[1];
  };
  const Vec3 start = dot(from - centre, axis) * axis;
  const Vec3 run = dot(to - from, axis) * axis;
  const bool meets =
      keepWithin(start, run, halfLength) && keepWithin(from - centre - start, to - from - run, radius);
  return meets ? std::optional(span) : std::nullopt;
}

}  // namespace loomwright
