#include <map>

#include "detail/workpiece/workpiece.h"
#include "scene/json_reader.h"
#include "scene/wording.h"
#include "space/connectors.h"
#include "space/mouth.h"

namespace loomwright {
namespace {

/// The straight way from a connector to a duct is longer than a lead.
constexpr double kSpurReaches = 3;

[[noreturn]] void refuseRoutes(const std::string& cause, std::optional<Vec3> position = {}) {
  throw InputError(
      {"The result doesn't belong to this scene: " + cause + " Route the scene again.", "routes", position});
}

/// Whether the router would have joined the connector to the grid nearer than at `joint`.
bool hasNearerJoint(const DetailScene& scene, Vec3 connector, Vec3 joint) {
  const Lattice lattice(scene.grid);
  const double tolerance = 1e-3 * lattice.diagonal();
  const double gap = length(joint - connector) - tolerance;
  if (gap <= 0) return false;
  // On a surface, the side that it joins on may be further off.
  const bool onSolid =
      scene.geometry()
          .nearest(connector, Role::kSolid, std::max(tolerance, seatDepth(scene.scene, lattice)))
          .has_value();
  const auto around = [&](Vec3 point) { return lattice.covering(Bounds{point, point}.grown(scene.cell)); };
  bool found = false;
  around(connector).forEach([&](Cell cell) {
    const Vec3 node = lattice.point(cell);
    if (found || length(node - connector) >= gap - (onSolid ? 8 * lattice.diagonal() : 0)) return;
    if (!onSolid && scene.geometry().blocks(connector, node, 0)) return;
    if (!scene.scene.grid && !isInClearSight(scene.geometry(), connector, node)) return;
    around(node).forEach([&](Cell other) {
      found = found || (other != cell && !scene.geometry().blocks(node, lattice.point(other),
                                                                  scene.scene.clearance + tolerance));
    });
  });
  return found;
}

/// Whether a lead could start at this point off the grid.
bool startsLead(const DetailScene& scene, const Connector& connector, Vec3 point) {
  return length(mouthOf(scene.scene, connector, scene.geometry(), Lattice(scene.grid)).point - point) <=
         1e-2 * scene.cell;
}

/// Whether a lock that ended at the connector still ends next to it, at this point.
bool endsLock(const DetailScene& scene, int connector, Vec3 point) {
  if (length(*scene.scene.connectors[connector].position - point) > scene.cell) return false;
  return std::any_of(scene.scene.locks.begin(), scene.scene.locks.end(), [&](const Lock& lock) {
    return (lock.connectors[0] == connector && lock.points.front() == point) ||
           (lock.connectors[1] == connector && lock.points.back() == point);
  });
}

/// Numbers the points of routes. Those off the grid are taken as they come, so that finishing needn't find
/// passages, leads and gates again.
class Numbering {
 public:
  Numbering(const DetailScene& scene, NodePlaces& places) : scene_(scene), places_(places) {}

  /// -1 for a point that no graph of this scene has.
  int nodeAt(Vec3 point) {
    const int node = scene_.grid.nearestIndex(point);
    const double off = length(scene_.grid.point(node) - point);
    if (!isDecided(point)) {
      if (off <= 1e-6 * scene_.cell) return node;
      if (!mayBeOffGrid(point)) return off <= 1e-2 * scene_.cell ? node : -1;
    }
    const auto [entry, isNew] = offGrid_.emplace(std::array{point.x, point.y, point.z}, places_.nodeCount());
    if (isNew) places_.offGrid.push_back(point);
    return entry->second;
  }

  const NodePlaces& places() const { return places_; }

 private:
  /// Such a point keeps its very place, however near a node of the grid is.
  bool isDecided(Vec3 point) const { return scene_.locks.has(point) || scene_.waypointAt(point) >= 0; }

  /// Any grid has gates, next to waypoints. An automatic one has more, near solids, waypoints and
  /// ducts.
  bool mayBeOffGrid(Vec3 point) const {
    const bool isAutomatic = !scene_.scene.grid;
    const double reach = 3 * Lattice(scene_.grid).diagonal() + 2 * scene_.scene.clearance;
    for (const Waypoint& waypoint : scene_.scene.waypoints) {
      if (!waypoint.position) continue;
      const Vec3 offset = point - *waypoint.position;
      if ((isAutomatic || waypoint.direction) && length(offset) <= reach + waypoint.length) return true;
    }
    const auto isNear = [&](const Duct& duct) {
      return duct.shape.distanceTo(point) <= kSpurReaches * reach;
    };
    return isAutomatic && (std::any_of(scene_.ducts.begin(), scene_.ducts.end(), isNear) ||
                           scene_.geometry().nearest(point, Role::kSolid, reach));
  }

