#include "solve/auto/routing/region.h"

#include <utility>

#include "graph/with_graph.h"
#include "solve/auto/tuning.h"

namespace loomwright {
namespace {

// Nodes that are close in the grid stay close in memory.
std::vector<Node> sorted(std::vector<Node> nodes) {
  std::sort(nodes.begin(), nodes.end());
  return nodes;
}

IndexMap numbered(const std::vector<Node>& nodes) {
  IndexMap index(nodes.size());
  for (const Node node : nodes) index.add(node);
  return index;
}

std::vector<Edge> edgesAmong(const Graph& graph, const std::vector<Node>& nodes, const IndexMap& index) {
  std::vector<Edge> edges;
  edges.reserve(kTuning.memory.regionEdgesPerNode * nodes.size());
  for (Node u = 0; u < static_cast<Node>(nodes.size()); ++u) {
    forEachNeighbour(graph, nodes[u], [&](Node neighbour, int slot, float) {
      const Node v = neighbour > nodes[u] ? index.find(neighbour) : IndexMap::kAbsent;
      if (v != IndexMap::kAbsent) edges.push_back({u, v, graph.costAt(nodes[u], slot)});
    });
  }
  return edges;
}

}  // namespace

void NodeSet::add(const Routing& routing) {
  for (const Path& path : routing) {
    for (const Node node : path) add(node);
  }
}

void NodeSet::widen(const Graph& graph) {
  for (std::size_t i = 0, count = nodes_.size(); i < count; ++i) {
    forEachNeighbour(graph, nodes_[i], [&](Node neighbour, int, float) { add(neighbour); });
  }
}

Region::Region(const Arena& whole, std::vector<Node> nodes)
    : nodes_(sorted(std::move(nodes))),
      index_(numbered(nodes_)),
      graph_(static_cast<int>(nodes_.size()), edgesAmong(whole.graph, nodes_, index_)),
      arena_{graph_, demands_, {}, whole.bundleWeight} {
  std::map<Node, const float*> copies;
  const auto copy = [&](Node terminal, const float* distances) {
    const float*& known = copies[terminal];
    if (known != nullptr || distances == nullptr) return known;
    std::vector<float>& values = landmarks_.emplace_back(nodes_.size());
    for (std::size_t i = 0; i < nodes_.size(); ++i) values[i] = distances[nodes_[i]];
    return known = values.data();
  };
  for (std::size_t k = 0; k < whole.demands.size(); ++k) {
    const Node from = whole.demands[k].from;
    const Node to = whole.demands[k].to;
    Demand& demand = demands_.emplace_back(whole.demands[k]);
    demand.from = inside(from), demand.to = inside(to);
    if (const Graph* prices = demand.prices) {
      if (classGraphs_.count(prices) == 0)
        classGraphs_.try_emplace(prices, graph_.nodeCount(), edgesAmong(*prices, nodes_, index_));
      demand.prices = &classGraphs_.at(prices);
    }
    arena_.landmarks.push_back({copy(from, whole.landmarks[k].from), copy(to, whole.landmarks[k].to)});
  }
}

Routing Region::inside(const Routing& routing) const {
  Routing within = routing;
  for (Path& path : within) {
    for (Node& node : path) {
      node = inside(node);
      if (node == IndexMap::kAbsent) return {};
    }
  }
  return within;
}

Routing Region::outside(Routing routing) const {
  for (Path& path : routing) {
    for (Node& node : path) node = nodes_[node];
  }
  return routing;
}

}  // namespace loomwright
