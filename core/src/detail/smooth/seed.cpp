#include "detail/smooth/seed.h"

#include "detail/math/spline.h"
#include "detail/workpiece/guides.h"
#include "detail/workpiece/piercing.h"

namespace loomwright {
namespace {

constexpr int kMostHalvings = 3;

int spansFor(const Workpiece::Bundle& bundle, double length) {
  const double spans = std::ceil(std::max({length, bundle.leastLength, bundle.splicingLength}) / bundle.span);
  return std::max(4, static_cast<int>(std::fmin(spans, bundle.mostSpans)));
}

int countBlocked(const DetailScene& scene, const Polyline& line) {
  int blocked = 0;
  for (std::size_t i = 1; i < line.size(); ++i) blocked += scene.blocks(line[i - 1], line[i]) ? 1 : 0;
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
        if (countBlocked(scene, {tip, turn, path[next]}) > 0) continue;
        path.erase(path.begin() + 1, path.begin() + static_cast<std::ptrdiff_t>(next));
        path.insert(path.begin() + 1, {tip, turn});
        return;
      }
    }
  }
}

/// Starts a section the way that its bundle comes out of a guide, where the route goes off another way.
void leadOutOfGuide(const DetailScene& scene, Vec3 way, double radius, Polyline& path) {
  const std::vector<double> along = distancesAlong(path);
  std::size_t ahead = 1;
  while (ahead + 1 < path.size() && along[ahead] < radius) ++ahead;
  const double heading = dot(unitOr(path[ahead] - path.front(), way), way);
  if (heading > 0.5) return;
  Workpiece::Junction start;
  start.position = start.mouth = path.front();
  start.direction = way;
  start.isMounted = true;
  leadOut(scene, start, heading > -0.5 ? std::min(radius / 2, along.back() / 5) : radius / 2, path);
}

/// Leads the sections of a path into the guides and out of them.
void leadThroughGuides(const DetailScene& scene, const Workpiece::Bundle& bundle,
                       std::vector<Polyline>& sections) {
  for (std::size_t i = 0; i < bundle.guides.size(); ++i) {
    const Polyline& guide = bundle.guides[i].points;
    Polyline& before = sections[i];
    Polyline& after = sections[i + 1];
    std::array ways{tangentAt(guide, 0), tangentAt(guide, guide.size() - 1)};
    if (guide.size() == 1) {
      const Vec3 in = tangentAt(before, before.size() - 1);
      const Vec3 through = in + tangentAt(after, 0);
      ways.fill(length(through) > 0.01 ? unitOr(through, {}) : sidewaysOf(in));
    }
    std::reverse(before.begin(), before.end());
    if (before.size() > 1) leadOutOfGuide(scene, -1 * ways[0], bundle.turnRadius, before);
    std::reverse(before.begin(), before.end());
    if (after.size() > 1) leadOutOfGuide(scene, ways[1], bundle.turnRadius, after);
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
void ease(const DetailScene& scene, Polyline& line, double standoff, double piece) {
  const SceneGeometry& geometry = scene.geometry();
  for (int sweep = 0; sweep < 6; ++sweep) {
    for (std::size_t i = 1; i + 1 < line.size(); ++i) {
      Vec3 target = mix(line[i], mix(line[i - 1], line[i + 1], 0.5), 0.4);
      if (const std::optional<Nearest> solid =
              geometry.nearest(line[i], Role::kSolid, standoff + 2 * piece)) {
        const Vec3 away = unitOr(line[i] - solid->point, {});
        target = target + std::clamp(standoff - dot(target - solid->point, away), 0.0, piece / 2) * away;
        const double left = geometry.distance(target, Role::kSolid, standoff);
        if (left < std::min(solid->distance, 0.9 * standoff) ||
            countBlocked(scene, {line[i - 1], target, line[i + 1]}) >
                countBlocked(scene, {line[i - 1], line[i], line[i + 1]})) {
          continue;
        }
      }
      line[i] = target;
    }
  }
}

}  // namespace

void seedBundle(const DetailScene& scene, const Workpiece& workpiece, Workpiece::Bundle& bundle,
                Polyline path) {
  std::vector<Polyline> sections = sectionsOf(bundle, path);
  for (const int end : {0, 1}) {
    const Workpiece::Junction& junction = workpiece.at(bundle, end);
    Polyline& section = end == 0 ? sections.front() : sections.back();
    if (!junction.direction || section.size() < 2) continue;
    if (end == 1) std::reverse(section.begin(), section.end());
    // It mustn't overshoot a guide that lies ahead.
    const double ahead = dot(section.back() - section.front(), *junction.direction);
    const bool isCramped = !bundle.guides.empty() && ahead > 0;
    leadOut(scene, junction, isCramped ? std::min(bundle.turnRadius, ahead / 3) : bundle.turnRadius, section);
    if (end == 1) std::reverse(section.begin(), section.end());
  }
  leadThroughGuides(scene, bundle, sections);
  path = joinSections(bundle, sections);
  // A spline cuts corners by a share of its span, so a tight place needs a finer one.
  for (int halvings = 0;; ++halvings) {
    const int spans = spansFor(bundle, lengthOf(path));
    const double piece = std::max(lengthOf(path) / spans, bundle.span / 100);
    std::vector<Polyline> eased;
    for (const Polyline& section : sections)
      ease(scene, eased.emplace_back(subdivided(section, piece / 2)), bundle.standoff + piece / 2, piece / 2);
    bundle.controls = evenlySpaced(joinSections(bundle, eased), spans);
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
    const auto isSpur = [&] {
      const auto isEnd = [&](const Workpiece::Guide& guide) {
        return path[1] == guide.points.front() || path[1] == guide.points.back();
      };
      return path.size() > 2 && std::none_of(bundle.guides.begin(), bundle.guides.end(), isEnd) &&
             !pierces(scene, workpiece, bundle, path[0], path[2]);
    };
    for (std::size_t cut = 0; cut < spur && isSpur(); ++cut) path.erase(path.begin() + 1);
    std::reverse(path.begin(), path.end());
  }
  const double piece = std::min(bundle.pitch / 2, std::max(lengthOf(path) / 12, bundle.pitch / 100));
  std::vector<Polyline> sections = sectionsOf(bundle, path);
  for (Polyline& section : sections) {
    Polyline eased = section = subdivided(section, piece);
    for (int round = 0; round < 4; ++round) ease(scene, eased, bundle.standoff, piece);
    if (countPiercing(scene, workpiece, bundle, eased) == 0) section = std::move(eased);
    section = subdivided(section, bundle.pitch);
  }
  const Polyline line = joinSections(bundle, sections);
  return line.size() > 2 ? line : Polyline{line[0], mix(line[0], line[1], 0.5), line[1]};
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
