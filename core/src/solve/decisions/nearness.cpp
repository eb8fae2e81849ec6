#include "solve/decisions/nearness.h"

#include <tuple>

#include "space/lattice.h"

namespace loomwright {
namespace {

using NodePair = std::pair<Node, Node>;

double distanceBetweenSegments(Vec3 a, Vec3 b, Vec3 c, Vec3 d) noexcept {
  double least =
      std::min({squaredLength(a - closestOnSegment(a, c, d)), squaredLength(b - closestOnSegment(b, c, d)),
                squaredLength(c - closestOnSegment(c, a, b)), squaredLength(d - closestOnSegment(d, a, b))});
  const Vec3 normal = cross(b - a, d - c);
  if (const double size = squaredLength(normal); size > 0) {
    const Vec3 crossing = mix(a, b, std::clamp(dot(cross(c - a, d - c), normal) / size, 0.0, 1.0));
    least = std::min(least, squaredLength(crossing - closestOnSegment(crossing, c, d)));
  }
  return std::sqrt(least);
}

/// One separation on the graph.
class SeparationGauge {
 public:
  SeparationGauge(const Problem& problem, int index)
      : places_(problem.grid()->places()),
        distance_(problem.rules().separations[index].distance),
        excuses_(problem.excuses(index)),
        excusedWithin_(2 * distance_ + Lattice(places_.grid).diagonal() / 2) {}

  double distance() const noexcept { return distance_; }
  double between(NodePair one, NodePair other) const noexcept {
    return distanceBetweenSegments(places_.point(one.first), places_.point(one.second),
                                   places_.point(other.first), places_.point(other.second));
  }
  bool isExcused(NodePair edge, double margin = 0) const noexcept {
    return std::any_of(excuses_.begin(), excuses_.end(), [&](Vec3 stop) {
      return length(stop - closestOnSegment(stop, places_.point(edge.first), places_.point(edge.second))) <=
             excusedWithin_ + margin;
    });
  }
  /// No excuse holds for an edge that both use, unless it is a link, which may be the only way.
  bool isBrokenBy(NodePair own, NodePair other) const noexcept {
    if (edgeKey(own.first, own.second) == edgeKey(other.first, other.second))
      return places_.isOnGrid(std::max(own.first, own.second)) || !isExcused(own);
    return between(own, other) < distance_ * (1 - 1e-9) && !isExcused(own) && !isExcused(other);
  }
  Bounds boundsOf(NodePair edge) const noexcept {
    const Vec3 from = places_.point(edge.first);
    const Vec3 to = places_.point(edge.second);
    return {lowest(from, to), highest(from, to)};
  }

