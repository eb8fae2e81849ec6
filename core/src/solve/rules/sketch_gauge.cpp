#include "solve/rules/sketch_gauge.h"

#include <cmath>
#include <set>

namespace loomwright {
namespace {

/// A branch point is tried at this many nodes to either side along each axis, and then again more finely.
constexpr int kSamplesToASide = 4;
constexpr std::size_t kMostTreeBytes = std::size_t{64} << 20U;

}  // namespace

SketchGauge::SketchGauge(const Problem& problem, double bundleWeight)
    : problem_(problem),
      places_(problem.grid()->places()),
      layout_(places_.grid),
      bundleWeight_(bundleWeight) {
  for (unsigned axes = 0; axes < edgeLengths_.size(); ++axes) {
    const auto along = [&](int axis) { return (axes >> axis & 1U) * layout_.step(axis); };
    edgeLengths_[axes] = length(Vec3{along(0), along(1), along(2)});
  }
  fine_ = costsOf(problem.graph(), problem.hops(), problem.shortestPaths()).cable;
}

bool SketchGauge::fitsInMemory(const Topology& topology) const {
  const auto trees = std::count_if(
      topology.junctions.begin(), topology.junctions.end(),
      [&](const Topology::Junction& junction) { return problem_.distancesFrom(junction.node) == nullptr; });
  return static_cast<std::size_t>(trees) <= kMostTreeBytes / sizeof(float) / layout_.nodeCount();
}

bool SketchGauge::prepareFor(const Topology& topology) {
  std::set<Node> roots;
  for (const Topology::Junction& junction : topology.junctions) roots.insert(junction.node);
  std::erase_if(trees_, [&](const auto& tree) { return roots.count(tree.first) == 0; });
  for (const Node root : roots) {
    if (knownTree(root) != nullptr) continue;
    treeFrom(root);
    return false;
  }
  trueLengths_.clear();
  for (const Topology::Bundle& bundle : topology.bundles)
    trueLengths_[edgeKey(bundle.path.front(), bundle.path.back())] = problem_.lengthOf(bundle.path);
  return true;
}

const float* SketchGauge::knownTree(Node root) const {
  if (const float* distances = problem_.distancesFrom(root)) return distances;
  const auto own = trees_.find(root);
  return own == trees_.end() ? nullptr : own->second.data();
}

const float* SketchGauge::treeFrom(Node root) {
  if (const float* distances = knownTree(root)) return distances;
  const auto search = problem_.borrowSearch();
  work_ += search->runFrom(root, ScaledCost{}, {});
  return trees_.emplace(root, search->labels()).first->second.data();
}

double SketchGauge::distance(Node from, Node to) {
  // Always from the same end, so that rounding can't make one link look cheaper than itself.
  const auto [low, high] = std::minmax(from, to);
  const float* distances = knownTree(low);
  return distances != nullptr ? distances[high] : treeFrom(high)[low];
}

// No path is shorter than the one that takes as many diagonal steps as it can.
double SketchGauge::leastLengthBetween(std::array<int, 3> from, std::array<int, 3> to) const noexcept {
  const int x = std::abs(from[0] - to[0]);
  const int y = std::abs(from[1] - to[1]);
  const int z = std::abs(from[2] - to[2]);
  double total = 0;
  for (int done = 0; done < std::max({x, y, z});) {
    const auto left = [done](int steps) { return steps > done ? steps : std::numeric_limits<int>::max(); };
    const int until = std::min({left(x), left(y), left(z)});
    total += (until - done) * edgeLengths_[(x > done ? 1 : 0) + (y > done ? 2 : 0) + (z > done ? 4 : 0)];
    done = until;
  }
  return total;
}

double SketchGauge::lengthBetween(Node from, Node to) const {
  const auto known = trueLengths_.find(edgeKey(from, to));
  return known != trueLengths_.end() ? known->second
                                     : leastLengthBetween(places_.nearestCell(from), places_.nearestCell(to));
}

template <class Visit>
void SketchGauge::forEachStretch(const Sketch& sketch, Visit visit) {
  const auto& points = sketch.points();
  const auto& arcs = sketch.arcs();
  std::vector<double> lengths;
  lengths.reserve(arcs.size() / 2);
  for (std::size_t arc = 0; arc < arcs.size(); arc += 2)
    lengths.push_back(lengthBetween(points[arcs[arc].head].node, points[arcs[arc + 1].head].node));

  const Rules& rules = problem_.rules();
  for (const Sketch::Walk& walk : sketch.walks()) {
    std::size_t first = 0;
    bool hasBranched = false;
    double run = 0;
    for (std::size_t i = 0; i < walk.size(); ++i) {
      if (i > 0) run += lengths[sketch.arcBetween(walk[i - 1], walk[i]) / 2];
      if (points[walk[i]].degree < 3) continue;
      visit(walk, first, i, (hasBranched ? rules.minBranchSpacing : rules.minTerminalToBranch) - run);
      first = i, hasBranched = true, run = 0;
    }
    if (hasBranched) visit(walk, first, walk.size() - 1, rules.minTerminalToBranch - run);
    work_ += static_cast<Work>(walk.size());
  }
}

double SketchGauge::priceOf(const Sketch& sketch) {
  const auto& points = sketch.points();
  const auto& arcs = sketch.arcs();
  double price = 0;
  for (std::size_t arc = 0; arc < arcs.size(); arc += 2) {
    price += ((1 - bundleWeight_) * arcs[arc].cables + bundleWeight_) *
             distance(points[arcs[arc].head].node, points[arcs[arc + 1].head].node);
  }
  std::set<std::uint64_t> tooShort;
  forEachStretch(sketch, [&](const Sketch::Walk& walk, std::size_t first, std::size_t last, double missing) {
    if (missing > 1e-9 * edgeLengths_.back()) tooShort.insert(edgeKey(walk[first], walk[last]));
  });
  for (const Sketch::Walk& walk : sketch.walks()) {
    for (std::size_t i = 1; i + 1 < walk.size(); ++i) {
      if (points[walk[i]].isConnector) tooShort.insert(edgeKey(walk[i], walk[i]));
    }
  }
  return price + fine_ * static_cast<double>(tooShort.size());
}

std::vector<SketchGauge::Arm> SketchGauge::armsOf(const Sketch& sketch, int point) {
  // A stretch can run on through connectors, so a link has to make up only what the rest of it lacks.
  const std::vector<int> neighbours = sketch.neighbours(point);
  std::vector<double> mostMissing(neighbours.size(), -std::numeric_limits<double>::infinity());
  forEachStretch(sketch, [&](const Sketch::Walk& walk, std::size_t first, std::size_t last, double missing) {
    if (first == last || (walk[first] != point && walk[last] != point)) return;
    const int next = walk[walk[first] == point ? first + 1 : last - 1];
    double& most = mostMissing[std::find(neighbours.begin(), neighbours.end(), next) - neighbours.begin()];
    most = std::max(most, missing);
  });
  std::vector<Arm> arms;
  for (std::size_t i = 0; i < neighbours.size(); ++i) {
    const Node far = sketch.points()[neighbours[i]].node;
    const int cables = sketch.arcs()[sketch.arcBetween(point, neighbours[i])].cables;
    arms.push_back(
        {treeFrom(far), places_.nearestCell(far),
         static_cast<float>((1 - bundleWeight_) * cables + bundleWeight_),
         lengthBetween(sketch.points()[point].node, far) + mostMissing[i] - 1e-9 * edgeLengths_.back()});
  }
  return arms;
}

void SketchGauge::place(Sketch& sketch, int point) {
  const std::vector<Arm> arms = armsOf(sketch, point);
  const auto isAllowed = [&](std::array<int, 3> cell, Node node) {
    const auto isLongEnough = [&](const Arm& arm) {
      return leastLengthBetween(cell, arm.cell) >= arm.leastLength;
    };
    const auto isInTheWay = [&](const Sketch::Point& other) {
      return other.node == node && (other.degree > 0 || other.isConnector) &&
             &other != &sketch.points()[point];
    };
    return std::all_of(arms.begin(), arms.end(), isLongEnough) &&
           std::none_of(sketch.points().begin(), sketch.points().end(), isInTheWay);
  };
  float least = kUnreached;
  const auto tryAt = [&](std::array<int, 3> cell) {
    const Node node = layout_.index(cell);
    float sum = 0;
    for (const Arm& arm : arms) sum += arm.price * arm.distances[node];
    if (sum < least && isAllowed(cell, node)) least = sum, sketch.move(point, node);
  };

  const double longest = std::max(problem_.rules().minBranchSpacing, problem_.rules().minTerminalToBranch);
  std::array<int, 3> strides{};
  for (int axis = 0; axis < 3; ++axis) {
    const double cells = layout_.size[axis] > 1 ? longest / layout_.step(axis) : 0;
    strides[axis] = 1 + static_cast<int>(std::min<double>(cells, layout_.size[axis]) / (kSamplesToASide + 1));
  }
  Work tried = 0;
  for (bool isCoarse = true; isCoarse;) {
    const std::array<int, 3> centre = places_.nearestCell(sketch.points()[point].node);
    std::array<int, 3> low{};
    std::array<int, 3> high{};
    for (int axis = 0; axis < 3; ++axis) {
      low[axis] = centre[axis] - std::min(kSamplesToASide, centre[axis] / strides[axis]) * strides[axis];
      high[axis] = std::min(layout_.size[axis] - 1, centre[axis] + kSamplesToASide * strides[axis]);
    }
    tryAt(centre);
    for (int z = low[2]; z <= high[2]; z += strides[2]) {
      for (int y = low[1]; y <= high[1]; y += strides[1]) {
        for (int x = low[0]; x <= high[0]; x += strides[0]) tryAt({x, y, z}), ++tried;
      }
    }
    isCoarse = *std::max_element(strides.begin(), strides.end()) > 1;
    for (int& stride : strides) stride = 1 + (stride - 1) / kSamplesToASide;
  }
  work_ += tried / 4;
}

}  // namespace loomwright
