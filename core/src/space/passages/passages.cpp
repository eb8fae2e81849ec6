#include "space/passages/passages.h"

#include <queue>

#include "graph/graph.h"
#include "space/passages/roadmap.h"
#include "space/sampled_grid.h"
#include "support/disjoint_sets.h"

namespace loomwright {
namespace {

/// A way is a short cut where the grid's is this many times as long, and so many diagonals longer still.
constexpr double kShortCutRatio = 1.3;
constexpr double kShortCutDiagonals = 1.5;
/// In diagonals: a wide slot gets a passage this often.
constexpr double kPassageSpacing = 1.6;

void findParts(const Space& space, Passages& passages) {
  passages.parts.assign(space.openEdges().size(), -1);
  std::vector<int> stack;
  for (int start = 0; start < static_cast<int>(passages.parts.size()); ++start) {
    if (passages.parts[start] >= 0 || space.openEdges()[start] == 0) continue;
    passages.parts[start] = passages.partCount;
    for (stack.push_back(start); !stack.empty();) {
      const int node = stack.back();
      stack.pop_back();
      space.forEachOpenStep(node, [&](int next, Cell) {
        if (std::exchange(passages.parts[next], passages.partCount) < 0) stack.push_back(next);
      });
    }
    ++passages.partCount;
  }
}

/// By A*. A search that grows large counts as failed, which at worst keeps a passage that isn't needed.
bool gridJoinsWithin(const Space& space, int from, int to, double limit) {
  constexpr int kMostNodes = 1500;
  const Lattice& lattice = space.lattice();
  const Vec3 goal = lattice.layout.point(to);
  IndexMap settled;
  using Entry = std::tuple<double, double, int>;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
  for (queue.emplace(0, 0, from); !queue.empty() && settled.size() < kMostNodes;) {
    const double travelled = std::get<1>(queue.top());
    const int node = std::get<2>(queue.top());
    queue.pop();
    if (node == to) return true;
    if (!settled.add(node).second) continue;
    const Vec3 point = lattice.layout.point(node);
    space.forEachOpenStep(node, [&](int next, Cell step) {
      const Vec3 along{step[0] * lattice.step.x, step[1] * lattice.step.y, step[2] * lattice.step.z};
      const double reached = travelled + length(along);
      const double least = reached + length(goal - point - along);
      if (least <= limit && settled.find(next) == IndexMap::kAbsent) queue.emplace(least, reached, next);
    });
  }
  return false;
}

/// The balls in front of a hole and behind it are wider than the hole.
double narrowestOf(const Space& space, const std::vector<Ball>& balls, const Roadmap::Crossing& way) {
  double narrowest = way.narrowest;
  Vec3 from = space.lattice().layout.point(way.from);
  for (std::size_t i = 0; i <= way.balls.size(); ++i) {
    const Vec3 to = i < way.balls.size() ? balls[way.balls[i]].centre : space.lattice().layout.point(way.to);
    if (const std::optional<Ball> throat =
            throatAlong(space.geometry(), std::exchange(from, to), to, narrowest))
      narrowest = throat->radius;
  }
  return std::max(narrowest, space.clearance() + Narrows::leastGap(space) / 2);
}

/// Takes the crossings that the grid is no match for, and of those through one gap only the widest.
class PassageChoice {
 public:
  PassageChoice(const Space& space, const std::vector<Ball>& balls, Passages& passages)
      : space_(space),
        balls_(balls),
        passages_(passages),
        joined_(passages.partCount),
        taken_(space.lattice().layout.min, kPassageSpacing * space.lattice().diagonal()),
        nodeOf_(balls.size(), -1),
        isCovered_(balls.size()) {}

  void consider(const Roadmap::Crossing& way) {
    const std::vector<int>& parts = passages_.parts;
    const bool isOnlyWay = joined_.find(parts[way.from]) != joined_.find(parts[way.to]);
    if (!isOnlyWay &&
        std::all_of(way.balls.begin(), way.balls.end(), [&](int ball) { return isCovered(ball); }))
      return;
    // One link of each node is left for a connector's lead.
    const auto isFull = [&](int ball) {
      return nodeOf_[ball] >= 0 && linksAt(nodeOf_[ball]) + 2 >= kMostLinksOffGrid;
    };
    if (std::max(linksAt(way.from), linksAt(way.to)) + 1 >= kMostLinksOnGrid ||
        std::any_of(way.balls.begin(), way.balls.end(), isFull)) {
      return;
    }
    joined_.join(parts[way.from], parts[way.to]);
    std::vector<int> nodes{way.from};
    for (const int ball : way.balls) nodes.push_back(nodeFor(ball));
    nodes.push_back(way.to);
    for (std::size_t i = 1; i < nodes.size(); ++i) {
      if (links_.add(edgeKey(nodes[i - 1], nodes[i])).second) ++linksAt(nodes[i - 1]), ++linksAt(nodes[i]);
    }
    passages_.ways.push_back({std::move(nodes), 2 * (way.narrowest - space_.clearance())});
  }

 private:
  int& linksAt(int node) {
    const auto [index, isNew] = linked_.add(node);
    if (isNew) linkCounts_.push_back(0);
    return linkCounts_[index];
  }

