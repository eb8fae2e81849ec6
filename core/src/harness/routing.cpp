#include "harness/routing.h"

#include "support/index_map.h"
#include "support/random.h"

namespace loomwright {

bool arePlain(const std::vector<Demand>& demands) noexcept {
  return std::all_of(demands.begin(), demands.end(),
                     [](const Demand& demand) { return demand.net == kNoNet && demand.prices == nullptr; });
}

Costs costsOf(const Graph& graph, const std::vector<Demand>& demands, const Routing& routing) {
  Costs costs;
  IndexMap edges(32 * routing.size());
  IndexMap netEdges;
  std::vector<double> paid;
  for (std::size_t k = 0; k < routing.size(); ++k) {
    const Demand& demand = demands[k];
    const Path& path = routing[k];
    for (std::size_t i = 1; i < path.size(); ++i) {
      const auto [edge, isNew] = edges.add(edgeKey(path[i - 1], path[i]));
      if (isNew) paid.push_back(0);
      double cost = paid[edge];
      if (isNew || demand.prices != nullptr) {
        cost = demand.pricesOr(graph).cost(path[i - 1], path[i]);
        costs.bundle += std::max(0.0, cost - paid[edge]);
        paid[edge] = std::max(paid[edge], cost);
      }
      if (demand.net == kNoNet || netEdges.add(taggedEdge(path[i - 1], path[i], demand.net)).second)
        costs.cable += demand.weight * cost;
    }
  }
  return costs;
}

Path withoutLoops(const Path& walk) {
  IndexMap nodes(walk.size());
  std::vector<std::size_t> lastVisit(walk.size());
  for (std::size_t i = 0; i < walk.size(); ++i) lastVisit[nodes.add(walk[i]).first] = i;
  if (static_cast<std::size_t>(nodes.size()) == walk.size()) return walk;
  Path path;
  for (std::size_t i = 0; i < walk.size(); i = lastVisit[nodes.find(walk[i])] + 1) path.push_back(walk[i]);
  return path;
}

std::uint64_t hashOf(const Routing& routing) noexcept {
  std::uint64_t hash = 0;
  for (const Path& path : routing) {
    for (const Node node : path) hash = hash * 0x9e3779b97f4a7c15ULL + node;
    hash = mixBits(hash + 1);
  }
  return hash;
}

}  // namespace loomwright
