#pragma once

#include <optional>

#include "graph/grid_graph.h"
#include "loomwright/diagnostics.h"
#include "space/space.h"

namespace loomwright {

struct BestWall {
  CutOff::Wall wall;
  bool isLast = false;  ///< Whether the other end's own space is behind it.
};

/// The best place for a grommet that leads from the space of one node towards that of another: a thin wall
/// with room on both sides, near the straight way. Empty where only the clearance parts them.
std::optional<BestWall> bestWallBetween(const GridGraph& graph, const Space& space, Node from, Node to);

}  // namespace loomwright
