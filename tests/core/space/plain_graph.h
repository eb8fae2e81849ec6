#pragma once

#include <doctest/doctest.h>

#include <queue>

#include "space/plain_geometry.h"

namespace loomwright::test {

/// A sampled grid as lists of neighbours, searched by the textbook's method.
struct PlainGraph {
  explicit PlainGraph(SampledGrid sample)
      : grid(std::move(sample)), places{grid.layout, grid.offGrid}, neighbours(places.nodeCount()) {
    for (int node = 0; node < grid.layout.nodeCount(); ++node) {
      for (int bit = 0; bit < 27; ++bit) {
        if ((grid.openEdges[node] >> static_cast<unsigned>(bit) & 1U) != 0)
          neighbours[node].push_back(node + grid.layout.index({bit % 3 - 1, bit / 3 % 3 - 1, bit / 9 - 1}));
      }
    }
    for (const auto& [u, v] : grid.links) neighbours[u].push_back(v), neighbours[v].push_back(u);
  }

  double cost(int u, int v) const {
    return length(places.point(u) - places.point(v)) * (grid.nodeCost[u] + grid.nodeCost[v]) / 2;
  }
  bool joins(int u, int v) const { return std::count(neighbours[u].begin(), neighbours[u].end(), v) > 0; }

  std::vector<double> distancesFrom(int source) const {
    std::vector<double> distances(neighbours.size(), INFINITY);
    std::priority_queue<std::pair<double, int>> queue;
    distances[source] = 0;
    for (queue.emplace(0, source); !queue.empty();) {
      const auto [negated, u] = queue.top();
      queue.pop();
      for (const int v : neighbours[u]) {
        if (cost(u, v) - negated < distances[v]) queue.emplace(-(distances[v] = cost(u, v) - negated), v);
      }
    }
    return distances;
  }

  /// The cheapest way. Empty where there is none.
  std::vector<Vec3> way(int from, int to) const {
    const std::vector<double> distances = distancesFrom(to);
    if (distances[from] == INFINITY) return {};
    std::vector<Vec3> points{places.point(from)};
    while (from != to) {
      from = *std::min_element(neighbours[from].begin(), neighbours[from].end(), [&, u = from](int a, int b) {
        return distances[a] + cost(u, a) < distances[b] + cost(u, b);
      });
      points.push_back(places.point(from));
    }
    return points;
  }

  /// No node has too many links, none is joined to another twice, and no link is a point.
  void checkLinks() const {
    std::vector<int> counts(places.nodeCount());
    for (const auto& [u, v] : grid.links) {
      REQUIRE(std::count(neighbours[u].begin(), neighbours[u].end(), v) == 1);
      REQUIRE(cost(u, v) > 0);
      for (const int end : {u, v}) REQUIRE(++counts[end] <= (places.isOnGrid(end) ? 4 : 32));
    }
  }

  bool warns(std::string_view words) const {
    return std::any_of(grid.warnings.begin(), grid.warnings.end(), [&](const Diagnostic& warning) {
      return warning.message.find(words) != std::string::npos;
    });
  }

  SampledGrid grid;
  NodePlaces places;
  std::vector<std::vector<int>> neighbours;
};

/// Cells of 20, over 200 by 160 by 120.
const GridLayout kRoomGrid{{0, 0, 0}, {200, 160, 120}, {11, 9, 7}};

/// A cable from one end of that room to the other.
inline Scene emptyRoom() {
  Scene scene;
  scene.connectors = {{"A", Vec3{20, 40, 40}, {}}, {"B", Vec3{180, 120, 80}, {}}};
  scene.cables = {{"W", 0, 1, 1}};
  return scene;
}

/// On the room's grid, be it as the scene's own or as an automatic one.
inline PlainGraph graphInRoom(Scene scene, bool isOwnGrid, SpaceCache* cache = nullptr) {
  if (isOwnGrid && !scene.grid) scene.grid = kRoomGrid;
  ThreadPool pool(1);
  GridBuilder builder(scene, cache, {kRoomGrid, true});
  while (builder.advance(pool)) {
  }
  PlainGraph graph(builder.take());
  graph.checkLinks();
  return graph;
}

inline SceneObject zoneAt(Vec3 position, Vec3 size) {
  SceneObject zone = objectAt(position, Box{size});
  zone.solid = false;
  return zone;
}

inline Waypoint grommetAt(Vec3 position, std::optional<Vec3> direction, double length) {
  return {"G", Waypoint::Kind::kGrommet, position, direction, 12, length};
}

/// Whether a polyline keeps off the solids.
inline bool missesSolids(const Scene& scene, const std::vector<Vec3>& points, double margin = 1e-6) {
  for (std::size_t i = 1; i < points.size(); ++i) {
    for (const SceneObject& object : scene.objects) {
      if (object.solid && plainDistance(object, points[i - 1], points[i]) <= margin) return false;
    }
  }
  return true;
}

}  // namespace loomwright::test
