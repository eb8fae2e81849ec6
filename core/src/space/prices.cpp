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
  const Vec3 point = space_->lattice().point(cell);
  double cost = 1;
  for (const auto& [object, primitive, heat] : hotObjects_) {
    cost += nearness(
        primitive != nullptr ? primitive->distanceTo(point) : space_->distanceToHotObject(cell, object),
        heat);
  }
  if (openSpace_) cost += nearness(space_->distanceToSolids(node), *openSpace_);
  if (clip_) cost += clip_->penalty * (space_->distanceToClippables(node) / clip_->range);
  for (const Zone& zone : zones_) {
    if (zone.primitive->distanceTo(point) == 0) cost *= zone.factor;
  }
  return cost;
}

}  // namespace loomwright
