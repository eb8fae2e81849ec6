#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "loomwright/node_places.h"

namespace loomwright {

class Space;

/// The bit of `SampledGrid::openEdges` for a step of -1, 0 or 1 along each axis. The opposite is 26 - bit.
constexpr int edgeBit(int dx, int dy, int dz) { return (dx + 1) + 3 * (dy + 1) + 9 * (dz + 1); }

/// A scene sampled on its grid (the paper's section 2.1). Arrays are indexed as `layout` numbers nodes.
struct SampledGrid {
  GridLayout layout;
  /// Above 0 for a free node, with the penalty behind connectors included; 0 for a removed one.
  std::vector<double> nodeCost;
  /// A bit for each edge that exists. Both ends agree, and no edge leaves the grid.
  std::vector<std::uint32_t> openEdges;
  /// For each connector, the node where it joins; -1 for one that is unplaced and has no cable.
  std::vector<int> connectorNode;
  std::vector<Diagnostic> warnings;

  /// The nodes of passages, leads and decisions, whose costs follow the grid's in `nodeCost`, and the
  /// straight links that join them.
  std::vector<Vec3> offGrid{};
  std::vector<std::pair<int, int>> links{};
  std::vector<Passage> passages{};
  std::shared_ptr<const Space> space{};

  /// A part of a lock that still holds, as nodes at some of its points, each linked to the next.
  struct LockedRun {
    int lock = 0;
    std::vector<int> nodes;
  };

  /// For each waypoint, the node at its very place. -1 for one that is unplaced or can't be reached, and for
  /// one that no cable names unless it is a grommet.
  std::vector<int> waypointNode{};
  std::vector<LockedRun> lockedRuns{};
  /// Where classes pay differently: the costs of each kind, of which `nodeCost` is the least at every node.
  std::vector<std::vector<double>> classCosts{};
  /// For each cable, an index into `classCosts`. Empty if that is.
  std::vector<int> costsOfCable{};
  /// With a reach field, for each grid node: 0 where a hand gets to, up to 1 at the field's range from there.
  std::vector<float> reach{};
};

}  // namespace loomwright
