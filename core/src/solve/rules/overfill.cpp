#include "solve/rules/overfill.h"

#include <set>

#include "harness/bundle_diameter.h"
#include "harness/loaded_routing.h"
#include "harness/topology.h"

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

/// Closes the edges that pass through a throat.
void closeThroat(const GridGraph& graph, const Ball& throat, ArcOverlay& loads) {
  const NodePlaces& places = graph.places();
  const Lattice lattice(places.grid);
  const auto closeAt = [&](Node u) {
    forEachNeighbour(graph, u, [&](Node v, int, float) {
      const Vec3 closest = closestOnSegment(throat.centre, places.point(u), places.point(v));
      if (length(closest - throat.centre) <= throat.radius) loads.setEdge(u, v, -1);
    });
  };
  lattice.covering(Bounds{throat.centre, throat.centre}.grown(throat.radius)).forEach([&](Cell cell) {
    closeAt(lattice.index(cell));
  });
  for (Node node = places.grid.nodeCount(); node < places.nodeCount(); ++node) {
    if (length(places.point(node) - throat.centre) < throat.radius + 2 * lattice.diagonal()) closeAt(node);
  }
}

bool passes(const NodePlaces& places, const Path& path, const Ball& throat) {
  for (std::size_t i = 1; i < path.size(); ++i) {
    const Vec3 closest = closestOnSegment(throat.centre, places.point(path[i - 1]), places.point(path[i]));
    if (length(closest - throat.centre) <= throat.radius) return true;
  }
  return false;
}

}  // namespace

std::vector<Overfill> overfills(const Problem& problem, const Routing& routing) {
  const Throats* throats = problem.throats();
  if (throats == nullptr) return {};
  const Scene& scene = *problem.scene();
  std::vector<Overfill> gaps;
  for (const Topology::Bundle& bundle : Topology(problem.cables(), routing).bundles) {
    const double diameter = bundleDiameter(scene, bundle.demands);
    for (std::size_t i = 1; i < bundle.path.size(); ++i) {
      const std::optional<Ball> throat = throats->on(bundle.path[i - 1], bundle.path[i], diameter);
      if (!throat) continue;
      auto gap = std::find_if(gaps.begin(), gaps.end(),
                              [&](const Overfill& other) { return isSameGap(other.throat, *throat); });
      if (gap == gaps.end()) gap = gaps.insert(gap, {*throat, bundle.path[i], {}});
      gap->bore = std::max(gap->bore, throats->boreOf(*throat));
      gap->cables.insert(gap->cables.end(), bundle.demands.begin(), bundle.demands.end());
    }
  }
  for (Overfill& gap : gaps) {
    std::sort(gap.cables.begin(), gap.cables.end());
    gap.cables.erase(std::unique(gap.cables.begin(), gap.cables.end()), gap.cables.end());
    gap.diameter = bundleDiameter(scene, gap.cables);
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
  for (Overfill& full : overfills(problem_, routing)) {
    const auto isIt = [&](const Ball& other) { return isSameGap(other, full.throat); };
    if (std::any_of(hopeless_.begin(), hopeless_.end(), isIt)) continue;
    // The thickest frees the most. Like cables between the same two nodes fare alike.
    std::stable_sort(full.cables.begin(), full.cables.end(),
                     [&](int a, int b) { return cables[a].diameter > cables[b].diameter; });
    std::set<std::pair<std::uint64_t, double>> tried;
    for (const int cable : full.cables) {
      const Demand& ends = problem_.cables()[cable];
      if (!tried.emplace(edgeKey(ends.from, ends.to), cables[cable].diameter).second) continue;
      Path way = wayRound(routing, cable, full);
      if (way.empty()) continue;
      routing[cable] = std::move(way);
      return true;
    }
    hopeless_.push_back(full.throat);
    return true;
  }
  return false;
}

Path Relief::wayRound(const Routing& routing, int cable, const Overfill& full) {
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
    if (at == path.end() || passes(graph.places(), path, gap.throat)) return;
    if (at != path.begin()) loads.setEdge(at[-1], *at, -1);
    if (at + 1 != path.end()) loads.setEdge(*at, at[1], -1);
  };
  close(full, routing[cable]);
  for (const Ball& throat : known_) {
    if (problem_.throats()->boreOf(throat) < cables[cable].diameter &&
        !passes(graph.places(), routing[cable], throat))
      closeThroat(graph, throat, loads);
  }
  // What it overfills already, such as its connector's pocket, is not held against the new way.
  std::vector<Overfill> before = overfills(problem_, routing);
  const auto hasIt = [&](const Overfill& gap) {
    return std::binary_search(gap.cables.begin(), gap.cables.end(), cable);
  };
  std::erase_if(before,
                [&](const Overfill& gap) { return !hasIt(gap) || isSameGap(gap.throat, full.throat); });
  const auto isNew = [&](const Overfill& gap) {
    return hasIt(gap) && std::none_of(before.begin(), before.end(),
                                      [&](const Overfill& old) { return isSameGap(old.throat, gap.throat); });
  };

  const auto shared = static_cast<float>(std::max(1 - bundleWeight_, 0.01));
  const Demand& ends = problem_.cables()[cable];
  const auto search = problem_.borrowSearch();
  Routing trial = routing;
  for (int detour = 0; detour < kMostDetours; ++detour) {
    work_ += search->runFrom(ends.to, GatedPrice{{&loads, shared, 1}},
                             {.goal = ends.from, .estimate = {problem_.distancesFrom(ends.from), shared}});
    if (search->label(ends.from) == kUnreached) break;
    trial[cable] = search->pathFrom(ends.from);
    bool fits = true;
    for (const Overfill& gap : overfills(problem_, trial)) {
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
