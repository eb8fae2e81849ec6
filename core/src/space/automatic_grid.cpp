#include "space/automatic_grid.h"

#include "loomwright/limits.h"
#include "space/grommet.h"
#include "space/lattice.h"
#include "space/placing.h"
#include "space/way_through.h"

namespace loomwright {
namespace {

/// Lengths here are shares of the span: the longest side of the connectors' bounds.
constexpr double kMargin = 0.1;
/// A grid is kept through edits until its margin falls below this.
constexpr double kLeastMargin = 0.01;
/// How far the grid may reach to get round objects. Each is tried only where the one before finds no way.
constexpr std::array<double, 7> kReaches{0.4, 1, 2.5, 6, 15, 40, 100};
/// A grommet that no cable names matters up to this far from the connectors.
constexpr double kGrommetReach = 2.5;
constexpr double kProbeNodes = 5'000;

/// Near-cubic cells, about `nodes` of them.
GridLayout layOut(const Bounds& region, double nodes) {
  const Vec3 extent = region.extent();
  GridLayout grid{region.min, region.max, {2, 2, 2}};
  while (grid.nodeCount() < nodes) {
    int coarsest = 0;
    for (const int axis : {1, 2}) {
      if (extent[axis] / grid.size[axis] > extent[coarsest] / grid.size[coarsest]) coarsest = axis;
    }
    ++grid.size[coarsest];
  }
  return grid;
}

/// Moves each side of `region` out to that of `wanted`, where that stays within `allowed`.
void reachPast(Bounds& region, const Bounds& wanted, const Bounds& allowed) {
  for (int axis = 0; axis < 3; ++axis) {
    if (wanted.min[axis] >= allowed.min[axis])
      region.min[axis] = std::min(region.min[axis], wanted.min[axis]);
    if (wanted.max[axis] <= allowed.max[axis])
      region.max[axis] = std::max(region.max[axis], wanted.max[axis]);
  }
}

/// Grows `region` to take in the nearby objects that cables seek or shun: trays, heat, clippable surfaces.
Bounds withCostlyObjects(const Scene& scene, const SceneGeometry& geometry, Bounds region, double span,
                         double margin) {
  const Bounds allowed = region.grown(kReaches[0] * span);
  const Bounds start = region;
  for (std::size_t i = 0; i < scene.objects.size(); ++i) {
    const SceneObject& object = scene.objects[i];
    const Bounds& bounds = geometry.boundsOf(static_cast<int>(i));
    const Bounds felt = bounds.grown(object.heat ? object.heat->range : 0);
    if ((object.heat || object.costFactor > 1) && felt.overlaps(start)) {
      reachPast(region, felt.grown(margin / 2), allowed);
    }
    if ((object.costFactor < 1 || (object.clippable && scene.clipField)) && bounds.overlaps(allowed)) {
      const Vec3 nearest = bounds.closestTo(start.centre());
      region.include(Bounds{nearest, nearest}.grown(object.solid ? 0 : margin / 2));
    }
    if ((object.ductFill || object.keepsIn) && bounds.overlaps(allowed))
      region.include({allowed.closestTo(bounds.min), allowed.closestTo(bounds.max)});
  }
  return region;
}

/// Holds what cables must pass, and both sides of the grommets near `core`.
Bounds decidedBounds(const Scene& scene, const SceneGeometry& geometry, const Bounds& core, double span) {
  const Bounds near = core.grown(kGrommetReach * span);
  Bounds bounds;
  const std::vector<bool> isNamed = namedWaypoints(scene);
  for (std::size_t i = 0; i < scene.waypoints.size(); ++i) {
    const Waypoint& waypoint = scene.waypoints[i];
    if (!waypoint.position) continue;
    if (isNamed[i]) bounds.include(*waypoint.position);
    if (!waypoint.isGrommet() || (!isNamed[i] && near.squaredDistanceTo(*waypoint.position) > 0)) continue;
    const Sleeve sleeve(waypoint, geometry);
    for (const double side : {-1, 1})
      bounds.include(sleeve.centre + side * (sleeve.halfLength + scene.clearance) * sleeve.axis);
  }
  // A finished bundle may bulge out of the grid that it was routed on, and locking it must not move the
  // nodes.
  for (const Lock& lock : scene.locks) {
    for (const Vec3 point : lock.points)
      bounds.include(Bounds{point, point}.grown(kMargin * span).closestTo(core.centre()));
  }
  return bounds;
}

bool holdsAll(const Bounds& outer, const Bounds& inner) {
  Bounds both = outer;
  both.include(inner);
  return both == outer;
}

/// Grows `region` past the solids in it, and past those that this brings in.
Bounds roundSolids(const Scene& scene, const SceneGeometry& geometry, Bounds region, const Bounds& allowed,
                   double gap) {
  constexpr int kMostPasses = 32;
  Bounds before;
  for (int pass = 0; pass < kMostPasses && !(region == before); ++pass) {
    before = region;
    for (std::size_t i = 0; i < scene.objects.size(); ++i) {
      const Bounds& bounds = geometry.boundsOf(static_cast<int>(i));
      if (scene.objects[i].solid && bounds.grown(scene.clearance).overlaps(region)) {
        reachPast(region, bounds.grown(gap), allowed);
      }
    }
  }
  return region;
}

/// Fewer where many cables make each node dear, more where there is detail to resolve.
double nodeBudget(const Scene& scene, const SceneGeometry& geometry, const Bounds& region) {
  constexpr double kUsualNodes = 40'000;
  constexpr double kTrianglesPerPrimitive = 12;
  double triangles = 0;
  for (std::size_t i = 0; i < scene.objects.size(); ++i) {
    if (!scene.objects[i].solid || !geometry.boundsOf(static_cast<int>(i)).overlaps(region)) continue;
    const auto* mesh = std::get_if<SharedMesh>(&scene.objects[i].shape);
    triangles += mesh != nullptr ? static_cast<double>((*mesh)->triangles.size()) : kTrianglesPerPrimitive;
  }
  const auto ramp = [](double value, double from, double to) {
    return std::clamp((value - from) / (to - from), 0.0, 1.0);
  };
  const auto cables = static_cast<double>(scene.cables.size());
  return kUsualNodes * (1 - ramp(cables, 50, 250) / 2) * (1 + ramp(triangles, 300, 3000));
}

/// What a grid starts from.
struct GridCore {
  Bounds bounds;
  double span;

