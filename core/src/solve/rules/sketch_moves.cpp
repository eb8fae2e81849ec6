#include "solve/rules/sketch_moves.h"

#include <queue>
#include <set>
#include <tuple>
#include <utility>

namespace loomwright {
namespace {

constexpr double kNoWay = std::numeric_limits<double>::infinity();
constexpr std::size_t kNearPoints = 8;
constexpr std::size_t kBridgesTried = 6;

}  // namespace

std::vector<Sketch> SketchMoves::atPoint(const Sketch& sketch, int point) {
  std::vector<Sketch> sketches;
  const std::vector<int> neighbours = sketch.neighbours(point);
  if (sketch.points()[point].isConnector) {
    if (neighbours.size() < 2) return sketches;
    Sketch released = sketch;
    released.skip(point);
    for (const int neighbour : released.neighbours(point)) {
      for (Sketch& rejoined : rejoin(sketch, released, point, neighbour))
        sketches.push_back(std::move(rejoined));
    }
    return sketches;
  }
  gauge_.place(sketches.emplace_back(sketch), point);
  for (const int neighbour : neighbours) {
    Sketch merged = sketch;
    merged.replace(point, neighbour);
    sketches.push_back(settled(sketch, std::move(merged)));
  }
  return sketches;
}

std::vector<Sketch> SketchMoves::atLink(const Sketch& sketch, int tail, int head) {
  return rejoin(sketch, sketch, tail, head);
}

std::vector<Sketch> SketchMoves::rejoin(const Sketch& before, const Sketch& sketch, int tail, int head) {
  const auto& points = sketch.points();
  const auto& arcs = sketch.arcs();
  std::vector<double> linkCosts;
  for (std::size_t arc = 0; arc < arcs.size(); arc += 2)
    linkCosts.push_back(gauge_.distance(points[arcs[arc].head].node, points[arcs[arc + 1].head].node));
  linkCosts[sketch.arcBetween(tail, head) / 2] = kNoWay;

  std::vector<Severed> severed;
  for (std::size_t k = 0; k < sketch.walks().size(); ++k) {
    const Sketch::Walk& walk = sketch.walks()[k];
    const auto isCut = [&](int a, int b) { return edgeKey(a, b) == edgeKey(tail, head); };
    if (std::adjacent_find(walk.begin(), walk.end(), isCut) == walk.end()) continue;
    severed.push_back(
        {k, waysFrom(sketch, linkCosts, walk.front()), waysFrom(sketch, linkCosts, walk.back())});
  }

  std::vector<Sketch> sketches;
  for (const Bridge& bridge : bestBridges(sketch, severed, tail, head)) {
    const Sketch joined = bridged(sketch, severed, bridge);
    sketches.push_back(settled(before, joined));
    if (joined.arcBetween(bridge.tail, bridge.head) < 0) continue;
    addForks(sketches, before, joined, bridge.tail, bridge.head);
    addForks(sketches, before, joined, bridge.head, bridge.tail);
  }
  return sketches;
}

void SketchMoves::Ways::appendWayBack(Sketch::Walk& walk, int point) const {
  for (; point >= 0; point = parents[point]) walk.push_back(point);
}

SketchMoves::Ways SketchMoves::waysFrom(const Sketch& sketch, const std::vector<double>& linkCosts,
                                        int source) {
  Ways ways{std::vector<double>(sketch.points().size(), kNoWay),
            std::vector<int>(sketch.points().size(), -1)};
  std::priority_queue<std::pair<double, int>> queue;
  ways.costs[source] = 0;
  for (queue.emplace(0, source); !queue.empty(); ++work_) {
    const int point = queue.top().second;
    queue.pop();
    for (int arc = sketch.points()[point].firstArc; arc >= 0; arc = sketch.arcs()[arc].next) {
      const int next = sketch.arcs()[arc].head;
      const double cost = ways.costs[point] + linkCosts[arc / 2];
      if (cost >= ways.costs[next]) continue;
      ways.costs[next] = cost, ways.parents[next] = point;
      queue.emplace(-cost, next);
    }
  }
  return ways;
}

std::vector<SketchMoves::Bridge> SketchMoves::bestBridges(const Sketch& sketch,
                                                          const std::vector<Severed>& severed, int tail,
                                                          int head) {
  const auto& points = sketch.points();
  std::set<int> near;
  for (const int end : {tail, head}) {
    std::vector<std::pair<double, int>> ranked;
    for (int point = 0; point < static_cast<int>(points.size()); ++point) {
      if (points[point].degree > 0)
        ranked.emplace_back(gauge_.distance(points[end].node, points[point].node), point);
    }
    std::sort(ranked.begin(), ranked.end());
    for (std::size_t i = 0; i < std::min(kNearPoints, ranked.size()); ++i) near.insert(ranked[i].second);
  }

  std::vector<Bridge> bridges;
  for (const int a : near) {
    for (const int b : near) {
      if (a >= b) continue;
      const double cost = gauge_.distance(points[a].node, points[b].node);
      double cables = 0;
      for (const auto& [cable, fromStart, fromEnd] : severed) {
        cables += std::min({fromStart.costs[a] + cost + fromEnd.costs[b],
                            fromStart.costs[b] + cost + fromEnd.costs[a],
                            fromStart.costs[sketch.walks()[cable].back()]});
      }
      if (cables < kNoWay) bridges.push_back({(1 - bundleWeight_) * cables + bundleWeight_ * cost, a, b});
    }
  }
  std::stable_sort(bridges.begin(), bridges.end(),
                   [](const Bridge& a, const Bridge& b) { return a.price < b.price; });
  bridges.resize(std::min(bridges.size(), kBridgesTried));
  return bridges;
}

Sketch SketchMoves::bridged(Sketch sketch, const std::vector<Severed>& severed, const Bridge& bridge) {
  const double cost = gauge_.distance(sketch.points()[bridge.tail].node, sketch.points()[bridge.head].node);
  std::vector<Sketch::Walk> walks = sketch.walks();
  for (const auto& [cable, fromStart, fromEnd] : severed) {
    Sketch::Walk& walk = walks[cable];
    const int end = walk.back();
    const auto [price, on, off] =
        std::min({std::tuple{fromStart.costs[bridge.tail] + cost + fromEnd.costs[bridge.head], bridge.tail,
                             bridge.head},
                  std::tuple{fromStart.costs[bridge.head] + cost + fromEnd.costs[bridge.tail], bridge.head,
                             bridge.tail},
                  std::tuple{fromStart.costs[end], end, end}});
    walk.clear();
    fromStart.appendWayBack(walk, on);
    std::reverse(walk.begin(), walk.end());
    fromEnd.appendWayBack(walk, off);
  }
  sketch.setWalks(std::move(walks));
  return sketch;
}

// The link from `point` to `other` shares its start with another of the point's links: up to a new branch
// point, or all the way.
void SketchMoves::addForks(std::vector<Sketch>& sketches, const Sketch& before, const Sketch& sketch,
                           int point, int other) {
  for (const int neighbour : sketch.neighbours(point)) {
    if (neighbour == other) continue;
    Sketch forked = sketch;
    forked.divert(point, {other, neighbour}, forked.addPoint(sketch.points()[point].node));
    sketches.push_back(settled(before, std::move(forked)));
    Sketch chained = sketch;
    chained.divert(point, {neighbour}, other);
    sketches.push_back(settled(before, std::move(chained)));
  }
}

Sketch SketchMoves::settled(const Sketch& before, Sketch sketch) {
  const auto count = [](const Sketch& any) { return static_cast<int>(any.points().size()); };
  for (int point = 0; point < count(sketch); ++point) {
    const Sketch::Point own = sketch.points()[point];
    if (!own.isConnector && own.degree == 2) sketch.skip(point);
    if (own.isConnector && own.degree > 2 && problem_.rules().minTerminalToBranch > 0)
      sketch.divert(point, sketch.neighbours(point), sketch.addPoint(own.node));
  }
  // New points first. A moved point's neighbours stay, since placing them would take a search from its node.
  std::vector<bool> stays(sketch.points().size());
  for (int point = count(sketch) - 1; point >= 0; --point) {
    if (sketch.points()[point].isConnector || sketch.points()[point].degree < 3 || stays[point]) continue;
    const std::vector<int> neighbours = sketch.neighbours(point);
    const auto isAsBefore = [&](int neighbour) {
      const int arc = before.arcBetween(point, neighbour);
      return arc >= 0 && before.points()[neighbour].degree == sketch.points()[neighbour].degree;
    };
    if (point < count(before) && before.points()[point].degree == sketch.points()[point].degree &&
        std::all_of(neighbours.begin(), neighbours.end(), isAsBefore))
      continue;
    const Node node = sketch.points()[point].node;
    gauge_.place(sketch, point);
    if (sketch.points()[point].node == node) continue;
    for (const int neighbour : neighbours) stays[neighbour] = true;
  }
  return sketch;
}

}  // namespace loomwright
