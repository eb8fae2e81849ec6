#include "space/decisions/lock_nodes.h"

#include "space/decisions/held_locks.h"
#include "space/mouth.h"
#include "space/placing.h"
#include "space/sight.h"

namespace loomwright {
namespace {

/// In cells: how far a chord may stray from its lock.
constexpr double kMostStray = 0.05;
constexpr int kMostPointsPerChord = 200;
constexpr int kLinksOfLockNode = 4;
constexpr int kLinksOfLockEnd = 10;

/// A point of a lock, by the index of its part and its own.
struct LockPoint {
  int part = -1;
  int point = -1;
};

class LockedRunMaker {
 public:
  LockedRunMaker(const Scene& scene, GraphDraft& draft, SampledGrid& grid)
      : scene_(scene), draft_(draft), grid_(grid), held_(scene, draft.space()) {}

  void make() {
    const std::vector<bool> isNamed = namedWaypoints(scene_);
    std::vector<LockPoint> stops(scene_.waypoints.size());
    std::vector<std::set<int>> kept(held_.parts().size());
    for (std::size_t i = 0; i < stops.size(); ++i) {
      const Waypoint& waypoint = scene_.waypoints[i];
      if (waypoint.position && (isNamed[i] || waypoint.isGrommet())) stops[i] = pointAt(static_cast<int>(i));
      if (stops[i].part >= 0) kept[stops[i].part].insert(stops[i].point);
    }
    for (std::size_t part = 0; part < kept.size(); ++part) thin(held_.parts()[part], kept[part]);
    for (std::size_t part = 0; part < kept.size(); ++part) addRun(held_.parts()[part], kept[part]);
    for (std::size_t i = 0; i < stops.size(); ++i) {
      if (stops[i].part >= 0) placeStop(static_cast<int>(i), stops[i]);
    }
    std::erase_if(grid_.lockedRuns, [](const SampledGrid::LockedRun& run) { return run.nodes.size() < 2; });
    placeConnectors();
    appendWarnings(grid_.warnings, held_.takeWarnings(), "locks");
  }

 private:
  struct Spot {
    int links = 0;
    int node = -1;
  };

  const std::vector<Vec3>& pointsOf(const HeldLocks::Part& part) const {
    return scene_.locks[part.lock].points;
  }
  Spot& spotAt(Vec3 point) { return spots_[{point.x, point.y, point.z}]; }

  /// The nearest point of a lock that a waypoint is on. Locks whose cables name it come first.
  LockPoint pointAt(int waypoint) const {
    const Vec3 position = *scene_.waypoints[waypoint].position;
    const auto namesIt = [&](int cable) {
      const std::vector<int>& via = scene_.cables[cable].via;
      return std::find(via.begin(), via.end(), waypoint) != via.end();
    };
    LockPoint nearest;
    std::pair least{true, kUnbounded};
    for (int index = 0; index < static_cast<int>(held_.parts().size()); ++index) {
      const HeldLocks::Part& part = held_.parts()[index];
      const Lock& lock = scene_.locks[part.lock];
      const bool isOwn = std::any_of(lock.cables.begin(), lock.cables.end(), namesIt);
      const double tolerance = isOwn ? held_.toleranceOf(part.lock) : held_.tolerance();
      for (int i = part.first; i < part.last; ++i) {
        if (length(closestOnSegment(position, lock.points[i], lock.points[i + 1]) - position) > tolerance)
          continue;
        for (const int end : {i, i + 1}) {
          const std::pair rank{!isOwn, length(lock.points[end] - position)};
          if (rank < least) least = rank, nearest = {index, end};
        }
      }
    }
    return nearest;
  }

  /// Adds to the points that must be kept, so that they are about a cell apart.
  void thin(const HeldLocks::Part& part, std::set<int>& kept) {
    const std::vector<Vec3>& points = pointsOf(part);
    const double cell = cellOf(draft_.space().lattice());
    const auto strays = [&](int from, int to) {
      return std::any_of(points.begin() + from, points.begin() + to, [&](Vec3 point) {
        return length(closestOnSegment(point, points[from], points[to]) - point) > kMostStray * cell;
      });
    };
    kept.insert({part.first, part.last});
    for (int from = part.first, to = 0; from < part.last; from = to) {
      const int next = *kept.upper_bound(from);
      const int farthest = std::min(next, from + kMostPointsPerChord);
      for (to = from + 1; to < farthest && length(points[to + 1] - points[from]) <= cell;) ++to;
      // No stub is left before a point that must be kept.
      if (farthest == next && length(points[next] - points[to]) < 0.3 * cell) to = next;
      while (to > from + 1 && (strays(from, to) || held_.pierces(points[from], points[to])))
        to = (from + to + (to - from > 2 ? 1 : 0)) / 2;
      kept.insert(to);
      ++spotAt(points[from]).links;
      ++spotAt(points[to]).links;
    }
  }