  Bounds decided(const Scene& scene, const SceneGeometry& geometry) const {
    return decidedBounds(scene, geometry, bounds, span);
  }
};

GridCore coreOf(const Scene& scene, const SceneGeometry& geometry) {
  Bounds core;
  for (const Connector& connector : scene.connectors) {
    if (connector.position) core.include(*connector.position);
  }
  if (core.empty()) {
    for (std::size_t i = 0; i < scene.objects.size(); ++i)
      core.include(geometry.boundsOf(static_cast<int>(i)));
  }
  if (core.empty()) core.include(Vec3{});
  double span = largestOf(core.extent());
  if (span == 0) span = 1000 / millimetresPer(scene.unit);
  return {core, std::max(span, 1000 * limits::kLeastCell * std::max(1.0, core.magnitude()))};
}

/// The regions that a grid may cover, the closest first. `margin` is a share of the span.
std::vector<Bounds> regionsFor(const Scene& scene, const SceneGeometry& geometry, double margin,
                               const Bounds& decided) {
  const auto [core, span] = coreOf(scene, geometry);
  const double gap = scene.clearance + margin * span / 2;
  Bounds start =
      withCostlyObjects(scene, geometry, core.grown(scene.clearance + margin * span), span, margin * span);
  // Decisions within the grid that the scene would get without them leave it as it is.
  if (!decided.empty() &&
      !holdsAll(roundSolids(scene, geometry, start, start.grown(kReaches[0] * span + gap), gap), decided))
    start.include(decided.grown(2 * gap));
  std::vector<Bounds> regions;
  for (const double reach : kReaches) {
    const Bounds region = roundSolids(scene, geometry, start, start.grown(reach * span + gap), gap);
    if (regions.empty() || !(region == regions.back())) regions.push_back(region);
  }
  return regions;
}

GridLayout gridOver(const Scene& scene, const SceneGeometry& geometry, const Bounds& region) {
  return layOut(region, nodeBudget(scene, geometry, region));
}

bool isAboutAsFine(const Scene& scene, const GridLayout& kept, const GridLayout& fresh) {
  constexpr double kMostRatio = 1.5;
  // A waypoint that is dragged back from afar keeps the grid that it stretched.
  const double mostCoarser = scene.waypoints.empty() ? kMostRatio : 2 * kMostRatio;
  return Lattice(kept).diagonal() <= mostCoarser * Lattice(fresh).diagonal() &&
         kept.nodeCount() <= kMostRatio * fresh.nodeCount();
}

}  // namespace

GridLayout automaticGrid(const Scene& scene, const SceneGeometry& geometry) {
  const std::vector<Bounds> regions =
      regionsFor(scene, geometry, kMargin, coreOf(scene, geometry).decided(scene, geometry));
  const GridLayout closest = gridOver(scene, geometry, regions.front());
  if (regions.size() == 1) return closest;
  for (const Bounds& region : regions) {
    if (hasWayThrough(scene, geometry, layOut(region, kProbeNodes))) return gridOver(scene, geometry, region);
    // A hole too fine for the coarse probe beats a long way round.
    if (region == regions.front() && hasWayThrough(scene, geometry, closest)) break;
  }
  return closest;
}

bool stillSuits(const GridLayout& kept, const Scene& scene, const SceneGeometry& geometry) {
  const Bounds held{kept.min, kept.max};
  const Bounds decided = coreOf(scene, geometry).decided(scene, geometry);
  if (!holdsAll(held, decided) || !holdsAll(held, regionsFor(scene, geometry, kLeastMargin, {}).front()) ||
      *std::min_element(kept.size.begin(), kept.size.end()) < 2) {
    return false;
  }
  const Bounds closest = regionsFor(scene, geometry, kMargin, decided).front();
  return isAboutAsFine(scene, kept, gridOver(scene, geometry, closest)) ||
         isAboutAsFine(scene, kept, automaticGrid(scene, geometry));
}

GridLayout gridOf(const Scene& scene) {
  return scene.grid ? *scene.grid : automaticGrid(scene, SceneGeometry(scene));
}

GridLayout gridOf(const Scene& scene, ThreadPool& threads) {
  while (!scene.grid && advanceMeshes(scene, threads)) {
  }
  return gridOf(scene);
}

}  // namespace loomwright
