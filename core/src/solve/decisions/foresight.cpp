#include "solve/decisions/foresight.h"

#include "solve/decisions/faults.h"
#include "solve/rules/overfill.h"
#include "space/lattice.h"

namespace loomwright {
namespace {

std::vector<Demand> demandsOfRest(const Problem& problem, const Move& move) {
  std::vector<Demand> demands;
  demands.reserve(move.rest.size());
  for (const int hop : move.demandOfRest) demands.push_back(problem.hops()[hop]);
  return demands;
}

/// Calls `visit(u, v)` for each edge with an end in or next to the bounds, maybe twice.
template <class Visit>
void forEachEdgeNear(const GridGraph& graph, const Bounds& bounds, Visit visit) {
  const NodePlaces& places = graph.places();
  const Lattice lattice(places.grid);
  const auto visitAt = [&](Node u) { forEachNeighbour(graph, u, [&](Node v, int, float) { visit(u, v); }); };
  lattice.covering(bounds).forEach([&](Cell cell) { visitAt(lattice.index(cell)); });
  const Bounds around = bounds.grown(2 * lattice.diagonal());
  for (Node node = places.grid.nodeCount(); node < places.nodeCount(); ++node) {
    if (around.squaredDistanceTo(places.point(node)) == 0) visitAt(node);
  }
}

}  // namespace

Foresight::Foresight(const Problem& problem, const Move& move, float unit, Tolls& tolls)
    : problem_(problem),
      move_(move),
      unit_(unit),
      tolls_(tolls),
      rest_(demandsOfRest(problem, move), move.rest),
      joined_(static_cast<int>(rest_.junctions.size())) {
  const auto add = [&](Node node, int junction) {
    if (nodes_.add(node).second) junctionNear_.emplace_back(node, junction);
  };
  for (int junction = 0; junction < static_cast<int>(rest_.junctions.size()); ++junction)
    add(rest_.junctions[junction].node, junction);
  for (const Topology::Bundle& bundle : rest_.bundles) {
    joined_.join(bundle.front, bundle.back);
    for (std::size_t i = 1; i < bundle.path.size(); ++i) {
      add(bundle.path[i], bundle.front);
      edges_.add(edgeKey(bundle.path[i - 1], bundle.path[i]));
      bundleOfEdge_.push_back(&bundle);
    }
  }
}

const Topology::Bundle* Foresight::bundleOn(Node u, Node v) const noexcept {
  const int index = edges_.find(edgeKey(u, v));
  return index == IndexMap::kAbsent ? nullptr : bundleOfEdge_[index];
}

int Foresight::partAt(Node node) {
  const int index = nodes_.find(node);
  return index == IndexMap::kAbsent ? -1 : joined_.find(junctionNear_[index].second);
}

template <class Visit>
void Foresight::forEachNodeOf(int part, Visit visit) {
  for (const auto& [node, junction] : junctionNear_) {
    if (joined_.find(junction) == part) visit(node);
  }
}

void Foresight::tollEdge(Node u, Node v, double fine) {
  tolls_.addToEdge(problem_.graph(), u, v, static_cast<float>(fine) * unit_);
}

std::vector<int> Foresight::hopsIn(std::vector<int> parts) const {
  for (int& part : parts) part = move_.demandOfRest[part];
  parts.insert(parts.end(), move_.party.begin(), move_.party.end());
  return parts;
}

/// Whether it is another hop of a cable of the party.
bool Foresight::isOwnCable(int hop) const {
  const Itinerary& itinerary = problem_.itinerary();
  const int cable = itinerary.cableOf(hop);
  const auto member = std::lower_bound(move_.party.begin(), move_.party.end(), itinerary.firstHopOf(cable));
  return member != move_.party.end() && *member != hop && itinerary.cableOf(*member) == cable;
}

void Foresight::tollFolds() {
  for (const Topology::Bundle& bundle : rest_.bundles) {
    if (std::none_of(bundle.demands.begin(), bundle.demands.end(),
                     [&](int part) { return isOwnCable(move_.demandOfRest[part]); }))
      continue;
    for (std::size_t i = 1; i < bundle.path.size(); ++i)
      tollEdge(bundle.path[i - 1], bundle.path[i], fines::kFold);
  }
}

// The way may leave the source's part of the harness once, and enter the goal's once. It keeps off the parts
// that its cables come to by other hops.
void Foresight::tollLoops() {
  const float toll = static_cast<float>(fines::kLoop) * unit_;
  const int first = partAt(move_.source);
  const int last = partAt(move_.goal);
  std::vector<bool> isShunned(rest_.junctions.size());
  for (std::size_t part = 0; part < move_.rest.size(); ++part) {
    if (isOwnCable(move_.demandOfRest[part])) isShunned[partAt(move_.rest[part].front())] = true;
  }
  for (const auto& [node, junction] : junctionNear_) {
    const int part = joined_.find(junction);
    if (part == first || (part != last && isShunned[part])) tolls_.setEntering(node, toll);
    if (part == last) tolls_.setLeaving(node, toll);
  }
}

// A way that comes back to a part had better stay in it, up to where it left last.
bool Foresight::objectToLoop(const Path& path) {
  IndexMap left;
  for (std::size_t i = 1; i < path.size(); ++i) {
    const int from = partAt(path[i - 1]);
    const int to = partAt(path[i]);
    const bool staysOn = from == to && from >= 0 && bundleOn(path[i - 1], path[i]) != nullptr;
    if (staysOn) continue;
    if (from >= 0) left.add(from);
    if (to < 0 || left.find(to) == IndexMap::kAbsent || to == partAt(move_.source) ||
        to == partAt(move_.goal) || !objections_.add(edgeKey(to, to)).second)
      continue;
    const Node exit =
        *std::find_if(path.rbegin(), path.rend(), [&](Node node) { return partAt(node) == to; });
    forEachNodeOf(to, [&](Node node) {
      if (node != exit) tolls_.setLeaving(node, static_cast<float>(fines::kLoop) * unit_);
    });
    return true;
  }
  return false;
}

// No new edge may meet the harness where that would make a branch point too near another, or a connector.
void Foresight::tollShortStretches() {
  const Rules& rules = problem_.rules();
  const NodePlaces& places = problem_.grid()->places();
  const float toll = static_cast<float>(fines::kShortStretch) * unit_;
  const auto close = [&](Node node) { tolls_.setEntering(node, toll), tolls_.setLeaving(node, toll); };
  for (const Topology::Junction& junction : rest_.junctions) {
    const bool isConnector = problem_.itinerary().isConnector(junction.node);
    if (!isConnector && !junction.isBranchPoint()) continue;
    const double least = isConnector ? rules.minTerminalToBranch : rules.minBranchSpacing;
    const bool isOwn = junction.node == move_.source || junction.node == move_.goal;
    if (isConnector && (!isOwn || junction.bundles.size() >= 2)) close(junction.node);
    for (const int index : junction.bundles) {
      Path path = rest_.bundles[index].path;
      if (path.front() != junction.node) std::reverse(path.begin(), path.end());
      double along = 0;
      for (std::size_t i = 1;
           i < path.size() && (along += problem_.grid()->lengthOf(path[i - 1], path[i])) < least; ++i)
        close(path[i]);
    }
    if (!isConnector || !isOwn) continue;
    for (const auto& [node, near] : junctionNear_) {
      if (node != junction.node && length(places.point(node) - places.point(junction.node)) < least)
        close(node);
    }
  }
}

void Foresight::tollGrommets() {
  const Scene& scene = *problem_.scene();
  for (std::size_t index = 0; index < scene.waypoints.size(); ++index) {
    const Node node = problem_.itinerary().waypointNodes()[index];
    if (!scene.waypoints[index].isGrommet() || node == kNoNode || node == move_.source || node == move_.goal)
      continue;
    std::vector<int> hops = hopsIn(hopsThrough(rest_, node));
    // Cables that must pass it have their room, even before they have a path.
    for (int hop = 0; hop < static_cast<int>(problem_.hops().size()); ++hop) {
      if (problem_.hops()[hop].to == node) hops.push_back(hop);
    }
    if (diameterOf(problem_, hops) <= scene.waypoints[index].bore) continue;
    forEachNeighbour(problem_.graph(), node,
                     [&](Node next, int, float) { tollEdge(node, next, fines::kOverfill / 2); });
  }
}

void Foresight::tollDucts() {
  const Scene& scene = *problem_.scene();
  const NodePlaces& places = problem_.grid()->places();
  const auto areaOf = [&](const std::vector<int>& hops) {
    return wireArea(scene, problem_.itinerary().cablesOf(hops));
  };
  for (const Duct& duct : problem_.tightDucts()) {
    // The wires' cross-section changes by so much, so far along.
    std::vector<std::pair<double, double>> steps{{-kUnbounded, areaOf(move_.party)}};
    for (const Topology::Bundle& bundle : rest_.bundles) {
      double area = 0;
      for (std::size_t i = 1; i < bundle.path.size(); ++i) {
        const Vec3 from = places.point(bundle.path[i - 1]);
        const Vec3 to = places.point(bundle.path[i]);
        if (!duct.carries(from, to)) continue;
        if (area == 0) area = areaOf(hopsIn(bundle.demands)) - steps[0].second;
        steps.emplace_back(std::min(duct.along(from), duct.along(to)), area);
        steps.emplace_back(std::max(duct.along(from), duct.along(to)), -area);
      }
    }
    std::sort(steps.begin(), steps.end());
    std::vector<std::pair<double, double>> full;
    double area = 0;
    for (std::size_t i = 0; i < steps.size(); ++i) {
      const double end = i + 1 < steps.size() ? steps[i + 1].first : kUnbounded;
      if ((area += steps[i].second) > duct.limit * duct.area) full.emplace_back(steps[i].first, end);
    }
    if (full.empty()) continue;
    forEachEdgeNear(*problem_.grid(), duct.shape.bounds(), [&](Node u, Node v) {
      const double one = duct.along(places.point(u));
      const double other = duct.along(places.point(v));
      const auto next = std::partition_point(
          full.begin(), full.end(), [&](const auto& span) { return span.second <= std::min(one, other); });
      if (next != full.end() && next->first < std::max(one, other) &&
          duct.carries(places.point(u), places.point(v)))
        tollEdge(u, v, fines::kOverfill / 4);
    });
  }
}

bool Foresight::objectToGaps(const Path& path) {
  const NodePlaces& places = problem_.grid()->places();
  const double own = diameterOf(problem_, move_.party);
  bool objects = false;
  for (std::size_t i = 1; i < path.size() && problem_.throats() != nullptr; ++i) {
    const Topology::Bundle* joined = bundleOn(path[i - 1], path[i]);
    const std::optional<Ball> throat =
        throatOn(problem_, path[i - 1], path[i],
                 joined == nullptr ? own : diameterOf(problem_, hopsIn(joined->demands)));
    if (!throat || objections_.find(edgeKey(path[i - 1], path[i])) != IndexMap::kAbsent) continue;
    std::vector<int> parts = joined == nullptr ? std::vector<int>{} : joined->demands;
    for (const Topology::Bundle& bundle : rest_.bundles) {
      if (passesThroat(places, bundle.path, *throat))
        parts.insert(parts.end(), bundle.demands.begin(), bundle.demands.end());
    }
    if (diameterOf(problem_, hopsIn(std::move(parts))) <= problem_.throats()->boreOf(*throat)) continue;
    const auto close = [&](Node u, Node v) {
      if (objections_.add(edgeKey(u, v)).second) tollEdge(u, v, fines::kOverfill / 4);
    };
    close(path[i - 1], path[i]);
    forEachEdgeNear(*problem_.grid(), Bounds{throat->centre, throat->centre}.grown(throat->radius),
                    [&](Node u, Node v) {
                      if (passesThroat(places, {u, v}, *throat)) close(u, v);
                    });
    objects = true;
  }
  return objects;
}

// True length gets a price of its own, which rises until the way is short enough.
bool Foresight::objectToLength(const Path& path) {
  const Itinerary& itinerary = problem_.itinerary();
  const NodePlaces& places = problem_.grid()->places();
  const auto isTooLong = [&](int member) {
    const int cable = itinerary.cableOf(member);
    const std::optional<double>& most = problem_.scene()->cables[cable].maxLength;
    if (!most) return false;
    double total = leadLengthOf(problem_, cable) + problem_.lengthOf(path);
    for (std::size_t part = 0; part < move_.rest.size(); ++part) {
      const int hop = move_.demandOfRest[part];
      if (itinerary.cableOf(hop) != cable) continue;
      total += problem_.lengthOf(move_.rest[part]);
      // A hop with no path yet is there as its two ends.
      const bool isOpen = hop != member && part > 0 && move_.demandOfRest[part - 1] == hop;
      if (isOpen)
        total += length(places.point(move_.rest[part].front()) - places.point(move_.rest[part - 1].back()));
    }
    return total > *most * (1 + 1e-12);
  };
  if (std::none_of(move_.party.begin(), move_.party.end(), isTooLong)) return false;
  const double costPerLength =
      costsOf(problem_.graph(), {Demand{}}, {path}).bundle / std::max(problem_.lengthOf(path), 1e-30);
  constexpr float kFirstShare = 0.1F;
  constexpr float kGrowth = 3;
  tolls_.perLength =
      std::max(kGrowth * tolls_.perLength, kFirstShare * move_.price * static_cast<float>(costPerLength));
  return true;
}

}  // namespace loomwright
