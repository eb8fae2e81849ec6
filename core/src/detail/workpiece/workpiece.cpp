#include "detail/workpiece/workpiece.h"

#include "detail/workpiece/guides.h"
#include "detail/workpiece/rerouting.h"
#include "harness/build_network.h"
#include "harness/splice_sites.h"
#include "loomwright/limits.h"
#include "scene/wording.h"
#include "space/mouth.h"
#include "support/disjoint_sets.h"

namespace loomwright {
namespace {

/// Past this many control points in all, they are spread more thinly.
constexpr double kControlBudget = 20'000;
constexpr double kDraggedRatio = 1.6;
constexpr const char* kCheckSizes = " Check the scene's units, the cables' diameters and the rules.";

Workpiece::Junction junctionAt(const DetailScene& scene, const Junction& routed, Vec3 home) {
  Workpiece::Junction junction;
  static_cast<Junction&>(junction) = routed;
  junction.home = home;
  if (junction.isBranchPoint()) return junction;
  junction.direction = scene.scene.connectors[junction.connectors.front()].direction;
  junction.gap = scene.geometry().distance(junction.position, Role::kSolid);
  const Mouth mouth = mouthOf(scene.scene, scene.scene.connectors[junction.connectors.front()],
                              scene.geometry(), Lattice(scene.grid));
  junction.mouth = mouth.point;
  junction.isMounted = mouth.seat == Mouth::Seat::kOnSolid;
  if (junction.isMounted) junction.gap = 0;
  return junction;
}

void applyRules(const DetailScene& scene, const Workpiece& workpiece, Workpiece::Bundle& bundle) {
  const DetailRules& rules = scene.rules;
  bundle.minBendRadius = rules.bendRadiusFactor * bundle.diameter;
  double shares = 0;
  for (const Strand& strand : strandsOf(scene.scene, bundle.cables)) {
    bundle.minBendRadius = std::max(bundle.minBendRadius, strand.cable->minBendRadius);
    shares += strand.cable->costFactor;
    if (std::find(bundle.classes.begin(), bundle.classes.end(), strand.cable->wireClass) ==
        bundle.classes.end())
      bundle.classes.push_back(strand.cable->wireClass);
  }
  bundle.weight = std::sqrt(shares);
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

/// A loose wire would close a loop, and leave its net, its waypoints or its lock.
bool mayRunLoose(const DetailScene& scene, const Network& network, std::size_t index) {
  const Cable& cable = scene.scene.cables[index];
  if (!scene.scene.rules.allowsLoops || cable.net != kNoNet || !cable.via.empty()) return false;
  const auto isDecided = [&](Vec3 point) { return scene.locks.has(point) || scene.isInSleeve(point); };
  return std::none_of(network.cableBundles[index].begin(), network.cableBundles[index].end(),
                      [&](int bundle) {
                        const Polyline& points = network.bundles[bundle].points;
                        return std::any_of(points.begin(), points.end(), isDecided);
                      });
}

/// A bundle's bend radius sets how far from a connector its first branch point can be. A wire that is much
/// shorter than that would be dragged along the bundle and back, so it runs loose instead.
std::vector<bool> looseCables(const DetailScene& scene, const Network& network) {
  const double factor = std::max(scene.rules.bendRadiusFactor, 1.5);
  std::vector<bool> loose;
  for (std::size_t k = 0; k < network.cableBundles.size(); ++k) {
    const Cable& cable = scene.scene.cables[k];
    double alone = network.cableLength(k);
    for (const int end : {cable.from, cable.to})
      alone += scene.scene.connectors[end].direction ? factor * cable.diameter : 0;
    double bundled = 0;
    for (const int index : network.cableBundles[k]) {
      const Bundle& bundle = network.bundles[index];
      double least = bundle.diameter * 2;
      for (const int end : bundle.ends) {
        const std::vector<int>& connectors = network.junctions[end].connectors;
        if (connectors.empty()) continue;
        const bool isDirected = scene.scene.connectors[connectors.front()].direction.has_value();
        least = std::max(least, (isDirected ? 2 : 1) * factor * bundle.diameter);
      }
      bundled += std::max(bundle.length, least);
    }
    loose.push_back(mayRunLoose(scene, network, k) && network.cableBundles[k].size() > 1 &&
                    bundled > kDraggedRatio * alone);
  }
  return loose;
}

int countLoops(const Network& network) {
  DisjointSets joined(static_cast<int>(network.junctions.size()));
  int loops = 0;
  for (const Bundle& bundle : network.bundles) loops += joined.join(bundle.ends[0], bundle.ends[1]) ? 0 : 1;
  return loops;
}

/// A wire can't fold back in its bundle, so it takes a turn of its own, unless that is a forbidden loop.
Routing buildableRouting(const DetailScene& scene, const Routing& routing, NodePlaces& places) {
  Routing apart = withLapsApart(scene, routing, places);
  const auto loopsIn = [&](const Routing& one) {
    return countLoops(buildNetwork(scene.scene, places, one).network);
  };
  if (!scene.scene.rules.allowsLoops && apart != routing && loopsIn(apart) > loopsIn(routing))
    apart = routing;
  return withRoomAtLocks(scene, withoutBypasses(scene, std::move(apart), places), places);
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
  const Routing routing = buildableRouting(scene, nodesOfRoutes(scene, routes, places), places);
  const Network routedNetwork = buildNetwork(scene.scene, places, routing).network;
  auto [network, nodes] = buildNetwork(scene.scene, places, routing, looseCables(scene, routedNetwork));
  widenBeforeForks(scene.scene, network);
  Workpiece workpiece;
  for (std::size_t k = 0; k < routing.size(); ++k)
    workpiece.routedLengths.push_back(routedNetwork.cableLength(k));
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
  std::vector<double> pitches;
  for (const Workpiece::Bundle& bundle : workpiece.bundles) pitches.push_back(bundle.pitch);
  const std::vector<double> splicing = lengthsForSplices(scene.scene, network, pitches);
  for (std::size_t i = 0; i < splicing.size(); ++i) workpiece.bundles[i].splicingLength = splicing[i];
  for (std::size_t k = 0; k < routing.size(); ++k) {
    if (scene.scene.cables[k].maxLength && !network.cableBundles[k].empty())
      workpiece.limits.push_back({static_cast<int>(k), network.cableBundles[k]});
  }
  fitToBudget(workpiece);
  findGuides(scene, workpiece);
  return workpiece;
}

}  // namespace loomwright
