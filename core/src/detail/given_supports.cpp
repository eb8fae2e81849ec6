#include "detail/clips.h"

namespace loomwright {
namespace {

/// It stands on the nearest surface, clippable or not.
Clip clipOfWaypoint(const DetailScene& scene, int waypoint) {
  const Vec3 position = *scene.scene.waypoints[waypoint].position;
  std::optional<Nearest> surface = scene.geometry().nearest(position, Role::kSolid);
  const std::optional<Nearest> clippable = scene.geometry().nearest(position, Role::kClippable);
  if (clippable && (!surface || clippable->distance < surface->distance)) surface = clippable;
  const Vec3 foot = surface ? surface->point : position;
  return {0, 0, foot, unitOr(position - foot, {0, 0, 1}), surface ? surface->object : -1, {}, waypoint};
}

}  // namespace

ClipPlan givenSupports(const DetailScene& scene, const Workpiece& workpiece, const Workpiece::Bundle& bundle,
                       const Polyline& line) {
  using Kind = Workpiece::Support::Kind;
  const int last = static_cast<int>(line.size()) - 1;
  std::vector<bool> isHeld;
  for (const Vec3 point : line) isHeld.push_back(scene.isInDuct(point) || scene.isInSleeve(point));
  std::vector<int> fixedBy(line.size(), -1);
  for (const int index : bundle.waypoints) {
    const Waypoint& waypoint = scene.scene.waypoints[index];
    const std::size_t point = nearestPointOf(line, *waypoint.position);
    if (waypoint.isGrommet()) isHeld[point] = true;
    if (waypoint.kind == Waypoint::Kind::kClip && takesClips(scene, *waypoint.position))
      fixedBy[point] = index;
  }

  ClipPlan plan;
  const std::vector<double> along = distancesAlong(line);
  for (int i = 0; i <= last; ++i) {
    const Workpiece::Junction* junction =
        i == 0 || i == last ? &workpiece.at(bundle, i == 0 ? 0 : 1) : nullptr;
    if (isHeld[i]) {
      if (i == 0 || !isHeld[i - 1]) plan.supports.push_back({Kind::kHold, i, i});
      plan.supports.back().last = i;
    } else if (fixedBy[i] >= 0) {
      plan.supports.push_back({Kind::kFixedClip, i, i});
      // Of the bundles that meet in one clip, the first lists it.
      if (junction != nullptr && &workpiece.bundles[junction->ends[0].bundle] != &bundle) continue;
      plan.supports.back().clip = static_cast<int>(plan.clips.size());
      Clip& clip = plan.clips.emplace_back(clipOfWaypoint(scene, fixedBy[i]));
      clip.point = i;
      clip.along = along[i];
    } else if (junction != nullptr) {
      plan.supports.push_back({junction->isBranchPoint() ? Kind::kBranchPoint : Kind::kConnector, i, i});
    }
  }
  return plan;
}

}  // namespace loomwright
