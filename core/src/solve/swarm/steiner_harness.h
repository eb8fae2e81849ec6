#pragma once

#include <vector>

#include "solve/problem.h"

namespace loomwright {

/// The harness that a set of Steiner points stands for, as in the paper's appendix: a minimum spanning tree
/// of shortest paths between them, with the connectors as leaves, less the points that fewer than three paths
/// meet at. Cables that the tree doesn't reach take their shortest paths.
Routing steinerHarness(const Problem& problem, const std::vector<Node>& steinerPoints);

}  // namespace loomwright