  const DetailScene& scene_;
  NodePlaces& places_;
  std::map<std::array<double, 3>, int> offGrid_;
};

/// A route may come to a node again only after one of its stops.
void checkLegs(const DetailScene& scene, const NodePlaces& places, const Cable& cable,
               const std::string& name, const std::vector<int>& nodes) {
  std::vector<std::size_t> stops{0};
  for (const int waypoint : cable.via) {
    std::size_t at = stops.back();
    while (at < nodes.size() && places.point(nodes[at]) != scene.scene.waypoints[waypoint].position) ++at;
    if (at < nodes.size()) stops.push_back(at);
  }
  stops.push_back(nodes.size() - 1);
  for (std::size_t i = 1; i < stops.size(); ++i) {
    std::vector<int> leg(nodes.data() + stops[i - 1], nodes.data() + stops[i] + 1);
    // A lock may lead it anywhere.
    std::erase_if(leg, [&](int node) { return scene.locks.has(places.point(node)); });
    std::sort(leg.begin(), leg.end());
    if (const auto twice = std::adjacent_find(leg.begin(), leg.end()); twice != leg.end())
      refuseRoutes(name + " passes " + formatPoint(places.point(*twice)) + " twice.", places.point(*twice));
  }
}

/// Along a lock it has a node for each of the lock's points.
std::vector<int> nodesOfRoute(const DetailScene& scene, Numbering& numbering, int cable,
                              const std::string& name, const Polyline& route) {
  if (route.empty()) refuseRoutes(name + " has no points.");
  const NodePlaces& grid = numbering.places();
  std::vector<int> listed;
  std::vector<int> nodes;
  for (const Vec3 point : route) {
    const int node = numbering.nodeAt(point);
    const auto refuse = [&](const char* what) {
      refuseRoutes(name + what + formatPoint(point) + ".", point);
    };
    if (node < 0) refuse(" leaves the scene's grid at ");
    if (!nodes.empty()) {
      // A waypoint or a lock may have a node of its own on one of the grid's.
      if (node == nodes.back() && !grid.isOnGrid(node)) continue;
      for (int axis = 0; axis < 3 && grid.isOnGrid(std::max(node, nodes.back())); ++axis) {
        if (std::abs(grid.nearestCell(node)[axis] - grid.nearestCell(nodes.back())[axis]) > 1)
          refuse(" skips a node at ");
      }
      const Polyline locked = scene.locks.between(grid.point(nodes.back()), point, cable);
      const auto isOnSurface = [&](int end) {
        // A lock's end is at its connector's very place.
        const Vec3 at = grid.point(end);
        const bool isConnector =
            std::any_of(scene.scene.connectors.begin(), scene.scene.connectors.end(),
                        [&](const Connector& connector) { return connector.position == at; });
        return (scene.waypointAt(at) >= 0 || (isConnector && !scene.scene.locks.empty())) &&
               scene.isSeated(at);
      };
      if (locked.empty() && scene.blocks(grid.point(nodes.back()), grid.point(node)) &&
          !isOnSurface(nodes.back()) && !isOnSurface(node))
        refuse(" meets a solid at ");
      for (std::size_t i = 1; i + 1 < locked.size(); ++i) nodes.push_back(numbering.nodeAt(locked[i]));
    }
    listed.push_back(node);
    nodes.push_back(node);
  }
  checkLegs(scene, grid, scene.scene.cables[cable], name, listed);
  return nodes;
}

}  // namespace

Routes parseRoutes(std::string_view json, const DetailScene& scene) {
  const std::vector<Cable>& cables = scene.scene.cables;
  std::map<std::string_view, std::size_t> indices;
  for (std::size_t k = 0; k < cables.size(); ++k) indices.emplace(cables[k].id, k);
  std::vector<Diagnostic> warnings;
  JsonDocument document(R"({"routes":)" + std::string(json) + "}", "routing", warnings);
  Routes routes(cables.size());
  for (const auto& [id, route] : document.root().at("routes").entries()) {
    const auto found = indices.find(id);
    if (found == indices.end())
      refuseRoutes("it routes " + inQuotes(id) + ", and the scene has no such cable.");
    for (std::size_t i = 0; i < route.size(); ++i) routes[found->second].push_back(route.item(i).vec3());
  }
  for (std::size_t k = 0; k < cables.size(); ++k) {
    if (routes[k].empty()) refuseRoutes("it has no route for the cable " + inQuotes(cables[k].id) + ".");
  }
  return routes;
}

std::vector<std::vector<int>> nodesOfRoutes(const DetailScene& scene, const Routes& routes,
                                            NodePlaces& places) {
  Numbering numbering(scene, places);
  const std::vector<Cable>& cables = scene.scene.cables;
  if (routes.size() != cables.size()) refuseRoutes("it has another number of cables.");
  std::vector<int> joints(scene.scene.connectors.size(), -1);
  std::vector<std::vector<int>> paths;
  for (std::size_t k = 0; k < cables.size(); ++k) {
    const std::string name = "the route of " + inQuotes(cables[k].id);
    const std::vector<int>& path =
        paths.emplace_back(nodesOfRoute(scene, numbering, static_cast<int>(k), name, routes[k]));
    for (const auto& [index, node] : {std::pair{cables[k].from, path.front()}, {cables[k].to, path.back()}}) {
      if (joints[index] == node) continue;
      const Connector& connector = scene.scene.connectors[index];
      const Vec3 end = places.point(node);
      const bool isJoint = !hasNearerJoint(scene, *connector.position, end) ||
                           startsLead(scene, connector, end) || endsLock(scene, index, end);
      if (joints[index] >= 0 || !isJoint) {
        refuseRoutes(name + " ends at " + formatPoint(end) + ", but its connector " + inQuotes(connector.id) +
                         " is at " + formatPoint(*connector.position) + ".",
                     end);
      }
      joints[index] = node;
    }
  }
  return paths;
}

}  // namespace loomwright
