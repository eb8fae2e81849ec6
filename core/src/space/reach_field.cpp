#include "space/reach_field.h"

#include <queue>

#include "space/space.h"

namespace loomwright {
namespace {

constexpr int kNodesPerReachStep = 2000;
/// The hand's moves are straight, so each may graze a rim by a tenth of its radius.
constexpr double kHandGive = 0.9;
constexpr int kMostNudges = 4;
constexpr float kOutOfReach = std::numeric_limits<float>::infinity();

std::vector<int> openingsOf(const Scene& scene) {
  std::vector<int> openings;
  for (int index = 0; index < static_cast<int>(scene.objects.size()); ++index) {
    if (scene.objects[index].isOpening) openings.push_back(index);
  }
  return openings;
}

}  // namespace

/// First moves the hand from node to node, and then spreads the distances from where it has been.
class ReachField::Flooding {
 public:
  explicit Flooding(ReachField& field)
      : field_(field),
        space_(field.space_),
        lattice_(space_.lattice()),
        radius_(field.hand_ / 2),
        shifts_(lattice_.layout.nodeCount()),
        rooms_(lattice_.layout.nodeCount()) {}

  /// Finds where the hand fits at a node, or else in the node's cell, so that it gets through a hole that no
  /// node is in the middle of.
  void fit(int node) noexcept {
    if (!space_.isFree(node)) return;
    const Vec3 start = lattice_.layout.point(node);
    const double ample = radius_ + lattice_.diagonal();
    if (space_.distanceToSolids(node) >= ample) return settle(node, {}, ample);
    const std::optional<Ball> hand = fittedNear(start);
    if (hand && (hand->centre == start || !space_.geometry().blocks(start, hand->centre, 0)))
      settle(node, hand->centre - start, hand->radius);
  }

  void start() {
    if (field_.openings_.empty()) {
      lattice_.all().forEach([&](Cell cell) {
        for (int axis = 0; axis < 3; ++axis) {
          const int last = lattice_.layout.size[axis] - 1;
          if (last > 0 && (cell[axis] == 0 || cell[axis] == last)) enter(lattice_.index(cell));
        }
      });
    }
    for (const int object : field_.openings_) startAt(*space_.geometry().primitiveOf(object));
    field_.reachesAnywhere_ = !moves_.empty();
  }

  /// Returns false once all is done.
  bool step() {
    for (int done = 0; done < kNodesPerReachStep; ++done) {
      if (moved_ < moves_.size()) {
        moveFrom(moves_[moved_++]);
      } else if (!queue_.empty()) {
        spread();
      } else {
        return false;
      }
    }
    return true;
  }

  static void queueSteps(const std::shared_ptr<Flooding>& flooding, SlicedWork& work) {
    work.addStep([flooding, &work] {
      if (flooding->step()) queueSteps(flooding, work);
    });
  }

 private:
  using Entry = std::pair<float, int>;

  /// A place for the hand within half a cell of a point, with all the room that it has there.
  std::optional<Ball> fittedNear(Vec3 centre) const noexcept {
    const double ample = radius_ + lattice_.diagonal();
    const Bounds cell{centre - 0.5 * lattice_.step, centre + 0.5 * lattice_.step};
    for (int nudges = 0; nudges <= kMostNudges; ++nudges) {
      const std::optional<Nearest> solid = space_.geometry().nearest(centre, Role::kSolid, ample);
      const double room = solid ? solid->distance : ample;
      if (room >= radius_ * (1 - 1e-9)) return Ball{centre, room};
      if (room + lattice_.diagonal() < radius_) break;
      centre = cell.closestTo(centre + (1.02 * radius_ - room) * unitOr(centre - solid->point, {}));
    }
    return std::nullopt;
  }

  /// Straight, or bent once round a rim.
  bool canMove(int node, int next) const noexcept {
    const SceneGeometry& geometry = space_.geometry();
    const Vec3 from = centreOf(node);
    const Vec3 to = centreOf(next);
    const double margin = kHandGive * radius_;
    if (rooms_[node] + rooms_[next] > length(to - from) + 2 * margin || !geometry.blocks(from, to, margin))
      return true;
    const std::optional<Ball> bend = fittedNear(mix(from, to, 0.5));
    return bend && !geometry.blocks(from, bend->centre, margin) && !geometry.blocks(bend->centre, to, margin);
  }

