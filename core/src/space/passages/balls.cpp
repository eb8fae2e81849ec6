#include "space/passages/balls.h"

#include <array>

namespace loomwright {
namespace {

/// A solid counts once it is this far into a ball, so that a ball doesn't meet what it already touches.
constexpr double kSnug = 0.985;

/// A ball that grows away from the points that it touches.
class GrowingBall {
 public:
  GrowingBall(const SceneGeometry& geometry, Ball start, Vec3 contact, Vec3 away) noexcept
      : geometry_(geometry), ball_(start), contacts_{contact}, ascent_(away) {}

  const Ball& ball() const noexcept { return ball_; }
  /// How fast it can grow for each step that it moves: 1 off a wall, 0.7 out of a corner, 0 in a slot.
  double freedom() const noexcept { return length(ascent_); }

  /// Grows until it touches one more point. Returns false where it reaches `most` instead.
  bool growTo(double most) noexcept {
    const double rate = freedom();
    const Vec3 way = (1 / rate) * ascent_;
    const Vec3 start = ball_.centre;
    double step = (most - ball_.radius) / rate;
    std::optional<Vec3> contact;
    for (int tries = 0;; ++tries) {
      const Ball trial{ball_.centre + step * way, ball_.radius + rate * step};
      const std::optional<Nearest> solid =
          geometry_.nearest(trial.centre, Role::kSolid, kSnug * trial.radius);
      const bool jumps =
          !solid && step > trial.radius + ball_.radius && geometry_.blocks(ball_.centre, trial.centre, 0);
      if (!solid && !jumps) {
        ball_ = trial;
        break;
      }
      if (solid) contact = solid->point;
      if (tries == 10) {
        ascent_ = {};
        return true;
      }
      step = solid ? std::min(0.99 * step, stepToTouch(solid->point, way, rate)) : step / 2;
    }
    if (contact) {
      slideContacts(start);
      touch(*contact);
    }
    return ball_.radius < kSnug * most;
  }

 private:
  double stepToTouch(Vec3 point, Vec3 way, double rate) const noexcept {
    const Vec3 offset = point - ball_.centre;
    const double linear = dot(way, offset) + ball_.radius * rate;
    const double constant = squaredLength(offset) - ball_.radius * ball_.radius;
    const double root = std::sqrt(std::max(0.0, linear * linear - (1 - rate * rate) * constant));
    return constant > 0 && linear + root > 0 ? constant / (linear + root) : 0;
  }

  /// A ball that moves along a wall or an edge takes its contact with it.
  void slideContacts(Vec3 start) noexcept {
    for (std::size_t i = 0; i < count_; ++i) {
      const Vec3 normal = unitOr(start - contacts_[i], {});
      const Vec3 foot = ball_.centre - dot(ball_.centre - contacts_[i], normal) * normal;
      if (normal == Vec3{} || length(foot - contacts_[i]) < 0.1 * ball_.radius) continue;
      const std::optional<Nearest> solid =
          geometry_.nearest(mix(foot, ball_.centre, 0.1), Role::kSolid, ball_.radius / 2);
      if (solid) contacts_[i] = solid->point;
    }
  }

  /// The steepest ascent is the point nearest to 0 in the hull of the contacts' normals.
  void touch(Vec3 point) noexcept {
    std::rotate(contacts_.rbegin(), contacts_.rbegin() + 1, contacts_.rend());
    contacts_[0] = point;
    count_ = std::min(count_ + 1, contacts_.size());
    ascent_ = unitOr(ball_.centre - point, {});
    for (int round = 0; round < 8; ++round) {
      for (std::size_t i = 0; i < count_; ++i) {
        const Vec3 offset = ball_.centre - contacts_[i];
        if (length(offset) < 1.1 * ball_.radius) ascent_ = closestOnSegment({}, ascent_, unitOr(offset, {}));
      }
    }
  }

  const SceneGeometry& geometry_;
  Ball ball_;
  std::array<Vec3, 4> contacts_;
  std::size_t count_ = 1;
  Vec3 ascent_;
};

/// The largest ball, up to `wanted`, that a free point can grow into.
Ball widened(const SceneGeometry& geometry, Vec3 point, double wanted) noexcept {
  const std::optional<Nearest> solid = geometry.nearest(point, Role::kSolid, wanted);
  if (!solid) return {point, wanted};
  GrowingBall growing(geometry, {point, solid->distance}, solid->point, unitOr(point - solid->point, {}));
  for (int contacts = 1; contacts < 8 && growing.freedom() > 0.15; ++contacts) {
    if (!growing.growTo(wanted)) return {growing.ball().centre, wanted};
  }
  return growing.ball();
}

/// The ball on a segment that the solids leave least.
Ball tightestOn(const SceneGeometry& geometry, Vec3 from, Vec3 to, double most) noexcept {
  Ball tightest{from, most};
  const double span = length(to - from);
  for (double along = 0; along <= span;) {
    const Vec3 point = mix(from, to, span > 0 ? along / span : 0);
    const double distance = geometry.distance(point, Role::kSolid, 2 * most);
    if (distance < tightest.radius) tightest = {point, distance};
    along += std::max({distance - tightest.radius, distance / 6, most / 50});
  }
  return tightest;
}

/// Follows a segment by halves. Where the balls of two near points have grown apart, the throat is between
/// them.
class ThroatSearch {
 public:
  ThroatSearch(const SceneGeometry& geometry, double wanted) noexcept
      : geometry_(geometry), least_{{}, wanted} {}

