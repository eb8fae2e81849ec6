#include "solve/start_routing.h"

#include <cmath>

#include "harness/loaded_routing.h"

namespace loomwright {
namespace {

/// Low enough that a cable goes out of its way to rejoin its old route.
constexpr float kOldEdgePrice = 0.25F;

void markOldEdges(const GridGraph& grid, const std::vector<Vec3>& route, ArcOverlay& oldEdges) {
  const GridLayout& layout = grid.layout();
  Node previous = kNoNode;
  for (std::size_t i = 0; i < route.size(); ++i) {
    // The grid may be finer than it was, so each step is followed in parts.
    const Vec3 from = route[i == 0 ? 0 : i - 1];
    constexpr int kParts = 5;
    for (int part = 1; part <= kParts; ++part) {
      const Node node = layout.nearestIndex(from + (static_cast<double>(part) / kParts) * (route[i] - from));
      if (previous != kNoNode && grid.slotOf(previous, node) >= 0) oldEdges.setEdge(previous, node, 1);
      previous = node;
    }
  }
}

}  // namespace

Routing startRouting(const Problem& problem, const Options& options) {
  Routing routing = problem.shortestPaths();
  if (problem.grid() == nullptr || options.startFrom.empty()) return routing;
  ArcOverlay oldEdges(problem.graph(), 0);
  const auto search = problem.borrowSearch();
  for (std::size_t k = 0; k < routing.size(); ++k) {
    const auto old = options.startFrom.find(problem.cableInfo()[k].id);
    if (old == options.startFrom.end()) continue;
    oldEdges.clear();
    markOldEdges(*problem.grid(), old->second, oldEdges);
    const Demand& cable = problem.cables()[k];
    search->runFrom(cable.to, JoiningPrice{&oldEdges, kOldEdgePrice, 1},
                    {.goal = cable.from, .estimate = {problem.distancesFrom(cable.from), kOldEdgePrice}});
    routing[k] = search->pathFrom(cable.from);
  }
  return routing;
}

}  // namespace loomwright
