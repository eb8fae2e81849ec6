#include "space/sight.h"

#include "space/connectors.h"
#include "space/passages/flood.h"

namespace loomwright {
namespace {

/// Shares of a cell's diagonal. A very short link would loosen the rounding of every bound.
constexpr double kShortestLink = 0.03;
constexpr double kSightReach = 1.1;
/// The cosine of the angle within which one link will do.
constexpr double kSameDirection = 0.8;
constexpr int kMostSightTests = 40;
/// In diagonals: how far from its start a lead keeps to its side.
constexpr double kSideReach = 2;

std::vector<std::pair<double, int>> nearestFirst(const GraphDraft& draft, Vec3 point, const CellRange& cells,
                                                 double reach, const std::function<bool(int)>& isWanted) {
  std::vector<std::pair<double, int>> near;
  draft.forEachNear(point, cells, reach, [&](int node, double squared) {
    if (squared > 0 && isWanted(node)) near.emplace_back(squared, node);
  });
  std::sort(near.begin(), near.end());
  return near;
}

}  // namespace

double cellOf(const Lattice& lattice) noexcept {
  const auto& size = lattice.layout.size;
  const auto axes = std::count_if(size.begin(), size.end(), [](int nodes) { return nodes > 1; });
  return axes == 0 ? 1 : lattice.diagonal() / std::sqrt(static_cast<double>(axes));
}

bool isClearWay(const Space& space, Vec3 from, Vec3 to) noexcept {
  const SceneGeometry& geometry = space.geometry();
  const double clearance = space.clearance();
  const double close = std::max(clearance, 0.01 * length(to - from));
  const double fromGap = geometry.distance(from, Role::kSolid, 2 * close);
  const double toGap = geometry.distance(to, Role::kSolid, 2 * close);
  const double gap = std::min(fromGap, toGap);
  if (geometry.blocks(from, to, gap > clearance ? clearance : gap / 2)) return false;
  // From a surface, it must not get there through a crack.
  return gap > close ||
         (fromGap < toGap ? isInClearSight(geometry, from, to) : isInClearSight(geometry, to, from));
}

std::vector<int> nodesInSight(const GraphDraft& draft, const Look& look) {
  const Space& space = draft.space();
  const Lattice& lattice = space.lattice();
  // From outside the grid it looks at the nearest part of it.
  const Vec3 entry = lattice.boundsOf(lattice.all()).closestTo(look.eye);
  const CellRange cells =
      lattice.covering(Bounds{entry, entry}.grown(0.9 * cellOf(lattice) + space.clearance()));
  const auto isWanted = [&](int node) {
    const GraphDraft::Traits& traits = draft.traitsOf(node);
    return draft.accepts(node, look.eye, look.spare) && look.side.holds(draft.point(node)) &&
           (look.seesDucts || !traits.isInDuct) && (look.seesLocks || !traits.isLocked) &&
           (look.node < 0 || !draft.areJoined(look.node, node));
  };
  std::vector<int> seen;
  std::vector<Vec3> ways;
  int tests = 0;
  for (const auto& entry : nearestFirst(draft, look.eye, cells, kSightReach * lattice.diagonal(), isWanted)) {
    if (static_cast<int>(seen.size()) >= look.most || tests == kMostSightTests) break;
    const Vec3 point = draft.point(entry.second);
    const Vec3 way = unitOr(point - look.eye, {});
    const auto isTaken = [&](Vec3 other) { return dot(way, other) > kSameDirection; };
    if (length(point - look.eye) < kShortestLink * lattice.diagonal()) continue;
    if (std::any_of(ways.begin(), ways.end(), isTaken)) continue;
    ++tests;
    if (!isClearWay(space, look.eye, point)) continue;
    seen.push_back(entry.second);
    // A node off the grid may be a dead end, so it doesn't stand in for those behind it.
    if (draft.isOnGrid(entry.second)) ways.push_back(way);
  }
  return seen;
}

int linkRound(GraphDraft& draft, Look look) {
  const int room = (draft.isOnGrid(look.node) ? kMostLinksOnGrid : kMostLinksOffGrid) - look.spare;
  look.most = std::min(look.most, room - draft.linkCount(look.node));
  const std::vector<int> seen = nodesInSight(draft, look);
  for (const int node : seen) draft.link(look.node, node);
  return static_cast<int>(seen.size());
}

bool leadFrom(GraphDraft& draft, int node, const LeadSearch& search) {
  if (draft.isOnGrid(node) && draft.linkCount(node) >= kMostLinksOnGrid) return false;
  const Space& space = draft.space();
  const Lattice& lattice = space.lattice();
  const Vec3 start = search.eye.value_or(draft.point(node));
  const HalfSpace ownSide = draft.traitsOf(node).side;
  const auto allows = [&](Vec3 point) {
    return (ownSide.holds(point) && search.side.holds(point)) ||
           length(point - start) > kSideReach * lattice.diagonal();
  };
  const int group = draft.groupOf(node);
  int reached = -1;
  const auto seesNode = [&](const Ball& ball) {
    const auto isWanted = [&](int other) {
      return draft.accepts(other, ball.centre) && allows(draft.point(other)) &&
             (search.leavesGroup ? draft.groupOf(other) != group : !draft.areJoined(node, other));
    };
    const CellRange cells = lattice.covering({ball.centre, ball.centre});
    for (const auto& entry : nearestFirst(draft, ball.centre, cells, lattice.diagonal() / 2, isWanted)) {
      const Vec3 point = draft.point(reached = entry.second);
      const double margin = 0.7 * space.geometry().distance(point, Role::kSolid, ball.radius);
      if (!space.geometry().blocks(ball.centre, point, margin)) return true;
    }
    return false;
  };
  const std::vector<Vec3> corners =
      floodFrom(space.geometry(), start,
                {search.leastRadius, Narrows::ampleRadius(space), search.mostBalls, {}, allows}, seesNode);
  if (corners.empty()) return false;
  GraphDraft::Chain chain{{node}, 0};
  for (std::size_t i = 1; i < corners.size(); ++i)
    chain.nodes.push_back(draft.addChainNode(corners[i], node));
  // It may be beside an edge, and two nodes are joined once at most.
  if (corners.size() == 1 && draft.isOnGrid(node) && draft.isOnGrid(reached))
    chain.nodes.push_back(draft.addChainNode(mix(corners[0], draft.point(reached), 0.5), node));
  chain.nodes.push_back(reached);
  draft.addChain(std::move(chain));
  return true;
}

bool squeezeFrom(GraphDraft& draft, int node, LeadSearch search) {
  const double clearance = draft.space().clearance();
  const double gap = std::exchange(search.leastRadius, search.leastRadius + clearance);
  if (leadFrom(draft, node, search)) return true;
  search.leastRadius = gap;
  return clearance > 0 && leadFrom(draft, node, search);
}

}  // namespace loomwright
