#include "detail/workpiece/guides.h"

#include "detail/workpiece/locked_forks.h"

namespace loomwright {
namespace {

/// In pitches: how far a line is straight on each side of a waypoint that has a direction.
constexpr double kStraightPitches = 0.3;
/// In bend radii: how much of a lock is given up to reach a connector that has moved a little.
constexpr double kRadiiToRejoin = 3;

double halfLengthOf(const Waypoint& waypoint, const Workpiece::Bundle& bundle) {
  if (waypoint.isGrommet()) return waypoint.length / 2;
  return waypoint.direction ? kStraightPitches * bundle.pitch : 0;
}

/// The end of a branch point whose bundle has every cable that names a waypoint there.
const Workpiece::End* trunkAt(const DetailScene& scene, const Workpiece& workpiece,
                              const Workpiece::Junction& junction) {
  const auto countNaming = [&](Workpiece::End end) {
    const std::vector<int>& cables = workpiece.bundles[end.bundle].cables;
    return std::count_if(cables.begin(), cables.end(), [&](int cable) {
      const std::vector<int>& via = scene.scene.cables[cable].via;
      return std::any_of(via.begin(), via.end(), [&](int waypoint) {
        return scene.scene.waypoints[waypoint].position == junction.position;
      });
    });
  };
  std::ptrdiff_t passes = 0;
  for (const Workpiece::End end : junction.ends) passes += countNaming(end);
  const Workpiece::End* trunk = nullptr;
  for (const Workpiece::End& end : junction.ends) {
    // Each of those cables is in two of the bundles.
    if (2 * countNaming(end) != passes) continue;
    if (trunk == nullptr ||
        workpiece.bundles[end.bundle].diameter > workpiece.bundles[trunk->bundle].diameter)
      trunk = &end;
  }
  return trunk;
}

void leaveWaypoint(const DetailScene& scene, Workpiece& workpiece, Workpiece::Junction& junction,
                   const Waypoint& waypoint) {
  if (const Workpiece::End* trunk = trunkAt(scene, workpiece, junction)) {
    Workpiece::Bundle& bundle = workpiece.bundles[trunk->bundle];
    const Vec3 onward = unitOr(pointFrom(bundle.points, trunk->end, 1) - junction.position, {1, 0, 0});
    const Vec3 axis = waypoint.direction.value_or(onward);
    const double distance = halfLengthOf(waypoint, bundle) + bundle.pitch;
    const Vec3 place = junction.position - std::copysign(distance, dot(axis, onward)) * axis;
    if (!scene.blocks(junction.position, place)) {
      Polyline& points = bundle.points;
      points.insert(trunk->end == 0 ? points.begin() : points.end(), junction.position);
      return moveBranchPoint(scene, workpiece, junction, place);
    }
  }
  junction.isFixed = true;
  junction.heading = waypoint.direction;
}

/// The points of a line that become one guide.
struct Mark {
  std::size_t first;
  std::size_t last;
  int waypoint;  ///< -1 for a lock.
};

/// A lock gives up enough to get smoothly to a connector that it ends next to, or to an end that is opened.
bool trimToRejoin(const Workpiece& workpiece, const Workpiece::Bundle& bundle, Mark& mark) {
  const std::vector<double> along = distancesAlong(bundle.points);
  const auto roomAt = [&](int end, bool isReached) {
    if (bundle.isOpened[end]) return kRadiiToOpenFork * bundle.turnRadius;
    return isReached || workpiece.at(bundle, end).isBranchPoint() ? 0 : kRadiiToRejoin * bundle.turnRadius;
  };
  const std::array rooms{roomAt(0, mark.first == 0), roomAt(1, mark.last + 1 == along.size())};
  while (mark.first < mark.last && along[mark.first] < rooms[0]) ++mark.first;
  while (mark.first < mark.last && along.back() - along[mark.last] < rooms[1]) --mark.last;
  return mark.first < mark.last;
}

std::vector<Mark> marksOf(const DetailScene& scene, const Workpiece& workpiece,
                          const Workpiece::Bundle& bundle) {
  const Polyline& line = bundle.points;
  std::vector<Mark> locked;
  for (std::size_t i = 0; i + 1 < line.size(); ++i) {
    Mark mark{i, i, -1};
    while (i + 1 < line.size() && scene.locks.isStep(line[i], line[i + 1])) mark.last = ++i;
    if (mark.first < mark.last && trimToRejoin(workpiece, bundle, mark)) locked.push_back(mark);
  }
  std::vector<Mark> marks;
  auto next = locked.begin();
  for (std::size_t i = 0; i < line.size(); ++i) {
    if (next != locked.end() && next->first == i) {
      i = marks.emplace_back(*next++).last;
    } else if (const int waypoint = scene.waypointAt(line[i]); waypoint >= 0) {
      const bool isEnd = i == 0 || i + 1 == line.size();
      if (!isEnd || scene.scene.waypoints[waypoint].isGrommet()) marks.push_back({i, i, waypoint});
    }
  }
  return marks;
}

/// `before` and `after` are the nearest places of the line that can't give way.
Workpiece::Guide guideThrough(const DetailScene& scene, const Workpiece::Bundle& bundle, const Mark& mark,
                              Vec3 before, Vec3 after) {
  const Waypoint& waypoint = scene.scene.waypoints[mark.waypoint];
  const Vec3 centre = *waypoint.position;
  Workpiece::Guide guide{{centre}, false, bundle.span / 2};
  for (const Waypoint& other : scene.scene.waypoints) {
    if (other.kind == Waypoint::Kind::kClip && other.position == centre)
      guide.room = std::max(guide.room, 1.25 * scene.rules.branchToClip.least + bundle.pitch);
  }
  if (!waypoint.direction) return guide;
  const Polyline& line = bundle.points;
  const Vec3 in = unitOr(centre - line[mark.first > 0 ? mark.first - 1 : 0], {});
  const Vec3 out = unitOr(line[std::min(mark.first + 1, line.size() - 1)] - centre, {});
  const Vec3 way = std::copysign(1.0, dot(in + out, *waypoint.direction)) * *waypoint.direction;
  const auto reachTowards = [&](Vec3 limit) {
    return std::min(halfLengthOf(waypoint, bundle),
                    (waypoint.isGrommet() ? 0.999 : 0.3) * length(limit - centre));
  };
  if (before != centre) guide.points.insert(guide.points.begin(), centre - reachTowards(before) * way);
  if (after != centre) guide.points.push_back(centre + reachTowards(after) * way);
  return guide;
}

void findGuidesOf(const DetailScene& scene, Workpiece& workpiece, Workpiece::Bundle& bundle) {
  const Polyline& line = bundle.points;
  const std::vector<Mark> marks = marksOf(scene, workpiece, bundle);
  if (marks.empty()) return;
  std::vector<Polyline> sections{{line.front()}};
  std::size_t next = 1;
  for (std::size_t m = 0; m < marks.size(); ++m) {
    const Mark& mark = marks[m];
    Workpiece::Guide guide =
        mark.waypoint < 0
            ? Workpiece::Guide{{line.data() + mark.first, line.data() + mark.last + 1}, true, bundle.span / 2}
            : guideThrough(scene, bundle, mark, sections.back().front(),
                           m + 1 < marks.size() ? line[marks[m + 1].first] : line.back());
    guide.points = refined(guide.points, bundle.pitch);
    // The route's own nodes along the guide would make the line turn back.
    const auto isCovered = [&](Vec3 point) {
      return !guide.isLock && length(point - line[mark.first]) <= 0.505 * lengthOf(guide.points);
    };
    Polyline& section = sections.back();
    while (next < mark.first) section.push_back(line[next++]);
    while (section.size() > 1 && isCovered(section.back())) section.pop_back();
    if (section.back() != guide.points.front()) section.push_back(guide.points.front());
    sections.push_back({guide.points.back()});
    next = mark.last + 1;
    while (next + 1 < line.size() && isCovered(line[next])) ++next;
    bundle.guides.push_back(std::move(guide));
  }
  while (next < line.size()) sections.back().push_back(line[next++]);

  bundle.isLocked = marks[0].waypoint < 0 && marks[0].first == 0 && marks[0].last + 1 == line.size();
  bundle.points = joinSections(bundle, sections);
  // A spline needs a few spans from one decided place to the next.
  const double finest = bundle.span / 3;
  for (const Polyline& section : sections) {
    if (section.size() > 1) bundle.span = std::clamp(lengthOf(section) / 3, finest, bundle.span);
  }
}

}  // namespace

void findGuides(const DetailScene& scene, Workpiece& workpiece) {
  if (scene.scene.waypoints.empty() && scene.scene.locks.empty()) return;
  for (Workpiece::Junction& junction : workpiece.junctions) {
    // One that is on a connector has to make way for the connector's own bundle.
    const auto isEmpty = [&](Workpiece::End end) {
      return lengthOf(workpiece.bundles[end.bundle].points) == 0;
    };
    if (!junction.isBranchPoint()) continue;
    const bool makesWay = std::any_of(junction.ends.begin(), junction.ends.end(), isEmpty);
    for (const Workpiece::End end : junction.ends) {
      Workpiece::Bundle& bundle = workpiece.bundles[end.bundle];
      if (scene.locks.isStep(junction.position, pointFrom(bundle.points, end.end, 1)))
        (makesWay ? bundle.isOpened[end.end] : junction.isFixed) = true;
    }
    if (makesWay) continue;
    if (const int waypoint = scene.waypointAt(junction.position); waypoint >= 0 && !junction.isFixed)
      leaveWaypoint(scene, workpiece, junction, scene.scene.waypoints[waypoint]);
  }
  openLockedForks(scene, workpiece);
  for (Workpiece::Bundle& bundle : workpiece.bundles) {
    for (int index = 0; index < static_cast<int>(scene.scene.waypoints.size()); ++index) {
      const std::optional<Vec3>& place = scene.scene.waypoints[index].position;
      if (!place || std::find(bundle.points.begin(), bundle.points.end(), *place) == bundle.points.end())
        continue;
      bundle.waypoints.push_back(index);
      if (scene.isSeated(*place)) bundle.seats.push_back(*place);
    }
    findGuidesOf(scene, workpiece, bundle);
  }
}

}  // namespace loomwright
