#include "solve/start_routing.h"

#include <cmath>

#include "harness/loaded_routing.h"

namespace loomwright {
namespace {

/// Low enough that a cable goes out of its way to rejoin its old route.
constexpr float kOldEdgePrice = 0.25F;

void markOldEdges(const GridGraph& grid, const std::vector<Vec3>& route, ArcOverlay& oldEdges) {
  Node previous = kNoNode;
  for (std::size_t i = 0; i < route.size(); ++i) {
    if (const Node next = grid.nodeNear(route[i]);
        previous != kNoNode && !grid.places().isOnGrid(std::max(previous, next))) {
      if (grid.slotOf(previous, next) >= 0) oldEdges.setEdge(previous, next, 1);
      previous = next;
      continue;
    }
    // The grid may be finer than it was, so each step is followed in parts.
    const Vec3 from = route[i == 0 ? 0 : i - 1];
    constexpr int kParts = 5;
    for (int part = 1; part <= kParts; ++part) {
      const Node node =
          grid.nodeNear(part == kParts ? route[i] : mix(from, route[i], static_cast<double>(part) / kParts));
      if (previous != kNoNode && grid.slotOf(previous, node) >= 0) oldEdges.setEdge(previous, node, 1);
      previous = node;
    }
  }
}

/// Empty where there is no way through. `distances` are from the cable's start, or null.
Path pathNear(const Problem& problem, int cable, const std::vector<Vec3>& route, const float* distances) {
  ArcOverlay oldEdges(problem.graph(), 0);
  markOldEdges(*problem.grid(), route, oldEdges);
  const Demand& ends = problem.cables()[cable];
  const auto search = problem.borrowSearch();
  search->runFrom(ends.to, JoiningPrice{&oldEdges, kOldEdgePrice, 1},
                  {.goal = ends.from, .estimate = {distances, kOldEdgePrice}});
  return search->label(ends.from) == kUnreached ? Path{} : search->pathFrom(ends.from);
}

/// Empty unless the route is a path of the grid between these ends.
Path pathAlong(const GridGraph& grid, const Demand& ends, const std::vector<Vec3>& route) {
  Path path;
  for (const Vec3 point : route) {
    const Node node = grid.nodeNear(point);
    if (grid.places().point(node) != point || (!path.empty() && grid.slotOf(path.back(), node) < 0))
      return {};
    path.push_back(node);
  }
  const bool fits = !path.empty() && path.front() == ends.from && path.back() == ends.to;
  return fits && withoutLoops(path) == path ? path : Path{};
}

const std::vector<Vec3>& routeOf(const RoutesById& routes, const std::string& id) {
  static const std::vector<Vec3> kNone;
  const auto found = routes.find(id);
  return found == routes.end() ? kNone : found->second;
}

}  // namespace

Routing startRouting(const Problem& problem, const Options& options) {
  Routing routing = problem.shortestPaths();
  if (problem.grid() == nullptr) return routing;
  for (int k = 0; k < static_cast<int>(routing.size()); ++k) {
    const auto old = options.startFrom.find(problem.cableInfo()[k].id);
    if (old == options.startFrom.end()) continue;
    routing[k] = pathNear(problem, k, old->second, problem.distancesFrom(problem.cables()[k].from));
  }
  return routing;
}

Carrier::Carrier(const Problem& problem, const RoutesById& routes) : problem_(problem), routes_(routes) {
  for (int k = 0; k < static_cast<int>(problem.cables().size()); ++k) {
    routing_.push_back(
        pathAlong(*problem.grid(), problem.cables()[k], routeOf(routes, problem.cableInfo()[k].id)));
    if (routing_.back().empty()) unfit_.push_back(k);
  }
}

bool Carrier::advance(ThreadPool& pool) {
  const std::size_t first = mended_;
  mended_ = std::min(unfit_.size(), first + problem_.searchesPerSlice(pool));
  pool.forEach(static_cast<int>(mended_ - first), [&](int i) {
    const int cable = unfit_[first + i];
    routing_[cable] = pathNear(problem_, cable, routeOf(routes_, problem_.cableInfo()[cable].id), nullptr);
  });
  for (std::size_t i = first; i < mended_; ++i) {
    if (routing_[unfit_[i]].empty()) problem_.refuseUnreachable(unfit_[i]);
  }
  return mended_ < unfit_.size();
}

}  // namespace loomwright
