#include "space/prices.h"

namespace loomwright {
namespace {

/// Beside its centre line, a duct costs at least this many times what the line does.
constexpr double kBesideLineFactor = 2;

double nearness(double distance, Falloff falloff) noexcept {
  return falloff.penalty * std::max(0.0, 1 - distance / falloff.range);
}

bool anyHolds(const std::vector<const Primitive*>& shapes, Vec3 point) noexcept {
  return std::any_of(shapes.begin(), shapes.end(),
                     [&](const Primitive* shape) { return shape->distanceTo(point) == 0; });
}

}  // namespace

Prices::Prices(const Scene& scene, const Space& space, const CellRange& nodes, int wireClass)
    : space_(&space),
      openSpace_(scene.openSpaceField),
      clip_(space.geometry().hasAny(Role::kClippable) ? scene.clipField : std::nullopt) {
  if (scene.reachField && scene.reachField->falloff.penalty > 0) {
    reachField_ = space.keptReach(scene);
    reach_ = scene.reachField->falloff;
  }
  constexpr double kRounding = 1e-6;
  const Bounds region = space.lattice().boundsOf(nodes);
  // Nodes off the grid may lie beyond it.
  const Bounds around =
      region.grown(nodes == space.lattice().all() ? kUnbounded : kRounding * region.magnitude());
  for (int index = 0; index < static_cast<int>(scene.objects.size()); ++index) {
    const SceneObject& object = scene.objects[index];
    const Bounds& bounds = space.geometry().boundsOf(index);
    const Primitive* primitive = space.geometry().primitiveOf(index);
    const bool applies = object.appliesTo(wireClass);
    if (applies && object.heat && bounds.grown(object.heat->range).overlaps(around)) {
      hotObjects_.push_back({index, primitive, *object.heat});
    }
    isKeptIn_ = isKeptIn_ || (applies && object.keepsIn);
    if (primitive == nullptr || !bounds.overlaps(around)) continue;
    if (object.ductFill && !scene.grid) {
      const double factor = object.costFactor == 1 ? kUsualDuctFactor : object.costFactor;
      ducts_.push_back({primitive, applies ? factor : 1});
    } else if (applies && object.costFactor != 1) {
      zones_.push_back({primitive, object.costFactor});
    }
    if (applies && object.keepsIn) keepers_.push_back(primitive);
    if (object.takesNoClips) clipless_.push_back(primitive);
  }
}

double Prices::costAt(Cell cell, InDuct place) const noexcept {
  const int node = space_->lattice().index(cell);
  return costOf(space_->lattice().point(cell), place,
                {space_->distanceToSolids(node), clip_ ? space_->distanceToClippables(node) : 0,
                 reachField_ ? reachField_->distanceAt(cell) : 0},
                [&](int object, double) { return space_->distanceToHotObject(cell, object); });
}

double Prices::costAt(Vec3 point, InDuct place) const noexcept {
  const SceneGeometry& geometry = space_->geometry();
  return costOf(point, place,
                {openSpace_ ? geometry.distance(point, Role::kSolid, openSpace_->range) : 0,
                 clip_ ? geometry.distance(point, Role::kClippable, clip_->range) : 0,
                 reachField_ ? reachField_->distanceAt(point) : 0},
                [&](int object, double range) { return geometry.distanceToObject(point, object, range); });
}

template <class DistanceToMesh>
double Prices::costOf(Vec3 point, InDuct place, Distances distances,
                      DistanceToMesh toHotMesh) const noexcept {
  // Where ducts meet, the cheapest counts.
  double ductFactor = kUnbounded;
  for (const Zone& duct : ducts_) {
    if (duct.factor < ductFactor && duct.primitive->distanceTo(point) == 0) ductFactor = duct.factor;
  }
  const bool isInDuct = ductFactor != kUnbounded;

  double cost = 1;
  for (const auto& [object, primitive, heat] : hotObjects_) {
    cost +=
        nearness(primitive != nullptr ? primitive->distanceTo(point) : toHotMesh(object, heat.range), heat);
  }
  if (openSpace_) cost += nearness(distances.toSolids, *openSpace_);
  if (clip_ && !isInDuct)
    cost += clip_->penalty * (anyHolds(clipless_, point) ? 1 : distances.toClippables / clip_->range);
  if (reachField_) cost += reach_.penalty * std::min(1.0, distances.toHand / reach_.range);
  for (const Zone& zone : zones_) {
    if (zone.primitive->distanceTo(point) == 0) cost *= zone.factor;
  }
  if (isInDuct) cost *= place == InDuct::kOnLine ? ductFactor : std::max(1.0, kBesideLineFactor * ductFactor);
  return isKeptIn_ && !anyHolds(keepers_, point) ? kKeepInFactor * cost : cost;
}

PriceKinds::PriceKinds(const Scene& scene) {
  std::vector<const SceneObject*> choosy;
  for (const SceneObject& object : scene.objects) {
    const bool costs =
        object.heat || object.costFactor != 1 || object.keepsIn || (object.ductFill && !scene.grid);
    if (costs && !object.classes.empty()) choosy.push_back(&object);
  }
  for (const Cable& cable : scene.cables) {
    const auto paysAlike = [&](int other) {
      return other == cable.wireClass ||
             std::all_of(choosy.begin(), choosy.end(), [&](const SceneObject* object) {
               return object->appliesTo(other) == object->appliesTo(cable.wireClass);
             });
    };
    ofCable.push_back(
        static_cast<int>(std::find_if(classes.begin(), classes.end(), paysAlike) - classes.begin()));
    if (ofCable.back() == static_cast<int>(classes.size())) classes.push_back(cable.wireClass);
  }
  if (classes.empty()) classes.push_back(kNoClass);
}

}  // namespace loomwright