  void settle(int node, Vec3 shift, double room) noexcept {
    for (int axis = 0; axis < 3; ++axis) shifts_[node][axis] = static_cast<float>(shift[axis]);
    rooms_[node] = static_cast<float>(room);
  }
  Vec3 shiftOf(int node) const noexcept { return {shifts_[node][0], shifts_[node][1], shifts_[node][2]}; }
  Vec3 centreOf(int node) const noexcept { return lattice_.layout.point(node) + shiftOf(node); }
  bool canEnter(int node) const noexcept {
    return rooms_[node] > 0 && field_.distances_[node] == kOutOfReach;
  }

  void enter(int node) {
    if (!canEnter(node)) return;
    field_.distances_[node] = static_cast<float>(length(shiftOf(node)) - radius_);
    moves_.push_back(node);
  }

  /// An opening may be thinner than a cell, or lie outside the grid.
  void startAt(const Primitive& opening) {
    const CellRange cells = lattice_.covering(opening.bounds());
    double least = kUnbounded;
    cells.forEach([&](Cell cell) { least = std::min(least, opening.distanceTo(lattice_.point(cell))); });
    cells.forEach([&](Cell cell) {
      const int node = lattice_.index(cell);
      const Vec3 centre = centreOf(node);
      if (opening.distanceTo(lattice_.point(cell)) <= least + lattice_.diagonal() / 2 && canEnter(node) &&
          !space_.geometry().blocks(opening.closestTo(centre), centre, 0))
        enter(node);
    });
  }

  void moveFrom(int node) {
    bool isAtRim = false;
    space_.forEachOpenStep(node, [&](int next, Cell) {
      if (canEnter(next) && canMove(node, next)) enter(next);
      isAtRim = isAtRim || field_.distances_[next] > 0;
    });
    if (isAtRim) queue_.emplace(field_.distances_[node], node);
  }

  void spread() {
    const float distance = queue_.top().first;
    const int node = queue_.top().second;
    queue_.pop();
    if (distance > field_.distances_[node]) return;
    space_.forEachOpenStep(node, [&](int next, Cell step) {
      const Vec3 along{step[0] * lattice_.step.x, step[1] * lattice_.step.y, step[2] * lattice_.step.z};
      const auto offer = static_cast<float>(distance + length(along));
      if (offer < field_.distances_[next]) queue_.emplace(field_.distances_[next] = offer, next);
    });
  }

  ReachField& field_;
  const Space& space_;
  const Lattice& lattice_;
  double radius_;
  std::vector<std::array<float, 3>> shifts_;  ///< From each node to where the hand fits.
  std::vector<float> rooms_;                  ///< Its distance from solids there. 0 where it doesn't fit.
  std::vector<int> moves_;
  std::size_t moved_ = 0;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue_;
};

ReachField::ReachField(const Scene& scene, const Space& space)
    : space_(space),
      hand_(scene.reachField->hand),
      openings_(openingsOf(scene)),
      distances_(space.lattice().layout.nodeCount(), kOutOfReach) {
  const auto flooding = std::make_shared<Flooding>(*this);
  work_.addBatches(space.lattice().layout.nodeCount(), 256, 0, [flooding](int begin, int end) {
    for (int node = begin; node < end; ++node) flooding->fit(node);
  });
  work_.addStep([flooding] { flooding->start(); });
  Flooding::queueSteps(flooding, work_);
}

bool ReachField::isOf(const Scene& scene) const {
  return scene.reachField->hand == hand_ && openingsOf(scene) == openings_;
}

double ReachField::distanceAt(Cell cell) const noexcept {
  const Lattice& lattice = space_.lattice();
  float least = distances_[lattice.index(cell)];
  if (!space_.isFree(lattice.index(cell))) {
    CellRange{{cell[0] - 1, cell[1] - 1, cell[2] - 1}, {cell[0] + 1, cell[1] + 1, cell[2] + 1}}.forEach(
        [&](Cell other) {
          if (lattice.all().holds(other)) least = std::min(least, distances_[lattice.index(other)]);
        });
  }
  return std::max(0.0F, least);
}

double ReachField::distanceAt(Vec3 point) const noexcept {
  const Lattice& lattice = space_.lattice();
  // A point on a surface or in a grommet looks from a little way off.
  const bool isOnSolid = space_.geometry().blocks(point, point, 1e-3 * lattice.diagonal());
  double least = kUnbounded;
  lattice.covering(Bounds{point, point}.grown(lattice.diagonal() / 2)).forEach([&](Cell cell) {
    const Vec3 node = lattice.point(cell);
    const double offer = distances_[lattice.index(cell)] + length(node - point);
    if (offer < least && least > 0 &&
        !space_.geometry().blocks(mix(point, node, isOnSolid ? 0.5 : 0), node, 0))
      least = offer;
  });
  return std::max(0.0, least);
}

}  // namespace loomwright
