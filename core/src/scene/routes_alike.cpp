#include <algorithm>

#include "loomwright/scene.h"

namespace loomwright {
namespace {

template <class Item, class IsAlike>
bool allAlike(const std::vector<Item>& own, const std::vector<Item>& others, IsAlike isAlike) {
  return std::equal(own.begin(), own.end(), others.begin(), others.end(), isAlike);
}

bool objectsAlike(const SceneObject& a, const SceneObject& b) {
  return a.isPlacedAs(b) && a.solid == b.solid && a.clippable == b.clippable && a.heat == b.heat &&
         a.costFactor == b.costFactor && a.classes == b.classes && a.keepsIn == b.keepsIn &&
         a.takesNoClips == b.takesNoClips && a.isOpening == b.isOpening && a.ductFill == b.ductFill;
}

bool connectorsAlike(const Connector& a, const Connector& b) {
  return a.position == b.position && a.direction == b.direction;
}

bool waypointsAlike(const Waypoint& a, const Waypoint& b) {
  return a.isGrommet() == b.isGrommet() && a.position == b.position && a.direction == b.direction &&
         a.bore == b.bore && a.length == b.length;
}

bool locksAlike(const Lock& a, const Lock& b) {
  return a.cables == b.cables && a.points == b.points && a.connectors == b.connectors;
}

bool netsAlike(const Net& a, const Net& b) {
  return a.diameter == b.diameter && a.crossSection == b.crossSection &&
         allAlike(a.wires, b.wires, [](const Net::Wire& one, const Net::Wire& other) {
           return one.ends == other.ends && one.diameter == other.diameter &&
                  one.crossSection == other.crossSection;
         });
}

bool rulesAlike(const Rules& a, const Rules& b) {
  return a.minBranchSpacing == b.minBranchSpacing && a.minTerminalToBranch == b.minTerminalToBranch &&
         a.allowsLoops == b.allowsLoops && a.separations == b.separations;
}

/// Whether a cable's diameter decides where it gets through: the gaps of an automatic grid, grommets and
/// ducts.
bool mindsThickness(const Scene& scene) {
  return std::any_of(
             scene.objects.begin(), scene.objects.end(),
             [&](const SceneObject& object) { return (object.solid && !scene.grid) || object.ductFill; }) ||
         std::any_of(scene.waypoints.begin(), scene.waypoints.end(),
                     [](const Waypoint& stop) { return stop.isGrommet(); });
}

}  // namespace

bool routesAlike(const Scene& one, const Scene& other) {
  const bool hasBores = mindsThickness(one);
  const auto cablesAlike = [&](const Cable& a, const Cable& b) {
    return a.from == b.from && a.to == b.to && (!hasBores || a.diameter == b.diameter) && a.via == b.via &&
           a.wireClass == b.wireClass && a.maxLength == b.maxLength && a.costFactor == b.costFactor &&
           a.net == b.net;
  };
  return one.unit == other.unit && one.grid == other.grid && one.clearance == other.clearance &&
         one.clipField == other.clipField && one.openSpaceField == other.openSpaceField &&
         one.reachField == other.reachField && rulesAlike(one.rules, other.rules) &&
         allAlike(one.objects, other.objects, objectsAlike) &&
         allAlike(one.connectors, other.connectors, connectorsAlike) &&
         allAlike(one.waypoints, other.waypoints, waypointsAlike) &&
         allAlike(one.cables, other.cables, cablesAlike) && allAlike(one.nets, other.nets, netsAlike) &&
         allAlike(one.locks, other.locks, locksAlike);
}

}  // namespace loomwright