 private:
  const NodePlaces& places_;
  double distance_;
  const std::vector<Vec3>& excuses_;
  double excusedWithin_;
};

int classOf(const Problem& problem, int hop) {
  return problem.scene()->cables[problem.itinerary().cableOf(hop)].wireClass;
}

struct ClassEdge {
  NodePair nodes;
  Bounds bounds;
  const Topology::Bundle* bundle;
};

std::vector<ClassEdge> edgesOfClass(const Problem& problem, const Topology& topology,
                                    const SeparationGauge& gauge, int wireClass) {
  std::vector<ClassEdge> edges;
  for (const Topology::Bundle& bundle : topology.bundles) {
    if (std::none_of(bundle.demands.begin(), bundle.demands.end(),
                     [&](int hop) { return classOf(problem, hop) == wireClass; }))
      continue;
    for (std::size_t i = 1; i < bundle.path.size(); ++i) {
      const NodePair nodes{bundle.path[i - 1], bundle.path[i]};
      edges.push_back({nodes, gauge.boundsOf(nodes), &bundle});
    }
  }
  std::stable_sort(edges.begin(), edges.end(),
                   [](const ClassEdge& a, const ClassEdge& b) { return a.bounds.min.x < b.bounds.min.x; });
  return edges;
}

}  // namespace

// A sweep along x: an edge of the other class is passed for good once it ends too far behind.
void findNearness(const Problem& problem, const Topology& topology, std::vector<Fault>& faults) {
  const std::vector<Separation>& separations = problem.rules().separations;
  for (int index = 0; index < static_cast<int>(separations.size()); ++index) {
    const SeparationGauge gauge(problem, index);
    const std::array<int, 2> classes = separations[index].classes;
    const std::vector<ClassEdge> others = edgesOfClass(problem, topology, gauge, classes[1]);
    Fault fault{Violation::Rule::kSeparation, kNoNode, {}, 0, kUnbounded, gauge.distance(), index};
    const auto blame = [&](const ClassEdge& edge, int wireClass, std::vector<int>& hops) {
      for (const int hop : edge.bundle->demands) {
        if (classOf(problem, hop) == wireClass && std::find(hops.begin(), hops.end(), hop) == hops.end())
          hops.push_back(hop);
      }
    };
    std::size_t first = 0;
    for (const ClassEdge& own : edgesOfClass(problem, topology, gauge, classes[0])) {
      const Bounds around = own.bounds.grown(gauge.distance());
      while (first < others.size() && others[first].bounds.max.x < around.min.x) ++first;
      bool isNear = false;
      for (std::size_t i = first; i < others.size() && others[i].bounds.min.x <= around.max.x; ++i) {
        if (!around.overlaps(others[i].bounds) || !gauge.isBrokenBy(own.nodes, others[i].nodes)) continue;
        isNear = true;
        blame(others[i], classes[1], fault.rivals);
        const double apart = gauge.between(own.nodes, others[i].nodes);
        if (apart < fault.actual) fault.actual = apart, fault.node = own.nodes.first;
      }
      if (isNear) fault.fine += fines::kNearness, blame(own, classes[0], fault.hops);
    }
    if (fault.fine > 0) faults.push_back(std::move(fault));
  }
}

Strangers::Strangers(const Problem& problem, ClassSet own, const Routing& paths,
                     const std::vector<int>& hopOfPath)
    : problem_(&problem), own_(own) {
  const std::vector<Separation>& separations = problem.rules().separations;
  for (int index = 0; index < static_cast<int>(separations.size()); ++index) {
    const std::array<int, 2> classes = separations[index].classes;
    if (own.has(classes[0]) == own.has(classes[1])) continue;
    Group& group = groups_.emplace_back(Group{index, {}});
    IndexMap seen;
    for (std::size_t k = 0; k < paths.size(); ++k) {
      if (classOf(problem, hopOfPath[k]) != classes[own.has(classes[0]) ? 1 : 0]) continue;
      const Path& path = paths[k];
      for (std::size_t i = path.size() == 1 ? 0 : 1; i < path.size(); ++i) {
        const Node before = path[i == 0 ? 0 : i - 1];
        if (seen.add(edgeKey(before, path[i])).second) group.edges.emplace_back(before, path[i]);
      }
    }
    const SeparationGauge gauge(problem, index);
    for (const NodePair& edge : group.edges) group.bounds.push_back(gauge.boundsOf(edge));
  }
}

bool Strangers::isNear(Node u, Node v) const {
  return std::any_of(groups_.begin(), groups_.end(), [&](const Group& group) {
    const SeparationGauge gauge(*problem_, group.separation);
    const Bounds around = gauge.boundsOf({u, v}).grown(gauge.distance());
    for (std::size_t i = 0; i < group.edges.size(); ++i) {
      if (around.overlaps(group.bounds[i]) && gauge.isBrokenBy({u, v}, group.edges[i])) return true;
    }
    return false;
  });
}

// An edge that is too near has an end within `reach`. Each such node's edges are tried against the one
// stranger that is nearest to it.
Work Strangers::setTolls(ArcOverlay& tolls, float toll) const {
  const GridGraph& graph = *problem_->grid();
  const NodePlaces& places = graph.places();
  const Lattice lattice(places.grid);
  Work work = 0;
  for (const Group& group : groups_) {
    const SeparationGauge gauge(*problem_, group.separation);
    const double reach = std::hypot(gauge.distance(), lattice.diagonal() / 2);
    IndexMap index;
    std::vector<std::tuple<double, Node, NodePair>> nearest;
    for (const NodePair& edge : group.edges) {
      if (edge.first != edge.second && gauge.isBrokenBy(edge, edge))
        tolls.setEdge(edge.first, edge.second, toll);
      if (gauge.distance() == 0 || gauge.isExcused(edge)) continue;
      const Vec3 from = places.point(edge.first);
      const Vec3 to = places.point(edge.second);
      const auto consider = [&](Node node, Vec3 point) {
        const double apart = length(point - closestOnSegment(point, from, to));
        if (apart > reach || graph.nodeCost(node) == 0) return;
        const auto [entry, isNew] = index.add(node);
        if (isNew) nearest.emplace_back(apart, node, edge);
        nearest[entry] = std::min(nearest[entry], {apart, node, edge});
      };
      const CellRange cells = lattice.covering(gauge.boundsOf(edge).grown(reach));
      cells.forEach([&](Cell cell) { consider(lattice.index(cell), lattice.point(cell)); });
      for (Node node = places.grid.nodeCount(); node < places.nodeCount(); ++node)
        consider(node, places.point(node));
      work += (cells.count() + static_cast<Work>(places.offGrid.size())) / 8;
    }
    for (const auto& entry : nearest) {
      const Node u = std::get<1>(entry);
      const bool isDeep = std::get<0>(entry) < gauge.distance() * (1 - 1e-9) &&
                          !gauge.isExcused({u, u}, 2 * lattice.diagonal());
      forEachNeighbour(graph, u, [&](Node v, int slot, float) {
        if (isDeep) {
          tolls.at(u, slot) = toll;
        } else if (gauge.isBrokenBy({u, v}, std::get<2>(entry))) {
          tolls.setEdge(u, v, toll);
        }
      });
      work += isDeep ? 1 : 12;
    }
  }
  return work;
}

}  // namespace loomwright
