#pragma once

#include "solve/auto/routing/referee.h"
#include "solve/auto/routing/stretch.h"

namespace loomwright {

/// Fills in what stays while a move's party leaves a stretch. That is empty where it has no path yet.
Work listRest(const std::vector<Demand>& demands, const Routing& routing, const Stretch& stretch, Move& move);

/// Where the rest of a net runs, its demands in the party pay no length. `graph` has the party's costs.
void rebateNets(const std::vector<Demand>& demands, const Move& move, const Graph& graph, double lengthWeight,
                Tolls& tolls);

}  // namespace loomwright
