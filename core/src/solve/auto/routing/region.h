#pragma once

#include <map>
#include <vector>

#include "graph/explicit_graph.h"
#include "solve/auto/routing/arena.h"
#include "support/index_map.h"

namespace loomwright {

/// The nodes of a region, as they are collected.
class NodeSet {
 public:
  void add(Node node) {
    if (index_.add(node).second) nodes_.push_back(node);
  }
  void add(const Routing& routing);
  /// Adds the neighbours of every node so far.
  void widen(const Graph& graph);

  const std::vector<Node>& nodes() const noexcept { return nodes_; }

 private:
  IndexMap index_;
  std::vector<Node> nodes_;
};

/// The part of the graph where good routings have been seen. A search there costs a fraction of one on the
/// whole.
class Region {
 public:
  /// The nodes must hold a routing.
  Region(const Arena& whole, std::vector<Node> nodes);

  const Arena& arena() const noexcept { return arena_; }
  /// -1 outside the region.
  Node inside(Node node) const noexcept { return index_.find(node); }
  /// Empty if the routing leaves the region.
  Routing inside(const Routing& routing) const;
  Routing outside(Routing routing) const;

 private:
  std::vector<Node> nodes_;
  IndexMap index_;
  ExplicitGraph graph_;
  std::map<const Graph*, ExplicitGraph> classGraphs_;  ///< By the whole graph's.
  std::vector<Demand> demands_;
  std::vector<std::vector<float>> landmarks_;
  Arena arena_;
};

}  // namespace loomwright
