// How a relaxation sees what is round it: each solid, bundle and clip becomes a plane for one step.

#include "detail/smooth/relaxation.h"
#include "detail/workpiece/near_pairs.h"
#include "detail/workpiece/piercing.h"

namespace loomwright {

void Relaxation::faceSolids() {
  for (Probe& probe : probes_) {
    const ShapeEnergy::Chain& chain = energy_.chains[probe.chain];
    const Vec3 point = probe.stencil.of(points_);
    const double horizon = probe.need + std::max(chain.span, energy_.stride / 2);
    if (probe.gap - length(point - probe.measuredAt) > horizon) continue;
    const std::optional<Nearest> solid = scene_.geometry().nearest(point, Role::kSolid, 2 * horizon);
    probe.measuredAt = point;
    probe.gap = solid ? solid->distance : 2 * horizon;
    if (probe.gap == 0 || probe.gap > horizon || scene_.isInSleeve(solid->point)) continue;

    const Vec3 normal = unitOr(point - solid->point, {});
    if (dot(normal, probe.normals[0]) < 0.7) {
      probe.surfaces[1] = probe.surfaces[0];
      probe.normals[1] = probe.normals[0];
    }
    probe.surfaces[0] = solid->point;
    probe.normals[0] = normal;
    const Vec3 fromOlder = point - probe.surfaces[1];
    const bool facesOlder = dot(fromOlder, probe.normals[1]) > 0.9 * length(fromOlder);
    const double weight = 2 * energy_.stiffness * chain.weight * chain.bendRadius / (chain.span * chain.span);
    for (int i = 0; i < (facesOlder ? 2 : 1); ++i) {
      const double offset = dot(probe.normals[i], probe.surfaces[i]) + probe.need;
      energy_.walls.push_back({probe.stencil, probe.normals[i], offset, weight});
    }
  }
}

void Relaxation::faceBundles() {
  for (const NearPair& pair : findNearPairs(workpiece_, lines_, selected_, {0.8, 0.8})) {
    const double gap =
        0.62 * (workpiece_.bundles[pair.bundles[0]].diameter + workpiece_.bundles[pair.bundles[1]].diameter);
    Vec3 normal = unitOr(pair.points[0] - pair.points[1], {});
    if (pair.distance < 1e-6 * gap) {
      normal = unitOr(cross(pair.tangents[0], pair.tangents[1]), sidewaysOf(pair.tangents[0]));
    }
    // Segments that are merely next to the nearest ones would push along the bundles.
    if (std::max(std::abs(dot(normal, pair.tangents[0])), std::abs(dot(normal, pair.tangents[1]))) > 0.5)
      continue;
    const bool bothMove = selected_[pair.bundles[0]] && selected_[pair.bundles[1]];
    for (const int side : {0, 1}) {
      const int index = chainOf_[pair.bundles[side]];
      if (index < 0) continue;
      const ShapeEnergy::Chain& chain = energy_.chains[index];
      const Stencil stencil = stencilAt(index, pair.places[side]);
      const Vec3 away = side == 0 ? normal : -1 * normal;
      const double offset = dot(away, stencil.of(points_)) + (gap - pair.distance) * (bothMove ? 0.5 : 1);
      energy_.walls.push_back({stencil, away, offset, energy_.stiffness * chain.weight / gap});
    }
  }
}

void Relaxation::faceCorners() {
  // 75 degrees between the bundles, so a turn of 105, since a penalty gives a little.
  constexpr double kLeastAngle = 1.31;
  const auto handleOf = [&](Workpiece::End end) {
    const Polyline& controls = workpiece_.bundles[end.bundle].controls;
    const std::size_t last = controls.size() - 1;
    if (!selected_[end.bundle])
      return end.end == 0 ? controls[1] - controls[0] : controls[last - 1] - controls[last];
    const std::vector<int>& points = energy_.chains[chainOf_[end.bundle]].points;
    return end.end == 0 ? points_[points[1]] - points_[points[0]]
                        : points_[points[last - 1]] - points_[points[last]];
  };
  for (const std::array<Workpiece::End, 2>& ends : corners_) {
    const std::array ways{unitOr(handleOf(ends[0]), {1, 0, 0}), unitOr(handleOf(ends[1]), {1, 0, 0})};
    const double cosine = std::clamp(dot(ways[0], ways[1]), -1.0, 1.0);
    const double lacking = std::min(kLeastAngle - std::acos(cosine), 0.8);
    for (const int side : {0, 1}) {
      if (!selected_[ends[side].bundle] || cosine < -0.7) continue;
      const ShapeEnergy::Chain& chain = energy_.chains[chainOf_[ends[side].bundle]];
      const std::size_t last = chain.points.size() - 1;
      const std::array<int, 4> points = ends[side].end == 0
                                            ? std::array{chain.points[1], chain.points[0], 0, 0}
                                            : std::array{chain.points[last - 1], chain.points[last], 0, 0};
      const Vec3 away =
          unitOr(cosine * ways[side] - ways[1 - side], (side == 0 ? 1 : -1) * sidewaysOf(ways[0]));
      const double share = selected_[ends[1 - side].bundle] ? 0.6 : 1;
      energy_.walls.push_back({{2, points, {1 / chain.span, -1 / chain.span}},
                               away,
                               share * lacking,
                               8 * energy_.stiffness * chain.weight * std::sqrt(chain.fairness)});
    }
  }
}

void Relaxation::faceClips() {
  const double height = scene_.rules.maxClipHeight;
  for (const ClipPull& pull : clipPulls_) {
    const Vec3 point = pull.stencil.of(points_);
    const std::optional<Nearest> surface = scene_.geometry().nearest(point, Role::kClippable);
    if (!surface || surface->distance == 0) continue;
    if (scene_.geometry().blocks(point, mix(point, surface->point, 0.98), 0)) continue;
    const Vec3 down = unitOr(surface->point - point, {});
    // Soft, so that no clip is reached at the price of a tight bend or a collision.
    const double stiffness = std::min(energy_.stiffness, 60.0) / std::max(height, surface->distance);
    energy_.walls.push_back({pull.stencil, down, dot(down, surface->point) - 0.75 * height,
                             stiffness * workpiece_.bundles[bundleOf_[pull.chain]].weight});
  }
}

/// The grid's box is no wall, but a flat scene's harness should stay in its plane.
void Relaxation::facePlane() {
  for (int axis = 0; axis < 3; ++axis) {
    if (scene_.grid.size[axis] > 1) continue;
    Vec3 inward;
    inward[axis] = 1;
    for (const ShapeEnergy::Chain& chain : energy_.chains) {
      const double weight = 10 * chain.weight * chain.span / (scene_.cell * scene_.cell);
      for (const int point : chain.points) {
        energy_.walls.push_back({{1, {point}, {1}}, inward, scene_.bounds.min[axis], weight});
        energy_.walls.push_back({{1, {point}, {1}}, -1 * inward, -scene_.bounds.max[axis], weight});
      }
    }
  }
}

/// Takes back as much of the step as it must, so that no piece of a centre line enters a solid or jumps over
/// one.
void Relaxation::stopAtSolids() {
  const std::vector<Vec3>& start = energy_.start;
  const auto entersSolid = [&](const Probe& a, const Probe& b) {
    const std::array before{a.stencil.of(start), b.stencil.of(start)};
    const std::array after{a.stencil.of(points_), b.stencil.of(points_)};
    const auto isClose = [&](Vec3 point) { return squaredLength(point - a.measuredAt) < a.gap * a.gap; };
    if (isClose(after[0]) && isClose(after[1]) && isClose(before[0]) && isClose(before[1])) return false;
    const Workpiece::Bundle& bundle = workpiece_.bundles[bundleOf_[a.chain]];
    const auto meets = [&](Vec3 from, Vec3 to) {
      return from != to && pierces(scene_, workpiece_, bundle, from, to);
    };
    return (meets(after[0], after[1]) || meets(before[0], after[0]) || meets(before[1], after[1])) &&
           !meets(before[0], before[1]);
  };
  std::vector<bool> retreats(points_.size(), true);
  for (int pass = 0;; ++pass) {
    const std::vector<bool> hasMoved = std::exchange(retreats, std::vector<bool>(points_.size()));
    const auto isMoved = [&](const Stencil& stencil) {
      return std::any_of(stencil.points.begin(), stencil.points.begin() + stencil.size,
                         [&](int point) { return hasMoved[point]; });
    };
    bool isClear = true;
    for (std::size_t i = 1; i < probes_.size(); ++i) {
      const Probe& a = probes_[i - 1];
      const Probe& b = probes_[i];
      if (a.chain != b.chain || !(isMoved(a.stencil) || isMoved(b.stencil)) || !entersSolid(a, b)) continue;
      isClear = false;
      for (const Stencil& stencil : {a.stencil, b.stencil}) {
        for (int k = 0; k < stencil.size; ++k) retreats[stencil.points[k]] = true;
      }
    }
    if (isClear) return;
    for (std::size_t i = 0; i < points_.size(); ++i) {
      if (retreats[i]) points_[i] = pass < 4 ? mix(start[i], points_[i], 0.5) : start[i];
    }
  }
}

}  // namespace loomwright
