#include "solve/start_routing.h"

#include <cmath>

#include "harness/loaded_routing.h"
#include "solve/decisions/net_trees.h"
#include "solve/decisions/steerer.h"

namespace loomwright {
namespace {

/// Low enough that a cable goes out of its way to rejoin its old route.
constexpr float kOldEdgePrice = 0.25F;

void markOldEdges(const GridGraph& grid, const std::vector<Vec3>& route, ArcOverlay& oldEdges, float mark) {
  Node previous = kNoNode;
  for (std::size_t i = 0; i < route.size(); ++i) {
    if (const Node next = grid.nodeNear(route[i]);
        previous != kNoNode && !grid.places().isOnGrid(std::max(previous, next))) {
      if (grid.slotOf(previous, next) >= 0) oldEdges.setEdge(previous, next, mark);
      previous = next;
      continue;
    }
    // The grid may be finer than it was, so each step is followed in parts.
    const Vec3 from = route[i == 0 ? 0 : i - 1];
    constexpr int kParts = 5;
    for (int part = 1; part <= kParts; ++part) {
      const Node node =
          grid.nodeNear(part == kParts ? route[i] : mix(from, route[i], static_cast<double>(part) / kParts));
      if (previous != kNoNode && grid.slotOf(previous, node) >= 0) oldEdges.setEdge(previous, node, mark);
      previous = node;
    }
  }
}

/// Empty where there is no way through. `distances` are from the hop's start, or null.
Path pathNear(const Problem& problem, int hop, const std::vector<Vec3>& route, const float* distances) {
  ArcOverlay oldEdges(problem.graph(), 0);
  markOldEdges(*problem.grid(), route, oldEdges, 1);
  const Demand& ends = problem.hops()[hop];
  const auto search = problem.borrowSearch();
  search->runFrom(ends.to, JoiningPrice{&oldEdges, kOldEdgePrice, 1},
                  {.goal = ends.from, .estimate = {distances, kOldEdgePrice}, .costs = ends.prices});
  return search->label(ends.from) == kUnreached ? Path{} : search->pathFrom(ends.from);
}

/// Empty unless the route has a path of the grid between a hop's ends. A cable's first hop must start it, and
/// its last must end it.
Path pathAlong(const Problem& problem, int hop, const std::vector<Vec3>& route) {
  const GridGraph& grid = *problem.grid();
  const Demand& ends = problem.hops()[hop];
  const int cable = problem.itinerary().cableOf(hop);
  const auto find = [&](auto from, Node node) {
    return std::find(from, route.end(), grid.places().point(node));
  };
  const auto first =
      hop == problem.itinerary().firstHopOf(cable) ? route.begin() : find(route.begin(), ends.from);
  if (first == route.end()) return {};
  const auto last =
      hop + 1 == problem.itinerary().firstHopOf(cable + 1) ? route.end() - 1 : find(first, ends.to);
  if (last == route.end()) return {};
  Path path;
  for (auto point = first; point <= last; ++point) {
    const Node node = grid.nodeNear(*point);
    if (grid.places().point(node) != *point || (!path.empty() && grid.slotOf(path.back(), node) < 0))
      return {};
    path.push_back(node);
  }
  return path.front() == ends.from && path.back() == ends.to && withoutLoops(path) == path ? path : Path{};
}

const std::vector<Vec3>& routeOf(const Problem& problem, const RoutesById& routes, int hop) {
  static const std::vector<Vec3> kNone;
  const auto found = routes.find(problem.cableInfo()[problem.itinerary().cableOf(hop)].id);
  return found == routes.end() ? kNone : found->second;
}

}  // namespace

Routing startRouting(const Problem& problem, const Options& options) {
  Routing routing = problem.shortestPaths();
  if (problem.grid() == nullptr) return routing;
  for (int k = 0; k < static_cast<int>(routing.size()); ++k) {
    const std::vector<Vec3>& old = routeOf(problem, options.startFrom, k);
    if (!old.empty() && !problem.hops()[k].isLocked)
      routing[k] = pathNear(problem, k, old, problem.distancesFrom(problem.hops()[k].from));
  }
  return routing;
}

/// Inserts the unfit hops one after the other, each minding the decisions and those before it.
struct Carrier::Steering {
  explicit Steering(const Problem& problem)
      : arena(wholeArena(problem, problem.hops(), 1 - kOldEdgePrice)),
        referee(problem, false),
        search(arena, 1, &referee) {}

  Arena arena;
  SceneReferee referee;
  LocalSearch search;
};

Carrier::Carrier(const Problem& problem, const RoutesById& routes)
    : problem_(problem), routes_(routes), isIntact_(routes.size() == problem.cables().size()) {
  for (int k = 0; k < static_cast<int>(problem.hops().size()); ++k) {
    Path path = pathAlong(problem, k, routeOf(problem, routes, k));
    const Path& locked = problem.itinerary().lockedPaths()[k];
    isIntact_ = isIntact_ && !path.empty() && (locked.empty() || path == locked);
    routing_.push_back(locked.empty() ? std::move(path) : Path(locked));
    if (routing_.back().empty()) unfit_.push_back(k);
  }
  if (!problem.isSteered() || unfit_.empty()) return;
  steering_ = std::make_unique<Steering>(problem);
  for (const int hop : unfit_)
    markOldEdges(*problem.grid(), routeOf(problem, routes, hop), steering_->search.guide(), 0);
  putDecidedFirst(problem, unfit_);
  steering_->search.begin({.start = routing_, .insertions = unfit_, .mostPasses = 0});
}

Carrier::~Carrier() = default;

bool Carrier::advanceSteering() {
  constexpr Work kWorkPerSlice = 200'000;
  LocalSearch& search = steering_->search;
  search.advance(kWorkPerSlice, {});
  if (search.stranded() >= 0) problem_.refuseUnreachable(problem_.itinerary().cableOf(search.stranded()));
  if (!search.isDone()) return true;
  routing_ = search.routing();
  makeNetsTrees(problem_, routing_);
  steering_.reset();
  unfit_.clear();
  return false;
}

bool Carrier::advance(ThreadPool& pool) {
  if (steering_) return advanceSteering();
  const std::size_t first = mended_;
  mended_ = std::min(unfit_.size(), first + problem_.searchesPerSlice(pool));
  pool.forEach(static_cast<int>(mended_ - first), [&](int i) {
    const int hop = unfit_[first + i];
    routing_[hop] = pathNear(problem_, hop, routeOf(problem_, routes_, hop), nullptr);
  });
  for (std::size_t i = first; i < mended_; ++i) {
    if (routing_[unfit_[i]].empty()) problem_.refuseUnreachable(problem_.itinerary().cableOf(unfit_[i]));
  }
  return mended_ < unfit_.size();
}

}  // namespace loomwright
