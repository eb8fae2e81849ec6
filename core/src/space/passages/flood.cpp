#include "space/passages/flood.h"

#include <queue>
#include <tuple>

namespace loomwright {
namespace {

struct FloodedBall {
  Ball ball;
  Vec3 away;  ///< From the nearest solid.
  int parent;
  double travelled;
};

/// Leaves out the balls that a straight line can pass without coming much nearer to a solid.
std::vector<Vec3> cornersOf(const SceneGeometry& geometry, const std::vector<Ball>& balls, double longest) {
  std::vector<Vec3> corners{balls.front().centre};
  for (std::size_t at = 0; at + 1 < balls.size();) {
    std::size_t next = at + 1;
    double narrowest = std::min(balls[at].radius, balls[next].radius);
    for (; next + 1 < balls.size(); ++next) {
      const Ball& beyond = balls[next + 1];
      narrowest = std::min(narrowest, beyond.radius);
      // Off a surface, the way gains its width only gradually.
      const Vec3 middle = mix(balls[at].centre, beyond.centre, 0.5);
      const double inMiddle = 0.3 * std::min(beyond.radius, balls[(at + next + 1) / 2].radius +
                                                                length(middle - balls[at].centre));
      if (length(beyond.centre - balls[at].centre) > longest ||
          geometry.blocks(balls[at].centre, beyond.centre, 0.85 * narrowest) ||
          geometry.blocks(middle, beyond.centre, inMiddle)) {
        break;
      }
    }
    corners.push_back(balls[at = next].centre);
  }
  return corners;
}

}  // namespace

std::vector<Vec3> floodFrom(const SceneGeometry& geometry, Vec3 start, const Flood& flood,
                            const std::function<bool(const Ball&)>& isGoal) {
  std::vector<FloodedBall> balls;
  std::vector<Ball> filled;
  // The widest go first, so that the corners of a pocket are only looked into when nothing else is left.
  using Entry = std::tuple<int, double, int>;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
  const auto reach = [&](Vec3 point, int parent) {
    if (parent >= 0 && flood.allows && !flood.allows(point)) return;
    const std::optional<Nearest> solid = geometry.nearest(point, Role::kSolid, flood.mostRadius);
    const Ball ball{point, solid ? solid->distance : flood.mostRadius};
    const bool isGrowing = parent < 0 || ball.radius > 1.3 * balls[parent].ball.radius;
    if (ball.radius == 0 || (ball.radius < flood.leastRadius && !isGrowing)) return;
    const double travelled = parent < 0 ? 0 : balls[parent].travelled + balls[parent].ball.radius;
    queue.emplace(static_cast<int>(2 * std::log2(flood.mostRadius / ball.radius)),
                  travelled + (flood.remaining ? flood.remaining(point) : 0), balls.size());
    balls.push_back({ball, solid ? unitOr(point - solid->point, {}) : Vec3{}, parent, travelled});
  };
  reach(start, -1);
  while (!queue.empty() && static_cast<int>(filled.size()) < flood.mostBalls) {
    const int index = std::get<2>(queue.top());
    queue.pop();
    const FloodedBall from = balls[index];
    const auto covers = [&](const Ball& other) {
      return squaredLength(other.centre - from.ball.centre) < 0.7 * other.radius * other.radius &&
             1.2 * other.radius > from.ball.radius;
    };
    if (std::any_of(filled.rbegin(), filled.rend(), covers)) continue;
    filled.push_back(from.ball);
    if (isGoal(from.ball)) {
      std::vector<Ball> way;
      for (int at = index; at >= 0; at = balls[at].parent) way.push_back(balls[at].ball);
      std::reverse(way.begin(), way.end());
      return cornersOf(geometry, way, 2 * flood.mostRadius);
    }
    const double step = 0.95 * from.ball.radius;
    reach(from.ball.centre + step * from.away, index);
    for (int way = 0; way < 27; ++way) {
      const std::array<int, 3> signs{way % 3 - 1, way / 3 % 3 - 1, way / 9 - 1};
      if ((signs[0] + signs[1] + signs[2]) % 2 == 0) continue;  // Along the axes, and to the corners.
      reach(from.ball.centre + step * unitOr({1.0 * signs[0], 1.0 * signs[1], 1.0 * signs[2]}, {}), index);
    }
  }
  return {};
}

}  // namespace loomwright
