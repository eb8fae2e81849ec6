#include "space/cost_field.h"

namespace loomwright {
namespace {

/// Widens a cull by more than any rounding error.
constexpr double kRoundingRoom = 1 + 1e-6;

double nearness(double distance, Falloff falloff) noexcept {
  return falloff.penalty * std::max(0.0, 1 - distance / falloff.range);
}

}  // namespace

void CostField::Proximity::narrowTo(const Bounds& region) {
  constexpr std::size_t kLongestShortlist = 16;
  // No point of the region is more than `radius` nearer to an object, or further from it, than the centre.
  const double radius = length(region.extent()) / 2;
  const double fromCentre = geometry_->distance(region.centre(), role_, cutoff_);
  const double reach = (std::min(cutoff_, fromCentre + radius) + radius) * kRoundingRoom;
  shortlist_.reserve(kLongestShortlist + 1);
  listed_ = geometry_->listPrimitives(region.centre(), role_, reach, kLongestShortlist, shortlist_);
}

CostField::CostField(const Scene& scene, const SceneGeometry& geometry, const Bounds& region,
                     double roomCutoff)
    : geometry_(&geometry),
      openSpace_(scene.openSpaceField),
      clip_(geometry.hasAny(Role::kClippable) ? scene.clipField : std::nullopt),
      solids_(geometry, Role::kSolid, std::max(roomCutoff, openSpace_ ? openSpace_->range : 0)),
      clippables_(geometry, Role::kClippable, clip_ ? clip_->range : 0) {
  if (region.min != region.max) {
    solids_.narrowTo(region);
    if (clip_) clippables_.narrowTo(region);
  }
  const Bounds around = region.grown((kRoundingRoom - 1) * region.magnitude());
  for (const int index : geometry.costlyObjects()) {
    const SceneObject& object = scene.objects[index];
    const Bounds& bounds = geometry.boundsOf(index);
    if (object.heat && bounds.grown(object.heat->range).overlaps(around)) {
      hotObjects_.push_back({index, *object.heat});
    }
    const Primitive* primitive = geometry.primitiveOf(index);
    if (object.costFactor != 1 && primitive != nullptr && bounds.overlaps(around)) {
      zones_.push_back({primitive, object.costFactor});
    }
  }
}

double CostField::costAt(Vec3 point, double room) const noexcept {
  double cost = 1;
  for (const HotObject& hot : hotObjects_) {
    cost += nearness(geometry_->distanceToObject(point, hot.object, hot.heat.range), hot.heat);
  }
  if (openSpace_) cost += nearness(room, *openSpace_);
  if (clip_) cost += clip_->penalty * (clippables_.distanceTo(point) / clip_->range);
  for (const Zone& zone : zones_) {
    if (zone.primitive->distanceTo(point) == 0) cost *= zone.factor;
  }
  return cost;
}

}  // namespace loomwright
