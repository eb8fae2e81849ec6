#pragma once

#include <vector>

#include "graph/graph.h"
#include "search/search.h"
#include "support/index_map.h"

namespace loomwright {

/// The arcs of one demand that lie on a nearly shortest path, as an acyclic graph. Its shortest path takes
/// one pass over an array, some twenty times less than a search, but proves nothing about the whole graph.
class Corridor {
 public:
  struct Arc {
    int tail;  ///< Positions among the corridor's nodes.
    int head;
    int price;
  };

  /// Starts anew with these nodes. Arcs must then be added in order of their tails, and lead to later nodes.
  void setNodes(std::vector<Node> nodes, Node from, Node to);
  void addArc(const Arc& arc) { arcs_.push_back(arc); }
  void finish();

  const std::vector<Node>& nodes() const noexcept { return nodes_; }
  std::vector<Arc>& arcs() noexcept { return arcs_; }
  /// -1 for a node outside the corridor.
  int positionOf(Node node) const noexcept { return positions_.find(node); }
  /// Null where the corridor has no such arc.
  int* priceBetween(Node tail, Node head) noexcept;

  /// Finds the shortest path at the arcs' present prices, and returns its price.
  int solve() noexcept;
  /// The arcs of that path.
  const std::vector<int>& path() const noexcept { return path_; }
  Work workPerSolve() const noexcept { return work_ + path_.size() / 4; }

 private:
  std::vector<Node> nodes_;
  IndexMap positions_;
  std::vector<Arc> arcs_;
  std::vector<int> firstIn_;
  std::vector<int> arcsIn_;
  std::vector<int> labels_, back_, firstOut_;
  Work work_ = 0;
  std::vector<int> path_;
  int source_ = 0;
  int target_ = 0;
};

}  // namespace loomwright
