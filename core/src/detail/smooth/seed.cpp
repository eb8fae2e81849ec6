#include "detail/smooth/seed.h"

#include "detail/math/spline.h"
#include "detail/workpiece/piercing.h"

namespace loomwright {
namespace {

constexpr int kMostHalvings = 3;

int spansFor(const Workpiece::Bundle& bundle, double length) {
  const double spans = std::ceil(std::max({length, bundle.leastLength, bundle.splicingLength}) / bundle.span);
  return std::max(4, static_cast<int>(std::fmin(spans, bundle.mostSpans)));
}

int countBlocked(const SceneGeometry& geometry, const Polyline& line) {
  int blocked = 0;
  for (std::size_t i = 1; i < line.size(); ++i) blocked += geometry.blocks(line[i - 1], line[i], 0) ? 1 : 0;
  return blocked;
}

/// A hair away from a connector towards `towards`, so that a test doesn't meet the surface that it is on.
Vec3 justOff(const Workpiece::Junction& junction, Vec3 towards) {
  return junction.isMounted ? mix(junction.mouth, towards, 0.01) : junction.mouth;
}

/// Starts the path along the connector's direction, with a half turn if it then has to go back.
void leadOut(const DetailScene& scene, const Workpiece::Junction& junction, double radius, Polyline& path) {
  const Vec3 direction = *junction.direction;
  for (double reach = 1.5 * radius; reach > 0.1 * radius; reach *= 0.6) {
    const Vec3 tip = junction.mouth + reach * direction;
    if (scene.geometry().blocks(justOff(junction, tip), tip, 0)) continue;
    std::size_t far = 1;
    while (far + 1 < path.size() && length(path[far] - junction.position) < 2.5 * reach) ++far;
    for (std::size_t next = far; next > 0; --next) {
      const Vec3 onward = path[next] - tip;
      const Vec3 across = onward - dot(onward, direction) * direction;
      const bool turnsBack = dot(onward, direction) < 0 && length(across) < reach;
      const Vec3 side = length(across) > 1e-3 * reach ? unitOr(across, {}) : sidewaysOf(direction);
      for (const double width : {1.5, -1.5, 0.5, -0.5}) {
        const Vec3 turn = turnsBack ? tip + width * reach * side : mix(tip, path[next], 0.5);
        if (countBlocked(scene.geometry(), {tip, turn, path[next]}) > 0) continue;
        path.erase(path.begin() + 1, path.begin() + static_cast<std::ptrdiff_t>(next));
        path.insert(path.begin() + 1, {tip, turn});
        return;
      }
    }
  }
}

Polyline subdivided(const Polyline& path, double piece) {
  Polyline line{path.front()};
  for (std::size_t i = 1; i < path.size(); ++i) {
    const int pieces = static_cast<int>(length(path[i] - path[i - 1]) / piece) + 1;
    for (int k = 1; k < pieces; ++k)
      line.push_back(mix(path[i - 1], path[i], static_cast<double>(k) / pieces));
    line.push_back(path[i]);
  }
  return line;
}

/// Rounds the corners and backs away from solids, a point at a time, so that a spline cuts none.
void ease(const SceneGeometry& geometry, Polyline& line, double standoff, double piece) {
  for (int sweep = 0; sweep < 6; ++sweep) {
    for (std::size_t i = 1; i + 1 < line.size(); ++i) {
      Vec3 target = mix(line[i], mix(line[i - 1], line[i + 1], 0.5), 0.4);
      if (const std::optional<Nearest> solid =
              geometry.nearest(line[i], Role::kSolid, standoff + 2 * piece)) {
        const Vec3 away = unitOr(line[i] - solid->point, {});
        target = target + std::clamp(standoff - dot(target - solid->point, away), 0.0, piece / 2) * away;
        const double left = geometry.distance(target, Role::kSolid, standoff);
        if (left < std::min(solid->distance, 0.9 * standoff) ||
            countBlocked(geometry, {line[i - 1], target, line[i + 1]}) >
                countBlocked(geometry, {line[i - 1], line[i], line[i + 1]})) {
          continue;
        }
      }
      line[i] = target;
    }
  }
}

/// Where the branch point at the far end of a connector's own short bundle could go instead.
std::optional<Vec3> placeForStub(const DetailScene& scene, const Workpiece& workpiece, Workpiece::End stub) {
  const Workpiece::Bundle& bundle = workpiece.bundles[stub.bundle];
  const Workpiece::Junction& branch = workpiece.at(bundle, stub.end);
  const Workpiece::Junction& connector = workpiece.at(bundle, 1 - stub.end);
  Vec3 onward;
  for (const Workpiece::End& end : branch.ends) {
    const Workpiece::Bundle& other = workpiece.bundles[end.bundle];
    if (end.bundle == stub.bundle) continue;
    if (std::find(other.cables.begin(), other.cables.end(), bundle.cables[0]) == other.cables.end()) continue;
    onward = other.points[end.end == 0 ? 1 : other.points.size() - 2] - branch.position;
  }
  onward = unitOr(onward, {1, 0, 0});
  const Vec3 side = sidewaysOf(onward);
  const Vec3 ahead = connector.direction ? 2 * *connector.direction + 0.5 * onward : onward;
  for (double reach = std::max(2 * bundle.turnRadius, scene.cell / 2), least = reach / 100; reach > least;
       reach /= 2) {
    for (const double sideways : {0.4, -0.4, 0.0}) {
      const Vec3 place = branch.position + reach * unitOr(ahead + sideways * side, side);
      if (!scene.geometry().blocks(branch.position, place, 0)) return place;
    }
  }
  return {};
}

}  // namespace

void openStubs(const DetailScene& scene, Workpiece& workpiece) {
  for (Workpiece::Junction& junction : workpiece.junctions) {
    if (!junction.isBranchPoint()) continue;
    const auto stub =
        std::find_if(junction.ends.begin(), junction.ends.end(), [&](const Workpiece::End& end) {
          const Workpiece::Bundle& bundle = workpiece.bundles[end.bundle];
          return !workpiece.at(bundle, 1 - end.end).isBranchPoint() &&
                 lengthOf(bundle.points) < scene.cell / 4;
        });
    if (stub == junction.ends.end()) continue;
    const std::optional<Vec3> place = placeForStub(scene, workpiece, *stub);
    if (!place) continue;
    junction.home = junction.position = *place;
    for (const Workpiece::End& end : junction.ends) {
      Polyline& path = workpiece.bundles[end.bundle].points;
      Vec3& tip = end.end == 0 ? path.front() : path.back();
      if (scene.geometry().blocks(*place, path[end.end == 0 ? 1 : path.size() - 2], 0)) {
        path.insert(end.end == 0 ? path.begin() : path.end(), *place);
      } else {
        tip = *place;
      }
    }
  }
}

void seedBundle(const DetailScene& scene, const Workpiece& workpiece, Workpiece::Bundle& bundle,
                Polyline path) {
  for (const int end : {0, 1}) {
    const Workpiece::Junction& junction = workpiece.at(bundle, end);
    if (junction.direction) leadOut(scene, junction, bundle.turnRadius, path);
    std::reverse(path.begin(), path.end());
  }
  // A spline cuts corners by a share of its span, so a tight place needs a finer one.
  for (int halvings = 0;; ++halvings) {
    const int spans = spansFor(bundle, lengthOf(path));
    const double piece = std::max(lengthOf(path) / spans, bundle.span / 100);
    Polyline line = subdivided(path, piece / 2);
    ease(scene.geometry(), line, bundle.standoff + piece / 2, piece / 2);
    bundle.controls = evenlySpaced(line, spans);
    if (halvings == kMostHalvings ||
        countPiercing(scene, workpiece, bundle, traceSpline(bundle.controls, 2)) == 0)
      return;
    bundle.span = std::max(std::min(bundle.span, piece) / 2, bundle.diameter / 6);
  }
}

Polyline lineAlongRoute(const DetailScene& scene, const Workpiece& workpiece,
                        const Workpiece::Bundle& bundle) {
  Polyline path = bundle.routed;
  for (const int end : {1, 0}) {
    const Workpiece::Junction& junction = workpiece.at(bundle, end);
    path.insert(path.end(), junction.trail.begin(), junction.trail.end());
    if (junction.position != path.back()) path.push_back(junction.position);
    std::reverse(path.begin(), path.end());
  }
  // Where a branch point has moved along its bundle, the way back to its home is a spur.
  for (const int end : {0, 1}) {
    const std::size_t spur =
        workpiece.at(bundle, end).isBranchPoint() ? workpiece.at(bundle, end).trail.size() + 3 : 0;
    for (std::size_t cut = 0;
         cut < spur && path.size() > 2 && !pierces(scene, workpiece, bundle, path[0], path[2]); ++cut)
      path.erase(path.begin() + 1);
    std::reverse(path.begin(), path.end());
  }
  const double piece = std::min(bundle.pitch / 2, std::max(lengthOf(path) / 12, bundle.pitch / 100));
  Polyline line = subdivided(path, piece);
  Polyline eased = line;
  for (int round = 0; round < 4; ++round) ease(scene.geometry(), eased, bundle.standoff, piece);
  if (countPiercing(scene, workpiece, bundle, eased) == 0) line = std::move(eased);
  return subdivided(line.size() > 2 ? line : Polyline{line[0], mix(line[0], line[1], 0.5), line[1]},
                    bundle.pitch);
}

void respace(const DetailScene& scene, const Workpiece& workpiece, Workpiece::Bundle& bundle) {
  const Polyline line = traceSpline(bundle.controls, 6);
  const int wanted = spansFor(bundle, lengthOf(line));
  const int present = static_cast<int>(bundle.controls.size()) - 1;
  Polyline controls = fitSpline(line, std::abs(wanted - present) * 10 <= present ? present : wanted);
  const int blocked = countPiercing(scene, workpiece, bundle, traceSpline(controls, 2));
  if (blocked == 0 || countPiercing(scene, workpiece, bundle, traceSpline(bundle.controls, 2)) > 0) {
    bundle.controls = std::move(controls);
  }
}

void nudge(const DetailScene& scene, const Workpiece& workpiece, Workpiece::Bundle& bundle, Vec3 centre,
           Vec3 push) {
  const int blocked = countPiercing(scene, workpiece, bundle, traceSpline(bundle.controls, 2));
  const double reach = 2 * length(push);
  for (const double share : {1.0, -1.0, 0.4, -0.4}) {
    Polyline controls = bundle.controls;
    for (std::size_t i = 2; i + 2 < controls.size(); ++i) {
      const double nearness = std::max(0.0, 1 - squaredLength(controls[i] - centre) / (reach * reach));
      controls[i] = controls[i] + share * nearness * nearness * push;
    }
    bool jumps = false;
    for (std::size_t i = 2; i + 2 < controls.size() && !jumps; ++i) {
      jumps =
          controls[i] != bundle.controls[i] && scene.geometry().blocks(bundle.controls[i], controls[i], 0);
    }
    if ((jumps && blocked == 0) ||
        countPiercing(scene, workpiece, bundle, traceSpline(controls, 2)) > blocked)
      continue;
    bundle.controls = std::move(controls);
    return;
  }
}

}  // namespace loomwright
