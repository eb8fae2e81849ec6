#pragma once

#include "harness/routing.h"
#include "loomwright/network.h"
#include "loomwright/node_places.h"

namespace loomwright {

struct GridNetwork {
  Network network;
  /// For each junction, the node that it stands on or that its lead runs to.
  std::vector<Node> junctionNodes;
};

/// A routing's bundles, along the grid and on to each connector's true place. The cables that are
/// `loose`, if any, run from connector to connector beside the others and not in their bundles.
/// A route that doubles back has a bundle twice in its `cableBundles`, and ends that one in a junction of its
/// own.
GridNetwork buildNetwork(const Scene& scene, const NodePlaces& places, Routing routing,
                         const std::vector<bool>& loose = {});

}  // namespace loomwright
