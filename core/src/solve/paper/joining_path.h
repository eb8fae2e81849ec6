#pragma once

#include "graph/arc_overlay.h"
#include "solve/problem.h"

namespace loomwright {

/// The paper's Algorithm 3: the best path for one cable, given the paths of the others.
///
/// `loads` counts the paths on each edge. `own` counts those of them that are the cable's own and are given
/// up. Returns an empty path if none costs less than `limit`.
Path joiningPath(const Problem& problem, int cable, double bundleWeight, const ArcOverlay& loads,
                 const ArcOverlay& own, float limit, Work& work);

}  // namespace loomwright
