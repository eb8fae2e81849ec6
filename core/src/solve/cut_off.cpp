#include "solve/cut_off.h"

#include <set>

#include "scene/wording.h"
#include "space/space.h"
#include "support/random.h"

namespace loomwright {
namespace {

constexpr std::size_t kMostSpacePoints = 4000;
constexpr std::size_t kMostWallProbes = 3000;
constexpr std::size_t kMostCompanions = 5;

/// What can be reached from a connector.
struct Side {
  int connector;
  std::vector<Node> nodes;
  std::set<int> connectors;  ///< That have cables.
};

Side sideOf(const Problem& problem, int connector, Node node) {
  const auto search = problem.borrowSearch();
  search->runFrom(node, ScaledCost{}, {});
  Side side{connector, {search->reached().begin(), search->reached().end()}, {}};
  for (std::size_t k = 0; k < problem.cables().size(); ++k) {
    const Cable& cable = problem.scene()->cables[k];
    if (search->label(problem.cables()[k].from) != kUnreached) side.connectors.insert(cable.from);
    if (search->label(problem.cables()[k].to) != kUnreached) side.connectors.insert(cable.to);
  }
  return side;
}

/// For each grid node, a node of the side that is about the nearest, whatever is between them.
std::vector<Node> nearestOf(const NodePlaces& places, const Side& side) {
  const Lattice lattice(places.grid);
  std::vector<Node> nearest(places.grid.nodeCount(), kNoNode);
  std::vector<Cell> queue;
  const auto reach = [&](Cell cell, Node source) {
    if (!lattice.all().holds(cell) || nearest[lattice.index(cell)] != kNoNode) return;
    nearest[lattice.index(cell)] = source;
    queue.push_back(cell);
  };
  for (const Node node : side.nodes) reach(places.nearestCell(node), node);
  for (std::size_t next = 0; next < queue.size(); ++next) {
    for (int way = 0; way < 6; ++way) {
      Cell cell = queue[next];
      cell[way / 2] += way % 2 == 0 ? 1 : -1;
      reach(cell, nearest[lattice.index(queue[next])]);
    }
  }
  return nearest;
}

/// The first point of a blocked segment that is on a solid.
Vec3 firstHit(const SceneGeometry& geometry, Vec3 from, Vec3 to) {
  for (int halving = 0; halving < 20; ++halving) {
    const Vec3 middle = mix(from, to, 0.5);
    (geometry.blocks(from, middle, 0) ? to : from) = middle;
  }
  return to;
}

/// Of walls that are about as thin, the one nearest to the connector.
std::optional<CutOff::Wall> thinnestWall(const Problem& problem, const Side& own, const Side& other) {
  const NodePlaces& places = problem.grid()->places();
  const SceneGeometry& geometry = problem.space().geometry();
  const double diagonal = problem.space().lattice().diagonal();
  const std::vector<Node> nearest = nearestOf(places, other);
  const auto facing = [&](Node node) {
    return places.point(nearest[places.grid.index(places.nearestCell(node))]);
  };
  double least = kUnbounded;
  for (const Node node : own.nodes) least = std::min(least, length(facing(node) - places.point(node)));
  const Vec3 connector = *problem.scene()->connectors[own.connector].position;
  std::vector<std::pair<double, Node>> probes;
  for (const Node node : own.nodes) {
    if (length(facing(node) - places.point(node)) <= least + diagonal)
      probes.emplace_back(length(places.point(node) - connector), node);
  }
  std::sort(probes.begin(), probes.end());
  std::optional<CutOff::Wall> thinnest;
  for (std::size_t i = 0; i < probes.size();
       i += 1 + i / kMostWallProbes * (probes.size() / kMostWallProbes)) {
    const Vec3 from = places.point(probes[i].second);
    const Vec3 to = facing(probes[i].second);
    if (!geometry.blocks(from, to, 0)) continue;
    const Vec3 entry = firstHit(geometry, from, to);
    const Vec3 exit = firstHit(geometry, to, from);
    const double thickness = length(exit - entry) < 1e-4 * diagonal ? 0 : length(exit - entry);
    if (!thinnest || thickness < 0.95 * thinnest->thickness)
      thinnest = {mix(entry, exit, 0.5), unitOr(to - from, {}), thickness};
  }
  return thinnest;
}

/// To a power of ten that is no coarser than `precision`.
Vec3 roundedTo(Vec3 point, double precision) {
  const double step = std::pow(10.0, std::floor(std::log10(precision)));
  for (int axis = 0; axis < 3; ++axis) point[axis] = step * std::round(point[axis] / step) + 0.0;
  return point;
}

std::string companionsOf(const Scene& scene, const Side& side) {
  std::string names;
  std::size_t count = 0;
  for (const int connector : side.connectors) {
    if (connector != side.connector && ++count <= kMostCompanions)
      names += (count == 1 ? ", with " : ", ") + inQuotes(scene.connectors[connector].id);
  }
  return count > kMostCompanions ? names + " and " + formatCount(count - kMostCompanions) + " more" : names;
}

}  // namespace

Diagnostic explainCutOff(const Problem& problem, int cable) {
  const Scene& scene = *problem.scene();
  const NodePlaces& places = problem.grid()->places();
  const CableInfo& info = problem.cableInfo()[cable];
  Side own = sideOf(problem, scene.cables[cable].from, problem.cables()[cable].from);
  Side other = sideOf(problem, scene.cables[cable].to, problem.cables()[cable].to);
  // The side with fewer connectors is the one that is cut off, even where it is all outdoors.
  const auto size = [](const Side& side) { return std::pair{side.connectors.size(), side.nodes.size()}; };
  if (size(other) < size(own)) std::swap(own, other);
  const Connector& connector = scene.connectors[own.connector];

  CutOff cutOff{connector.id, {}, thinnestWall(problem, own, other)};
  std::sort(own.nodes.begin(), own.nodes.end());
  for (const Node node : own.nodes) {
    if (mixBits(node) % own.nodes.size() < kMostSpacePoints) cutOff.space.push_back(places.point(node));
  }

  const std::string place = "cables[" + std::to_string(cable) + "]";
  const bool isOutside = own.nodes.size() > other.nodes.size();
  std::string message = place + ": cable " + inQuotes(info.id) + " has no way through from " +
                        inQuotes(info.fromName) + " to " + inQuotes(info.toName) +
                        (isOutside ? ": solids shut out " : ": solids shut in ") + inQuotes(connector.id) +
                        companionsOf(scene, own) + ".";
  if (const auto& wall = cutOff.wall) {
    message += " The wall between them is thinnest at " +
               formatPoint(roundedTo(wall->position, problem.space().lattice().diagonal() / 50)) +
               ", where it is " +
               (wall->thickness > 0 ? formatNumber(wall->thickness, 3) + " thick." : "a single sheet.");
  }
  if (connector.direction) message += " If the connector faces the wrong way, flip it.";
  message +=
      scene.grid
          ? " Try a finer or larger grid or a smaller clearance, or move the connector or what surrounds it."
          : " Move the connector, make an opening, or lower the clearance.";
  const Node node =
      own.connector == scene.cables[cable].from ? problem.cables()[cable].from : problem.cables()[cable].to;
  return {message, place, places.point(node), std::move(cutOff)};
}

}  // namespace loomwright
