#include "space/mouth.h"

namespace loomwright {
namespace {

/// How far along a ray the primitives that hold its start reach.
double depthAlong(const SceneGeometry& geometry, Vec3 start, Vec3 way, double hair) {
  const auto isFree = [&](double depth) {
    return geometry.distance(start + depth * way, Role::kSolid, hair) > 0;
  };
  double inside = 0;
  double outside = hair;
  while (!isFree(outside)) inside = std::exchange(outside, 1.2 * outside);
  while (outside - inside > hair && outside > 1.000001 * inside) {
    const double middle = (inside + outside) / 2;
    (isFree(middle) ? outside : inside) = middle;
  }
  return outside;
}

}  // namespace

double seatDepth(const Scene& scene, const Lattice& lattice) {
  return std::min(0.5 / millimetresPer(scene.unit), 0.1 * lattice.diagonal());
}

Mouth mouthOf(const Scene& scene, const Connector& connector, const SceneGeometry& geometry,
              const Lattice& lattice) {
  const Vec3 position = *connector.position;
  const double hair = 1e-3 * std::max(lattice.diagonal(), 1e-6 * (1 + length(position)));
  const double depth = std::max(seatDepth(scene, lattice), hair);
  const std::optional<Nearest> solid = geometry.nearest(position, Role::kSolid, depth);
  if (!solid) return {position};

  if (solid->distance > 0 || geometry.primitiveOf(solid->object) == nullptr) {
    const Vec3 way = connector.direction.value_or(Vec3{});
    // It starts past a skin that it is just behind, but never goes through a primitive.
    const bool isBehindSkin = geometry.primitiveOf(solid->object) == nullptr && connector.direction &&
                              geometry.blocks(position + hair * way, position + depth * way, 0);
    if (!isBehindSkin && solid->distance > hair / 10) return {position};
    double reach = hair;
    while (isBehindSkin && geometry.blocks(position + reach * way, position + depth * way, 0) &&
           reach < depth)
      reach *= 1.5;
    const Vec3 beyond = position + (isBehindSkin ? reach + hair : hair) * way;
    if (geometry.distance(beyond, Role::kSolid, hair) > 0)
      return {beyond, Mouth::Seat::kOnSolid, solid->object};
  }

  std::vector<Vec3> ways;
  if (connector.direction) ways.push_back(*connector.direction);
  CellRange{{-1, -1, -1}, {1, 1, 1}}.forEach([&](Cell step) {
    if (step != Cell{}) ways.push_back(unitOr({1.0 * step[0], 1.0 * step[1], 1.0 * step[2]}, {}));
  });
  double least = kUnbounded;
  Vec3 nearest;
  for (const Vec3 way : ways) {
    const double reach = depthAlong(geometry, position, way, hair);
    if (reach < least) least = reach, nearest = way;
  }
  const Mouth::Seat seat = least <= depth ? Mouth::Seat::kOnSolid : Mouth::Seat::kInSolid;
  // Inside a housing it leaves the way that it faces. On a surface it does so unless that is along or into
  // it.
  if (connector.direction) {
    const double reach = depthAlong(geometry, position, *connector.direction, hair);
    if (seat == Mouth::Seat::kInSolid || reach <= 4 * depth) least = reach, nearest = *connector.direction;
  }
  return {position + (least + hair) * nearest, seat, solid->object};
}

}  // namespace loomwright
