#pragma once

#include <optional>

#include "harness/topology.h"
#include "solve/paper/tree_cache.h"

namespace loomwright {

/// Whether moving this bundle could find something that moving another would not.
bool isWorthMoving(const Topology& topology, int bundle);

/// One move of the HRH's second step: a bundle's two branch points go to where the bundle and its branches
/// cost least together. A connector at either end stays. Returns nothing if they are best where they are.
std::optional<Routing> moveBundle(const Problem& problem, const Topology& topology, int bundle,
                                  double bundleWeight, TreeCache& trees);

}  // namespace loomwright
