#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>
#include <random>
#include <set>
#include <string>
#include <vector>

#include "loomwright/solver.h"

// Small problems, and answers to them that share no code with the solvers.
namespace loomwright::testing {

constexpr double kNever = std::numeric_limits<double>::infinity();

enum class CostKind { kWhole, kReal, kWideRange, kWithZeros };

/// Connected. Cables share connectors in either role, repeat, and may start where they end.
inline GraphProblem randomGraph(unsigned seed, int nodes, int extraEdges, int cables) {
  std::mt19937 random(seed);
  const auto kind = static_cast<CostKind>(seed % 4);
  const auto below = [&](int count) { return static_cast<int>(random() % count); };
  const auto cost = [&] {
    if (kind == CostKind::kWhole) return 1.0 + below(9);
    if (kind == CostKind::kWithZeros) return 1.0 * below(4);
    return kind == CostKind::kReal ? 1 + below(10'000) / 1234.5 : std::pow(10.0, below(9000) / 1000.0 - 4);
  };
  GraphProblem problem{nodes, {}, {}};
  for (int node = 1; node < nodes; ++node) problem.edges.push_back({node, below(node), cost()});
  for (int i = 0; i < extraEdges; ++i) problem.edges.push_back({below(nodes), below(nodes), cost()});
  const int hubs = below(3);
  for (int k = 0; k < cables; ++k) {
    GraphProblem::Cable cable{"W" + std::to_string(k), below(hubs > 0 ? hubs : nodes), below(nodes)};
    if (k > 0 && below(6) == 0) cable.from = problem.cables[0].from, cable.to = problem.cables[0].to;
    if (below(2) == 0) std::swap(cable.from, cable.to);
    problem.cables.push_back(cable);
  }
  return problem;
}

/// For every set of edges that connects all cables, its two costs when each takes its shortest path in the
/// set.
inline std::vector<std::pair<double, double>> everyNetwork(const GraphProblem& problem) {
  std::vector<std::pair<double, double>> networks;
  const int n = problem.nodeCount;
  std::vector<double> table(static_cast<std::size_t>(n) * n);
  double* distance = table.data();
  for (unsigned chosen = 0; chosen < 1U << problem.edges.size(); ++chosen) {
    for (int i = 0; i < n * n; ++i) distance[i] = i % (n + 1) == 0 ? 0 : kNever;
    double bundle = 0;
    for (std::size_t e = 0; e < problem.edges.size(); ++e) {
      if ((chosen >> e & 1U) == 0) continue;
      const auto [u, v, cost] = problem.edges[e];
      bundle += cost;
      if (cost < distance[u * n + v]) distance[u * n + v] = distance[v * n + u] = cost;
    }
    for (int via = 0; via < n; ++via) {
      for (int u = 0; u < n; ++u) {
        for (int v = 0; v < n && distance[u * n + via] < kNever; ++v) {
          const double through = distance[u * n + via] + distance[via * n + v];
          if (through < distance[u * n + v]) distance[u * n + v] = through;
        }
      }
    }
    double cable = 0;
    for (const auto& ends : problem.cables) cable += distance[ends.from * n + ends.to];
    if (cable < kNever) networks.emplace_back(cable, bundle);
  }
  return networks;
}

inline double optimumOf(const std::vector<std::pair<double, double>>& networks, double weight) {
  double best = kNever;
  for (const auto& [cable, bundle] : networks) best = std::min(best, (1 - weight) * cable + weight * bundle);
  return best;
}

/// Cables across a field of walls. Connectors stand on nodes, 10 apart.
inline Scene randomScene(unsigned seed, std::array<int, 3> size, int cables, bool hub = false) {
  std::mt19937 random(seed);
  const auto below = [&](int count) { return static_cast<int>(random() % count); };
  Scene scene;
  scene.grid = GridLayout{{}, {10.0 * (size[0] - 1), 10.0 * (size[1] - 1), 10.0 * (size[2] - 1)}, size};
  scene.openSpaceField = Falloff{15, 0.5};
  for (int i = 0; i < 2; ++i) {
    SceneObject wall;
    wall.shape = Box{{2, 3.0 * size[1], 1000}};
    const int column = size[0] * (i + 1) / 3;
    wall.position = {10.0 * column + 5, 10.0 * below(size[1]), 0};
    if (i == 0) wall.heat = Falloff{40, 2};
    scene.objects.push_back(wall);
  }
  std::set<std::array<int, 3>> taken;
  const auto addConnector = [&](int leastX) {
    std::array<int, 3> cell{};
    do {
      cell = {leastX + below(size[0] / 3), below(size[1]), below(size[2])};
    } while (!taken.insert(cell).second);
    scene.connectors.push_back(
        {"J" + std::to_string(taken.size()), scene.grid->point(scene.grid->index(cell)), {}});
    return static_cast<int>(scene.connectors.size()) - 1;
  };
  for (int k = 0; k < cables; ++k) {
    Cable cable;
    cable.id = "W" + std::to_string(k);
    cable.from = hub && k > 0 ? 0 : addConnector(0);
    cable.to = addConnector(size[0] - size[0] / 3);
    cable.diameter = 2;
    scene.cables.push_back(cable);
  }
  return scene;
}

inline Options optionsFor(Method method, std::vector<double> weights,
                          int iterations = std::numeric_limits<int>::max()) {
  Options options;
  options.method = method;
  options.weights = std::move(weights);
  options.iterations = iterations;
  return options;
}

inline ThreadPool& oneThread() {
  static ThreadPool pool(1);
  return pool;
}

inline const Harness& bestOf(const Result& result, std::size_t weight = 0) {
  return *result.candidates[result.weights[weight].best].harness;
}

}  // namespace loomwright::testing
