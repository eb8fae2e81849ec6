#include "space/decisions/duct_lines.h"

#include "space/mouth.h"
#include "space/sight.h"

namespace loomwright {
namespace {

/// Over all ducts. Where they are longer than this many cells, their nodes are spaced more widely.
constexpr double kMostDuctStations = 20'000;
/// These are in spacings. Places on a line that are this close share a node.
constexpr double kSameStation = 0.15;
/// Ducts meet across a gap up to this wide.
constexpr double kWidestJoint = 0.5;
constexpr double kLongestSpur = 12;
constexpr int kLinksOfExit = 2;
constexpr int kLinksOfConnector = 6;

}  // namespace

DuctLines::DuctLines(const Scene& scene, GraphDraft& draft, SampledGrid& grid,
                     const std::vector<WaypointNodes::Stop>& stops)
    : scene_(scene), draft_(draft), ducts_(ductsOf(scene)), spacing_(cellOf(draft.space().lattice())) {
  const Lattice& lattice = draft.space().lattice();
  const Bounds whole = lattice.boundsOf(lattice.all());
  std::erase_if(ducts_, [&](const Duct& duct) { return !duct.shape.bounds().overlaps(whole); });
  if (ducts_.empty()) return;
  stations_.resize(ducts_.size());
  double total = 0;
  for (const Duct& duct : ducts_) total += std::min(2 * duct.half.x, length(whole.extent()));
  spacing_ = std::max(spacing_, total / kMostDuctStations);

  markWhatIsInside(grid, stops);
  for (const WaypointNodes::Stop& stop : stops) threadThrough(stop);
  for (int one = 0; one < count(); ++one) {
    const Bounds around = ducts_[one].shape.bounds().grown(kWidestJoint * spacing_);
    for (int other = 0; other < one; ++other) {
      if (around.overlaps(ducts_[other].shape.bounds())) joinDucts(one, other);
    }
  }
  std::set<int> wired;
  for (const Cable& cable : scene.cables) wired.insert({cable.from, cable.to});
  for (const int connector : wired) addSpurs(connector, grid);
  for (int duct = 0; duct < count(); ++duct) layLine(duct);
}

bool DuctLines::isInAny(Vec3 point) const noexcept {
  return std::any_of(ducts_.begin(), ducts_.end(), [&](const Duct& duct) { return duct.holds(point); });
}

Vec3 DuctLines::centreAt(int duct, double along) const noexcept {
  const Duct& subject = ducts_[duct];
  // Just short of its ends, which rounding could put outside it.
  const double most = subject.half.x * (1 - 1e-9);
  return subject.centre + std::clamp(along, -most, most) * subject.axes[0];
}

int DuctLines::stationAt(int duct, double along, double tolerance) {
  const Vec3 point = centreAt(duct, along);
  along = ducts_[duct].along(point);
  for (const Station& station : stations_[duct]) {
    if (std::abs(station.along - along) <= tolerance && !draft_.traitsOf(station.node).isClosed)
      return station.node;
  }
  if (draft_.space().geometry().blocks(point, point, scene_.clearance)) return -1;
  int node = draft_.offGridNodeAt(point, 0.02 * spacing_);
  if (node < 0) node = draft_.addNode(point);
  if (draft_.traitsOf(node).isClosed) return -1;
  draft_.editTraits(node).isInDuct = true;
  stations_[duct].push_back({along, node});
  return node;
}

void DuctLines::linkIfClear(int one, int other) {
  if (one < 0 || other < 0) return;
  const Vec3 from = draft_.point(one);
  const Vec3 to = draft_.point(other);
  const bool isChord = draft_.traitsOf(one).isLocked && draft_.traitsOf(other).isLocked;
  if (!isChord && draft_.accepts(one, to) && draft_.accepts(other, from) &&
      isClearWay(draft_.space(), from, to))
    draft_.link(one, other);
}

void DuctLines::markWhatIsInside(const SampledGrid& grid, const std::vector<WaypointNodes::Stop>& stops) {
  const auto mark = [&](int node) {
    if (!draft_.isOnGrid(node) && isInAny(draft_.point(node))) draft_.editTraits(node).isInDuct = true;
  };
  for (const SampledGrid::LockedRun& run : grid.lockedRuns)
    std::for_each(run.nodes.begin(), run.nodes.end(), mark);
  for (const WaypointNodes::Stop& stop : stops) {
    mark(stop.node);
    std::for_each(stop.doors.begin(), stop.doors.end(), mark);
  }
}

/// A waypoint on a line becomes part of it. So does any grommet along it, which may be its way through a
/// wall.
void DuctLines::threadThrough(const WaypointNodes::Stop& stop) {
  const Vec3 point = draft_.point(stop.node);
  const Vec3 way = draft_.traitsOf(stop.doors.front()).side.way;
  for (int index = 0; index < count(); ++index) {
    const Duct& duct = ducts_[index];
    const bool isOnLine = length(point - centreAt(index, duct.along(point))) < kSameStation * spacing_;
    if (!duct.holds(point) || (way != Vec3{} && std::abs(dot(way, duct.axes[0])) < 0.7) ||
        !(isOnLine || scene_.waypoints[stop.waypoint].isGrommet()))
      continue;
    stations_[index].push_back({duct.along(point), stop.node});
    for (const int door : stop.doors) {
      if (door != stop.node) stations_[index].push_back({duct.along(draft_.point(door)), door});
    }
  }
}

/// Where the two lines come closest, if the way between them stays in the ducts.
void DuctLines::joinDucts(int one, int other) {
  const Duct& first = ducts_[one];
  const Duct& second = ducts_[other];
  const double cosine = dot(first.axes[0], second.axes[0]);
  const Vec3 apart = second.centre - first.centre;
  const bool isParallel = 1 - cosine * cosine < 1e-6;
  const double start = isParallel
                           ? dot(apart, first.axes[0])
                           : dot(apart, first.axes[0] - cosine * second.axes[0]) / (1 - cosine * cosine);
  const Vec3 to = centreAt(other, second.along(centreAt(one, start)));
  const Vec3 from = centreAt(one, first.along(to));
  constexpr int kSamples = 16;
  for (int i = 1; i < kSamples; ++i) {
    const Vec3 point = mix(from, to, static_cast<double>(i) / kSamples);
    if (std::min(first.shape.distanceTo(point), second.shape.distanceTo(point)) > kWidestJoint * spacing_ / 2)
      return;
  }
  const int own = stationAt(one, first.along(from), 0.02 * spacing_);
  linkIfClear(own, stationAt(other, second.along(to), 0.02 * spacing_));
}

/// A straight way from a connector to each duct that is near it and not behind it.
void DuctLines::addSpurs(int connector, SampledGrid& grid) {
  const Space& space = draft_.space();
  const Connector& subject = scene_.connectors[connector];
  int& node = grid.connectorNode[connector];
  if (node < 0 || draft_.traitsOf(node).isLocked) return;
  const Vec3 mouth = mouthOf(scene_, subject, space.geometry(), space.lattice()).point;
  const Vec3 facing = subject.direction.value_or(Vec3{});
  for (int index = 0; index < count(); ++index) {
    const Duct& duct = ducts_[index];
    const Vec3 foot = centreAt(index, duct.along(mouth));
    const double distance = length(foot - mouth);
    if (std::abs(duct.along(mouth)) > duct.half.x || duct.shape.distanceTo(mouth) > kLongestSpur * spacing_ ||
        dot(foot - mouth, facing) < -0.1 * distance || !isClearWay(space, mouth, foot))
      continue;
    const int station = stationAt(index, duct.along(mouth), kSameStation * spacing_);
    if (station < 0 || !draft_.accepts(station, mouth) || !isClearWay(space, mouth, draft_.point(station)))
      continue;
    if (draft_.isOnGrid(node)) {
      int own = draft_.offGridNodeAt(mouth, 0.02 * spacing_);
      if (own < 0) own = draft_.addNode(mouth);
      linkRound(draft_,
                {mouth, kLinksOfConnector, {mouth - 0.01 * spacing_ * facing, facing}, 0, false, true, own});
      if (draft_.linkCount(own) == 0 && draft_.accepts(node, mouth)) draft_.link(own, node);
      node = own;
    }
    const int steps = static_cast<int>(std::ceil(distance / spacing_));
    int before = node;
    for (int step = 1; step < steps; ++step) {
      const Vec3 point = mix(mouth, draft_.point(station), static_cast<double>(step) / steps);
      const int next = draft_.addNode(point);
      draft_.editTraits(next).isInDuct = duct.holds(point);
      draft_.link(std::exchange(before, next), next);
    }
    draft_.link(before, station);
  }
}

void DuctLines::layLine(int duct) {
  const Duct& subject = ducts_[duct];
  const Lattice& lattice = draft_.space().lattice();
  const Bounds whole = lattice.boundsOf(lattice.all()).grown(spacing_);
  const double middle = subject.along(whole.centre());
  const double from = std::max(-subject.half.x, middle - length(whole.extent()) / 2);
  const double to = std::min(subject.half.x, middle + length(whole.extent()) / 2);
  const int steps = std::max(1, static_cast<int>(std::ceil((to - from) / spacing_)));
  std::vector<Station>& stations = stations_[duct];
  // None goes between a waypoint's gates, which follow it in the list.
  std::vector<std::array<double, 2>> gated;
  for (std::size_t i = 0; i + 2 < stations.size(); ++i) {
    if (draft_.traitsOf(stations[i].node).isClosed &&
        draft_.areJoined(stations[i].node, stations[i + 2].node))
      gated.push_back({stations[i + 1].along, stations[i + 2].along});
  }
  for (int step = 0; step <= steps; ++step) {
    const double along = from + (to - from) * step / steps;
    const auto spans = [&](const auto& gates) { return (along - gates[0]) * (along - gates[1]) < 0; };
    if (whole.squaredDistanceTo(centreAt(duct, along)) == 0 &&
        std::none_of(gated.begin(), gated.end(), spans))
      stationAt(duct, along, 0.4 * spacing_);
  }
  std::sort(stations.begin(), stations.end(), [](const Station& a, const Station& b) {
    return std::pair{a.along, a.node} < std::pair{b.along, b.node};
  });
  for (std::size_t i = 1; i < stations.size(); ++i) linkIfClear(stations[i - 1].node, stations[i].node);
}

void DuctLines::addExits(int duct) {
  const Duct& subject = ducts_[duct];
  const auto addExit = [&](int station, Vec3 way, double toWall) {
    const Vec3 from = draft_.point(station);
    const Vec3 point = from + (toWall + 0.1 * spacing_) * way;
    if (isInAny(point) || !draft_.accepts(station, point) ||
        draft_.space().geometry().blocks(from, point, scene_.clearance))
      return;
    const HalfSpace outside{point, way};
    const std::vector<int> seen = nodesInSight(draft_, {point, kLinksOfExit, outside, 1});
    if (seen.empty()) return;
    const int exit = draft_.addNode(point);
    draft_.editTraits(exit).side = outside;
    draft_.link(station, exit);
    for (const int node : seen) draft_.link(exit, node);
  };
  for (const Station& station : stations_[duct]) {
    const Vec3 offset = draft_.point(station.node) - subject.centre;
    for (int axis = 0; axis < 3; ++axis) {
      for (const double sign : {-1.0, 1.0}) {
        const Vec3 way = sign * subject.axes[axis];
        const double toWall = subject.half[axis] - dot(offset, way);
        // Its ends are open too.
        if (axis > 0 || toWall < 0.45 * spacing_) addExit(station.node, way, toWall);
      }
    }
  }
}

}  // namespace loomwright