  int nodeFor(int ball) {
    if (nodeOf_[ball] >= 0) return nodeOf_[ball];
    nodeOf_[ball] = passages_.places.nodeCount();
    passages_.places.offGrid.push_back(balls_[ball].centre);
    taken_.add(balls_[ball].centre, ball);
    isCovered_[ball] = true;
    return nodeOf_[ball];
  }

  /// Whether it is in the same gap as a passage nearby.
  bool isCovered(int ball) {
    if (isCovered_[ball]) return true;
    const Ball& own = balls_[ball];
    const double clearance = space_.clearance();
    taken_.forEachNear(own.centre, kPassageSpacing * space_.lattice().diagonal(), [&](int other, double) {
      if (isCovered_[ball]) return;
      const double margin = (clearance + std::min(own.radius, balls_[other].radius)) / 2;
      isCovered_[ball] = !space_.geometry().blocks(own.centre, balls_[other].centre, margin);
    });
    return isCovered_[ball];
  }

  const Space& space_;
  const std::vector<Ball>& balls_;
  Passages& passages_;
  DisjointSets joined_;
  PointBuckets taken_;
  std::vector<int> nodeOf_;
  std::vector<bool> isCovered_;
  IndexMap links_;
  IndexMap linked_;
  std::deque<int> linkCounts_;
};

void queueChoice(const Space& space, const std::shared_ptr<Roadmap>& roadmap, Passages& passages,
                 SlicedWork& work) {
  const auto crossings = std::make_shared<std::vector<Roadmap::Crossing>>(roadmap->crossings());
  work.addBatches(static_cast<int>(crossings->size()), 64, 0.1,
                  [&space, &passages, roadmap, crossings](int begin, int end) {
                    for (int i = begin; i < end; ++i) {
                      Roadmap::Crossing& way = (*crossings)[i];
                      const double limit =
                          kShortCutRatio * way.length + kShortCutDiagonals * space.lattice().diagonal();
                      if (passages.parts[way.from] == passages.parts[way.to] &&
                          gridJoinsWithin(space, way.from, way.to, limit))
                        way.balls.clear();
                      if (!way.balls.empty()) way.narrowest = narrowestOf(space, roadmap->balls(), way);
                    }
                  });
  work.addStep([&space, &passages, roadmap, crossings] {
    std::erase_if(*crossings, [](const Roadmap::Crossing& way) { return way.balls.empty(); });
    // Widths within a tenth count as equal, so that the more direct way goes first.
    const auto rank = [](const Roadmap::Crossing& way) {
      return std::pair{-std::floor(10 * std::log(way.narrowest)), way.effort};
    };
    std::stable_sort(crossings->begin(), crossings->end(),
                     [&](const auto& a, const auto& b) { return rank(a) < rank(b); });
    PassageChoice choice(space, roadmap->balls(), passages);
    for (const Roadmap::Crossing& way : *crossings) choice.consider(way);
  });
}

void queueRoadmap(const Space& space, std::vector<Ball> balls, Passages& passages, SlicedWork& work) {
  const auto roadmap = std::make_shared<Roadmap>(space, std::move(balls));
  work.addBatches(static_cast<int>(roadmap->balls().size()), 64, 0.2, [roadmap](int begin, int end) {
    for (int ball = begin; ball < end; ++ball) roadmap->look(ball);
  });
  work.addStep([&space, &passages, &work, roadmap] { queueChoice(space, roadmap, passages, work); });
}

void queueEnds(const Space& space, std::vector<Ball> wedged, Passages& passages, SlicedWork& work) {
  const auto balls = std::make_shared<std::vector<Ball>>(std::move(wedged));
  const auto ends = std::make_shared<std::vector<std::array<std::optional<Ball>, 2>>>(balls->size());
  work.addBatches(static_cast<int>(balls->size()), 64, 0.1, [&space, balls, ends](int begin, int end) {
    for (int i = begin; i < end; ++i)
      (*ends)[i] = ballsAtEnds(space.geometry(), (*balls)[i], Narrows::ampleRadius(space));
  });
  work.addStep([&space, &passages, &work, balls, ends] {
    for (const auto& pair : *ends) {
      for (const std::optional<Ball>& ball : pair) {
        if (ball) balls->push_back(*ball);
      }
    }
    queueRoadmap(space, thinnedBalls(space, std::move(*balls)), passages, work);
  });
}

}  // namespace

Passages withoutPassages(const Space& space) {
  Passages passages;
  passages.places.grid = space.lattice().layout;
  findParts(space, passages);
  for (int node = 0; node < static_cast<int>(passages.parts.size()); ++node) {
    if (passages.parts[node] < 0 && space.isFree(node)) passages.parts[node] = passages.partCount++;
  }
  return passages;
}

PassageFinder::PassageFinder(const Space& space, const Narrows::Inheritance& earlier)
    : narrows_(std::make_shared<Narrows>(space, earlier, work_)) {
  passages_.places.grid = space.lattice().layout;
  work_.addStep([this, &space] { findParts(space, passages_); });
  work_.addStep(
      [this, &space] { queueEnds(space, thinnedBalls(space, narrows_->balls()), passages_, work_); });
}

}  // namespace loomwright