  int nodeAt(Vec3 point) {
    Spot& spot = spotAt(point);
    if (spot.node >= 0) return spot.node;
    const int onGrid = draft_.gridNodeAt(point, 0);
    const bool fits = onGrid >= 0 && draft_.linkCount(onGrid) + spot.links <= kMostLinksOnGrid;
    spot.node = fits ? onGrid : draft_.offGridNodeAt(point, 0);
    if (spot.node < 0) spot.node = draft_.addNode(point);
    draft_.editTraits(spot.node).isLocked = true;
    return spot.node;
  }

  void addRun(const HeldLocks::Part& part, const std::set<int>& kept) {
    std::vector<int> nodes;
    for (const int point : kept) {
      const int node = nodeAt(pointsOf(part)[point]);
      if (!nodes.empty()) draft_.link(nodes.back(), node);
      if (nodes.empty() || nodes.back() != node) nodes.push_back(node);
    }
    grid_.lockedRuns.push_back({part.lock, std::move(nodes)});
  }

  /// Cables pass one with a direction along the lock, and join it elsewhere.
  void placeStop(int index, LockPoint at) {
    const Waypoint& waypoint = scene_.waypoints[index];
    const int own = grid_.waypointNode[index] = nodeAt(pointsOf(held_.parts()[at.part])[at.point]);
    if (!waypoint.direction && !waypoint.isGrommet()) return;
    const std::vector<int>& nodes = grid_.lockedRuns[at.part].nodes;
    for (std::size_t i = 1; i + 1 < nodes.size(); ++i) {
      const bool isInside =
          waypoint.isGrommet() && length(draft_.point(nodes[i]) - *waypoint.position) < waypoint.length / 2;
      if (nodes[i] == own || isInside) draft_.editTraits(nodes[i]).isClosed = true;
    }
  }

  void placeConnectors() {
    for (const SampledGrid::LockedRun& run : grid_.lockedRuns) {
      for (const int end : {run.nodes.front(), run.nodes.back()}) {
        for (std::size_t i = 0; i < scene_.connectors.size(); ++i) {
          const std::optional<Vec3>& position = scene_.connectors[i].position;
          if (position && length(*position - draft_.point(end)) <= held_.tolerance())
            grid_.connectorNode[i] = end;
        }
      }
    }
    // From a connector on a surface, a link could leave by the wrong side, so it looks from its mouth.
    const Space& space = draft_.space();
    for (std::size_t i = 0; i < scene_.connectors.size(); ++i) {
      const int node = grid_.connectorNode[i];
      if (node < 0 || draft_.isOnGrid(node) || !draft_.traitsOf(node).isLocked) continue;
      const Mouth mouth = mouthOf(scene_, scene_.connectors[i], space.geometry(), space.lattice());
      if (mouth.seat == Mouth::Seat::kFree || std::exchange(draft_.editTraits(node).isClosed, true)) continue;
      if (mouth.seat == Mouth::Seat::kOnSolid)
        linkRound(draft_, {mouth.point, kLinksOfLockNode, {}, 1, false, false, node});
    }
  }

  const Scene& scene_;
  GraphDraft& draft_;
  SampledGrid& grid_;
  HeldLocks held_;
  std::map<std::array<double, 3>, Spot> spots_;
};

}  // namespace

void addLockedRuns(const Scene& scene, GraphDraft& draft, SampledGrid& grid) {
  if (!scene.locks.empty()) LockedRunMaker(scene, draft, grid).make();
}

void openLockedRun(GraphDraft& draft, const SampledGrid::LockedRun& run) {
  for (const int node : run.nodes) {
    const GraphDraft::Traits traits = draft.traitsOf(node);
    if (traits.isClosed || draft.isOnGrid(node)) continue;
    const bool isEnd = node == run.nodes.front() || node == run.nodes.back();
    linkRound(draft, {draft.point(node),
                      isEnd ? kLinksOfLockEnd : kLinksOfLockNode,
                      {},
                      isEnd ? 0 : 1,
                      traits.isInDuct,
                      false,
                      node});
  }
}

void leadOutLockedRun(GraphDraft& draft, const SampledGrid& grid, const SampledGrid::LockedRun& run) {
  constexpr int kBalls = 600;
  for (const int end : {run.nodes.front(), run.nodes.back()}) {
    const bool isAtConnector = std::count(grid.connectorNode.begin(), grid.connectorNode.end(), end) > 0;
    if (isAtConnector || draft.isOnGrid(end) || draft.linkCount(end) > 1) continue;
    const Vec3 before = draft.point(*draft.linkedTo(end).begin());
    const HalfSpace ahead{draft.point(end), draft.point(end) - before};
    squeezeFrom(draft, end, {Narrows::leastGap(draft.space()), kBalls, false, {}, ahead});
  }
}

}  // namespace loomwright
