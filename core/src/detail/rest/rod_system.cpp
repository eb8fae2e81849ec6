#include "detail/rest/rod_system.h"

namespace loomwright {
namespace {

constexpr int kMostRodSteps = 1500;
/// At rest, no point would move by more than this share of its rod's radius.
constexpr double kRestTolerance = 0.004;
/// Turning the sets does work, which can keep a tangle circling for ever. By now the large moves are over.
constexpr int kStepsWithTurningSets = 60;
constexpr double kGreatestTurn = 0.3;

Stencil differenceOf(const RodSystem::Edge& edge) { return {2, {edge.from, edge.to}, {-1, 1}}; }

}  // namespace

int RodSystem::addPoint(Vec3 position, bool isPinned) {
  points.push_back(position);
  pinned_.push_back(isPinned);
  return static_cast<int>(points.size()) - 1;
}

void RodSystem::addBend(Bend bend, double elastic) {
  const Vec3 turn = bend.stencil.of(points) - bend.target;
  if (length(turn) > elastic) bend.set = (1 - elastic / length(turn)) * turn;
  bends_.push_back(bend);
}

Vec3 RodSystem::tangentAt(const Bend& bend) const {
  return unitOr(tangentOf(bend.after) + tangentOf(bend.before < 0 ? bend.after : bend.before), {});
}

/// Carries each set along by the least rotation that takes the old tangent to the new.
void RodSystem::move(const std::vector<Vec3>& step, double share) {
  std::vector<Vec3> tangents;
  for (const Bend& bend : bends_) tangents.push_back(tangentAt(bend));
  for (std::size_t i = 0; i < points.size(); ++i) points[i] = points[i] + share * step[i];
  if (steps_ > kStepsWithTurningSets) return;
  for (std::size_t i = 0; i < bends_.size(); ++i) {
    Vec3& set = bends_[i].set;
    const Vec3 tangent = tangentAt(bends_[i]);
    const Vec3 axis = cross(tangents[i], tangent);
    const double cosine = std::max(0.0, dot(tangents[i], tangent));
    set = set + cross(axis, set) + (1 / (1 + cosine)) * cross(axis, cross(axis, set));
  }
}

double RodSystem::depthOf(const Touch& touch) const {
  return edges[touch.edge].radius - dot(touch.normal, touch.stencil.of(points) - touch.solid.point);
}

Vec3 RodSystem::forceOf(const Touch& touch) const {
  return -edges[touch.edge].contactStiffness * std::max(0.0, depthOf(touch)) * touch.normal;
}

/// Each edge faces the solid nearest to its start, and the one nearest to its middle, where they come
/// closest.
void RodSystem::findTouches(const SceneGeometry& geometry) {
  touches.clear();
  for (std::size_t index = 0; index < edges.size(); ++index) {
    const Edge& edge = edges[index];
    const Vec3 from = points[edge.from];
    const Vec3 to = points[edge.to];
    const double horizon = 2 * edge.radius + 3 * edge.restLength;
    const std::optional<Nearest> near = geometry.nearest(mix(from, to, 0.5), Role::kSolid, horizon);
    if (!near) continue;
    const auto face = [&](double share) {
      const Vec3 point = mix(from, to, share);
      const std::optional<Nearest> solid = geometry.nearest(point, Role::kSolid, horizon);
      if (!solid || solid->distance == 0) return;
      if (std::any_of(sleeves.begin(), sleeves.end(),
                      [&](const Sleeve& one) { return one.holds(solid->point); }))
        return;
      // Next to a support that is itself too close, the rod can't get away.
      if ((pinned_[edge.from] || pinned_[edge.to]) && solid->distance < edge.radius / 2) return;
      touches.push_back({{2, {edge.from, edge.to}, {1 - share, share}},
                         static_cast<int>(index),
                         *solid,
                         unitOr(point - solid->point, {}),
                         solid->distance < edge.radius});
    };
    if (!pinned_[edge.from]) face(0);
    face(shareAlong(near->point, from, to));
  }
}

void RodSystem::assemble() {
  system_.clear();
  for (const Edge& edge : edges) {
    const Vec3 along = points[edge.to] - points[edge.from];
    const double size = length(along);
    const Vec3 tangent = unitOr(along, {1, 0, 0});
    const double stiffness = edge.axialStiffness / edge.restLength;
    system_.add(differenceOf(edge), stiffness * (size - edge.restLength) * tangent,
                Block::about(tangent, stiffness, std::max(edge.tension, 0.0) / edge.restLength));
    for (const int point : {edge.from, edge.to}) {
      system_.add({1, {point}, {1}}, {0, 0, edge.weight / 2}, Block::diagonal(edge.damping / 2));
    }
  }
  for (const Bend& bend : bends_) {
    system_.add(bend.stencil, momentOf(bend), Block::diagonal(bend.stiffness));
  }
  for (const Touch& touch : touches) {
    if (!touch.isActive) continue;
    const double stiffness = edges[touch.edge].contactStiffness;
    system_.add(touch.stencil, -stiffness * depthOf(touch) * touch.normal,
                Block::about(touch.normal, stiffness, 0));
  }
}

/// As much of the step as turns no edge far, and takes none into a solid.
double RodSystem::safeShare(const SceneGeometry& geometry, const std::vector<Vec3>& step) const {
  double share = share_;
  for (const Edge& edge : edges) {
    share = std::min(share, kGreatestTurn * edge.restLength / length(step[edge.to] - step[edge.from]));
  }
  if (!geometry.hasAny(Role::kSolid)) return share;
  for (const Edge& edge : edges) {
    // A move that is shorter than the horizon meets only solids that `touches` has seen.
    const double move = std::max(length(step[edge.from]), length(step[edge.to]));
    const double horizon = edge.radius + 2 * edge.restLength;
    if (share * move <= edge.radius / 2) continue;
    const double gap = geometry.distance(points[edge.from], Role::kSolid, share * move + horizon);
    if (gap >= share * move + horizon) continue;
    share = std::min(share, std::max(horizon, gap - edge.restLength) / move);
    if (geometry.blocks(points[edge.from], points[edge.to], 0)) continue;
    for (int halving = 0; halving < 20; ++halving, share /= 2) {
      const Vec3 from = points[edge.from] + share * step[edge.from];
      const Vec3 to = points[edge.to] + share * step[edge.to];
      if (!geometry.blocks(from, to, 0) && !geometry.blocks(points[edge.from], from, 0)) break;
    }
  }
  return share;
}

bool RodSystem::advance(const SceneGeometry& geometry) {
  if (steps_++ == 0) {
    std::vector<Stencil> couplings;
    for (const Edge& edge : edges) couplings.push_back(differenceOf(edge));
    for (const Bend& bend : bends_) couplings.push_back(bend.stencil);
    system_ = BlockSystem(pinned_, couplings);
    lastStep_.resize(points.size());
  }
  findTouches(geometry);
  std::vector<Vec3> step(points.size());
  bool hasChanged = true;
  for (int pass = 0; pass < 8 && hasChanged; ++pass) {
    assemble();
    system_.solve(step);
    hasChanged = false;
    for (Touch& touch : touches) {
      const bool isActive = depthOf(touch) - dot(touch.normal, touch.stencil.of(step)) > 0;
      hasChanged = hasChanged || isActive != touch.isActive;
      touch.isActive = isActive;
    }
  }

  double agreement = 0;
  double size = 0;
  for (std::size_t i = 0; i < points.size(); ++i) {
    agreement += dot(step[i], lastStep_[i]);
    size += squaredLength(lastStep_[i]);
  }
  if (!std::isfinite(agreement)) return false;
  share_ = agreement < -0.6 * size ? std::max(0.02, share_ / 2) : std::min(1.0, 1.25 * share_);
  const double share = safeShare(geometry, step);
  isSettled_ = steps_ > 2;
  for (Edge& edge : edges) {
    const Vec3 along = points[edge.to] - points[edge.from];
    const double stretched = length(along) + dot(unitOr(along, {}), step[edge.to] - step[edge.from]);
    edge.tension += share * (edge.axialStiffness * (stretched / edge.restLength - 1) - edge.tension);
    isSettled_ = isSettled_ && share_ * length(step[edge.to]) <= kRestTolerance * edge.radius;
  }
  move(step, share);
  lastStep_ = std::move(step);
  return !isSettled_ && steps_ < kMostRodSteps;
}

std::vector<double> RodSystem::tensions() const {
  std::vector<double> tensions;
  for (const Edge& edge : edges) tensions.push_back(edge.tension);
  for (const Bend& bend : bends_) {
    const auto pullOn = [&](int edge) {
      return dot(momentOf(bend), tangentOf(edge)) / edges[edge].restLength;
    };
    tensions[bend.after] += pullOn(bend.after);
    if (bend.before >= 0) tensions[bend.before] -= pullOn(bend.before);
  }
  return tensions;
}

std::vector<Vec3> RodSystem::loads() const {
  std::vector<Vec3> loads(points.size());
  const auto apply = [&](const Stencil& stencil, Vec3 force) {
    for (int i = 0; i < stencil.size; ++i) {
      loads[stencil.points[i]] = loads[stencil.points[i]] + stencil.weights[i] * force;
    }
  };
  for (const Edge& edge : edges) {
    apply(differenceOf(edge), edge.tension * unitOr(points[edge.from] - points[edge.to], {}));
    apply({2, {edge.from, edge.to}, {0.5, 0.5}}, {0, 0, -edge.weight});
  }
  for (const Bend& bend : bends_) apply(bend.stencil, -1 * momentOf(bend));
  for (const Touch& touch : touches) apply(touch.stencil, -1 * forceOf(touch));
  return loads;
}

}  // namespace loomwright
