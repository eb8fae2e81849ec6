#include "graph/grid_graph.h"

#include <cmath>

namespace loomwright {
namespace {

int bitOfSlot(int slot) noexcept { return slot - slot / simd::kLanes; }

}  // namespace

GridGraph::GridGraph(SampledGrid grid)
    : places_{grid.layout, std::move(grid.offGrid)},
      nodeCost_(std::move(grid.nodeCost)),
      openEdges_(std::move(grid.openEdges)) {
  const GridLayout& layout = places_.grid;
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
  nodeCount_ = places_.nodeCount();
  margin_ = 1 - offset_[0];
  mostSlots_ = gridSlots_ = simd::kLanes * rows;
  rowNodeCost_ = NodeValues(*this, 0);
  for (Node node = 0; node < nodeCount_; ++node) rowNodeCost_[node] = static_cast<float>(nodeCost_[node]);
  measureEdges();
  if (!places_.offGrid.empty() || !grid.links.empty()) addLinks(grid.links);
}

void GridGraph::addLinks(const std::vector<std::pair<int, int>>& links) {
  openEdges_.resize(nodeCount_, kOffGrid);
  for (Node node = places_.grid.nodeCount(); node < nodeCount_; ++node) {
    const Vec3 point = places_.point(node);
    offGridNodes_.emplace(std::array{point.x, point.y, point.z}, node);
  }
  std::vector<Edge> edges;
  for (const auto& [u, v] : links) {
    edges.push_back({u, v, length(places_.point(u) - places_.point(v)) * (nodeCost_[u] + nodeCost_[v]) / 2});
    for (const Node end : {u, v}) openEdges_[end] |= kLinked;
  }
  links_.emplace(nodeCount_, edges);
  mostSlots_ = std::max(mostSlots_ + simd::kLanes, links_->mostSlots());
  if (!edges.empty()) cheapestEdge_ = std::min(cheapestEdge_, links_->cheapestEdge() * (1 - 1e-6F));
}

Node GridGraph::nodeNear(Vec3 point) const {
  const auto found = offGridNodes_.find({point.x, point.y, point.z});
  return found != offGridNodes_.end() ? found->second : places_.grid.nearestIndex(point);
}

double GridGraph::lengthOf(Node u, Node v) const noexcept {
  const int slot = slotOf(u, v);
  return isLink(u, slot) ? length(places_.point(u) - places_.point(v)) : length_[bitOfSlot(slot)];
}

void GridGraph::measureEdges() {
  double shortest = 0;
  for (int axis = 0; axis < 3; ++axis) {
    const double step = places_.grid.step(axis);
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
  if (openEdges_[u] >= kLinked) {
    const int slot = links_->slotOf(u, v);
    if (slot >= 0) return firstLinkSlot(u) + slot;
  }
  // On a grid one or two nodes wide several steps share an offset, but only one of them is open.
  for (int row = 0; simd::kLanes * row < gridSlots_; ++row) {
    const auto lane = static_cast<unsigned>(v - u - offset_[3 * row]);
    if (lane < 3 && (openEdges_[u] >> (3 * row + lane) & 1U) != 0) {
      return simd::kLanes * row + static_cast<int>(lane);
    }
  }
  return -1;
}

double GridGraph::costAt(Node u, int slot) const noexcept {
  if (isLink(u, slot)) return links_->costAt(u, slot - firstLinkSlot(u));
  const int bit = bitOfSlot(slot);
  return length_[bit] * (nodeCost_[u] + nodeCost_[u + offset_[bit]]) / 2;
}

float GridGraph::rowCostAt(Node u, int slot) const noexcept {
  if (isLink(u, slot)) return links_->rowCostAt(u, slot - firstLinkSlot(u));
  const float sum = rowNodeCost_[u] + rowNodeCost_[u + offset_[bitOfSlot(slot)]];
  return halfLength_[slot / simd::kLanes][slot % simd::kLanes] * sum;
}

}  // namespace loomwright
