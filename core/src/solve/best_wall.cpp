#include "solve/best_wall.h"

#include "graph/with_graph.h"
#include "space/sight.h"

namespace loomwright {
namespace {

/// What counts against a wall, as a length of detour: its thickness so many times, and these many cells for
/// having no room round it.
constexpr double kThicknessWeight = 40;
constexpr double kCrampedCells = 30;
/// A space with fewer nodes is a hollow in a wall, unless the other end is in it.
constexpr int kLeastRoomNodes = 12;
constexpr std::size_t kMostWallProbes = 3000;

/// The first point of a blocked segment that is on a solid.
Vec3 firstHit(const SceneGeometry& geometry, Vec3 from, Vec3 to) {
  for (int halving = 0; halving < 24; ++halving) {
    const Vec3 middle = mix(from, to, 0.5);
    (geometry.blocks(from, middle, 0) ? to : from) = middle;
  }
  return to;
}

class WallFinder {
 public:
  WallFinder(const GridGraph& graph, const Space& space, Node from, Node to)
      : graph_(graph),
        space_(space),
        lattice_(space.lattice()),
        from_(from),
        to_(to),
        cell_(cellOf(lattice_)),
        roomOf_(graph.nodeCount(), -1) {
    findRooms();
    measureDepths();
  }

  std::optional<BestWall> find() {
    std::vector<std::pair<double, Node>> probes;
    for (const Node node : rooms_[roomOf_[from_]].nodes) {
      const bool isByWall = !graph_.places().isOnGrid(node) ||
                            space_.distanceToSolids(node) < lattice_.diagonal() + space_.clearance();
      if (isByWall) probes.emplace_back(detourBy(pointOf(node)), node);
    }
    std::sort(probes.begin(), probes.end());
    const SceneGeometry& geometry = space_.geometry();
    for (std::size_t i = 0; i < probes.size();
         i += 1 + i / kMostWallProbes * (probes.size() / kMostWallProbes)) {
      const Vec3 start = pointOf(probes[i].second);
      if (const auto solid = geometry.nearest(start, Role::kSolid)) probe(start, solid->point - start);
      if (probes.size() > kMostWallProbes / 26) continue;
      // In a small space, the nearest wall of every node may be the wrong one.
      CellRange{{-1, -1, -1}, {1, 1, 1}}.forEach([&](Cell step) {
        probe(start, {1.0 * step[0], 1.0 * step[1], 1.0 * step[2]});
      });
    }
    return best_;
  }

 private:
  /// Nodes that are joined.
  struct Room {
    std::vector<Node> nodes;
    int depth = -1;  ///< In cells: the least of wall between it and the other end.
  };

  Vec3 pointOf(Node node) const { return graph_.places().point(node); }
  double detourBy(Vec3 point) const { return length(point - pointOf(from_)) + length(point - pointOf(to_)); }
  bool isRoomy(int room) const {
    return room >= 0 && (static_cast<int>(rooms_[room].nodes.size()) >= kLeastRoomNodes ||
                         room == roomOf_[to_] || room == roomOf_[from_]);
  }

  void findRooms() {
    for (Node start = 0; start < graph_.nodeCount(); ++start) {
      if (roomOf_[start] >= 0 || graph_.nodeCost(start) == 0) continue;
      const int room = roomOf_[start] = static_cast<int>(rooms_.size());
      std::vector<Node> nodes{start};
      for (std::size_t next = 0; next < nodes.size(); ++next) {
        forEachNeighbour(graph_, nodes[next], [&](Node node, int, float) {
          if (std::exchange(roomOf_[node], room) < 0) nodes.push_back(node);
        });
      }
      rooms_.push_back({std::move(nodes)});
    }
  }

