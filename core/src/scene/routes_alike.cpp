#include <algorithm>

#include "loomwright/scene.h"

namespace loomwright {

bool routesAlike(const Scene& one, const Scene& other) {
  const auto allAlike = [](const auto& own, const auto& others, auto isAlike) {
    return std::equal(own.begin(), own.end(), others.begin(), others.end(), isAlike);
  };
  const auto objectsAlike = [](const SceneObject& a, const SceneObject& b) {
    return a.isPlacedAs(b) && a.solid == b.solid && a.clippable == b.clippable && a.heat == b.heat &&
           a.costFactor == b.costFactor;
  };
  const auto connectorsAlike = [](const Connector& a, const Connector& b) {
    return a.position == b.position && a.direction == b.direction;
  };
  // On an automatic grid, a cable's diameter decides which gaps it gets through.
  const bool hasGaps = !one.grid && std::any_of(one.objects.begin(), one.objects.end(),
                                                [](const SceneObject& object) { return object.solid; });
  const auto cablesAlike = [&](const Cable& a, const Cable& b) {
    return a.from == b.from && a.to == b.to && (!hasGaps || a.diameter == b.diameter);
  };
  return one.unit == other.unit && one.grid == other.grid && one.clearance == other.clearance &&
         one.clipField == other.clipField && one.openSpaceField == other.openSpaceField &&
         one.rules.minBranchSpacing == other.rules.minBranchSpacing &&
         one.rules.minTerminalToBranch == other.rules.minTerminalToBranch &&
         allAlike(one.objects, other.objects, objectsAlike) &&
         allAlike(one.connectors, other.connectors, connectorsAlike) &&
         allAlike(one.cables, other.cables, cablesAlike);
}

}  // namespace loomwright
