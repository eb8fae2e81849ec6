#include "graph/explicit_graph.h"

#include <utility>

namespace loomwright {

ExplicitGraph::ExplicitGraph(int nodeCount, const std::vector<Edge>& edges) : first_(nodeCount + 1, 0) {
  nodeCount_ = nodeCount;
  for (const Edge& edge : edges) ++first_[edge.u + 1], ++first_[edge.v + 1];
  for (Node u = 0; u < nodeCount; ++u) {
    const int slots = (first_[u + 1] + simd::kLanes - 1) / simd::kLanes * simd::kLanes;
    mostSlots_ = std::max(mostSlots_, slots);
    first_[u + 1] = first_[u] + slots;
  }
  head_.resize(first_.back());
  cost_.resize(first_.back());
  rowCost_.resize(first_.back());
  for (Node u = 0; u < nodeCount; ++u) std::fill(head_.begin() + first_[u], head_.begin() + first_[u + 1], u);

  constexpr std::size_t kSamples = 256;
  std::vector<int> next = first_;
  std::vector<float> samples;
  float cheapest = kUnreached;
  std::size_t untilSample = 0;
  for (const Edge& edge : edges) {
    const auto cost = static_cast<float>(edge.cost);
    for (const auto& [tail, head] : {std::pair{edge.u, edge.v}, std::pair{edge.v, edge.u}}) {
      const int slot = next[tail]++;
      head_[slot] = head;
      cost_[slot] = edge.cost;
      rowCost_[slot] = cost;
    }
    if (cost == 0) continue;
    cheapest = std::min(cheapest, cost);
    if (untilSample-- == 0) samples.push_back(cost), untilSample = edges.size() / kSamples;
  }
  if (samples.empty()) return;
  std::sort(samples.begin(), samples.end());
  cheapestEdge_ = cheapest;
  typicalEdge_ = samples[samples.size() / 4];
}

int ExplicitGraph::slotOf(Node u, Node v) const noexcept {
  if (u == v) return -1;
  for (int slot = first_[u]; slot < first_[u + 1]; ++slot) {
    if (head_[slot] == v) return slot - first_[u];
  }
  return -1;
}

std::vector<Edge> simplified(std::vector<Edge> edges) {
  std::erase_if(edges, [](const Edge& edge) { return edge.u == edge.v; });
  std::sort(edges.begin(), edges.end(), [](const Edge& a, const Edge& b) {
    return std::pair{edgeKey(a.u, a.v), a.cost} < std::pair{edgeKey(b.u, b.v), b.cost};
  });
  const auto parallel = [](const Edge& a, const Edge& b) { return edgeKey(a.u, a.v) == edgeKey(b.u, b.v); };
  edges.erase(std::unique(edges.begin(), edges.end(), parallel), edges.end());
  return edges;
}

}  // namespace loomwright
