#include <map>

#include "detail/workpiece/workpiece.h"
#include "scene/json_reader.h"
#include "scene/wording.h"
#include "space/lattice.h"

namespace loomwright {
namespace {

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
  const bool onSolid = scene.geometry().distance(connector, Role::kSolid, tolerance) < tolerance;
  const auto around = [&](Vec3 point) { return lattice.covering(Bounds{point, point}.grown(scene.cell)); };
  bool found = false;
  around(connector).forEach([&](Cell cell) {
    const Vec3 node = lattice.point(cell);
    if (found || length(node - connector) >= gap - (onSolid ? 8 * lattice.diagonal() : 0)) return;
    if (!onSolid && scene.geometry().blocks(connector, node, 0)) return;
    around(node).forEach([&](Cell other) {
      found = found || (other != cell && !scene.geometry().blocks(node, lattice.point(other),
                                                                  scene.scene.clearance + tolerance));
    });
  });
  return found;
}

std::vector<int> nodesOfRoute(const DetailScene& scene, const std::string& name, const Polyline& route) {
  if (route.empty()) refuseRoutes(name + " has no points.");
  const GridLayout& grid = scene.grid;
  std::vector<int> nodes;
  for (const Vec3 point : route) {
    const int node = grid.nearestIndex(point);
    const auto refuse = [&](const char* what) {
      refuseRoutes(name + what + formatPoint(point) + ".", point);
    };
    if (length(grid.point(node) - point) > 1e-2 * scene.cell) refuse(" leaves the scene's grid at ");
    if (!nodes.empty()) {
      for (int axis = 0; axis < 3; ++axis) {
        if (std::abs(grid.cell(node)[axis] - grid.cell(nodes.back())[axis]) > 1) refuse(" skips a node at ");
      }
      if (scene.geometry().blocks(grid.point(nodes.back()), grid.point(node), 0))
        refuse(" meets a solid at ");
    }
    nodes.push_back(node);
  }
  std::vector<int> sorted = nodes;
  std::sort(sorted.begin(), sorted.end());
  if (const auto twice = std::adjacent_find(sorted.begin(), sorted.end()); twice != sorted.end()) {
    refuseRoutes(name + " passes " + formatPoint(grid.point(*twice)) + " twice.", grid.point(*twice));
  }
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

std::vector<std::vector<int>> nodesOfRoutes(const DetailScene& scene, const Routes& routes) {
  const std::vector<Cable>& cables = scene.scene.cables;
  if (routes.size() != cables.size()) refuseRoutes("it has another number of cables.");
  std::vector<int> joints(scene.scene.connectors.size(), -1);
  std::vector<std::vector<int>> paths;
  for (std::size_t k = 0; k < cables.size(); ++k) {
    const std::string name = "the route of " + inQuotes(cables[k].id);
    const std::vector<int>& path = paths.emplace_back(nodesOfRoute(scene, name, routes[k]));
    for (const auto& [index, node] : {std::pair{cables[k].from, path.front()}, {cables[k].to, path.back()}}) {
      if (joints[index] == node) continue;
      const Connector& connector = scene.scene.connectors[index];
      const Vec3 end = scene.grid.point(node);
      if (joints[index] >= 0 || hasNearerJoint(scene, *connector.position, end)) {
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
