#include "search/search.h"

#include <doctest/doctest.h>

#include <map>
#include <random>

namespace loomwright {
namespace {

using Adjacency = std::vector<std::map<Node, double>>;

/// Bellman-Ford, in double precision.
std::vector<double> plainDistances(const Adjacency& adjacency, const std::map<Node, double>& seeds) {
  std::vector<double> distances(adjacency.size(), kUnreached);
  for (const auto& [node, label] : seeds) distances[node] = label;
  for (bool changed = true; changed;) {
    changed = false;
    for (std::size_t u = 0; u < adjacency.size(); ++u) {
      for (const auto& [v, cost] : adjacency[u]) {
        if (distances[u] + cost < distances[v]) distances[v] = distances[u] + cost, changed = true;
      }
    }
  }
  return distances;
}

struct Sample {
  std::unique_ptr<Graph> graph;
  Adjacency adjacency;
};

Sample sampleGrid(std::mt19937& random, double decades) {
  const auto side = [&] { return 1 + static_cast<int>(random() % 6); };
  const GridLayout layout{{}, {7, 3, 11}, {side(), side(), side()}};
  std::vector<double> costs(layout.nodeCount());
  for (double& cost : costs) cost = std::pow(10.0, decades * static_cast<double>(random() % 100) / 100);
  std::vector<std::uint32_t> open(costs.size());
  Adjacency adjacency(costs.size());
  for (Node u = 0; u < layout.nodeCount(); ++u) {
    for (Node v = 0; v < u; ++v) {
      std::array<int, 3> step{};
      for (int axis = 0; axis < 3; ++axis) step[axis] = layout.cell(v)[axis] - layout.cell(u)[axis];
      if (std::max({std::abs(step[0]), std::abs(step[1]), std::abs(step[2])}) > 1 || random() % 2 == 0)
        continue;
      open[u] |= 1U << edgeBit(step[0], step[1], step[2]);
      open[v] |= 1U << edgeBit(-step[0], -step[1], -step[2]);
      adjacency[u][v] = adjacency[v][u] =
          length(layout.point(u) - layout.point(v)) * (costs[u] + costs[v]) / 2;
    }
  }
  return {std::make_unique<GridGraph>(SampledGrid{layout, costs, open, {}, {}}), adjacency};
}

/// With edges that cost nothing, and one node with more neighbours than a batch of rows holds.
Sample sampleGraph(std::mt19937& random, double decades) {
  constexpr int kNodes = 80;
  std::vector<Edge> edges;
  Adjacency adjacency(kNodes);
  for (int i = 0; i < 180; ++i) {
    const double cost =
        random() % 8 == 0 ? 0 : std::pow(10.0, decades * static_cast<double>(random() % 100) / 100);
    edges.push_back(
        {i < 60 ? 0 : static_cast<Node>(random() % kNodes), static_cast<Node>(random() % kNodes), cost});
  }
  edges = simplified(edges);
  for (const auto& [u, v, cost] : edges) adjacency[u][v] = adjacency[v][u] = cost;
  return {std::make_unique<ExplicitGraph>(kNodes, edges), adjacency};
}

void checkLabel(const Search& search, const Sample& sample, Node node, double expected) {
  REQUIRE((search.label(node) == kUnreached) == (expected == kUnreached));
  if (expected == kUnreached) return;
  REQUIRE(search.label(node) == doctest::Approx(expected).epsilon(1e-5));
  const Path path = search.pathFrom(node);
  double total = search.label(path.back());
  for (std::size_t i = 1; i < path.size(); ++i) {
    REQUIRE(sample.graph->cost(path[i - 1], path[i]) ==
            doctest::Approx(sample.adjacency[path[i - 1]].at(path[i])));
    total += sample.adjacency[path[i - 1]].at(path[i]);
  }
  REQUIRE(total == doctest::Approx(expected).epsilon(1e-5));
}

}  // namespace

TEST_CASE("searches match a plain one, on any graph, range of costs and width of bucket") {
  for (unsigned seed = 0; seed < 120; ++seed) {
    CAPTURE(seed);
    std::mt19937 random(seed);
    const double decades = seed % 3 == 0 ? 9 : 0.5;
    const Sample sample = seed % 2 == 0 ? sampleGrid(random, decades) : sampleGraph(random, decades);
    const int nodes = sample.graph->nodeCount();
    const auto anyNode = [&] { return static_cast<Node>(random() % nodes); };
    const float level = std::array{1e-4F, 1.0F, 1e5F}[random() % 3];
    Search search(*sample.graph);

    const Node source = anyNode();
    const std::vector<double> expected = plainDistances(sample.adjacency, {{source, 0}});
    search.runFrom(source, ScaledCost{}, {.priceLevel = level});
    for (Node node = 0; node < nodes; ++node) checkLabel(search, sample, node, expected[node]);

    const Node second = anyNode();
    const std::vector<double> ofBoth =
        plainDistances(sample.adjacency, {{source, 0}, {second, second == source ? 0 : 2}});
    search.seed(second, 2);
    search.run(ScaledCost{}, {.priceLevel = level});
    for (Node node = 0; node < nodes; ++node) checkLabel(search, sample, node, ofBoth[node]);

    const Node goal = anyNode();
    if (expected[goal] == kUnreached) continue;
    search.runFrom(goal, ScaledCost{}, {});
    const NodeValues toGoal = search.labels();
    search.runFrom(source, ScaledCost{},
                   {.goal = goal, .estimate = {toGoal.data(), 0.9F}, .priceLevel = level});
    checkLabel(search, sample, goal, expected[goal]);

    search.runFrom(source, ScaledCost{}, {.priceLevel = level, .mostNodes = 5});
    for (Node node = 0; node < nodes; ++node) {
      if (expected[node] < search.limit()) checkLabel(search, sample, node, expected[node]);
    }
  }
}

}  // namespace loomwright
