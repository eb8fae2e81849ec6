#include "solve/decisions/itinerary.h"

#include <utility>

#include "graph/with_graph.h"
#include "loomwright/limits.h"
#include "scene/wording.h"
#include "space/bounds.h"

namespace loomwright {
namespace {

/// Which nodes a way joins. Each part of the graph is flooded when it is first asked for.
class Connectivity {
 public:
  explicit Connectivity(const Graph& graph) : graph_(graph) {}

  bool joins(Node one, Node other) {
    parts_.resize(graph_.nodeCount(), kNoNode);
    if (parts_[one] != kNoNode) return parts_[one] == parts_[other];
    Path open{parts_[one] = one};
    while (!open.empty()) {
      const Node node = open.back();
      open.pop_back();
      forEachNeighbour(graph_, node, [&](Node next, int, float) {
        if (std::exchange(parts_[next], one) == kNoNode) open.push_back(next);
      });
    }
    return parts_[other] == one;
  }

 private:
  const Graph& graph_;
  std::vector<Node> parts_;
};

/// The run that goes on straightest from a strand's last node, where a cable that crosses itself has a
/// choice.
std::vector<Path>::iterator nextRunOf(const NodePlaces& places, const Path& strand, std::vector<Path>& runs) {
  const Vec3 end = places.point(strand.back());
  const Vec3 heading = end - places.point(strand[strand.size() - 2]);
  auto next = runs.end();
  double straightest = -kUnbounded;
  for (auto run = runs.begin(); run != runs.end(); ++run) {
    for (int side = 0; side < 2; ++side) {
      const double ahead =
          dot(heading, unitOr(places.point((*run)[side == 0 ? 1 : run->size() - 2]) - end, {}));
      if ((side == 0 ? run->front() : run->back()) != strand.back() || ahead <= straightest) continue;
      straightest = ahead, next = run;
      if (side == 1) std::reverse(run->begin(), run->end());
    }
  }
  return next;
}

/// Puts a closed strand into another that it touches, and says whether it did.
bool spliceRing(const NodePlaces& places, Path ring, Path& strand) {
  if (ring.front() != ring.back()) return false;
  ring.pop_back();
  const auto at = std::find_first_of(strand.begin() + 1, strand.end(), ring.begin(), ring.end());
  if (at == strand.end()) return false;
  std::rotate(ring.begin(), std::find(ring.begin(), ring.end(), *at), ring.end());
  const auto aheadOf = [&](Node node) {
    return dot(places.point(*at) - places.point(at[-1]), unitOr(places.point(node) - places.point(*at), {}));
  };
  if (ring.size() > 2 && aheadOf(ring.back()) > aheadOf(ring[1])) std::reverse(ring.begin() + 1, ring.end());
  strand.insert(at, ring.begin(), ring.end());
  return true;
}

/// Joins paths that end in the same node.
std::vector<Path> strandsOf(const NodePlaces& places, std::vector<Path> runs) {
  std::vector<Path> strands;
  while (!runs.empty()) {
    Path strand = std::move(runs.back());
    runs.pop_back();
    for (int side = 0; side < 2;) {
      const auto next = nextRunOf(places, strand, runs);
      if (next == runs.end()) {
        std::reverse(strand.begin(), strand.end());
        ++side;
        continue;
      }
      strand.insert(strand.end(), next->begin() + 1, next->end());
      runs.erase(next);
    }
    strands.push_back(std::move(strand));
  }
  for (std::size_t ring = strands.size(); ring-- > 0;) {
    for (std::size_t other = 0; other < strands.size(); ++other) {
      if (other == ring || !spliceRing(places, strands[ring], strands[other])) continue;
      strands.erase(strands.begin() + static_cast<std::ptrdiff_t>(ring));
      break;
    }
  }
  return strands;
}

/// Puts a locked strand among a cable's stops, in place of the waypoints that lie on it, or else where it
/// makes the least detour.
void insertStrand(const NodePlaces& places, Path strand, std::vector<Path>& stops) {
  const auto liesOnIt = [&](const Path& stop) {
    return stop.size() == 1 && std::find(strand.begin(), strand.end(), stop[0]) != strand.end();
  };
  const auto first =
      static_cast<std::size_t>(std::find_if(stops.begin() + 1, stops.end() - 1, liesOnIt) - stops.begin());
  const bool isPlaced = first + 1 < stops.size();
  stops.erase(std::remove_if(stops.begin() + 1, stops.end() - 1, liesOnIt), stops.end() - 1);

  const auto apart = [&](Node u, Node v) { return length(places.point(u) - places.point(v)); };
  std::tuple<double, std::size_t, bool> best{kUnbounded, 1, false};
  for (std::size_t at = isPlaced ? first : 1; at < (isPlaced ? first + 1 : stops.size()); ++at) {
    const Node before = stops[at - 1].back();
    const Node after = stops[at].front();
    const double direct = apart(before, after);
    best = std::min({best,
                     {apart(before, strand.front()) + apart(strand.back(), after) - direct, at, false},
                     {apart(before, strand.back()) + apart(strand.front(), after) - direct, at, true}});
  }
  if (std::get<2>(best)) std::reverse(strand.begin(), strand.end());
  stops.insert(stops.begin() + static_cast<std::ptrdiff_t>(std::get<1>(best)), std::move(strand));
}

}  // namespace

Itinerary::Itinerary(const std::vector<Demand>& cables) {
  for (const Demand& cable : cables) addCable(cable, {{cable.from}, {cable.to}});
}

Itinerary::Itinerary(const Scene& scene, const GridGraph& graph, const std::vector<Demand>& cables,
                     StopNodes stops)
    : waypointNodes_(std::move(stops.waypoints)) {
  waypointNodes_.resize(scene.waypoints.size(), kNoNode);
  for (std::size_t i = 0; i < waypointNodes_.size(); ++i) {
    if (scene.waypoints[i].isGrommet() && waypointNodes_[i] != kNoNode) grommets_.add(waypointNodes_[i]);
  }
  std::vector<std::vector<Path>> runsOfCable(cables.size());
  for (const SampledGrid::LockedRun& run : stops.lockedRuns) {
    if (run.nodes.size() < 2) continue;
    lockEnds_.add(run.nodes.front()), lockEnds_.add(run.nodes.back());
    for (const int cable : scene.locks[run.lock].cables) runsOfCable[cable].push_back(run.nodes);
  }

  Connectivity connectivity(graph);
  for (std::size_t k = 0; k < cables.size(); ++k) {
    const auto canReach = [&](Node node, const std::string& name, const char* place) {
      if (connectivity.joins(cables[k].from, node)) return true;
      const Vec3 position = graph.places().point(node);
      if (warnings_.size() < limits::kWarnings) {
        warnings_.push_back({"Solids part the cable " + inQuotes(scene.cables[k].id) + " from " + name +
                                 " at " + formatPoint(position) +
                                 ", so it is routed without. Move that, or add a grommet.",
                             place, position});
      }
      return false;
    };
    std::vector<Path> own{{cables[k].from}};
    for (const int waypoint : scene.cables[k].via) {
      const Node node = waypointNodes_[waypoint];
      if (node != kNoNode &&
          canReach(node, "the waypoint " + inQuotes(scene.waypoints[waypoint].id), "waypoints"))
        own.push_back({node});
    }
    own.push_back({cables[k].to});
    for (Path& strand : strandsOf(graph.places(), std::move(runsOfCable[k]))) {
      if (canReach(strand.front(), "its lock", "locks")) insertStrand(graph.places(), std::move(strand), own);
    }
    addCable(cables[k], own);
  }
}

void Itinerary::addCable(const Demand& cable, const std::vector<Path>& stops) {
  const int index = static_cast<int>(firstHops_.size()) - 1;
  const auto addHop = [&](Node from, Node to, const Path& locked) {
    Demand& hop = hops_.emplace_back(cable);
    hop.from = from, hop.to = to, hop.isLocked = !locked.empty();
    cableOfHop_.push_back(index);
    lockedPaths_.push_back(locked);
    for (std::size_t i = 1; i < locked.size(); ++i) lockedEdges_.add(edgeKey(locked[i - 1], locked[i]));
  };
  for (std::size_t i = 1; i < stops.size(); ++i) {
    if (stops[i - 1].back() != stops[i].front()) addHop(stops[i - 1].back(), stops[i].front(), {});
    // A locked part that crosses itself is cut, so that no hop has a node twice.
    Path part;
    for (const Node node : stops[i]) {
      if (std::find(part.begin(), part.end(), node) != part.end()) {
        addHop(part.front(), part.back(), part);
        part = {part.back()};
      }
      part.push_back(node);
    }
    if (part.size() > 1) addHop(part.front(), part.back(), part);
  }
  if (static_cast<int>(hops_.size()) == firstHops_.back()) addHop(cable.from, cable.to, {});
  firstHops_.push_back(static_cast<int>(hops_.size()));
  connectors_.add(cable.from), connectors_.add(cable.to);
}

std::vector<int> Itinerary::cablesOf(std::vector<int> hops) const {
  for (int& hop : hops) hop = cableOf(hop);
  return hops;
}

Routing Itinerary::routesOf(const Routing& routing) const {
  Routing routes(firstHops_.size() - 1);
  for (std::size_t hop = 0; hop < routing.size(); ++hop) {
    Path& route = routes[cableOfHop_[hop]];
    route.insert(route.end(), routing[hop].begin() + (route.empty() ? 0 : 1), routing[hop].end());
  }
  return routes;
}

bool Itinerary::keepsLocks(const Routing& routing) const noexcept {
  for (std::size_t hop = 0; hop < hops_.size() && lockedEdges_.size() > 0; ++hop) {
    if (hops_[hop].isLocked && routing[hop] != lockedPaths_[hop]) return false;
  }
  return true;
}

}  // namespace loomwright
