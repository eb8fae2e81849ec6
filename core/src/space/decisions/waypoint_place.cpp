#include "space/decisions/waypoint_place.h"

#include <tuple>

#include "scene/wording.h"
#include "space/grommet.h"
#include "space/mouth.h"
#include "space/placing.h"
#include "space/sight.h"

namespace loomwright {
namespace {

/// In cells, the farthest first: how far a gate stands off. None is a half or a whole, to miss the nodes.
constexpr std::array<double, 4> kGateDistances{0.45, 0.2, 0.08, 0.02};
/// Shares of that by which a gate rises from the surface that its waypoint is on.
constexpr std::array<double, 4> kGateRises{0, 0.1, 0.3, 0.6};

bool seesAnyNode(const GraphDraft& draft, Vec3 eye, HalfSpace side) {
  return !nodesInSight(draft, {eye, 1, side, 0, true}).empty();
}

/// The first that keeps the clearance, or else the first that is in free space.
std::optional<Vec3> gateBeyond(const Space& space, Vec3 start, Vec3 way, Vec3 rise, double standOff) {
  const SceneGeometry& geometry = space.geometry();
  for (const bool keepsClear : {true, false}) {
    for (const double cells : kGateDistances) {
      const double distance = cells * cellOf(space.lattice()) + (keepsClear ? standOff : 0);
      for (const double share : kGateRises) {
        const Vec3 gate = start + distance * (way + share * rise);
        // A gate against the next wall would see little.
        const double wanted = std::max(keepsClear ? standOff : 0, 0.05 * distance);
        const double gap = geometry.distance(gate, Role::kSolid, 2 * wanted);
        const bool isOpen = gap > wanted || (share == 0 && rise != Vec3{} && gap > space.clearance());
        if (isOpen && !geometry.blocks(start, gate, 0)) return gate;
        if (rise == Vec3{}) break;
      }
    }
  }
  return std::nullopt;
}

WaypointPlace placeGrommet(const Waypoint& grommet, const GraphDraft& draft) {
  const Space& space = draft.space();
  const Sleeve sleeve(grommet, space.geometry());
  WaypointPlace place{sleeve.centre, {}, {}};
  for (const Vec3 way : {-1 * sleeve.axis, sleeve.axis}) {
    const Vec3 end = sleeve.centre + sleeve.halfLength * way;
    const std::optional<Vec3> gate = gateBeyond(space, end, way, {}, space.clearance());
    if (!gate) return {sleeve.centre, {}, blockedGrommet(grommet, draft, way)};
    place.gates.push_back({*gate, {sleeve.centre, way}});
  }
  return place;
}

/// A point that was picked on a sheet misses it by a rounding error, on either side.
Vec3 eyeOnSheet(GraphDraft& draft, Vec3 position, const Nearest& sheet, const std::vector<int>& ends) {
  const double hair = 1e-3 * cellOf(draft.space().lattice());
  const Vec3 normal = surfaceNormalNear(draft.space().geometry(), position);
  const bool isOffIt = sheet.distance > hair;
  const auto merit = [&](Vec3 eye, Vec3 way) {
    const std::vector<int> seen = nodesInSight(draft, {eye, 4});
    int joined = 0;
    double facing = 0;
    for (const int end : ends) {
      const auto leadsThere = [&](int node) { return draft.groupOf(node) == draft.groupOf(end); };
      joined += std::any_of(seen.begin(), seen.end(), leadsThere) ? 1 : 0;
      facing += dot(unitOr(draft.point(end) - position, {}), way);
    }
    return std::tuple{joined, isOffIt && way == normal, facing};
  };
  const Vec3 front = isOffIt ? position : sheet.point + hair * normal;
  const Vec3 back = sheet.point - hair * normal;
  return merit(back, -1 * normal) > merit(front, normal) ? back : front;
}

}  // namespace

WaypointPlace placeWaypoint(const Scene& scene, const Waypoint& waypoint, GraphDraft& draft,
                            const std::vector<int>& ends) {
  if (waypoint.isGrommet()) return placeGrommet(waypoint, draft);
  const Space& space = draft.space();
  const Vec3 position = *waypoint.position;
  WaypointPlace place{position, {}, {}};
  const auto solid = space.geometry().nearest(position, Role::kSolid, seatDepth(scene, space.lattice()));
  if (solid && space.geometry().meshOf(solid->object) != nullptr) {
    place.eye = eyeOnSheet(draft, position, *solid, ends);
  } else if (solid) {
    const Mouth mouth = mouthOf(scene, {{}, position, {}}, space.geometry(), space.lattice());
    place.eye = mouth.point;
    if (mouth.seat == Mouth::Seat::kInSolid) {
      place.trouble = "it is inside the solid " + describeObject(scene, mouth.object) + ", at " +
                      formatPoint(position) + ", so no cable passes it. Move it out, or make it a grommet.";
      return place;
    }
  }
  if (!waypoint.direction) return place;

  const double cell = cellOf(space.lattice());
  const bool isByWall = space.geometry().distance(place.eye, Role::kSolid, cell) < 0.05 * cell;
  const Vec3 rise = isByWall ? surfaceNormalNear(space.geometry(), place.eye) : Vec3{};
  for (const Vec3 way : {-1 * *waypoint.direction, *waypoint.direction}) {
    const std::optional<Vec3> gate = gateBeyond(space, place.eye, way, rise, 0);
    if (!gate) {
      return {position,
              {},
              "its direction runs into a solid at " + formatPoint(position) +
                  ", so no cable passes it. Turn it along the surface, or make it a grommet."};
    }
    place.gates.push_back({*gate, {position, way}});
  }
  return place;
}

std::string blockedGrommet(const Waypoint& grommet, const GraphDraft& draft, Vec3 way) {
  constexpr int kMostTries = 60;
  const Space& space = draft.space();
  const Vec3 centre = *grommet.position;
  const auto opensAt = [&](double depth, Vec3 outward) {
    const std::optional<Vec3> gate =
        gateBeyond(space, centre + depth * outward, outward, {}, space.clearance());
    return gate && seesAnyNode(draft, *gate, {centre, outward});
  };
  const std::string cause =
      "its end at " + formatPoint(centre + grommet.length / 2 * way) + " is blocked, so no cable passes it. ";
  double enough = grommet.length;
  for (int tries = 0; tries < kMostTries; ++tries) {
    // Two digits, rounded up.
    const double digit = std::pow(10.0, std::floor(std::log10(enough)) - 1);
    enough = digit * std::ceil(1.05 * enough / digit);
    if (opensAt(enough / 2, way) && opensAt(enough / 2, -1 * way)) {
      return cause + "It is " + formatNumber(grommet.length) + " long, and a length of " +
             formatNumber(enough, 3) + " would get through the wall.";
    }
  }
  return cause + "Move it, or turn it across the wall.";
}

}  // namespace loomwright
