#pragma once

#include "graph/explicit_graph.h"
#include "graph/grid_graph.h"

namespace loomwright {

/// Calls `use` with the graph's concrete class, so that its loops are compiled for each.
template <class Use>
void withGraph(const Graph& graph, Use use) {
  if (graph.isGrid()) {
    use(static_cast<const GridGraph&>(graph));
  } else {
    use(static_cast<const ExplicitGraph&>(graph));
  }
}

/// Calls `visit(v, slot, cost)` for each neighbour of `u`.
template <class Visit>
void forEachNeighbour(const Graph& graph, Node u, Visit visit) {
  withGraph(graph, [&](const auto& concrete) {
    concrete.scan(
        u,
        [](const auto& row) {
          return Lanes{row.cost, ~simd::Mask{}};
        },
        visit);
  });
}

}  // namespace loomwright
