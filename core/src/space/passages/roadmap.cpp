#include "space/passages/roadmap.h"

#include <queue>

#include "graph/graph.h"

namespace loomwright {
namespace {

/// Shares of a cell's diagonal.
constexpr double kNeighbourReach = 0.6;
constexpr double kNodeReach = 1.1;
constexpr int kMostLooks = 12;

}  // namespace

Roadmap::Roadmap(const Space& space, std::vector<Ball> balls)
    : space_(space),
      balls_(std::move(balls)),
      buckets_(space.lattice().layout.min, kNeighbourReach * space.lattice().diagonal()),
      stops_(balls_.size()) {
  for (std::size_t i = 0; i < balls_.size(); ++i) buckets_.add(balls_[i].centre, static_cast<int>(i));
}

bool Roadmap::sees(const Ball& ball, const Ball& other) const noexcept {
  // A line that grazes a rim would be narrower than the way really is.
  const double clearance = space_.clearance();
  const double margin = clearance + 0.3 * (std::min(ball.radius, other.radius) - clearance);
  return length(other.centre - ball.centre) + 2 * margin < ball.radius + other.radius ||
         !space_.geometry().blocks(ball.centre, other.centre, margin);
}

void Roadmap::look(int ball) {
  const Lattice& lattice = space_.lattice();
  const Ball& own = balls_[ball];
  Stop& stop = stops_[ball];
  std::vector<std::pair<double, int>> near;
  buckets_.forEachNear(own.centre, kNeighbourReach * lattice.diagonal(), [&](int other, double squared) {
    if (other != ball) near.emplace_back(squared, other);
  });
  std::sort(near.begin(), near.end());
  // One neighbour in each direction is enough.
  std::vector<Vec3> taken;
  int looks = 0;
  for (const auto& [squared, other] : near) {
    const Vec3 way = unitOr(balls_[other].centre - own.centre, {});
    if (std::any_of(taken.begin(), taken.end(), [&](Vec3 before) { return dot(before, way) > 0.6; }))
      continue;
    if (sees(own, balls_[other])) stop.neighbours.push_back(other), taken.push_back(way);
    if (++looks == kMostLooks) break;
  }

  near.clear();
  const double reach = kNodeReach * lattice.diagonal() + space_.clearance();
  lattice.covering(Bounds{own.centre, own.centre}.grown(lattice.diagonal() / 2)).forEach([&](Cell cell) {
    const double squared = squaredLength(lattice.point(cell) - own.centre);
    if (squared <= reach * reach && space_.openEdges()[lattice.index(cell)] != 0)
      near.emplace_back(squared, lattice.index(cell));
  });
  std::sort(near.begin(), near.end());
  Vec3 first;
  looks = 0;
  for (const auto& [squared, node] : near) {
    const Vec3 point = lattice.layout.point(node);
    if (dot(first, point - own.centre) > 0) continue;
    if (sees(own, {point, std::min(space_.distanceToSolids(node), reach / 2)})) {
      stop.nodes[stop.nodes[0] < 0 ? 0 : 1] = node;
      first = point - own.centre;
    }
    if (stop.nodes[1] >= 0 || ++looks == kMostLooks) break;
  }
}

double Roadmap::effortOf(int ball, Vec3 to, double radius) const noexcept {
  const double gap = std::min(balls_[ball].radius, radius) - space_.clearance();
  const double tightness = space_.lattice().diagonal() / (4 * gap);
  return length(to - balls_[ball].centre) * (1 + tightness * tightness);
}

void Roadmap::growForest() {
  using Entry = std::pair<double, int>;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
  for (int ball = 0; ball < static_cast<int>(stops_.size()); ++ball) {
    Stop& stop = stops_[ball];
    for (const int other : stop.neighbours) {
      std::vector<int>& theirs = stops_[other].neighbours;
      if (std::find(theirs.begin(), theirs.end(), ball) == theirs.end()) theirs.push_back(ball);
    }
    if (stop.nodes[0] < 0) continue;
    stop.source = stop.nodes[0];
    stop.effort = effortOf(ball, space_.lattice().layout.point(stop.source), kUnbounded);
    queue.emplace(stop.effort, ball);
  }
  while (!queue.empty()) {
    const auto [effort, ball] = queue.top();
    queue.pop();
    if (effort > stops_[ball].effort) continue;
    for (const int other : stops_[ball].neighbours) {
      const double offer = effort + effortOf(ball, balls_[other].centre, balls_[other].radius);
      if (offer >= stops_[other].effort) continue;
      stops_[other].effort = offer;
      stops_[other].source = stops_[ball].source;
      stops_[other].parent = ball;
      queue.emplace(offer, other);
    }
  }
}

Roadmap::Crossing Roadmap::crossing(int ball, int otherBall, int to, double effort) const {
  Crossing way{stops_[ball].source, to, {}, 0, kUnbounded, effort};
  for (int at = ball; at >= 0; at = stops_[at].parent) way.balls.push_back(at);
  std::reverse(way.balls.begin(), way.balls.end());
  for (int at = otherBall; at >= 0; at = stops_[at].parent) way.balls.push_back(at);
  Vec3 before = space_.lattice().layout.point(way.from);
  for (const int at : way.balls) {
    way.length += length(balls_[at].centre - std::exchange(before, balls_[at].centre));
    way.narrowest = std::min(way.narrowest, balls_[at].radius);
  }
  way.length += length(space_.lattice().layout.point(to) - before);
  return way;
}

std::vector<Roadmap::Crossing> Roadmap::crossings() {
  growForest();
  struct Step {
    int ball;
    int otherBall;
    int to;
    double effort;
  };
  const GridLayout& grid = space_.lattice().layout;
  IndexMap pairs;
  std::vector<Step> steps;
  const auto offer = [&](const Step& step) {
    const int from = stops_[step.ball].source;
    if (from == step.to || space_.hasEdge(from, step.to)) return;
    const auto [index, isNew] = pairs.add(edgeKey(from, step.to));
    if (isNew) steps.push_back(step);
    if (step.effort < steps[index].effort) steps[index] = step;
  };
  for (int ball = 0; ball < static_cast<int>(stops_.size()); ++ball) {
    const Stop& stop = stops_[ball];
    if (stop.source < 0) continue;
    for (const int node : stop.nodes) {
      if (node >= 0) offer({ball, -1, node, stop.effort + effortOf(ball, grid.point(node), kUnbounded)});
    }
    for (const int other : stop.neighbours) {
      if (other < ball) continue;
      const double across = effortOf(ball, balls_[other].centre, balls_[other].radius);
      offer({ball, other, stops_[other].source, stop.effort + across + stops_[other].effort});
    }
  }
  std::vector<Crossing> ways;
  ways.reserve(steps.size());
  for (const Step& step : steps) ways.push_back(crossing(step.ball, step.otherBall, step.to, step.effort));
  return ways;
}

}  // namespace loomwright
