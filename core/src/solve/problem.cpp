#include "solve/problem.h"

#include <cmath>
#include <utility>

#include "harness/separation.h"
#include "solve/cut_off.h"
#include "solve/decisions/kinds.h"

namespace loomwright {
namespace {

constexpr int kNodesPerSlice = 200'000;

/// Each edge of a path rounds its label once, and its own cost a few times.
double roundedDown(float distance, const Graph& graph) {
  const double mostEdges = std::min<double>(graph.nodeCount(), distance / graph.cheapestEdge() + 1);
  return distance / (1 + 1.1 * (mostEdges + 6) * 0x1p-24);
}

}  // namespace

Problem::Problem(const Scene& scene, SampledGrid grid, MemoryLimits memory)
    : space_(grid.space),
      passages_(std::move(grid.passages)),
      isSteered_(needsSteering(scene)),
      rules_(scene.rules),
      memory_(memory) {
  for (std::vector<double>& costs : std::exchange(grid.classCosts, {})) {
    SampledGrid own = grid;
    own.nodeCost = std::move(costs);
    classGraphs_.push_back(std::make_unique<GridGraph>(std::move(own)));
  }
  for (const Cable& cable : scene.cables) {
    const Graph* prices =
        classGraphs_.empty() ? nullptr : classGraphs_[grid.costsOfCable[cables_.size()]].get();
    cables_.push_back(
        {grid.connectorNode[cable.from], grid.connectorNode[cable.to], cable.costFactor, cable.net, prices});
  }
  StopNodes stops{std::move(grid.waypointNode), std::move(grid.lockedRuns)};
  graph_ = std::make_unique<GridGraph>(std::move(grid));
  itinerary_.emplace(scene, *this->grid(), cables_, std::move(stops));
  if (!scene.grid && space_->geometry().hasAny(Role::kSolid)) throats_.emplace(*space_, *this->grid());
  noteLimits(scene);
  relabel(scene);
  listTerminals();
}

void Problem::noteLimits(const Scene& scene) {
  for (int wireClass = kNoClass; wireClass < static_cast<int>(scene.classes.size()); ++wireClass)
    keepIn_.push_back(Zones::keepingIn(scene, wireClass));
  double area = 0;
  for (int hop = 0; hop < static_cast<int>(hops().size()); ++hop)
    area += wireArea(scene, {itinerary_->cableOf(hop)});
  for (const Duct& duct : ductsOf(scene)) {
    if (area > duct.limit * duct.area) tightDucts_.push_back(duct);
  }
  // The graph may have joined two connectors closer together than they stand. Finishing parts those again.
  Scene joined;
  joined.connectors = scene.connectors, joined.waypoints = scene.waypoints, joined.cables = scene.cables;
  for (std::size_t k = 0; k < cables_.size(); ++k) {
    joined.connectors[scene.cables[k].from].position = grid()->places().point(cables_[k].from);
    joined.connectors[scene.cables[k].to].position = grid()->places().point(cables_[k].to);
  }
  for (const Separation& separation : scene.rules.separations) {
    std::vector<Vec3>& stops = excuses_.emplace_back(excusesOf(scene, separation));
    for (const Vec3 stop : excusesOf(joined, separation)) stops.push_back(stop);
  }
}

void Problem::relabel(const Scene& scene) {
  scene_ = scene;
  info_.clear();
  for (const Cable& cable : scene.cables) {
    info_.push_back({cable.id, scene.connectors[cable.from].id, scene.connectors[cable.to].id});
  }
}

Problem::Problem(const GraphProblem& input, MemoryLimits memory) : hasWholeCosts_(true), memory_(memory) {
  std::vector<Edge> edges;
  edges.reserve(input.edges.size());
  for (const auto& [u, v, cost] : input.edges) {
    edges.push_back({u, v, cost});
    hasWholeCosts_ = hasWholeCosts_ && cost == std::floor(cost);
  }
  graph_ = std::make_unique<ExplicitGraph>(input.nodeCount, simplified(std::move(edges)));
  for (const auto& [id, from, to] : input.cables) {
    cables_.push_back({from, to});
    info_.push_back({id, std::to_string(from + 1), std::to_string(to + 1)});
  }
  itinerary_.emplace(cables_);
  listTerminals();
}

const GridGraph* Problem::grid() const noexcept {
  return graph_->isGrid() ? static_cast<const GridGraph*>(graph_.get()) : nullptr;
}

double Problem::lengthOf(std::span<const Node> path) const noexcept {
  double total = 0;
  for (std::size_t i = 1; i < path.size(); ++i) {
    total += grid() == nullptr ? graph_->cost(path[i - 1], path[i]) : grid()->lengthOf(path[i - 1], path[i]);
  }
  return total;
}

void Problem::listTerminals() {
  const auto list = [&](Node Demand::*end) {
    for (const Demand& hop : hops()) {
      if (!hop.isLocked && terminalIndex_.add(hop.*end).second) terminals_.push_back(hop.*end);
    }
  };
  list(&Demand::from);
  startCount_ = static_cast<int>(terminals_.size());
  list(&Demand::to);
  const std::size_t treeBytes = sizeof(float) * (graph_->nodeCount() + 2 * graph_->margin() + 1);
  treesKept_ = static_cast<int>(std::min(terminals_.size(), memory_.trees / treeBytes));
  trees_.resize(treesKept_);
  shortestPaths_ = itinerary_->lockedPaths();
  leastCosts_.resize(hops().size());
  for (std::size_t k = 0; k < hops().size(); ++k) {
    if (hops()[k].isLocked)
      leastCosts_[k] = costsOf(*graph_, {hops()[k]}, {shortestPaths_[k]}).bundle * (1 - 1e-9);
  }
}

bool Problem::prepare(ThreadPool& pool, Deadline deadline) {
  const int first = treesGrown_;
  const int end = std::min(first + searchesPerSlice(pool), static_cast<int>(terminals_.size()));
  pool.forEach(end - first, [&](int i) { growTree(first + i, deadline); });
  if (deadline.passed()) return true;
  treesGrown_ = end;
  // The first cable that fails is named, however the trees were sliced.
  for (std::size_t k = 0; k < hops().size() && terminalIndex_.find(hops()[k].from) < treesGrown_; ++k) {
    if (shortestPaths_[k].empty()) refuseUnreachable(itinerary_->cableOf(static_cast<int>(k)));
  }
  return treesGrown_ < static_cast<int>(terminals_.size());
}

int Problem::searchesPerSlice(const ThreadPool& pool) const noexcept {
  return pool.threadCount() * std::max(1, kNodesPerSlice / graph_->nodeCount());
}

double Problem::prepared() const noexcept {
  return terminals_.empty() ? 1 : treesGrown_ / static_cast<double>(terminals_.size());
}

void Problem::growTree(int terminal, Deadline deadline) {
  const Node root = terminals_[terminal];
  std::vector<int> leaving;
  for (std::size_t k = 0; k < hops().size(); ++k) {
    if (hops()[k].from == root && !hops()[k].isLocked) leaving.push_back(static_cast<int>(k));
  }
  const bool keep = terminal < treesKept_;
  const auto search = borrowSearch();
  const auto grow = [&](const Graph* prices, bool isKept) {
    std::vector<int> own = leaving;
    std::erase_if(own, [&](int k) { return hops()[k].prices != prices; });
    if (!isKept && own.empty()) return;
    search->runFrom(root, ScaledCost{},
                    {.goal = !isKept && own.size() == 1 ? hops()[own[0]].to : kNoNode,
                     .deadline = deadline,
                     .costs = prices});
    if (deadline.passed()) return;
    if (isKept) trees_[terminal] = search->labels();
    for (const int k : own) {
      if (search->label(hops()[k].to) == kUnreached) continue;
      const Path backwards = search->pathFrom(hops()[k].to);
      shortestPaths_[k].assign(backwards.rbegin(), backwards.rend());
      leastCosts_[k] = roundedDown(search->label(hops()[k].to), *graph_);
    }
  };
  grow(nullptr, keep);
  for (const auto& prices : classGraphs_) grow(prices.get(), false);
}

const float* Problem::distancesFrom(Node terminal) const noexcept {
  const int index = terminalIndex_.find(terminal);
  return index != IndexMap::kAbsent && index < std::min(treesKept_, treesGrown_) ? trees_[index].data()
                                                                                 : nullptr;
}

void Problem::refuseUnreachable(int cable) const {
  const CableInfo& info = info_[cable];
  if (grid() == nullptr) {
    throw InputError({"No path joins the terminals " + info.fromName + " and " + info.toName + " (cable " +
                      info.id + "). Check that the file lists all edges."});
  }
  throw InputError(explainCutOff(*this, cable));
}

}  // namespace loomwright
