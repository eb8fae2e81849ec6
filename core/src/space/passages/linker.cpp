#include "space/passages/linker.h"

#include "space/mouth.h"

namespace loomwright {
namespace {

constexpr int kMostFloodedBalls = 3000;
/// A flood that fails is slow, and after a few the scene will be refused whatever else is found.
constexpr int kMostFailures = 4;

}  // namespace

Linker::Linker(const Scene& scene, const Space& space, SampledGrid& grid)
    : scene_(scene),
      space_(space),
      passages_(space.passages()),
      grid_(grid),
      places_(passages_.places),
      offGridParts_(places_.offGrid.size(), -1),
      partCount_(passages_.partCount),
      groups_(partCount_),
      offGrid_(places_.grid.min, space.lattice().diagonal()) {
  double thinnest = kUnbounded;
  for (const Cable& cable : scene.cables) thinnest = std::min(thinnest, cable.diameter);
  for (const Passages::Way& way : passages_.ways) {
    if (way.bore >= thinnest) addChain({way.nodes, way.bore});
  }
}

int Linker::partOf(int node) const noexcept {
  return places_.isOnGrid(node) ? passages_.parts[node] : offGridParts_[node - places_.grid.nodeCount()];
}

bool Linker::isApart(const Cable& cable) noexcept {
  return groupOf(grid_.connectorNode[cable.from]) != groupOf(grid_.connectorNode[cable.to]);
}

int Linker::addNode(Vec3 point, int part) {
  offGrid_.add(point, places_.nodeCount());
  places_.offGrid.push_back(point);
  offGridParts_.push_back(part);
  return places_.nodeCount() - 1;
}

void Linker::addChain(Chain chain) {
  const int part = partOf(chain.nodes.front());
  for (std::size_t i = 1; i < chain.nodes.size(); ++i) {
    const int node = chain.nodes[i];
    if (partOf(node) < 0) {
      offGridParts_[node - places_.grid.nodeCount()] = part;
      offGrid_.add(places_.point(node), node);
    }
    groups_.join(part, partOf(node));
    neighbours_[node].insert(chain.nodes[i - 1]);
    neighbours_[chain.nodes[i - 1]].insert(node);
  }
  chains_.push_back(std::move(chain));
}

int Linker::nodeSeenFrom(const Ball& ball, int group) {
  const Lattice& lattice = space_.lattice();
  std::vector<std::pair<double, int>> near;
  const auto consider = [&](int node, double squared) {
    if (partOf(node) < 0 || groupOf(node) == group) return;
    const auto linked = neighbours_.find(node);
    const std::size_t most = places_.isOnGrid(node) ? kMostLinksOnGrid : kMostLinksOffGrid;
    if (linked == neighbours_.end() || linked->second.size() < most) near.emplace_back(squared, node);
  };
  lattice.covering({ball.centre, ball.centre}).forEach([&](Cell cell) {
    consider(lattice.index(cell), squaredLength(lattice.point(cell) - ball.centre));
  });
  offGrid_.forEachNear(ball.centre, lattice.diagonal() / 2, consider);
  std::sort(near.begin(), near.end());
  for (const auto& [squared, node] : near) {
    const Vec3 point = places_.point(node);
    const double margin = 0.7 * space_.geometry().distance(point, Role::kSolid, ball.radius);
    if (squared > 0 && !space_.geometry().blocks(ball.centre, point, margin)) return node;
  }
  return -1;
}

bool Linker::breakOut(int node, double leastRadius) {
  if (places_.isOnGrid(node) && neighbours_[node].size() == kMostLinksOnGrid) return false;
  const int group = groupOf(node);
  int reached = -1;
  const std::vector<Vec3> corners = floodFrom(
      space_.geometry(), places_.point(node), {leastRadius, Narrows::ampleRadius(space_), kMostFloodedBalls},
      [&](const Ball& ball) { return (reached = nodeSeenFrom(ball, group)) >= 0; });
  if (corners.empty()) return false;
  Chain chain{{node}, 0};
  for (std::size_t i = 1; i < corners.size(); ++i) chain.nodes.push_back(addNode(corners[i], partOf(node)));
  // Only edges join two grid nodes.
  if (corners.size() == 1 && places_.isOnGrid(node) && places_.isOnGrid(reached))
    chain.nodes.push_back(addNode(mix(corners[0], places_.point(reached), 0.5), partOf(node)));
  chain.nodes.push_back(reached);
  addChain(std::move(chain));
  return true;
}

void Linker::leadOut(int connector) {
  const Connector& subject = scene_.connectors[connector];
  int& node = grid_.connectorNode[connector];
  if (node >= 0 || !subject.position) return;
  const Vec3 mouth = mouthOf(scene_, subject, space_.geometry(), space_.lattice()).point;
  // Connectors in one place share their lead.
  offGrid_.forEachNear(mouth, 0, [&](int other, double) { node = other; });
  if (node >= 0) return;
  groups_.add();
  node = addNode(mouth, partCount_++);
  const auto hasIt = [&](const Cable& cable) { return cable.from == connector || cable.to == connector; };
  if (failures_ >= kMostFailures || std::none_of(scene_.cables.begin(), scene_.cables.end(), hasIt)) return;
  // A connector may sit in a pocket that is tighter than the clearance.
  const double gap = Narrows::leastGap(space_);
  if (!breakOut(node, scene_.clearance + gap) && scene_.clearance > 0) breakOut(node, gap);
  failures_ += neighbours_.count(node) == 0 ? 1 : 0;
}

void Linker::finish() {
  // A passage that is too thin for any cable is still better than none: the overfill is then reported.
  const auto isApartCable = [&](const Cable& cable) { return isApart(cable); };
  bool isAnyApart = std::any_of(scene_.cables.begin(), scene_.cables.end(), isApartCable);
  for (const Passages::Way& way : passages_.ways) {
    if (!isAnyApart || groupOf(way.nodes.front()) == groupOf(way.nodes.back())) continue;
    const auto isFull = [&](int end) { return neighbours_[end].size() == kMostLinksOnGrid; };
    if (isFull(way.nodes.front()) || isFull(way.nodes.back())) continue;
    addChain({way.nodes, way.bore});
    isAnyApart = std::any_of(scene_.cables.begin(), scene_.cables.end(), isApartCable);
  }
  const double leastRadius = scene_.clearance + Narrows::leastGap(space_);
  for (const Cable& cable : scene_.cables) {
    while (failures_ < kMostFailures && isApart(cable)) {
      if (!breakOut(grid_.connectorNode[cable.from], leastRadius) &&
          !breakOut(grid_.connectorNode[cable.to], leastRadius))
        failures_ = kMostFailures;
    }
  }
  write(usefulChains());
}

/// Not those that no connector reaches, nor those into a part of the grid that leads nowhere.
std::vector<bool> Linker::usefulChains() {
  std::vector<bool> hasConnector(partCount_);
  std::set<int> wiredGroups;
  for (const int node : grid_.connectorNode) {
    if (node >= 0) hasConnector[partOf(node)] = true, wiredGroups.insert(groupOf(node));
  }
  // A lead may end on a passage, which must then stay.
  std::set<int> leadEnds;
  for (const Chain& chain : chains_) {
    if (chain.bore == 0) leadEnds.insert(chain.nodes.back());
  }
  std::vector<bool> isUseful;
  std::vector<int> ends(partCount_);
  for (const Chain& chain : chains_) {
    isUseful.push_back(wiredGroups.count(groupOf(chain.nodes.front())) > 0);
    const bool isMet = std::any_of(chain.nodes.begin(), chain.nodes.end(),
                                   [&](int node) { return leadEnds.count(node) > 0; });
    for (const int end : {chain.nodes.front(), chain.nodes.back()}) ends[partOf(end)] += isMet ? 2 : 1;
  }
  for (bool hasDropped = true; std::exchange(hasDropped, false);) {
    for (std::size_t i = 0; i < chains_.size(); ++i) {
      const std::array parts{partOf(chains_[i].nodes.front()), partOf(chains_[i].nodes.back())};
      const auto isDeadEnd = [&](int part) { return ends[part] == 1 && !hasConnector[part]; };
      if (!isUseful[i] || !std::any_of(parts.begin(), parts.end(), isDeadEnd)) continue;
      isUseful[i] = false;
      hasDropped = true;
      for (const int part : parts) --ends[part];
    }
  }
  return isUseful;
}

void Linker::write(const std::vector<bool>& isUseful) {
  std::map<int, int> renumbered;
  const auto keep = [&](int node) {
    if (places_.isOnGrid(node)) return node;
    const auto [entry, isNew] = renumbered.emplace(node, grid_.layout.nodeCount() + grid_.offGrid.size());
    if (isNew) grid_.offGrid.push_back(places_.point(node));
    return entry->second;
  };
  std::set<std::pair<int, int>> links;
  for (std::size_t i = 0; i < chains_.size(); ++i) {
    if (!isUseful[i]) continue;
    const std::vector<int>& nodes = chains_[i].nodes;
    Passage passage{{places_.point(nodes.front())}, chains_[i].bore};
    for (std::size_t at = 1; at < nodes.size(); ++at) {
      const int from = keep(nodes[at - 1]);
      const int to = keep(nodes[at]);
      links.insert(std::minmax(from, to));
      passage.points.push_back(places_.point(nodes[at]));
    }
    if (passage.bore > 0) grid_.passages.push_back(std::move(passage));
  }
  grid_.links.assign(links.begin(), links.end());
  for (int& node : grid_.connectorNode) node = keep(node);
}

}  // namespace loomwright
