#include "solve/swarm/steiner_harness.h"

#include <map>
#include <set>
#include <utility>

namespace loomwright {
namespace {

/// A Steiner point or a connector.
struct TreePoint {
  Node node = 0;
  bool isSteiner = false;
  bool isJoined = false;
  int parent = -1;
  int depth = 0;
  Path toParent{};
};

// The paper's modified Dijkstra: the nearest point joins the tree, and a Steiner point then becomes a source
// itself.
void span(std::vector<TreePoint>& points, const IndexMap& pointAt, Search& search) {
  search.clear();
  for (TreePoint* next = points.data(); next != nullptr;) {
    next->isJoined = true;
    if (next->isSteiner) {
      float farthest = 0;
      for (const TreePoint& point : points) {
        if (!point.isJoined) farthest = std::max(farthest, search.label(point.node));
      }
      search.seed(next->node);
      search.run(ScaledCost{}, {.limit = farthest});
    }
    next = nullptr;
    float nearest = kUnreached;
    for (TreePoint& point : points) {
      if (!point.isJoined && search.label(point.node) < nearest)
        nearest = search.label(point.node), next = &point;
    }
    if (next == nullptr) break;
    next->toParent = search.pathFrom(next->node);
    next->parent = pointAt.find(next->toParent.back());
    next->depth = points[next->parent].depth + 1;
  }
}

std::vector<int> pointsBetween(const std::vector<TreePoint>& points, int from, int to) {
  std::vector<int> up{from};
  std::vector<int> down{to};
  while (up.back() != down.back()) {
    std::vector<int>& deeper = points[up.back()].depth >= points[down.back()].depth ? up : down;
    deeper.push_back(points[deeper.back()].parent);
  }
  up.insert(up.end(), down.rbegin() + 1, down.rend());
  return up;
}

}  // namespace

Routing steinerHarness(const Problem& problem, const std::vector<Node>& steinerPoints) {
  Routing routing = problem.shortestPaths();
  if (steinerPoints.empty()) return routing;
  std::vector<TreePoint> points;
  IndexMap pointAt;
  const auto add = [&](Node node, bool isSteiner) {
    if (pointAt.add(node).second) points.push_back({node, isSteiner});
  };
  for (const Node node : steinerPoints) add(node, true);
  const int steinerCount = pointAt.size();
  for (const Demand& cable : problem.cables()) add(cable.from, false), add(cable.to, false);
  const auto search = problem.borrowSearch();
  span(points, pointAt, *search);

  std::vector<std::vector<int>> passes(routing.size());
  std::vector<std::set<int>> neighbours(points.size());
  for (std::size_t k = 0; k < routing.size(); ++k) {
    const int from = pointAt.find(problem.cables()[k].from);
    const int to = pointAt.find(problem.cables()[k].to);
    if (!points[from].isJoined || !points[to].isJoined) continue;
    passes[k] = pointsBetween(points, from, to);
    for (std::size_t i = 1; i < passes[k].size(); ++i) {
      neighbours[passes[k][i]].insert(passes[k][i - 1]);
      neighbours[passes[k][i - 1]].insert(passes[k][i]);
    }
  }

  std::map<std::pair<int, int>, Path> shortcuts;
  const auto pathBetween = [&](int from, int to) -> const Path& {
    if (points[from].parent == to) return points[from].toParent;
    if (points[to].parent == from) return points[to].toParent;
    Path& path = shortcuts[std::minmax(from, to)];
    if (path.empty()) {
      const auto [source, goal] = std::minmax(from, to);  // Connectors are numbered last, and have estimates.
      const Node goalNode = points[goal].node;
      search->runFrom(points[source].node, ScaledCost{},
                      {.goal = goalNode, .estimate = {problem.distancesFrom(goalNode), 1}});
      path = search->pathFrom(goalNode);
    }
    return path;
  };
  for (std::size_t k = 0; k < routing.size(); ++k) {
    if (passes[k].size() < 2) continue;
    Path walk{problem.cables()[k].from};
    int last = passes[k].front();
    for (std::size_t i = 1; i < passes[k].size(); ++i) {
      const int point = passes[k][i];
      if (i + 1 < passes[k].size() && point < steinerCount && neighbours[point].size() < 3) continue;
      const Path& path = pathBetween(std::exchange(last, point), point);
      if (path.front() == walk.back()) {
        walk.insert(walk.end(), path.begin() + 1, path.end());
      } else {
        walk.insert(walk.end(), path.rbegin() + 1, path.rend());
      }
    }
    routing[k] = withoutLoops(walk);
  }
  return routing;
}

}  // namespace loomwright
