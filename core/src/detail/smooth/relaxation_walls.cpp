// How a relaxation sees what is round it: each solid, bundle and clip becomes a plane for one step.

#include "detail/smooth/relaxation.h"
#include "detail/workpiece/near_pairs.h"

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
    if (probe.gap == 0 || probe.gap > horizon) continue;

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

void Relaxation::faceClipsAndBounds() {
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
                             stiffness * energy_.chains[pull.chain].weight});
  }

  // The grid's bounds are no rule, but leaving them costs.
  const Bounds inner = scene_.bounds.grown(-energy_.stride / 2);
  for (const ShapeEnergy::Chain& chain : energy_.chains) {
    const double weight = 10 * chain.weight * chain.span / (scene_.cell * scene_.cell);
    for (const int point : chain.points) {
      for (int axis = 0; axis < 3; ++axis) {
        Vec3 inward;
        inward[axis] = 1;
        const Stencil stencil{1, {point}, {1}};
        if (points_[point][axis] < inner.min[axis]) {
          energy_.walls.push_back({stencil, inward, scene_.bounds.min[axis], weight});
        }
        if (points_[point][axis] > inner.max[axis]) {
          energy_.walls.push_back({stencil, -1 * inward, -scene_.bounds.max[axis], weight});
        }
      }
    }
  }
}

/// Takes back as much of the step as it must, so that no piece of a centre line enters a solid.
void Relaxation::stopAtSolids() {
  const std::vector<Vec3>& start = energy_.start;
  const auto entersSolid = [&](const Probe& a, const Probe& b) {
    const Vec3 from = a.stencil.of(points_);
    const Vec3 to = b.stencil.of(points_);
    const double reach = std::max(squaredLength(from - a.measuredAt), squaredLength(to - a.measuredAt));
    return reach >= a.gap * a.gap && scene_.geometry().blocks(from, to, 0) &&
           !scene_.geometry().blocks(a.stencil.of(start), b.stencil.of(start), 0);
  };
  for (int pass = 0;; ++pass) {
    std::vector<bool> retreats(points_.size());
    bool isClear = true;
    for (std::size_t i = 1; i < probes_.size(); ++i) {
      if (probes_[i].chain != probes_[i - 1].chain || !entersSolid(probes_[i - 1], probes_[i])) continue;
      isClear = false;
      for (const Stencil& stencil : {probes_[i - 1].stencil, probes_[i].stencil}) {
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