  /// Spreads from the other end's room, a cell at a time through walls and at once through rooms.
  void measureDepths() {
    std::vector<bool> isPassed(lattice_.layout.nodeCount());
    std::vector<Cell> front;
    const auto pass = [&](Cell cell) {
      if (!isPassed[lattice_.index(cell)]) front.push_back(cell);
      isPassed[lattice_.index(cell)] = true;
    };
    const auto enter = [&](Room& room, int depth) {
      room.depth = depth;
      for (const Node node : room.nodes) pass(graph_.places().nearestCell(node));
    };
    enter(rooms_[roomOf_[to_]], 0);
    for (int depth = 1; !front.empty(); ++depth) {
      for (const Cell from : std::exchange(front, {})) {
        for (int way = 0; way < 6; ++way) {
          Cell cell = from;
          cell[way / 2] += way % 2 == 0 ? 1 : -1;
          if (!lattice_.all().holds(cell)) continue;
          const int room = roomOf_[lattice_.index(cell)];
          if (isRoomy(room) && rooms_[room].depth < 0) enter(rooms_[room], depth);
          pass(cell);
        }
      }
    }
    // One that has no node on the grid is never met, and leads nowhere.
    for (Room& room : rooms_) room.depth = room.depth < 0 ? lattice_.layout.nodeCount() : room.depth;
  }

  /// The best room that a point sees, or -1.
  int roomSeenFrom(Vec3 eye) const {
    int seen = -1;
    const auto consider = [&](Node node) {
      const int room = roomOf_[node];
      if (isRoomy(room) && (seen < 0 || rooms_[room].depth < rooms_[seen].depth) &&
          !space_.geometry().blocks(eye, pointOf(node), space_.clearance()))
        seen = room;
    };
    lattice_.covering({eye, eye}).forEach([&](Cell cell) { consider(lattice_.index(cell)); });
    if (length(pointOf(to_) - eye) < lattice_.diagonal()) consider(to_);
    return seen;
  }

  /// From 0, where a bundle can leave straight with space round it, to 1.
  double crampedness(Vec3 surface, Vec3 way) const {
    const double wanted = space_.clearance() + 0.7 * cell_;
    const Vec3 ahead = surface + wanted * way;
    if (space_.geometry().blocks(mix(surface, ahead, 0.01), ahead, 0)) return 1;
    return 1 - space_.geometry().distance(ahead, Role::kSolid, wanted) / wanted;
  }

  /// Follows a ray through the first wall that it meets, to the next room.
  void probe(Vec3 start, Vec3 towards) {
    const SceneGeometry& geometry = space_.geometry();
    const Vec3 way = unitOr(towards, {});
    const Vec3 farthest = start + 2 * (lattice_.diagonal() + space_.clearance()) * way;
    if (way == Vec3{} || !geometry.blocks(start, farthest, 0)) return;
    const Vec3 entry = firstHit(geometry, start, farthest);
    const Bounds whole = lattice_.boundsOf(lattice_.all());
    const double standOff = space_.clearance() + cell_ / 8;
    for (double depth = cell_ / 1000;
         detourBy(entry) + kThicknessWeight * (depth - cell_ / 4) < leastScore_ &&
         depth < length(whole.extent());
         depth += cell_ / 4) {
      const Vec3 beyond = entry + (depth + standOff) * way;
      if (geometry.blocks(entry + depth * way, beyond, 0)) continue;
      const int room = roomSeenFrom(beyond);
      if (room < 0) continue;
      if (room != roomOf_[from_]) offer(entry, firstHit(geometry, beyond, start), way, rooms_[room].depth);
      return;
    }
  }

  void offer(Vec3 entry, Vec3 exit, Vec3 way, int depthLeft) {
    const double thickness = length(exit - entry) < 1e-4 * cell_ ? 0 : length(exit - entry);
    const double stillToCome = depthLeft * kThicknessWeight * cell_;
    const double score = detourBy(entry) + kThicknessWeight * thickness + stillToCome +
                         kCrampedCells * cell_ * (crampedness(entry, -1 * way) + crampedness(exit, way));
    if (score >= leastScore_) return;
    leastScore_ = score;
    best_ = {{mix(entry, exit, 0.5), way, thickness}, depthLeft == 0};
  }

  const GridGraph& graph_;
  const Space& space_;
  const Lattice& lattice_;
  Node from_;
  Node to_;
  double cell_;
  std::vector<int> roomOf_;
  std::vector<Room> rooms_;
  std::optional<BestWall> best_;
  double leastScore_ = kUnbounded;
};

}  // namespace

std::optional<BestWall> bestWallBetween(const GridGraph& graph, const Space& space, Node from, Node to) {
  return WallFinder(graph, space, from, to).find();
}

}  // namespace loomwright