  Ball ballAt(Vec3 point) noexcept {
    const Ball ball = widened(geometry_, point, least_.radius);
    if (ball.radius < least_.radius) least_ = ball;
    return ball;
  }

  void follow(Vec3 from, const Ball& first, Vec3 to, const Ball& second, int halvings) noexcept {
    if (!geometry_.blocks(first.centre, second.centre, 0.9 * least_.radius)) return;
    const Vec3 middle = mix(from, to, 0.5);
    if (halvings > 0) {
      const Ball ball = ballAt(middle);
      follow(from, first, middle, ball, halvings - 1);
      return follow(middle, ball, to, second, halvings - 1);
    }
    const Ball between = tightestOn(geometry_, first.centre, second.centre, least_.radius);
    const Ball own{middle, geometry_.distance(middle, Role::kSolid, least_.radius)};
    const Ball& throat = between.radius > own.radius ? between : own;
    if (throat.radius < least_.radius) least_ = throat;
  }

  const Ball& least() const noexcept { return least_; }

 private:
  const SceneGeometry& geometry_;
  Ball least_;
};

}  // namespace

std::optional<Ball> wedgedBall(const SceneGeometry& geometry, const SurfaceSample& sample,
                               double most) noexcept {
  // A room's corner leaves a freedom of 0.58. The ball in front of a hole, on its rim, has 0.7.
  const double wedged = sample.isRim ? 0.8 : 0.55;
  GrowingBall growing(geometry, {sample.point, 0}, sample.point, sample.away);
  for (int contacts = 1; contacts <= 4 && growing.growTo(most); ++contacts) {
    if (growing.ball().radius < 1e-3 * most) break;
    if (growing.freedom() < wedged) return Ball{growing.ball().centre, kSnug * growing.ball().radius};
  }
  return std::nullopt;
}

std::array<std::optional<Ball>, 2> ballsAtEnds(const SceneGeometry& geometry, const Ball& ball,
                                               double most) noexcept {
  const std::optional<Nearest> wall = geometry.nearest(ball.centre, Role::kSolid, 2 * ball.radius);
  if (!wall || 2 * ball.radius > most) return {};
  // The bore runs at right angles to its walls' normals. A step aside finds a second wall.
  const Vec3 normal = unitOr(ball.centre - wall->point, {});
  const Vec3 side = sidewaysOf(normal);
  const Vec3 up = cross(normal, side);
  Vec3 axis;
  double least = 0.95 * wall->distance;
  for (const Vec3 way : {side, up, -1 * side, -1 * up}) {
    const Vec3 aside = ball.centre + 0.6 * ball.radius * way;
    const std::optional<Nearest> other = geometry.nearest(aside, Role::kSolid, least);
    if (!other) continue;
    least = other->distance;
    axis = cross(normal, unitOr(aside - other->point, {}));
  }
  std::array<std::optional<Ball>, 2> ends;
  for (int end = 0; end < 2 && length(axis) > 0.3; ++end) {
    const Vec3 way = (end == 0 ? 1 : -1) * unitOr(axis, {});
    Ball at = ball;
    while (at.radius > 0.7 * ball.radius && !ends[end] &&
           length(at.centre - ball.centre) < most + ball.radius) {
      at.centre = at.centre + 0.7 * at.radius * way;
      at.radius = geometry.distance(at.centre, Role::kSolid, most);
      if (at.radius >= 2 * ball.radius) ends[end] = at;
    }
  }
  return ends;
}

std::optional<Ball> throatAlong(const SceneGeometry& geometry, Vec3 from, Vec3 to, double wanted) noexcept {
  // What touches a solid is in a grommet or on a surface, and has no gap to measure.
  if (!geometry.blocks(from, to, wanted) || geometry.blocks(from, to, 0)) return std::nullopt;
  ThroatSearch search(geometry, wanted);
  const Ball first = search.ballAt(from);
  search.follow(from, first, to, search.ballAt(to), 5);
  return search.least().radius < wanted ? std::optional(search.least()) : std::nullopt;
}

}  // namespace loomwright
