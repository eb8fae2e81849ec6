#include "solve/auto/routing/tolls.h"

namespace loomwright {

void Tolls::clear() noexcept {
  arcs_.clear();
  for (const Node node : touched_) entering_[node] = leaving_[node] = 0;
  touched_.clear();
  lasting = nullptr;
  perLength = 0;
}

void Tolls::addToEdge(const Graph& graph, Node u, Node v, float toll) {
  arcs_.at(u, graph.slotOf(u, v)) += toll;
  arcs_.at(v, graph.slotOf(v, u)) += toll;
}

void Tolls::setEntering(Node node, float toll) {
  entering_[node] = std::max(entering_[node], toll);
  touched_.push_back(node);
}

void Tolls::setLeaving(Node node, float toll) {
  leaving_[node] = std::max(leaving_[node], toll);
  touched_.push_back(node);
}

double TolledPrice::quote(const Graph& graph, std::span<const Node> path) const {
  double total = 0;
  withGraph(graph, [&](const auto& concrete) {
    for (std::size_t i = 1; i < path.size(); ++i) {
      const int slot = concrete.slotOf(path[i - 1], path[i]);
      concrete.forEachRow(path[i - 1], [&](const auto& row) {
        if (slot >= row.slot && slot < row.slot + simd::kLanes)
          total += (*this)(path[i - 1])(row)[slot - row.slot];
      });
    }
  });
  return total;
}

template Work Search::run(const TolledPrice&, const Query&);

}  // namespace loomwright
