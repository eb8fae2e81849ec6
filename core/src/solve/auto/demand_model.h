#pragma once

#include <vector>

#include "solve/problem.h"

namespace loomwright {

/// The hops as `auto` sees them, which has the same optimum as the hops as given, rules aside.
///
/// Hops between the same two nodes are one demand, since they may as well take the same route. Demands that
/// share an end form a group and run away from it, since some optimum routes them as a tree directed that
/// way. Both hold only among hops that pay the same costs. A net is a group too.
class DemandModel {
 public:
  struct Group {
    int begin = 0;
    int end = 0;
    bool isNet = false;

    int size() const noexcept { return end - begin; }
    /// Whether its demands have a multiplier for each direction.
    bool isDirected() const noexcept { return size() > 1 || isNet; }
  };

  explicit DemandModel(const Problem& problem);
  /// For a bound on some hops alone, where one connected harness must also join all of `terminals`. It holds
  /// a tree directed away from any one of them, so that group gets joining demands, which pay nothing for
  /// length. The problem must have the distances from each terminal.
  DemandModel(const Problem& problem, const std::vector<int>& hops, const std::vector<Node>& terminals);

  /// Group by group, and then the locked hops. Hops whose ends share a node have none.
  const std::vector<Demand>& demands() const noexcept { return demands_; }
  /// Of the demands that aren't locked.
  int size() const noexcept { return static_cast<int>(groupIndex_.size()); }
  int groupIndex(int demand) const noexcept { return groupIndex_[demand]; }
  Group groupOf(int demand) const noexcept { return groups_[groupIndex_[demand]]; }
  bool hasDirectedGroup() const noexcept;
  /// As the bound has it. A net's demands all start at its first end, whatever stops they have on their way,
  /// since its edges hold a tree directed from there.
  Demand boundDemand(int demand) const noexcept;
  /// What a demand pays for each unit of its path's cost, whatever others do. A net's pay as a group.
  double ownWeight(int demand) const noexcept { return groupOf(demand).isNet ? 0 : demands_[demand].weight; }
  double leastCost(int demand) const noexcept {
    return isJoining(demand) ? 0 : problem_.leastCost(firstHop_[demand]);
  }
  bool isJoining(int demand) const noexcept { return firstHop_[demand] < 0; }
  /// Where the joining demands start, or `kNoNode` if there are none.
  Node joiningRoot() const noexcept { return joiningRoot_; }
  /// The cost of the dearest shortest path at this weight, were it to share no edge.
  double dearestPath(double bundleWeight) const;

  /// The locked demands' paths, and empty ones for the others.
  const Routing& lockedRouting() const noexcept { return locked_; }
  bool isLocked(Node u, Node v) const noexcept {
    return lockedEdges_.size() > 0 && lockedEdges_.find(edgeKey(u, v)) != IndexMap::kAbsent;
  }
  /// Whether a locked hop of the net pays for the edge already.
  bool isLockedFor(int net, Node u, Node v) const noexcept {
    return lockedNetEdges_.find(taggedEdge(u, v, net)) != IndexMap::kAbsent;
  }

  Routing fromHops(const Routing& hops) const;
  Routing toHops(const Routing& routing) const;

 private:
  void addNet(const std::vector<int>& hops);
  void addGroups(const std::vector<int>& hops, const std::vector<Node>& joined);
  /// To the group that is being added, which starts at demand `begin`.
  void addJoining(Node root, int begin, const std::vector<Node>& terminals);
  void addDemand(const Demand& demand, const std::vector<int>& hops);

  const Problem& problem_;
  std::vector<Demand> demands_;
  std::vector<Group> groups_;
  std::vector<int> groupIndex_;
  std::vector<int> firstHop_;
  std::vector<int> demandOfHop_;
  Routing locked_;
  IndexMap lockedEdges_;
  IndexMap lockedNetEdges_;
  Node joiningRoot_ = kNoNode;
};

}  // namespace loomwright
