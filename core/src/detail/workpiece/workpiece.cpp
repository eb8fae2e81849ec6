#include "detail/workpiece/workpiece.h"

#include "harness/build_network.h"
#include "loomwright/limits.h"
#include "scene/wording.h"

namespace loomwright {
namespace {

/// Past this many control points in all, they are spread more thinly.
constexpr double kControlBudget = 20'000;
constexpr const char* kCheckSizes = " Check the scene's units, the cables' diameters and the rules.";

Workpiece::Junction junctionAt(const DetailScene& scene, const Junction& routed, Vec3 home) {
  Workpiece::Junction junction;
  static_cast<Junction&>(junction) = routed;
  junction.home = home;
  if (junction.isBranchPoint()) return junction;
  junction.direction = scene.scene.connectors[junction.connectors.front()].direction;
  junction.gap = scene.geometry().distance(junction.position, Role::kSolid);
  const double hair = 1e-3 * scene.cell;
  for (int axis = 0; axis < 6 && junction.gap <= hair; ++axis) {
    Vec3 beside = junction.position;
    beside[axis / 2] += (axis % 2 == 0 ? 10 : -10) * hair;
    if (scene.geometry().distance(beside, Role::kSolid, hair) > 0) junction.isMounted = true;
  }
  return junction;
}

void applyRules(const DetailScene& scene, const Workpiece& workpiece, Workpiece::Bundle& bundle) {
  const DetailRules& rules = scene.rules;
  bundle.minBendRadius = rules.bendRadiusFactor * bundle.diameter;
  bundle.standoff = bundle.diameter / 2 + scene.scene.clearance;
  bundle.turnRadius = std::max(bundle.minBendRadius, 1.5 * bundle.diameter);
  if (bundle.turnRadius > limits::kBendRadiusPerScene * std::max(length(scene.bounds.extent()), scene.cell)) {
    throw InputError({"The bundle of " + inQuotes(scene.scene.cables[bundle.cables.front()].id) +
                      " can't bend tighter than a radius of " + formatNumber(bundle.turnRadius, 2) +
                      ", which is over " + formatCount(limits::kBendRadiusPerScene) +
                      " times the scene's size." + kCheckSizes});
  }
  bundle.pitch = (bundle.minBendRadius > 0 ? bundle.minBendRadius : bundle.diameter) / 4;
  bundle.span = std::min(0.8 * bundle.turnRadius, 6 * bundle.standoff);
  bundle.leastLength =
      std::array{0.0, rules.minTerminalToBranch, rules.minBranchSpacing}[workpiece.branchPointsOf(bundle)];
}

void fitToBudget(Workpiece& workpiece) {
  double controls = 0;
  double points = 0;
  for (const Workpiece::Bundle& bundle : workpiece.bundles) {
    const double length = std::max(lengthOf(bundle.points), bundle.leastLength);
    // However short a bundle is on the grid, it may have to swing out by its bend radius.
    controls += std::max(length, bundle.turnRadius) / bundle.span;
    points += std::max(length, bundle.minBendRadius) / bundle.pitch;
  }
  checkPointCount(points);
  for (Workpiece::Bundle& bundle : workpiece.bundles) {
    bundle.span *= std::max(1.0, controls / kControlBudget);
    const double length = std::max({lengthOf(bundle.points), bundle.leastLength, bundle.turnRadius});
    bundle.mostSpans = 200 + 8 * length / bundle.span;
  }
}

}  // namespace

void checkPointCount(double points) {
  if (points <= limits::kDetailPoints) return;
  throw InputError({"At a quarter of the bend radius apart, this harness needs about " +
                    formatNumber(points, 2) + " points, more than the limit of " +
                    formatCount(limits::kDetailPoints) + "." + kCheckSizes});
}

Workpiece workpieceOf(const DetailScene& scene, const Routes& routes) {
  NodePlaces places{scene.grid};
  const Routing routing = nodesOfRoutes(scene, routes, places);
  const auto [network, nodes] = buildNetwork(scene.scene, places, routing);
  Workpiece workpiece;
  workpiece.cableBundles = network.cableBundles;
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    workpiece.junctions.push_back(junctionAt(scene, network.junctions[i], places.point(nodes[i])));
  }
  for (const Bundle& routed : network.bundles) {
    Workpiece::Bundle bundle;
    static_cast<Bundle&>(bundle) = routed;
    applyRules(scene, workpiece, bundle);
    for (const int end : {0, 1}) {
      workpiece.junctions[bundle.ends[end]].ends.push_back({static_cast<int>(workpiece.bundles.size()), end});
    }
    workpiece.bundles.push_back(std::move(bundle));
  }
  fitToBudget(workpiece);
  return workpiece;
}

}  // namespace loomwright
