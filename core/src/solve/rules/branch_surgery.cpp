#include "solve/rules/branch_surgery.h"

#include <map>
#include <utility>

namespace loomwright {
namespace {

constexpr std::size_t kPlacesTried = 12;
constexpr std::size_t kPlacesReturned = 3;

struct TolledCost {
  const float* tolls;

  auto operator()(Node /*tail*/) const noexcept {
    return [tolls = tolls](const auto& row) { return row.cost + row.of(tolls); };
  }
};

void append(Path& walk, const Path& path) {
  if (path.front() == walk.back()) {
    walk.insert(walk.end(), path.begin() + 1, path.end());
  } else {
    walk.insert(walk.end(), path.rbegin() + 1, path.rend());
  }
}

}  // namespace

BranchSurgery::BranchSurgery(const Problem& problem, double bundleWeight)
    : problem_(problem),
      bundleWeight_(bundleWeight),
      tolls_(problem.graph(), 0),
      sums_(problem.graph().nodeCount()),
      counts_(problem.graph().nodeCount()),
      lengths_(problem.graph().nodeCount()) {}

std::vector<Routing> BranchSurgery::gather(const Topology& topology, const std::vector<int>& junctions) {
  std::vector<bool> inside(topology.junctions.size());
  std::vector<bool> freed(topology.bundles.size());
  for (const int junction : junctions) {
    inside[junction] = true;
    for (const int bundle : topology.junctions[junction].bundles) freed[bundle] = true;
  }
  blockAllBut(topology, freed);
  std::vector<Arm> arms = armsOf(topology, inside);
  for (const Arm& arm : arms) block(arm.far);

  std::vector<Routing> routings;
  // The best place is nearly always close, and a search's work grows with the cube of its reach.
  for (const double reach : {0.4, 1.0}) {
    if (!routings.empty()) break;
    for (const Node place : bestPlaces(arms, topology.junctions[junctions[0]].node, reach)) {
      if (layArms(arms, place)) routings.push_back(rejoined(topology, inside, arms));
      if (routings.size() == (isLarge(topology) ? 1 : kPlacesReturned)) break;
    }
  }
  return routings;
}

std::vector<BranchSurgery::Arm> BranchSurgery::armsOf(const Topology& topology,
                                                      const std::vector<bool>& inside) const {
  const Rules& rules = problem_.rules();
  const auto priceOf = [&](double weight) {
    return static_cast<float>((1 - bundleWeight_) * weight + bundleWeight_);
  };
  std::vector<Arm> arms;
  for (int junction = 0; junction < static_cast<int>(inside.size()); ++junction) {
    if (!inside[junction]) continue;
    const Topology::Junction& own = topology.junctions[junction];
    const auto ending = std::count_if(
        problem_.hops().begin(), problem_.hops().end(),
        [&](const Demand& cable) { return (cable.from == own.node) != (cable.to == own.node); });
    if (ending > 0)
      arms.push_back(
          {-1, junction, own.node, priceOf(static_cast<double>(ending)), rules.minTerminalToBranch});
    for (const int index : own.bundles) {
      const Topology::Bundle& bundle = topology.bundles[index];
      const int far = bundle.otherEnd(junction);
      if (inside[far]) continue;
      const Topology::Junction& end = topology.junctions[far];
      arms.push_back({index, far, end.node, priceOf(bundle.weight.total),
                      end.isBranchPoint() ? rules.minBranchSpacing : rules.minTerminalToBranch});
    }
  }
  // Thick arms get the first choice of path.
  std::stable_sort(arms.begin(), arms.end(), [](const Arm& a, const Arm& b) { return a.price > b.price; });
  return arms;
}

std::vector<Node> BranchSurgery::bestPlaces(const std::vector<Arm>& arms, Node near, double share) {
  const GridGraph& grid = *problem_.grid();
  const double cell = std::max({grid.layout().step(0), grid.layout().step(1), grid.layout().step(2)});
  const double longest = std::max(problem_.rules().minBranchSpacing, problem_.rules().minTerminalToBranch);
  const auto reach = static_cast<float>(share * (2 * longest + 3 * cell) * grid.nodeCost(near));
  const auto search = problem_.borrowSearch();
  std::vector<Node> counted;
  for (const Arm& arm : arms) {
    // Where `near` is a connector it is blocked, but the search still has to measure the way to it.
    const float toll = std::exchange(tolls_[near], 0);
    const float distance = [&] {
      work_ += search->runFrom(arm.far, TolledCost{tolls_.data()},
                               {.goal = near, .beyondGoal = toll == 0 ? reach : 0});
      return search->label(near);
    }();
    tolls_[near] = toll;
    if (toll != 0) work_ += search->runFrom(arm.far, TolledCost{tolls_.data()}, {.limit = distance + reach});

    for (const Node node : search->reached()) lengths_[node] = -1;
    lengths_[arm.far] = 0;
    Path unmeasured;
    for (const Node node : search->reached()) {
      for (Node next = node; lengths_[next] < 0; next = search->parent(next)) unmeasured.push_back(next);
      for (; !unmeasured.empty(); unmeasured.pop_back()) {
        const Node parent = search->parent(unmeasured.back());
        lengths_[unmeasured.back()] =
            lengths_[parent] + static_cast<float>(grid.lengthOf(parent, unmeasured.back()));
      }
      if (node == arm.far || lengths_[node] < arm.leastLength * (1 - 1e-6)) continue;
      if (counts_[node]++ == 0) counted.push_back(node);
      sums_[node] += arm.price * search->label(node);
    }
  }

  std::vector<std::pair<float, Node>> ranked;
  for (const Node node : counted) {
    if (counts_[node] == static_cast<int>(arms.size())) ranked.emplace_back(sums_[node], node);
    sums_[node] = 0, counts_[node] = 0;
  }
  std::sort(ranked.begin(), ranked.end());
  // The best few, and then ever sparser ones, for when the best are too cramped for all the arms.
  std::vector<Node> places;
  for (std::size_t i = 0; i < ranked.size() && places.size() < kPlacesTried; i += 1 + i / 2)
    places.push_back(ranked[i].second);
  return places;
}

bool BranchSurgery::layArms(std::vector<Arm>& arms, Node place) {
  const std::size_t before = blocked_.size();
  const bool allLaid = std::all_of(arms.begin(), arms.end(), [&](Arm& arm) {
    arm.path = freePath(place, arm.far);
    for (const Node node : arm.path) block(node);
    return !arm.path.empty();
  });
  unblockDownTo(before);
  return allLaid;
}

/// Empty if there is none.
Path BranchSurgery::freePath(Node from, Node to) {
  const auto search = problem_.borrowSearch();
  const float toll = std::exchange(tolls_[to], 0);
  work_ += search->runFrom(from, TolledCost{tolls_.data()},
                           {.goal = to, .estimate = {problem_.distancesFrom(to), 1}});
  tolls_[to] = toll;
  if (search->label(to) == kUnreached) return {};
  const Path backwards = search->pathFrom(to);
  return {backwards.rbegin(), backwards.rend()};
}

Routing BranchSurgery::rejoined(const Topology& topology, const std::vector<bool>& inside,
                                const std::vector<Arm>& arms) const {
  const auto armFor = [&](int bundle, int junction) -> const Path& {
    return std::find_if(arms.begin(), arms.end(),
                        [&](const Arm& arm) { return arm.bundle == bundle && arm.farJunction == junction; })
        ->path;
  };
  Routing routing;
  for (std::size_t k = 0; k < topology.steps.size(); ++k) {
    Path walk{topology.starts[k]};
    for (const Topology::Step& step : topology.steps[k]) {
      const Topology::Bundle& bundle = topology.bundles[step.bundle];
      const int from = step.reversed ? bundle.back : bundle.front;
      const int to = bundle.otherEnd(from);
      if (inside[from] && &step == &topology.steps[k].front()) append(walk, armFor(-1, from));
      if (inside[from] != inside[to]) append(walk, armFor(step.bundle, inside[from] ? to : from));
      if (!inside[from] && !inside[to]) append(walk, bundle.path);
      if (inside[to] && &step == &topology.steps[k].back()) append(walk, armFor(-1, to));
    }
    routing.push_back(withoutLoops(walk));
  }
  return routing;
}

std::vector<Routing> BranchSurgery::bypass(const Topology& topology, int junction) {
  std::vector<Routing> routings;
  const std::vector<int>& meeting = topology.junctions[junction].bundles;
  for (const int in : meeting) {
    for (const int out : meeting) {
      if (in >= out || topology.bundles[in].demands != topology.bundles[out].demands) continue;
      const Node from = topology.junctions[topology.bundles[in].otherEnd(junction)].node;
      const Node to = topology.junctions[topology.bundles[out].otherEnd(junction)].node;
      std::vector<bool> freed(topology.bundles.size());
      freed[in] = freed[out] = true;
      blockAllBut(topology, freed);
      const Path detour = freePath(from, to);
      if (detour.empty()) continue;
      std::vector<Path> paths = topology.bundlePaths();
      paths[in] = topology.bundles[in].back == junction ? detour : Path(detour.rbegin(), detour.rend());
      paths[out] = {to};
      routings.push_back(topology.routingAlong(paths));
    }
  }
  return routings;
}

Routing BranchSurgery::lay(const Topology& topology, const Sketch& sketch, Node freed) {
  std::map<std::uint64_t, const Path*> kept;
  for (const Topology::Bundle& bundle : topology.bundles) {
    if (bundle.path.front() != freed && bundle.path.back() != freed)
      kept[edgeKey(bundle.path.front(), bundle.path.back())] = &bundle.path;
  }
  const auto& arcs = sketch.arcs();
  const auto headOf = [&](std::size_t arc) { return sketch.points()[arcs[arc].head].node; };
  std::vector<Path> paths(arcs.size() / 2);
  std::vector<std::size_t> newArcs;
  unblockDownTo(0);
  for (std::size_t arc = 0; arc < arcs.size(); arc += 2) {
    block(headOf(arc)), block(headOf(arc + 1));
    const auto found = kept.find(edgeKey(headOf(arc), headOf(arc + 1)));
    if (found == kept.end()) {
      // Towards a connector, the search has an estimate.
      newArcs.push_back(sketch.points()[arcs[arc].head].isConnector ? arc : arc + 1);
    } else {
      for (const Node node : paths[arc / 2] = *found->second) block(node);
    }
  }
  std::stable_sort(newArcs.begin(), newArcs.end(),
                   [&](std::size_t a, std::size_t b) { return arcs[a].cables > arcs[b].cables; });
  for (const std::size_t arc : newArcs) {
    paths[arc / 2] = freePath(headOf(arc ^ 1U), headOf(arc));
    if (paths[arc / 2].empty()) return {};
    for (const Node node : paths[arc / 2]) block(node);
  }

  Routing routing;
  for (const Sketch::Walk& points : sketch.walks()) {
    Path walk{sketch.points()[points[0]].node};
    for (std::size_t i = 1; i < points.size(); ++i)
      append(walk, paths[sketch.arcBetween(points[i - 1], points[i]) / 2]);
    routing.push_back(withoutLoops(walk));
  }
  return routing;
}

void BranchSurgery::blockAllBut(const Topology& topology, const std::vector<bool>& freedBundles) {
  unblockDownTo(0);
  for (std::size_t bundle = 0; bundle < freedBundles.size(); ++bundle) {
    if (freedBundles[bundle]) continue;
    for (const Node node : topology.bundles[bundle].path) block(node);
  }
  work_ += static_cast<Work>(blocked_.size() / 8);
}

void BranchSurgery::block(Node node) {
  if (std::exchange(tolls_[node], kUnreached) == 0) blocked_.push_back(node);
}

void BranchSurgery::unblockDownTo(std::size_t count) {
  for (; blocked_.size() > count; blocked_.pop_back()) tolls_[blocked_.back()] = 0;
}

}  // namespace loomwright
