#pragma once

#include <vector>

#include "graph/grid_graph.h"
#include "harness/routing.h"
#include "support/index_map.h"

namespace loomwright {

/// Where a scene's waypoints and locks are on its graph.
struct StopNodes {
  std::vector<int> waypoints;
  std::vector<SampledGrid::LockedRun> lockedRuns;
};

/// Each cable's route as hops from stop to stop: its connectors, its waypoints and the ends of its locks. The
/// solver routes hops, each on a path with no node twice. A cable with no decisions is one hop.
class Itinerary {
 public:
  explicit Itinerary(const std::vector<Demand>& cables);
  /// A stop that a cable can't get to is left out, with a warning.
  Itinerary(const Scene& scene, const GridGraph& graph, const std::vector<Demand>& cables, StopNodes stops);

  /// Cable by cable, and in the order of travel.
  const std::vector<Demand>& hops() const noexcept { return hops_; }
  int cableOf(int hop) const noexcept { return cableOfHop_[hop]; }
  std::vector<int> cablesOf(std::vector<int> hops) const;
  /// A cable's hops end where the next cable's begin.
  int firstHopOf(int cable) const noexcept { return firstHops_[cable]; }
  int hopCountOf(int cable) const noexcept { return firstHops_[cable + 1] - firstHops_[cable]; }
  /// Each cable's whole route.
  Routing routesOf(const Routing& routing) const;

  /// For each hop, its path if it is locked, and else an empty one.
  const Routing& lockedPaths() const noexcept { return lockedPaths_; }
  bool keepsLocks(const Routing& routing) const noexcept;
  bool isLocked(Node u, Node v) const noexcept {
    return lockedEdges_.size() > 0 && lockedEdges_.find(edgeKey(u, v)) != IndexMap::kAbsent;
  }
  bool isLockEnd(Node node) const noexcept { return lockEnds_.find(node) != IndexMap::kAbsent; }
  /// Whether a cable starts or ends there.
  bool isConnector(Node node) const noexcept { return connectors_.find(node) != IndexMap::kAbsent; }
  bool isGrommet(Node node) const noexcept { return grommets_.find(node) != IndexMap::kAbsent; }
  /// For each of the scene's waypoints, or `kNoNode`.
  const std::vector<Node>& waypointNodes() const noexcept { return waypointNodes_; }

  const std::vector<Diagnostic>& warnings() const noexcept { return warnings_; }

 private:
  /// A stop is a path of one node, and a locked part one of more.
  void addCable(const Demand& cable, const std::vector<Path>& stops);

  std::vector<Demand> hops_;
  std::vector<int> cableOfHop_;
  std::vector<int> firstHops_{0};
  Routing lockedPaths_;
  IndexMap lockedEdges_;
  IndexMap lockEnds_;
  IndexMap connectors_;
  IndexMap grommets_;
  std::vector<Node> waypointNodes_;
  std::vector<Diagnostic> warnings_;
};

}  // namespace loomwright
