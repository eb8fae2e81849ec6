#include "graph/grid_graph.h"

#include <cmath>

namespace loomwright {
namespace {

int bitOfSlot(int slot) noexcept { return slot - slot / simd::kLanes; }

}  // namespace

GridGraph::GridGraph(const GridLayout& layout, std::vector<double> nodeCost,
                     std::vector<std::uint32_t> openEdges)
    : layout_(layout), nodeCost_(std::move(nodeCost)), openEdges_(std::move(openEdges)) {
  const bool planar = layout.size[2] == 1;
  const int rows = planar ? kPlanarRows : kRows;
  for (int bit = 0; bit < 3 * rows; ++bit) {
    const std::array<int, 3> step{bit % 3 - 1, bit / 3 % 3 - 1, planar ? 0 : bit / 9 - 1};
    offset_[bit] = layout.index(step);
    length_[bit] = length({step[0] * layout.step(0), step[1] * layout.step(1), step[2] * layout.step(2)});
    halfLength_[bit / 3][bit % 3] = static_cast<float>(length_[bit] / 2);
  }
  if (planar) {
    for (std::uint32_t& open : openEdges_) open >>= static_cast<unsigned>(edgeBit(-1, -1, 0));
  }
  isGrid_ = true;
  nodeCount_ = layout.nodeCount();
  margin_ = 1 - offset_[0];
  mostSlots_ = simd::kLanes * rows;
  rowNodeCost_ = NodeValues(*this, 0);
  for (Node node = 0; node < nodeCount_; ++node) rowNodeCost_[node] = static_cast<float>(nodeCost_[node]);
  measureEdges();
}

void GridGraph::measureEdges() {
  double shortest = 0;
  for (int axis = 0; axis < 3; ++axis) {
    const double step = layout_.step(axis);
    if (step > 0 && (shortest == 0 || step < shortest)) shortest = step;
  }
  constexpr int kSamples = 1000;
  std::vector<double> samples;
  double cheapest = 0;
  int free = 0;
  for (const double cost : nodeCost_) {
    if (cost == 0) continue;
    if (cheapest == 0 || cost < cheapest) cheapest = cost;
    if (free++ % (nodeCount_ / kSamples + 1) == 0) samples.push_back(cost);
  }
  if (shortest == 0 || samples.empty()) return;
  std::sort(samples.begin(), samples.end());
  cheapestEdge_ = static_cast<float>(shortest * cheapest * (1 - 1e-6));
  typicalEdge_ = static_cast<float>(shortest * samples[samples.size() / 10]);
}

int GridGraph::slotOf(Node u, Node v) const noexcept {
  // On a grid one or two nodes wide several steps share an offset, but only one of them is open.
  for (int row = 0; simd::kLanes * row < mostSlots_; ++row) {
    const auto lane = static_cast<unsigned>(v - u - offset_[3 * row]);
    if (lane < 3 && (openEdges_[u] >> (3 * row + lane) & 1U) != 0) {
      return simd::kLanes * row + static_cast<int>(lane);
    }
  }
  return -1;
}

double GridGraph::costAt(Node u, int slot) const noexcept {
  const int bit = bitOfSlot(slot);
  return length_[bit] * (nodeCost_[u] + nodeCost_[u + offset_[bit]]) / 2;
}

float GridGraph::rowCostAt(Node u, int slot) const noexcept {
  const float sum = rowNodeCost_[u] + rowNodeCost_[u + offset_[bitOfSlot(slot)]];
  return halfLength_[slot / simd::kLanes][slot % simd::kLanes] * sum;
}

}  // namespace loomwright
