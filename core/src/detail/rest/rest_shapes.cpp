// Carries an equilibrium from the simulated points back to all of the harness's own.

#include "detail/check/rule_check.h"
#include "detail/rest/equilibrium.h"
#include "detail/workpiece/piercing.h"
#include "harness/part_names.h"

namespace loomwright {
namespace {

/// The curve through the simulated points may cut a solid's corner. There it goes back to the smooth line.
void keepOutOfSolids(const DetailScene& scene, const Workpiece& workpiece, Workpiece::Bundle& bundle) {
  Polyline& line = bundle.rest.points;
  for (int pass = 0;; ++pass) {
    std::vector<bool> retreats(line.size());
    for (std::size_t i = 1; i < line.size(); ++i) {
      const bool hasMoved = line[i - 1] != bundle.points[i - 1] || line[i] != bundle.points[i];
      if (hasMoved && pierces(scene, workpiece, bundle, line[i - 1], line[i]))
        retreats[i - 1] = retreats[i] = true;
    }
    if (std::count(retreats.begin(), retreats.end(), true) == 0) return;
    for (std::size_t i = 0; i < line.size(); ++i) {
      if (retreats[i]) line[i] = pass < 8 ? mix(line[i], bundle.points[i], 0.2) : bundle.points[i];
    }
  }
}

}  // namespace

std::vector<Vec3> Equilibrium::tangentsOf(const Rod& rod, const std::vector<Vec3>& points) const {
  const std::size_t count = rod.points.size() - 1;
  const auto edge = [&](std::size_t i) { return points[rod.points[i + 1]] - points[rod.points[i]]; };
  std::vector<Vec3> tangents(count + 1, unitOr(edge(0), {}));
  for (std::size_t i = 1; i < count; ++i) {
    tangents[i] = unitOr(squaredLength(edge(i)) * edge(i - 1) + squaredLength(edge(i - 1)) * edge(i), {});
  }
  for (const int end : {0, 1}) {
    Vec3& tangent = tangents[end * count];
    if (rod.axes[end] >= 0) {
      const double sign = (end == 0 ? 1 : -1) * workpiece_.bundles[rod.bundle].sides[end];
      tangent = unitOr(sign * points[rod.axes[end]], tangent);
    } else {
      const Vec3 chord = unitOr(edge(end * (count - 1)), {});
      tangent =
          rod.clamps[end].value_or(unitOr(1.5 * chord - 0.5 * tangents[end == 0 ? 1 : count - 1], chord));
    }
  }
  return tangents;
}

/// Cubic Bézier curves through the simulated points, at each of the bundle's own along this rod.
Polyline Equilibrium::curveThrough(const Rod& rod, const std::vector<Vec3>& points) const {
  const std::vector<Vec3> tangents = tangentsOf(rod, points);
  const Workpiece::Bundle& bundle = workpiece_.bundles[rod.bundle];
  Polyline curve;
  for (std::size_t i = 0; i + 1 < rod.points.size(); ++i) {
    const Vec3 from = points[rod.points[i]];
    const Vec3 to = points[rod.points[i + 1]];
    // This length makes a circle's arc of an even bend.
    const double handle = (1 + squaredLength(tangents[i + 1] - tangents[i]) / 16) * length(to - from) / 3;
    const Vec3 out = from + handle * tangents[i];
    const Vec3 in = to - handle * tangents[i + 1];
    const int count = rod.samples[i + 1] - rod.samples[i];
    // Only guides make a bundle's points uneven.
    const Vec3* own = bundle.points.data() + rod.samples[i];
    const std::vector<double> along =
        distancesAlong(bundle.guides.empty() ? Polyline{} : Polyline(own, own + count + 1));
    for (int sample = 0; sample < count; ++sample) {
      const double t = along.empty() ? static_cast<double>(sample) / count : along[sample] / along.back();
      const double u = 1 - t;
      curve.push_back(u * u * u * from + 3 * u * u * t * out + 3 * u * t * t * in + t * t * t * to);
    }
  }
  curve.push_back(points[rod.points.back()]);
  return curve;
}

/// Moves each point as that curve has moved, so that what bears no load keeps its exact shape.
void Equilibrium::writeShape(const Rod& rod, const std::vector<double>& tensions) {
  Workpiece::Bundle& bundle = workpiece_.bundles[rod.bundle];
  const Polyline before = curveThrough(rod, startPoints_[rod.piece]);
  const Polyline after = curveThrough(rod, pieces_[rod.piece].points);
  std::size_t edge = 0;
  for (std::size_t i = 0; i < after.size(); ++i) {
    const int sample = rod.samples.front() + static_cast<int>(i);
    if (sample > rod.samples[edge + 1]) ++edge;
    bundle.rest.points[sample] = after[i] + (bundle.points[sample] - before[i]);
    bundle.rest.tensions[sample] = tensions[rod.firstEdge + edge];
    bundle.rest.sag = std::max(bundle.rest.sag, before[i].z - after[i].z);
  }
}

void Equilibrium::writeForces(const Rod& rod, const std::vector<Vec3>& loads) {
  Workpiece::Bundle& bundle = workpiece_.bundles[rod.bundle];
  for (const int end : {0, 1}) {
    const Workpiece::Junction* junction = junctionAt(rod, end);
    const int clip = bundle.supports[rod.support + end].clip;
    if (junction != nullptr ? junction->isBranchPoint() : clip < 0) continue;
    Vec3& force =
        junction != nullptr ? workpiece_.junctions[bundle.ends[end]].force : bundle.clips[clip].force;
    force = force + loads[end == 0 ? rod.points.front() : rod.points.back()];
  }

  // Touches that follow each other on one solid are one contact, at the place where it presses hardest.
  const RodSystem& piece = pieces_[rod.piece];
  int lastEdge = -3;
  double hardest = 0;
  for (const RodSystem::Touch& touch : piece.touches) {
    const int edge = touch.edge - rod.firstEdge;
    if (edge < 0 || edge + 1 >= static_cast<int>(rod.points.size())) continue;
    const Vec3 force = piece.forceOf(touch);
    if (force == Vec3{}) continue;
    std::vector<Contact>& contacts = bundle.rest.contacts;
    if (edge > lastEdge + 2 || contacts.back().object != touch.solid.object) {
      contacts.push_back({touch.solid.point, touch.solid.object, {}});
      hardest = 0;
    }
    lastEdge = edge;
    contacts.back().force = contacts.back().force + force;
    if (length(force) > hardest) hardest = length(force), contacts.back().position = touch.solid.point;
  }
}

void Equilibrium::finish(std::vector<DetailViolation>& violations) {
  for (Workpiece::Bundle& bundle : workpiece_.bundles) {
    // What a duct or a grommet holds stays as it is.
    bundle.rest.points = bundle.points;
    bundle.rest.tensions.resize(bundle.points.size());
  }
  std::vector<std::vector<Vec3>> loads;
  std::vector<std::vector<double>> tensions;
  for (const RodSystem& piece : pieces_) {
    loads.push_back(piece.loads());
    tensions.push_back(piece.tensions());
  }
  std::vector<bool> isReported(pieces_.size());
  for (const Rod& rod : rods_) {
    writeShape(rod, tensions[rod.piece]);
    writeForces(rod, loads[rod.piece]);
    if (pieces_[rod.piece].isSettled() || isReported[rod.piece]) continue;
    isReported[rod.piece] = true;
    violations.push_back(
        {"equilibrium", rod.bundle, pieces_[rod.piece].points[rod.points[rod.points.size() / 2]], 0, 1,
         bundleId(rod.bundle) + " and the bundles that hang from it were still moving when the simulation " +
             "ended, so their sag and forces are approximate."});
  }
  if (const auto held = std::find(isHeld_.begin(), isHeld_.end(), true); held != isHeld_.end()) {
    const Workpiece::Junction& first = workpiece_.junctions[held - isHeld_.begin()];
    violations.push_back({"equilibrium", first.ends[0].bundle, first.position, 0, 1,
                          bundleId(first.ends[0].bundle) +
                              " is in a net of unclipped bundles that is too large to simulate as one. " +
                              std::to_string(std::count(held, isHeld_.end(), true)) +
                              " of its branch points were held in place, so the true sag is greater."});
  }
  for (Workpiece::Bundle& bundle : workpiece_.bundles) keepOutOfSolids(scene_, workpiece_, bundle);
}

}  // namespace loomwright
