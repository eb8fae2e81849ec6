#pragma once

#include "solve/problem.h"

namespace loomwright {

/// Where the legs of a net part and meet again, sends the later one the earlier one's way, which only saves
/// wire. Legs with waypoints or locks stay as they are.
void makeNetsTrees(const Problem& problem, Routing& routing);

}  // namespace loomwright
