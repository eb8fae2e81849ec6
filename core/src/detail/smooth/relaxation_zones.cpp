// How a relaxation sees the designer's zones and classes: as planes for one step, as it sees solids.

#include "detail/smooth/relaxation.h"
#include "detail/workpiece/class_gaps.h"
#include "detail/workpiece/lanes.h"

namespace loomwright {

void Relaxation::faceClasses() {
  const Rules& rules = scene_.scene.rules;
  if (rules.separations.empty()) return;
  for (const NearPair& pair : findNearPairs(workpiece_, lines_, selected_, {0.4, 0, &rules})) {
    const int rule = separationAt(scene_, workpiece_, pair, 0.8);
    if (rule < 0) continue;
    const Workpiece::Bundle& one = workpiece_.bundles[pair.bundles[0]];
    const Workpiece::Bundle& other = workpiece_.bundles[pair.bundles[1]];
    // Nothing parts bundles near a branch point that they share.
    const double near = excusedRadius(rules.separations[rule], std::max(one.turnRadius, other.turnRadius));
    const auto isShared = [&](int end) {
      return (end == other.ends[0] || end == other.ends[1]) &&
             length(workpiece_.junctions[end].position - pair.points[0]) < 0.8 * near;
    };
    if (isShared(one.ends[0]) || isShared(one.ends[1])) continue;
    // The lines are chords of the splines.
    const double gap = 1.03 * rules.separations[rule].distance + 0.03 * std::max(one.span, other.span);
    const Vec3 normal = pair.distance > 1e-6 * gap
                            ? unitOr(pair.points[0] - pair.points[1], {})
                            : unitOr(cross(pair.tangents[0], pair.tangents[1]), sidewaysOf(pair.tangents[0]));
    const double share = selected_[pair.bundles[0]] && selected_[pair.bundles[1]] ? 0.5 : 1;
    for (const int side : {0, 1}) {
      const int chain = chainOf_[pair.bundles[side]];
      if (chain < 0) continue;
      const Stencil stencil = stencilAt(chain, pair.places[side]);
      const Vec3 away = side == 0 ? normal : -1 * normal;
      energy_.walls.push_back({stencil, away, dot(away, stencil.of(points_)) + share * (gap - pair.distance),
                               energy_.stiffness * energy_.chains[chain].weight / gap});
    }
  }
}

// Looks a little to each side, so that zones that touch count as one.
void Relaxation::faceKeepIns() {
  for (const Probe& probe : probes_) {
    const Workpiece::Bundle& bundle = workpiece_.bundles[bundleOf_[probe.chain]];
    const ShapeEnergy::Chain& chain = energy_.chains[probe.chain];
    for (const int wireClass : bundle.classes) {
      const Zones& zones = scene_.keepIns[wireClass + 1];
      if (zones.empty()) continue;
      const Vec3 point = probe.stencil.of(points_);
      // A route to a connector outside has to leave.
      if (!zones.holds(bundle.routed[nearestPointOf(bundle.routed, point)])) continue;
      const double margin = bundle.diameter / 2 + chain.span / 20;
      const double weight = energy_.stiffness * chain.weight * chain.bendRadius / (chain.span * chain.span);
      for (int side = 0; side < (zones.holds(point) ? 6 : 1); ++side) {
        Vec3 feeler = point;
        if (zones.holds(point)) feeler[side / 2] += (side % 2 == 0 ? 2 : -2) * margin;
        const Vec3 inside = nearestIn(zones, feeler);
        if (inside == feeler) continue;
        const Vec3 inward = unitOr(inside - feeler, {});
        energy_.walls.push_back({probe.stencil, inward, dot(inward, inside) + margin, weight});
      }
    }
  }
}

/// Keeps a bundle parallel to its duct and inside it, and near the middle unless another needs the room.
void Relaxation::faceLanes(int chain) {
  const Workpiece::Bundle& bundle = workpiece_.bundles[bundleOf_[chain]];
  const ShapeEnergy::Chain& own = energy_.chains[chain];
  const double stiffness = std::min(energy_.stiffness, 60.0) * own.weight / (1 + bundle.tautness);
  for (const Workpiece::Lane& lane : bundle.lanes) {
    const Duct& duct = scene_.ducts[lane.duct];
    const auto isInLane = [&](int point) {
      const double along = duct.along(points_[point]);
      return along >= lane.from && along <= lane.to &&
             duct.shape.distanceTo(points_[point]) < bundle.turnRadius;
    };
    for (std::size_t i = 0; i < own.points.size(); ++i) {
      if (!isInLane(own.points[i])) continue;
      const Stencil point{1, {own.points[i]}, {1}};
      for (const int side : {1, 2}) {
        const Vec3 across = duct.axes[side];
        const double middle = dot(across, duct.centre);
        // The square in a round duct.
        const double half = duct.half[side] * (duct.area < 3.9 * duct.half.y * duct.half.z ? 0.7 : 1);
        const double room = std::max(0.0, half - 0.55 * bundle.diameter);
        energy_.walls.push_back({point, across, middle, 2 * bundle.weight * own.span / (half * half), true});
        energy_.walls.push_back({point, across, middle - room, stiffness / own.span});
        energy_.walls.push_back({point, -1 * across, -middle - room, stiffness / own.span});
        if (i > 0 && isInLane(own.points[i - 1]))
          energy_.walls.push_back(
              {{2, {own.points[i - 1], own.points[i]}, {-1, 1}}, across, 0, 2 * stiffness / own.span, true});
      }
    }
  }
}

/// Turns a bundle square to the duct that it has left, as soon as its bend radius lets it.
void Relaxation::faceDuctExits(int chain) {
  const Workpiece::Bundle& bundle = workpiece_.bundles[bundleOf_[chain]];
  const ShapeEnergy::Chain& own = energy_.chains[chain];
  const int count = static_cast<int>(own.points.size());
  const auto at = [&](int i) { return points_[own.points[i]]; };
  const double weight =
      std::min(energy_.stiffness, 30.0) * bundle.weight * own.bendRadius / (own.span * own.span);
  for (const int index : bundle.ducts) {
    const Duct& duct = scene_.ducts[index];
    for (int inside = 0; inside < count; ++inside) {
      if (!duct.holds(at(inside))) continue;
      for (const int step : {-1, 1}) {
        for (int i = inside + step; i >= 0 && i < count && !scene_.isInDuct(at(i)); i += step) {
          const Vec3 middle = mix(at(i - step), at(i), 0.5);
          // Its ends are open.
          if (i == inside + step && std::abs(duct.along(at(i))) > duct.half.x) break;
          if (length(middle - duct.centre - duct.along(middle) * duct.axes[0]) <
              kTurningRoom * bundle.turnRadius)
            continue;
          energy_.walls.push_back(
              {{2, {own.points[i - step], own.points[i]}, {-1, 1}}, duct.axes[0], 0, weight, true});
          if (duct.shape.distanceTo(at(i)) > kTurningRoom * bundle.turnRadius) break;
        }
      }
    }
  }
}

}  // namespace loomwright
