#pragma once

#include <vector>

#include "loomwright/options.h"
#include "solve/problem.h"

namespace loomwright {

/// A cable's spatially distinct α-shortest paths, the shortest first. There are fewer than asked for where
/// the graph has no more.
///
/// The paper leaves their choice to one of its references, so this is a reconstruction: each further path is
/// the shortest through the node that lies farthest from the paths so far for the detour that it takes,
/// within α.
std::vector<Path> alphaPaths(const Problem& problem, int cable, const AlphaOptions& options);

}  // namespace loomwright
