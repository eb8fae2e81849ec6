#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <vector>

#include "support/simd.h"

namespace loomwright {

using Node = int;
constexpr Node kNoNode = -1;
constexpr float kUnreached = std::numeric_limits<float>::infinity();

/// Nodes, each a neighbour of the one before.
using Path = std::vector<Node>;

/// Names an edge, whichever way it is crossed.
inline std::uint64_t edgeKey(Node u, Node v) noexcept {
  return static_cast<std::uint64_t>(std::min(u, v)) << 32U | static_cast<std::uint32_t>(std::max(u, v));
}

/// What a scan's test makes of four arcs: a value for each, and which of them to visit.
struct Lanes {
  simd::Floats values;
  simd::Mask chosen;
};

/// An undirected graph with edge costs of 0 or more. The arcs that leave a node lie in numbered slots, four
/// to a row, and some slots are empty.
///
/// The virtual functions are for code that follows a path. Code that sweeps the graph gets the concrete class
/// from `withGraph`, which offers, with no virtual calls:
///   forEachRow(u, visit)   calls visit(row), where a row has `slot`, `cost`, and `of(valuesByNode)`
///   scan(u, test, visit)   calls visit(v, slot, value) for each arc that test(row) chooses
class Graph {
 public:
  virtual ~Graph() = default;

  int nodeCount() const noexcept { return nodeCount_; }
  /// How far before the first node and after the last a row may read.
  int margin() const noexcept { return margin_; }
  bool isGrid() const noexcept { return isGrid_; }
  int mostSlots() const noexcept { return mostSlots_; }
  /// No edge costs less, unless it costs nothing.
  float cheapestEdge() const noexcept { return cheapestEdge_; }
  /// The cost of an ordinary short edge: the scale of search buckets and of neighbourhoods.
  float typicalEdge() const noexcept { return typicalEdge_; }

  /// Where a node's slots start in an array over all arcs. `firstSlot(nodeCount())` is that array's size.
  virtual std::size_t firstSlot(Node u) const noexcept = 0;
  int slotCount(Node u) const noexcept { return static_cast<int>(firstSlot(u + 1) - firstSlot(u)); }
  /// The slot of the arc from `u` to `v`, or -1 where there is no such edge.
  virtual int slotOf(Node u, Node v) const noexcept = 0;
  /// The cost of the edge in a slot that isn't empty, in double precision.
  virtual double costAt(Node u, int slot) const noexcept = 0;
  /// The same cost, to the bit as rows give it.
  virtual float rowCostAt(Node u, int slot) const noexcept = 0;
  double cost(Node u, Node v) const noexcept { return costAt(u, slotOf(u, v)); }

 protected:
  int nodeCount_ = 0;
  int margin_ = 0;
  int mostSlots_ = 0;
  float cheapestEdge_ = 1;
  float typicalEdge_ = 1;
  bool isGrid_ = false;
};

/// A float for each node, with the margins that rows read.
class NodeValues {
 public:
  NodeValues() = default;
  NodeValues(const Graph& graph, float value)
      : values_(graph.nodeCount() + 2 * graph.margin() + simd::kLanes, value), margin_(graph.margin()) {}

  bool empty() const noexcept { return values_.empty(); }
  float* data() noexcept { return values_.data() + margin_; }
  const float* data() const noexcept { return values_.data() + margin_; }
  float& operator[](Node node) noexcept { return data()[node]; }
  float operator[](Node node) const noexcept { return data()[node]; }

 private:
  std::vector<float> values_;
  int margin_ = 0;
};

}  // namespace loomwright
