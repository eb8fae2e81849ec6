#include "space/graph_draft.h"

namespace loomwright {

GraphDraft::GraphDraft(const Space& space, const Passages& passages)
    : space_(space),
      passages_(passages),
      places_(passages.places),
      offGridParts_(places_.offGrid.size(), -1),
      groups_(passages.partCount),
      // A grid of one node has no diagonal.
      offGrid_(places_.grid.min, space.lattice().diagonal() > 0 ? space.lattice().diagonal() : 1) {}

int GraphDraft::partOf(int node) const noexcept {
  return isOnGrid(node) ? passages_.parts[node] : offGridParts_[node - places_.grid.nodeCount()];
}

int GraphDraft::gridNodeAt(Vec3 at, double tolerance) const noexcept {
  const int node = places_.grid.nearestIndex(at);
  return partOf(node) >= 0 && length(point(node) - at) <= tolerance ? node : -1;
}

int GraphDraft::offGridNodeAt(Vec3 at, double tolerance) const {
  int found = -1;
  offGrid_.forEachNear(at, tolerance, [&](int node, double) { found = node; });
  return found;
}

void GraphDraft::forEachNear(Vec3 at, const CellRange& cells, double reach,
                             const std::function<void(int, double)>& visit) const {
  const Lattice& lattice = space_.lattice();
  cells.forEach([&](Cell cell) { visit(lattice.index(cell), squaredLength(lattice.point(cell) - at)); });
  offGrid_.forEachNear(at, reach, visit);
}

const std::set<int>& GraphDraft::linkedTo(int node) const noexcept {
  static const std::set<int> kNone;
  const auto linked = neighbours_.find(node);
  return linked == neighbours_.end() ? kNone : linked->second;
}

bool GraphDraft::areJoined(int one, int other) const noexcept {
  return one == other || linkedTo(one).count(other) > 0 ||
         (isOnGrid(one) && isOnGrid(other) && space_.hasEdge(one, other));
}

bool GraphDraft::accepts(int node, Vec3 from, int spare) const noexcept {
  if (partOf(node) < 0) return false;
  const Traits& traits = traitsOf(node);
  return !traits.isClosed && traits.side.holds(from) &&
         linkCount(node) + spare < (isOnGrid(node) ? kMostLinksOnGrid : kMostLinksOffGrid);
}

const GraphDraft::Traits& GraphDraft::traitsOf(int node) const noexcept {
  static const Traits kPlain;
  const auto found = traits_.find(node);
  return found == traits_.end() ? kPlain : found->second;
}

int GraphDraft::place(Vec3 at, int part) {
  offGrid_.add(at, places_.nodeCount());
  places_.offGrid.push_back(at);
  offGridParts_.push_back(part);
  return places_.nodeCount() - 1;
}

int GraphDraft::addNode(Vec3 at) { return place(at, groups_.add()); }

void GraphDraft::join(int one, int other) {
  groups_.join(partOf(one), partOf(other));
  neighbours_[one].insert(other);
  neighbours_[other].insert(one);
}

void GraphDraft::addChain(Chain chain) {
  for (std::size_t i = 1; i < chain.nodes.size(); ++i) {
    const int node = chain.nodes[i];
    if (partOf(node) < 0) {
      offGridParts_[node - places_.grid.nodeCount()] = partOf(chain.nodes.front());
      offGrid_.add(point(node), node);
    }
    join(chain.nodes[i - 1], node);
  }
  chains_.push_back(std::move(chain));
}

void GraphDraft::link(int one, int other) {
  if (areJoined(one, other)) return;
  join(one, other);
  links_.emplace_back(one, other);
}

/// Not those that no connector reaches, nor those into a part of the grid that leads nowhere.
std::vector<bool> GraphDraft::usefulChains(const SampledGrid& grid) {
  std::vector<bool> isNeeded(groups_.size());
  std::set<int> wiredGroups;
  for (const int node : grid.connectorNode) {
    if (node >= 0) isNeeded[partOf(node)] = true, wiredGroups.insert(groupOf(node));
  }
  for (const int node : grid.waypointNode) {
    if (node >= 0) isNeeded[partOf(node)] = true;
  }
  // A lead or a link may end on a passage, which must then stay.
  std::set<int> met;
  for (const Chain& chain : chains_) {
    if (chain.bore == 0) met.insert(chain.nodes.back());
  }
  for (const auto& [one, other] : links_) {
    for (const int end : {one, other}) isNeeded[partOf(end)] = true, met.insert(end);
  }
  std::vector<bool> isUseful;
  std::vector<int> ends(groups_.size());
  for (const Chain& chain : chains_) {
    isUseful.push_back(wiredGroups.count(groupOf(chain.nodes.front())) > 0);
    const bool isMet =
        std::any_of(chain.nodes.begin(), chain.nodes.end(), [&](int node) { return met.count(node) > 0; });
    for (const int end : {chain.nodes.front(), chain.nodes.back()}) ends[partOf(end)] += isMet ? 2 : 1;
  }
  for (bool hasDropped = true; std::exchange(hasDropped, false);) {
    for (std::size_t i = 0; i < chains_.size(); ++i) {
      const std::array parts{partOf(chains_[i].nodes.front()), partOf(chains_[i].nodes.back())};
      const auto isDeadEnd = [&](int part) { return ends[part] == 1 && !isNeeded[part]; };
      if (!isUseful[i] || !std::any_of(parts.begin(), parts.end(), isDeadEnd)) continue;
      isUseful[i] = false;
      hasDropped = true;
      for (const int part : parts) --ends[part];
    }
  }
  return isUseful;
}

std::vector<bool> GraphDraft::write(SampledGrid& grid) {
  const std::vector<bool> isUseful = usefulChains(grid);
  std::vector<int> renumbered(places_.offGrid.size(), -1);
  std::vector<bool> isInDuct;
  const auto keep = [&](int node) {
    if (isOnGrid(node)) return node;
    int& number = renumbered[node - grid.layout.nodeCount()];
    if (number >= 0) return number;
    number = grid.layout.nodeCount() + static_cast<int>(grid.offGrid.size());
    grid.offGrid.push_back(point(node));
    isInDuct.push_back(traitsOf(node).isInDuct);
    return number;
  };
  const auto keepLink = [&](int one, int other) {
    const int from = keep(one);
    const int to = keep(other);
    grid.links.emplace_back(std::min(from, to), std::max(from, to));
  };
  for (std::size_t i = 0; i < chains_.size(); ++i) {
    if (!isUseful[i]) continue;
    const std::vector<int>& nodes = chains_[i].nodes;
    Passage passage{{point(nodes.front())}, chains_[i].bore};
    for (std::size_t at = 1; at < nodes.size(); ++at) {
      keepLink(nodes[at - 1], nodes[at]);
      passage.points.push_back(point(nodes[at]));
    }
    if (passage.bore > 0) grid.passages.push_back(std::move(passage));
  }
  for (const auto& [one, other] : links_) keepLink(one, other);
  std::sort(grid.links.begin(), grid.links.end());
  grid.links.erase(std::unique(grid.links.begin(), grid.links.end()), grid.links.end());
  for (int& node : grid.connectorNode) node = keep(node);
  for (int& node : grid.waypointNode) node = keep(node);
  for (SampledGrid::LockedRun& run : grid.lockedRuns) {
    for (int& node : run.nodes) node = keep(node);
  }
  return isInDuct;
}

}  // namespace loomwright
