#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "graph/explicit_graph.h"
#include "space/sampled_grid.h"

namespace loomwright {

/// The 26-neighbour grid, with no edges stored: a cost and a mask of open edges for each node.
/// Three neighbours along x lie side by side in memory, so nine loads fetch all 26. A row that runs off the
/// grid reads some other node's value, which the mask discards.
///
/// Passages, leads and decisions add nodes off the grid, and links. A grid node's links are one more row,
/// which a spare bit of its mask announces, so open space pays one test for them.
class GridGraph final : public Graph {
 public:
  struct Row {
    int slot;
    simd::Floats cost;
    Node first;

    simd::Floats of(const float* values) const noexcept { return simd::load(values + first); }
  };

  explicit GridGraph(SampledGrid grid);

  const GridLayout& layout() const noexcept { return places_.grid; }
  const NodePlaces& places() const noexcept { return places_; }
  /// The node at this very point, or else the nearest on the grid.
  Node nodeNear(Vec3 point) const;
  /// 0 for a node that a solid removes.
  double nodeCost(Node node) const noexcept { return nodeCost_[node]; }
  /// The same for all nodes, for a row to read.
  const float* rowNodeCosts() const noexcept { return rowNodeCost_.data(); }

  /// The true length of an edge.
  double lengthOf(Node u, Node v) const noexcept;

  std::size_t firstSlot(Node u) const noexcept override { return static_cast<std::size_t>(u) * mostSlots_; }
  int slotOf(Node u, Node v) const noexcept override;
  double costAt(Node u, int slot) const noexcept override;
  float rowCostAt(Node u, int slot) const noexcept override;

  template <class Visit>
  [[gnu::always_inline]] void forEachRow(Node u, Visit visit) const noexcept {
    if (openEdges_[u] >= kLinked) [[unlikely]] {
      links_->forEachRow(u, [&](ExplicitGraph::Row row) {
        row.slot += firstLinkSlot(u);
        visit(row);
      });
      if (openEdges_[u] == kOffGrid) return;
    }
    forEachNumberedRow(u, [&](int, const Row& row) { visit(row); });
  }

  template <class Test, class Visit>
  [[gnu::always_inline]] void scan(Node u, Test test, Visit visit) const noexcept {
    if (openEdges_[u] >= kLinked) [[unlikely]] {
      const int first = firstLinkSlot(u);
      links_->scan(
          u,
          [&](ExplicitGraph::Row row) {
            row.slot += first;
            return test(row);
          },
          [&](Node v, int slot, float value)
              __attribute__((always_inline)) { visit(v, first + slot, value); });
      if (openEdges_[u] == kOffGrid) return;
    }
    // Each row overwrites the unused fourth lane of the one before.
    std::array<float, 28> values;
    std::uint32_t chosen = 0;
    forEachNumberedRow(
        u, [&](int number, const Row& row) __attribute__((always_inline)) {
          const Lanes lanes = test(row);
          simd::store(values.data() + 3 * number, lanes.values);
          chosen |= (simd::bits(lanes.chosen) & 7U) << (3 * number);
        });
    for (chosen &= openEdges_[u]; chosen != 0; chosen &= chosen - 1) {
      const int bit = __builtin_ctz(chosen);
      visit(u + offset_[bit], bit + bit / 3, values[bit]);
    }
  }

 private:
  static constexpr int kRows = 9;
  static constexpr int kPlanarRows = 3;
  static constexpr std::uint32_t kLinked = 1U << 30U;
  static constexpr std::uint32_t kOffGrid = 3U << 30U;

  int firstLinkSlot(Node u) const noexcept { return openEdges_[u] == kOffGrid ? 0 : gridSlots_; }
  bool isLink(Node u, int slot) const noexcept {
    return openEdges_[u] >= kLinked && slot >= firstLinkSlot(u);
  }

  template <class Visit>
  [[gnu::always_inline]] void forEachNumberedRow(Node u, Visit visit) const noexcept {
    const float* cost = rowNodeCost_.data();
    const simd::Floats own = simd::splat(cost[u]);
    const auto visitRow = [&](int number) __attribute__((always_inline)) {
      const Node first = u + offset_[3 * number];
      visit(number,
            Row{simd::kLanes * number, halfLength_[number] * (own + simd::load(cost + first)), first});
    };
    visitRow(0), visitRow(1), visitRow(2);
    if (gridSlots_ == simd::kLanes * kPlanarRows) return;
    visitRow(3), visitRow(4), visitRow(5), visitRow(6), visitRow(7), visitRow(8);
  }

  void measureEdges();
  void addLinks(const std::vector<std::pair<int, int>>& links);

  int gridSlots_ = 0;  ///< Those of a grid node's edges. Its links come after them.
  NodePlaces places_;
  std::map<std::array<double, 3>, Node> offGridNodes_;
  std::optional<ExplicitGraph> links_;
  std::vector<double> nodeCost_;
  NodeValues rowNodeCost_;
  /// Three bits a row. A grid of one layer keeps only the rows of that layer.
  std::vector<std::uint32_t> openEdges_;
  std::array<int, 3 * kRows> offset_{};
  std::array<double, 3 * kRows> length_{};
  std::array<simd::Floats, kRows> halfLength_{};
};

}  // namespace loomwright
