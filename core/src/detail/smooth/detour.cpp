#include <queue>

#include "detail/smooth/seed.h"
#include "detail/workpiece/guides.h"
#include "detail/workpiece/piercing.h"
#include "space/lattice.h"

namespace loomwright {
namespace {

constexpr double kDetourNodes = 60'000;

/// Near-cubic cells over the bundle and a margin round it, within the scene's grid.
GridLayout detourGrid(const DetailScene& scene, const Workpiece::Bundle& bundle, int effort) {
  Bounds region;
  for (const Vec3 point : bundle.controls) region.include(point);
  region = region.grown(effort * effort * (4 * scene.cell + 4 * bundle.standoff));
  GridLayout grid{highest(region.min, scene.bounds.min), lowest(region.max, scene.bounds.max)};
  for (double pitch = scene.cell / 3;; pitch *= 1.1) {
    const Vec3 size = highest((1 / pitch) * (grid.max - grid.min), {}) + Vec3{1, 1, 1};
    if (size.x * size.y * size.z > kDetourNodes) continue;
    grid.size = {static_cast<int>(size.x), static_cast<int>(size.y), static_cast<int>(size.z)};
    return grid;
  }
}

Polyline detourBetween(DetailScene& scene, const Workpiece& workpiece, const Workpiece::Bundle& bundle,
                       Vec3 start, Vec3 goal, int effort) {
  const Lattice lattice(detourGrid(scene, bundle, effort));
  const GridLayout& grid = lattice.layout;
  const SceneGeometry& geometry = scene.geometry();
  const double diagonal = lattice.diagonal();
  const double need = 1.05 * bundle.standoff;
  const double nearEnd = 1.5 * diagonal + need;
  const auto sees = [&](Vec3 end, Vec3 point) {
    // Behind a connector on a mesh is the inside of its part.
    for (const int side : {0, 1}) {
      const Workpiece::Junction& junction = workpiece.at(bundle, side);
      if (junction.position == end && junction.isMounted &&
          dot(point - end, junction.direction.value_or(Vec3{})) < 0)
        return false;
    }
    return length(point - end) <= nearEnd && !pierces(scene, workpiece, bundle, end, point);
  };

  struct Visit {
    double gap = -1;
    double cost = 0;
    double best = kUnbounded;
    int previous = -1;
    bool isDone = false;
  };
  std::vector<Visit> visits(grid.nodeCount());
  using Entry = std::pair<double, int>;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
  const auto reach = [&](Cell cell, int previous, Vec3 from) {
    Visit& visit = visits[lattice.index(cell)];
    if (visit.isDone) return;
    const Vec3 point = lattice.point(cell);
    if (visit.gap < 0) {
      visit.gap = geometry.distance(point, Role::kSolid, need + diagonal);
      visit.isDone = visit.gap < need;
      if (visit.isDone) return;
      visit.cost = scene.costAt(point, bundle.classes).value;
    }
    const double total = (previous < 0 ? 0 : visits[previous].best) + visit.cost * length(point - from);
    if (total >= visit.best) return;
    const bool isClear = previous < 0 ? sees(start, point)
                                      : visit.gap >= need + diagonal || !geometry.blocks(from, point, need);
    if (!isClear) return;
    visit.best = total;
    visit.previous = previous;
    queue.emplace(total + length(goal - point), lattice.index(cell));
  };

  lattice.covering(Bounds{start, start}.grown(nearEnd)).forEach([&](Cell cell) { reach(cell, -1, start); });
  while (!queue.empty()) {
    const int node = queue.top().second;
    queue.pop();
    if (visits[node].isDone) continue;
    visits[node].isDone = true;
    const Vec3 point = grid.point(node);
    if (sees(goal, point)) {
      Polyline path{goal};
      for (int at = node; at >= 0; at = visits[at].previous) path.push_back(grid.point(at));
      path.push_back(start);
      std::reverse(path.begin(), path.end());
      return path;
    }
    CellRange around = lattice.all();
    const Cell centre = grid.cell(node);
    for (int axis = 0; axis < 3; ++axis) {
      around.first[axis] = std::max(0, centre[axis] - 1);
      around.last[axis] = std::min(around.last[axis], centre[axis] + 1);
    }
    around.forEach([&](Cell cell) { reach(cell, node, point); });
  }
  return {};
}

}  // namespace

Polyline findDetour(DetailScene& scene, const Workpiece& workpiece, const Workpiece::Bundle& bundle,
                    Vec3 trouble, int effort) {
  std::vector<Polyline> sections = sectionsOf(bundle, bundle.points);
  const auto distanceTo = [&](const Polyline& line) {
    return length(line[nearestPointOf(line, trouble)] - trouble);
  };
  Polyline& section =
      *std::min_element(sections.begin(), sections.end(),
                        [&](const Polyline& a, const Polyline& b) { return distanceTo(a) < distanceTo(b); });
  if (section.size() < 2) return {};
  section = detourBetween(scene, workpiece, bundle, section.front(), section.back(), effort);
  return section.empty() ? Polyline{} : joinSections(bundle, sections);
}

}  // namespace loomwright
