#pragma once

#include <cstdint>
#include <vector>

#include "graph/graph.h"

namespace loomwright {

/// `count` cables that run between the same two nodes, on one route.
struct Demand {
  Node from = 0;
  Node to = 0;
  int count = 1;
};

/// A path for each demand, from its `from` to its `to`.
using Routing = std::vector<Path>;

/// The paper's f_L and f_B.
struct Costs {
  double cable = 0;
  double bundle = 0;

  /// The paper's f.
  double at(double bundleWeight) const noexcept { return (1 - bundleWeight) * cable + bundleWeight * bundle; }
};

/// Whether a cost is lower than another by more than rounding.
inline bool improves(double cost, double before) noexcept { return cost < before * (1 - 1e-9); }

Costs costsOf(const Graph& graph, const std::vector<Demand>& demands, const Routing& routing);

/// The walk with every part cut out that returns to a node.
Path withoutLoops(const Path& walk);

std::uint64_t hashOf(const Routing& routing) noexcept;

}  // namespace loomwright
