#pragma once

#include <vector>

#include "graph/graph.h"

namespace loomwright {

struct Edge {
  Node u;
  Node v;
  double cost;
};

/// Any graph, as adjacency arrays. An empty slot leads back to its own node.
class ExplicitGraph final : public Graph {
 public:
  struct Row {
    int slot;
    simd::Floats cost;
    const Node* heads;

    simd::Floats of(const float* values) const noexcept {
      return simd::Floats{values[heads[0]], values[heads[1]], values[heads[2]], values[heads[3]]};
    }
  };

  /// No edge may be a loop or be given twice: see `simplified`.
  ExplicitGraph(int nodeCount, const std::vector<Edge>& edges);

  std::size_t firstSlot(Node u) const noexcept override { return first_[u]; }
  int slotOf(Node u, Node v) const noexcept override;
  double costAt(Node u, int slot) const noexcept override { return cost_[first_[u] + slot]; }
  float rowCostAt(Node u, int slot) const noexcept override { return rowCost_[first_[u] + slot]; }

  template <class Visit>
  [[gnu::always_inline]] void forEachRow(Node u, Visit visit) const noexcept {
    const int first = first_[u];
    const int count = first_[u + 1] - first;
    for (int slot = 0; slot < count; slot += simd::kLanes) {
      visit(Row{slot, simd::load(rowCost_.data() + first + slot), head_.data() + first + slot});
    }
  }

  template <class Test, class Visit>
  [[gnu::always_inline]] void scan(Node u, Test test, Visit visit) const noexcept {
    constexpr int kBatch = 32;
    const int end = first_[u + 1] - first_[u];
    const float* cost = rowCost_.data() + first_[u];
    const Node* heads = head_.data() + first_[u];
    // Testing many rows before visiting any leaves one hard-to-predict loop, and not one for each row.
    for (int batch = 0; batch < end; batch += kBatch) {
      float values[kBatch];  // NOLINT(modernize-avoid-c-arrays)
      unsigned chosen = 0;
      for (int slot = batch; slot < std::min(end, batch + kBatch); slot += simd::kLanes) {
        const Lanes lanes = test(Row{slot, simd::load(cost + slot), heads + slot});
        simd::store(values + slot - batch, lanes.values);
        chosen |= simd::bits(lanes.chosen) << (slot - batch);
      }
      for (; chosen != 0; chosen &= chosen - 1) {
        const int lane = __builtin_ctz(chosen);
        if (heads[batch + lane] != u) visit(heads[batch + lane], batch + lane, values[lane]);
      }
    }
  }

 private:
  std::vector<int> first_;
  std::vector<Node> head_;
  std::vector<double> cost_;
  std::vector<float> rowCost_;
};

/// Without loops, and with only the cheapest of parallel edges.
std::vector<Edge> simplified(std::vector<Edge> edges);

}  // namespace loomwright
