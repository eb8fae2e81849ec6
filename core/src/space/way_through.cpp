#include "space/way_through.h"

#include <numeric>

#include "space/grommet.h"
#include "space/lattice.h"

namespace loomwright {

bool hasWayThrough(const Scene& scene, const SceneGeometry& geometry, const GridLayout& grid) {
  const Lattice lattice(grid);
  std::vector<int> parent(lattice.layout.nodeCount());
  std::iota(parent.begin(), parent.end(), 0);
  const auto groupOf = [&](int node) {
    while (parent[node] != node) node = parent[node] = parent[parent[node]];
    return node;
  };
  lattice.all().forEach([&](Cell cell) {
    for (int axis = 0; axis < 3; ++axis) {
      Cell other = cell;
      if (--other[axis] < 0) continue;
      const int own = groupOf(lattice.index(cell));
      const int theirs = groupOf(lattice.index(other));
      if (own != theirs && !geometry.blocks(lattice.point(cell), lattice.point(other), scene.clearance)) {
        parent[own] = theirs;
      }
    }
  });

  // The group of the nearest free node that a connector sees, or that is near one in a solid; else -1.
  const auto groupAt = [&](const std::optional<Vec3>& position) {
    if (!position) return -1;
    const bool inSolid = geometry.blocks(*position, *position, 0);
    int group = -1;
    double nearest = kUnbounded;
    lattice.covering(Bounds{*position, *position}.grown(lattice.diagonal() / 2)).forEach([&](Cell cell) {
      const Vec3 point = lattice.point(cell);
      if (length(point - *position) >= nearest || geometry.blocks(point, point, scene.clearance)) return;
      if (!inSolid && geometry.blocks(*position, point, 0)) return;
      nearest = length(point - *position);
      group = groupOf(lattice.index(cell));
    });
    return group;
  };
  for (const Waypoint& waypoint : scene.waypoints) {
    if (!waypoint.isGrommet() || !waypoint.position) continue;
    const Sleeve sleeve(waypoint, geometry);
    const Vec3 toEnd = sleeve.halfLength * sleeve.axis;
    const int one = groupAt(sleeve.centre - toEnd);
    const int other = groupAt(sleeve.centre + toEnd);
    if (one >= 0 && other >= 0) parent[one] = other;
  }
  return std::all_of(scene.cables.begin(), scene.cables.end(), [&](const Cable& cable) {
    const int from = groupAt(scene.connectors[cable.from].position);
    const int to = groupAt(scene.connectors[cable.to].position);
    return from == to || from < 0 || to < 0;
  });
}

}  // namespace loomwright
