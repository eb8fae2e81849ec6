#include "detail/workpiece/rerouting.h"
#include "harness/bundle_diameter.h"
#include "harness/separation.h"
#include "harness/topology.h"

namespace loomwright {
namespace {

class Bypasses {
 public:
  Bypasses(const DetailScene& scene, const NodePlaces& places) : scene_(scene), places_(places) {}

  /// Whether the cables of one bundle had better go with those of another between the same branch points.
  bool joins(const Topology::Bundle& bypass, const Topology::Bundle& main) const {
    const Polyline beside = pointsOf(bypass);
    const Polyline through = pointsOf(main);
    const auto isDecided = [&](Vec3 point) {
      return scene_.waypointAt(point) >= 0 || scene_.locks.has(point);
    };
    if (std::any_of(beside.begin() + 1, beside.end() - 1, isDecided) ||
        scene_.locks.isStep(beside[0], beside[1]) || areSeparated(bypass, main))
      return false;
    std::vector<int> cables = main.demands;
    cables.insert(cables.end(), bypass.demands.begin(), bypass.demands.end());
    const double diameter = bundleDiameter(scene_.scene, cables);
    const DetailRules& rules = scene_.rules;
    const double least = 2 * std::max(rules.branchToClip.least, rules.bendRadiusFactor * diameter);
    if (std::max(lengthOf(beside), lengthOf(through)) > least) return false;
    bool hasWaypoint = false;
    for (const Vec3 point : through) {
      if (scene_.locks.has(point)) return false;
      const int index = scene_.waypointAt(point);
      if (index < 0) continue;
      const Waypoint& waypoint = scene_.scene.waypoints[index];
      if (waypoint.isGrommet()
              ? diameter > waypoint.bore
              : scene_.geometry().blocks(point, point, diameter / 2 + scene_.scene.clearance))
        return false;
      hasWaypoint = true;
    }
    return hasWaypoint;
  }

 private:
  Polyline pointsOf(const Topology::Bundle& bundle) const {
    Polyline line;
    for (const Node node : bundle.path) line.push_back(places_.point(node));
    return line;
  }

  bool areSeparated(const Topology::Bundle& one, const Topology::Bundle& other) const {
    const std::vector<Cable>& cables = scene_.scene.cables;
    return std::any_of(one.demands.begin(), one.demands.end(), [&](int a) {
      return std::any_of(other.demands.begin(), other.demands.end(), [&](int b) {
        return separationOf(scene_.scene.rules, cables[a].wireClass, cables[b].wireClass).has_value();
      });
    });
  }

  const DetailScene& scene_;
  const NodePlaces& places_;
};

}  // namespace

Routing withoutBypasses(const DetailScene& scene, Routing routing, const NodePlaces& places) {
  if (scene.scene.waypoints.empty()) return routing;
  std::vector<Demand> demands;
  for (const Path& path : routing) {
    if (withoutLoops(path) != path) return routing;
    demands.push_back({path.front(), path.back()});
  }
  const Topology topology(demands, routing);
  const Bypasses bypasses(scene, places);
  std::vector<Path> paths = topology.bundlePaths();
  for (std::size_t index = 0; index < paths.size(); ++index) {
    const Topology::Bundle& bypass = topology.bundles[index];
    for (const int other : topology.junctions[bypass.front].bundles) {
      const Topology::Bundle& main = topology.bundles[other];
      if (&main == &bypass || main.otherEnd(bypass.front) != bypass.back || !bypasses.joins(bypass, main))
        continue;
      paths[index] = paths[other];
      if (main.front != bypass.front) std::reverse(paths[index].begin(), paths[index].end());
    }
  }
  return topology.routingAlong(paths);
}

}  // namespace loomwright
