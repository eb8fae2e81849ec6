#pragma once

#include <vector>

#include "graph/graph.h"

namespace loomwright {

/// A float for each arc, where few differ from a common value. Untouched nodes share one block of slots, so
/// a search reads any node's values with no branch.
class ArcOverlay {
 public:
  ArcOverlay(const Graph& graph, float common)
      : graph_(graph), common_(common), blockOf_(graph.nodeCount(), 0), values_(graph.mostSlots(), common) {}

  /// The values of a node's arcs, by slot.
  const float* block(Node u) const noexcept { return values_.data() + blockOf_[u]; }

  /// Where an arc's value is kept. It stays there until `clear`.
  int indexOf(Node u, int slot) {
    if (blockOf_[u] == 0) {
      blockOf_[u] = static_cast<int>(values_.size());
      values_.resize(values_.size() + graph_.slotCount(u), common_);
      touched_.push_back(u);
    }
    return blockOf_[u] + slot;
  }

  float& operator[](int index) noexcept { return values_[index]; }
  float& at(Node u, int slot) { return values_[indexOf(u, slot)]; }

  void setEdge(Node u, Node v, float value) {
    at(u, graph_.slotOf(u, v)) = value;
    at(v, graph_.slotOf(v, u)) = value;
  }

  void clear() noexcept {
    for (const Node u : touched_) blockOf_[u] = 0;
    touched_.clear();
    values_.erase(values_.begin() + graph_.mostSlots(), values_.end());
  }

 private:
  const Graph& graph_;
  float common_;
  std::vector<int> blockOf_;
  std::vector<float> values_;
  std::vector<Node> touched_;
};

}  // namespace loomwright
