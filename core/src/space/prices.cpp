#include "space/prices.h"

namespace loomwright {
namespace {

double nearness(double distance, Falloff falloff) noexcept {
  return falloff.penalty * std::max(0.0, 1 - distance / falloff.range);
}

}  // namespace

Prices::Prices(const Scene& scene, const Space& space, const CellRange& nodes)
    : space_(&space),
      openSpace_(scene.openSpaceField),
      clip_(space.geometry().hasAny(Role::kClippable) ? scene.clipField : std::nullopt) {
  constexpr double kRounding = 1e-6;
  const Bounds region = space.lattice().boundsOf(nodes);
  const Bounds around = region.grown(kRounding * region.magnitude());
  for (int index = 0; index < static_cast<int>(scene.objects.size()); ++index) {
    const SceneObject& object = scene.objects[index];
    const Bounds& bounds = space.geometry().boundsOf(index);
    const Primitive* primitive = space.geometry().primitiveOf(index);
    if (object.heat && bounds.grown(object.heat->range).overlaps(around)) {
      hotObjects_.push_back({index, primitive, *object.heat});
    }
    if (object.costFactor != 1 && primitive != nullptr && bounds.overlaps(around)) {
      zones_.push_back({primitive, object.costFactor});
    }
  }
}

double Prices::costAt(Cell cell) const noexcept {
  const int node = space_->lattice().index(cell);
  return costOf(space_->lattice().point(cell), space_->distanceToSolids(node),
                clip_ ? space_->distanceToClippables(node) : 0,
                [&](int object, double) { return space_->distanceToHotObject(cell, object); });
}

double Prices::costAt(Vec3 point) const noexcept {
  const SceneGeometry& geometry = space_->geometry();
  return costOf(point, openSpace_ ? geometry.distance(point, Role::kSolid, openSpace_->range) : 0,
                clip_ ? geometry.distance(point, Role::kClippable, clip_->range) : 0,
                [&](int object, double range) { return geometry.distanceToObject(point, object, range); });
}

template <class DistanceToMesh>
double Prices::costOf(Vec3 point, double toSolids, double toClippables,
                      DistanceToMesh toHotMesh) const noexcept {
  double cost = 1;
  for (const auto& [object, primitive, heat] : hotObjects_) {
    cost +=
        nearness(primitive != nullptr ? primitive->distanceTo(point) : toHotMesh(object, heat.range), heat);
  }
  if (openSpace_) cost += nearness(toSolids, *openSpace_);
  if (clip_) cost += clip_->penalty * (toClippables / clip_->range);
  for (const Zone& zone : zones_) {
    if (zone.primitive->distanceTo(point) == 0) cost *= zone.factor;
  }
  return cost;
}

}  // namespace loomwright
