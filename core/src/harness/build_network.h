#pragma once

#include "harness/routing.h"
#include "loomwright/network.h"
#include "loomwright/scene.h"

namespace loomwright {

struct GridNetwork {
  Network network;
  /// For each junction, the node that it stands on or that its lead runs to.
  std::vector<Node> junctionNodes;
};

/// A routing's bundles, along the grid and on to each connector's true place.
GridNetwork buildNetwork(const Scene& scene, const GridLayout& grid, Routing routing);

}  // namespace loomwright
