#include "solve/rules/overfill.h"

#include <set>

#include "harness/bundle_diameter.h"
#include "harness/loaded_routing.h"

namespace loomwright {
namespace {

/// A cable gives up after finding this many other gaps too tight.
constexpr int kMostDetours = 30;

bool isSameGap(const Ball& one, const Ball& other) {
  return length(one.centre - other.centre) <= std::min(one.radius, other.radius);
}

/// What a joining cable pays, where the load of a closed edge is negative.
struct GatedPrice {
  JoiningPrice open;

  auto operator()(Node tail) const noexcept {
    return [price = open(tail), load = open.loads->block(tail)](const auto& row) {
      return simd::select(simd::load(load + row.slot) < simd::Floats{}, simd::splat(kUnreached), price(row));
    };
  }
};

bool entersThroat(Vec3 from, Vec3 to, const Ball& throat) {
  return length(closestOnSegment(throat.centre, from, to) - throat.centre) <= throat.radius;
}

/// Closes the edges that pass through a throat.
void closeThroat(const GridGraph& graph, const Ball& throat, ArcOverlay& loads) {
  const NodePlaces& places = graph.places();
  const Lattice lattice(places.grid);
  const auto closeAt = [&](Node u) {
    forEachNeighbour(graph, u, [&](Node v, int, float) {
      if (entersThroat(places.point(u), places.point(v), throat)) loads.setEdge(u, v, -1);
    });
  };
  lattice.covering(Bounds{throat.centre, throat.centre}.grown(throat.radius)).forEach([&](Cell cell) {
    closeAt(lattice.index(cell));
  });
  for (Node node = places.grid.nodeCount(); node < places.nodeCount(); ++node) {
    if (length(places.point(node) - throat.centre) < throat.radius + 2 * lattice.diagonal()) closeAt(node);
  }
}

}  // namespace

bool passesThroat(const NodePlaces& places, const Path& path, const Ball& throat) {
  for (std::size_t i = 1; i < path.size(); ++i) {
    if (entersThroat(places.point(path[i - 1]), places.point(path[i]), throat)) return true;
  }
  return false;
}

double diameterOf(const Problem& problem, const std::vector<int>& hops) {
  std::vector<int> cables = problem.itinerary().cablesOf(hops);
  std::sort(cables.begin(), cables.end());
  cables.erase(std::unique(cables.begin(), cables.end()), cables.end());
  return bundleDiameter(*problem.scene(), cables);
}

std::vector<int> hopsThrough(const Topology& topology, Node node) {
  std::vector<int> hops;
  for (const Topology::Bundle& bundle : topology.bundles) {
    if (std::find(bundle.path.begin(), bundle.path.end(), node) != bundle.path.end())
      hops.insert(hops.end(), bundle.demands.begin(), bundle.demands.end());
  }
  std::sort(hops.begin(), hops.end());
  hops.erase(std::unique(hops.begin(), hops.end()), hops.end());
  return hops;
}

std::optional<Ball> throatOn(const Problem& problem, Node u, Node v, double diameter) {
  const Itinerary& itinerary = problem.itinerary();
  if (problem.throats() == nullptr || itinerary.isGrommet(u) || itinerary.isGrommet(v) ||
      itinerary.isLocked(u, v))
    return std::nullopt;
  return problem.throats()->on(u, v, diameter);
}

std::vector<Overfill> overfills(const Problem& problem, const Topology& topology) {
  const Throats* throats = problem.throats();
  if (throats == nullptr) return {};
  std::vector<Overfill> gaps;
  for (const Topology::Bundle& bundle : topology.bundles) {
    const double diameter = diameterOf(problem, bundle.demands);
    for (std::size_t i = 1; i < bundle.path.size(); ++i) {
      const std::optional<Ball> throat = throatOn(problem, bundle.path[i - 1], bundle.path[i], diameter);
      if (!throat) continue;
      auto gap = std::find_if(gaps.begin(), gaps.end(),
                              [&](const Overfill& other) { return isSameGap(other.throat, *throat); });
      if (gap == gaps.end()) gap = gaps.insert(gap, {*throat, bundle.path[i], {}});
      gap->bore = std::max(gap->bore, throats->boreOf(*throat));
      gap->hops.insert(gap->hops.end(), bundle.demands.begin(), bundle.demands.end());
    }
  }
  for (Overfill& gap : gaps) {
    std::sort(gap.hops.begin(), gap.hops.end());
    gap.hops.erase(std::unique(gap.hops.begin(), gap.hops.end()), gap.hops.end());
    gap.diameter = diameterOf(problem, gap.hops);
  }
  std::erase_if(gaps, [](const Overfill& gap) { return gap.diameter <= gap.bore; });
  std::stable_sort(gaps.begin(), gaps.end(), [](const Overfill& a, const Overfill& b) {
    return a.diameter - a.bore > b.diameter - b.bore;
  });
  return gaps;
}

bool Relief::step(Routing& routing) {
  if (++steps_ > 8 * static_cast<int>(routing.size())) return false;
  const std::vector<Cable>& cables = problem_.scene()->cables;
  for (const Path& path : routing) work_ += static_cast<Work>(path.size());
  const std::vector<Overfill> gaps = overfills(problem_, Topology(problem_.hops(), routing));
  for (Overfill full : gaps) {
    const auto isIt = [&](const Ball& other) { return isSameGap(other, full.throat); };
    if (std::any_of(hopeless_.begin(), hopeless_.end(), isIt)) continue;
    // The thickest frees the most. Like cables between the same two nodes fare alike.
    std::stable_sort(full.hops.begin(), full.hops.end(),
                     [&](int a, int b) { return cables[a].diameter > cables[b].diameter; });
    std::set<std::pair<std::uint64_t, double>> tried;
    for (const int cable : full.hops) {
      const Demand& ends = problem_.hops()[cable];
      if (!tried.emplace(edgeKey(ends.from, ends.to), cables[cable].diameter).second) continue;
      Path way = wayRound(routing, cable, full, gaps);
      if (way.empty()) continue;
      routing[cable] = std::move(way);
      return true;
    }
    hopeless_.push_back(full.throat);
    return true;
  }
  return false;
}

Path Relief::wayRound(const Routing& routing, int cable, const Overfill& full, std::vector<Overfill> before) {
  const GridGraph& graph = *problem_.grid();
  const std::vector<Cable>& cables = problem_.scene()->cables;
  ArcOverlay loads(graph, 0);
  for (std::size_t other = 0; other < routing.size(); ++other) {
    if (static_cast<int>(other) == cable) continue;
    for (std::size_t i = 1; i < routing[other].size(); ++i)
      loads.setEdge(routing[other][i - 1], routing[other][i], 1);
  }
  const auto close = [&](const Overfill& gap, const Path& path) {
    closeThroat(graph, gap.throat, loads);
    // An edge may lie beside the throat that it was measured to have.
    const auto at = std::find(path.begin(), path.end(), gap.node);
    if (at == path.end() || passesThroat(graph.places(), path, gap.throat)) return;
    if (at != path.begin()) loads.setEdge(at[-1], *at, -1);
    if (at + 1 != path.end()) loads.setEdge(*at, at[1], -1);
  };
  close(full, routing[cable]);
  for (const Ball& throat : known_) {
    if (problem_.throats()->boreOf(throat) < cables[cable].diameter &&
        !passesThroat(graph.places(), routing[cable], throat))
      closeThroat(graph, throat, loads);
  }
  // What it overfills already, such as its connector's pocket, is not held against the new way.
  const auto hasIt = [&](const Overfill& gap) {
    return std::binary_search(gap.hops.begin(), gap.hops.end(), cable);
  };
  std::erase_if(before,
                [&](const Overfill& gap) { return !hasIt(gap) || isSameGap(gap.throat, full.throat); });
  const auto isNew = [&](const Overfill& gap) {
    return hasIt(gap) && std::none_of(before.begin(), before.end(),
                                      [&](const Overfill& old) { return isSameGap(old.throat, gap.throat); });
  };

  const auto shared = static_cast<float>(std::max(1 - bundleWeight_, 0.01));
  const Demand& ends = problem_.hops()[cable];
  const auto search = problem_.borrowSearch();
  Routing trial = routing;
  for (int detour = 0; detour < kMostDetours; ++detour) {
    work_ += search->runFrom(ends.to, GatedPrice{{&loads, shared, 1}},
                             {.goal = ends.from, .estimate = {problem_.distancesFrom(ends.from), shared}});
    if (search->label(ends.from) == kUnreached) break;
    trial[cable] = search->pathFrom(ends.from);
    bool fits = true;
    for (const Overfill& gap : overfills(problem_, Topology(problem_.hops(), trial))) {
      if (!isNew(gap)) continue;
      fits = false;
      close(gap, trial[cable]);
      known_.push_back(gap.throat);
    }
    if (fits) return trial[cable];
  }
  return {};
}

}  // namespace loomwright
