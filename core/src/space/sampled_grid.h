#pragma once

#include <cstdint>
#include <vector>

#include "loomwright/scene.h"

namespace loomwright {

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
};

}  // namespace loomwright
