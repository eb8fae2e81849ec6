#pragma once

#include <cstdint>
#include <vector>

#include "graph/graph.h"
#include "loomwright/scene.h"

namespace loomwright {

/// Cables that run between the same two nodes, on one route.
struct Demand {
  Node from = 0;
  Node to = 0;
  double weight = 1;  ///< The sum of their cost factors: their number, unless the scene sets any.
  /// Demands of one net stand together in a list, and pay their weight once on an edge that they share.
  int net = kNoNet;
  /// Where classes pay differently: the graph with this one's costs, none of them below the common graph's. A
  /// bundle pays the most that any of its cables does.
  const Graph* prices = nullptr;
  bool isLocked = false;  ///< Its path is given.

  const Graph& pricesOr(const Graph& common) const noexcept { return prices != nullptr ? *prices : common; }
};

/// The weight of demands that run together, as they are added in order.
struct SharedWeight {
  double total = 0;
  int lastNet = kNoNet;

  void add(const Demand& demand) noexcept {
    if (demand.net == kNoNet || demand.net != lastNet) total += demand.weight;
    lastNet = demand.net;
  }
};

/// Whether each pays for all of its own path, at the common graph's costs, as in the paper.
bool arePlain(const std::vector<Demand>& demands) noexcept;

/// Names an edge of a scene's graph together with a small number, such as a net's.
inline std::uint64_t taggedEdge(Node u, Node v, int tag) noexcept {
  const auto [low, high] = std::minmax(u, v);
  return (static_cast<std::uint64_t>(low) << 24U | static_cast<std::uint64_t>(high)) << 16U |
         static_cast<std::uint64_t>(tag);
}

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

/// Whether `one` is as good in both costs and better in one, rounding aside.
inline bool dominates(const Costs& one, const Costs& other) noexcept {
  return !improves(other.cable, one.cable) && !improves(other.bundle, one.bundle) &&
         (improves(one.cable, other.cable) || improves(one.bundle, other.bundle));
}

Costs costsOf(const Graph& graph, const std::vector<Demand>& demands, const Routing& routing);

/// The walk with every part cut out that returns to a node.
Path withoutLoops(const Path& walk);

std::uint64_t hashOf(const Routing& routing) noexcept;

}  // namespace loomwright
