#include "space/connectors.h"

#include <algorithm>
#include <tuple>

#include "scene/wording.h"
#include "space/mouth.h"
#include "space/placing.h"

namespace loomwright {
namespace {

/// A connector that can reach none of this many nearest free nodes is taken to be shut in.
constexpr std::size_t kMostCandidates = 20'000;

struct Candidate {
  double rank;    ///< The squared distance, less that to the grid's bounds.
  double behind;  ///< Breaks ties in favour of the connector's direction.
  int node;

  bool operator<(const Candidate& other) const {
    return std::tie(rank, behind, node) < std::tie(other.rank, other.behind, other.node);
  }
};

/// The nearest free node that `accepts`, or -1. One with no edges is only taken where there is no other.
template <class Accepts>
int nearestFreeNode(const SampledGrid& grid, Vec3 position, Vec3 direction, Accepts accepts,
                    double reach = kUnbounded) {
  const Lattice lattice(grid.layout);
  const Bounds whole = lattice.boundsOf(lattice.all());
  const Vec3 entry = whole.closestTo(position);
  int isolated = -1;
  std::size_t budget = kMostCandidates;
  std::vector<Candidate> shell;
  // A node's rank is at least its squared distance from `entry`, so a box round that holds a whole shell.
  double innerRank = -kUnbounded;
  for (double radius = lattice.diagonal(); innerRank < reach * reach && budget > 0; radius *= 1.5) {
    const CellRange range = lattice.covering(Bounds{entry, entry}.grown(radius));
    const double outerRank = lattice.boundsOf(range) == whole ? kUnbounded : radius * radius;
    shell.clear();
    range.forEach([&](Cell cell) {
      if (grid.nodeCost[lattice.index(cell)] == 0) return;
      const Vec3 offset = lattice.point(cell) - entry;
      const double rank = squaredLength(offset) + 2 * dot(offset, entry - position);
      if (rank > innerRank && rank <= outerRank) {
        shell.push_back({rank, -dot(offset, direction), lattice.index(cell)});
      }
    });
    const std::size_t count = std::min(budget, shell.size());
    const auto end = shell.begin() + static_cast<std::ptrdiff_t>(count);
    std::nth_element(shell.begin(), end, shell.end());
    std::sort(shell.begin(), end);
    for (auto candidate = shell.begin(); candidate != end; ++candidate) {
      if (!accepts(grid.layout.point(candidate->node))) continue;
      if (grid.openEdges[candidate->node] != 0) return candidate->node;
      if (isolated < 0) isolated = candidate->node;
    }
    budget -= count;
    innerRank = outerRank;
  }
  return isolated;
}

}  // namespace

bool isInClearSight(const SceneGeometry& geometry, Vec3 mouth, Vec3 node) {
  const Vec3 middle = mix(mouth, node, 0.5);
  const double width = geometry.distance(node, Role::kSolid, length(node - middle));
  return !geometry.blocks(mouth, middle, 0) && !geometry.blocks(middle, node, width / 5);
}

Joint joinNearby(const Scene& scene, int connector, const SceneGeometry& geometry, const SampledGrid& grid) {
  const Connector& subject = scene.connectors[connector];
  if (!subject.position) return {};
  const Lattice lattice(grid.layout);
  const Mouth mouth = mouthOf(scene, subject, geometry, lattice);
  if (mouth.seat == Mouth::Seat::kInSolid) {
    return {-1, aboutConnector(scene, connector,
                               "it is inside the solid " + describeObject(scene, mouth.object) +
                                   ", so its cables run through that to " + formatPoint(mouth.point) +
                                   ". Move it to the surface.")};
  }
  const auto isInSight = [&](Vec3 node) { return isInClearSight(geometry, mouth.point, node); };
  const int node = nearestFreeNode(grid, *subject.position, subject.direction.value_or(Vec3{}), isInSight,
                                   1.4 * lattice.diagonal() + scene.clearance);
  return {node >= 0 && grid.openEdges[node] != 0 ? node : -1};
}

Joint joinConnector(const Scene& scene, int connector, const SceneGeometry& geometry,
                    const SampledGrid& grid) {
  const Connector& subject = scene.connectors[connector];
  if (!subject.position) return {};
  const Vec3 position = *subject.position;
  const Vec3 direction = subject.direction.value_or(Vec3{});
  const Lattice lattice(grid.layout);
  const auto nearestInSightOf = [&](Vec3 eye) {
    return nearestFreeNode(grid, position, direction,
                           [&](Vec3 node) { return !geometry.blocks(eye, node, 0); });
  };

  // A point picked on a mesh misses it by a rounding error, on either side. Its direction tells the side.
  const double hair = 1e-4 * lattice.diagonal();
  const std::optional<Nearest> solid = geometry.nearest(position, Role::kSolid, hair);
  const bool inSolid = solid && solid->distance == 0;
  Joint joint;
  if (subject.direction) {
    const Mouth mouth = mouthOf(scene, subject, geometry, lattice);
    if (mouth.seat == Mouth::Seat::kOnSolid) joint.node = nearestInSightOf(mouth.point);
  }
  if (joint.node < 0 && !inSolid) joint.node = nearestInSightOf(position);
  const bool shutIn = joint.node < 0 && !solid;
  if (joint.node < 0) joint.node = nearestFreeNode(grid, position, direction, [](Vec3) { return true; });

  const double gap = length(grid.layout.point(joint.node) - position);
  if (!shutIn && gap <= lattice.diagonal() + scene.clearance + hair) return joint;
  const std::string outcome = " It joins the grid " + formatNumber(gap, 5) + " away. ";
  std::string cause = "no free node is close to it." + outcome + "Move it, or use a finer grid.";
  if (shutIn) {
    cause = "solids hide every nearby node from it, so its cables start on their far side." + outcome +
            "Move it, or use a finer grid.";
  } else if (inSolid) {
    cause = "it is inside the solid " + describeObject(scene, solid->object) + "." + outcome +
            "Move it to the surface.";
  } else if (lattice.boundsOf(lattice.all()).squaredDistanceTo(position) > hair * hair) {
    cause = "it is outside the grid." + outcome + "Move it, or widen the grid.";
  }
  joint.warning = aboutConnector(scene, connector, cause);
  return joint;
}

std::vector<int> nodesBehindConnectors(const Scene& scene, const SampledGrid& grid) {
  const Lattice lattice(grid.layout);
  std::vector<int> behind;
  for (std::size_t i = 0; i < scene.connectors.size(); ++i) {
    const std::optional<Vec3>& direction = scene.connectors[i].direction;
    if (!direction || grid.connectorNode[i] < 0 || grid.connectorNode[i] >= grid.layout.nodeCount()) continue;
    const Cell centre = grid.layout.cell(grid.connectorNode[i]);
    CellRange around = lattice.all();
    for (int axis = 0; axis < 3; ++axis) {
      around.first[axis] = std::max(0, centre[axis] - kBehindConnectorCells);
      around.last[axis] = std::min(around.last[axis], centre[axis] + kBehindConnectorCells);
    }
    around.forEach([&](Cell cell) {
      constexpr double kSideways = 1e-6;
      const Vec3 offset = lattice.point(cell) - lattice.point(centre);
      if (dot(offset, *direction) < -kSideways * length(offset)) behind.push_back(lattice.index(cell));
    });
  }
  std::sort(behind.begin(), behind.end());
  behind.erase(std::unique(behind.begin(), behind.end()), behind.end());
  return behind;
}

}  // namespace loomwright
