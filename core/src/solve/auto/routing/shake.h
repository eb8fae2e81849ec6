#pragma once

#include "solve/auto/routing/local_search.h"

namespace loomwright {

/// A task that tears out the demands around one branch point or bundle, and routes them anew. Their old place
/// is made dear in `guide`.
LocalSearch::Task shakeTask(const std::vector<Demand>& demands, const Routing& routing, Random& random,
                            ArcOverlay& guide);

}  // namespace loomwright
