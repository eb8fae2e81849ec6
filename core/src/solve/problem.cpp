#include "solve/problem.h"

#include <cmath>
#include <utility>

#include "solve/cut_off.h"

namespace loomwright {
namespace {

constexpr std::size_t kTreeBytes = std::size_t{400} << 20U;
constexpr int kNodesPerSlice = 200'000;

/// Each edge of a path rounds its label once, and its own cost a few times.
double roundedDown(float distance, const Graph& graph) {
  const double mostEdges = std::min<double>(graph.nodeCount(), distance / graph.cheapestEdge() + 1);
  return distance / (1 + 1.1 * (mostEdges + 6) * 0x1p-24);
}

}  // namespace

Problem::Problem(const Scene& scene, SampledGrid grid)
    : space_(grid.space), passages_(std::move(grid.passages)), rules_(scene.rules) {
  for (const Cable& cable : scene.cables) {
    cables_.push_back({grid.connectorNode[cable.from], grid.connectorNode[cable.to]});
  }
  graph_ = std::make_unique<GridGraph>(std::move(grid));
  if (!scene.grid && space_->geometry().hasAny(Role::kSolid)) throats_.emplace(*space_, *this->grid());
  relabel(scene);
  listTerminals();
}

void Problem::relabel(const Scene& scene) {
  scene_ = scene;
  info_.clear();
  for (const Cable& cable : scene.cables) {
    info_.push_back({cable.id, scene.connectors[cable.from].id, scene.connectors[cable.to].id});
  }
}

Problem::Problem(const GraphProblem& input) : hasWholeCosts_(true) {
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
  for (const Demand& cable : cables_) {
    for (const Node end : {cable.from, cable.to}) {
      if (terminalIndex_.add(end).second) terminals_.push_back(end);
    }
  }
  const std::size_t treeBytes = sizeof(float) * (graph_->nodeCount() + 2 * graph_->margin() + 1);
  treesKept_ = static_cast<int>(std::min(terminals_.size(), kTreeBytes / treeBytes));
  trees_.resize(treesKept_);
  shortestPaths_.resize(cables_.size());
  leastCosts_.resize(cables_.size());
}

bool Problem::prepare(ThreadPool& pool, Deadline deadline) {
  const int first = treesGrown_;
  const int end = std::min(first + searchesPerSlice(pool), static_cast<int>(terminals_.size()));
  pool.forEach(end - first, [&](int i) { growTree(first + i, deadline); });
  if (deadline.passed()) return true;
  treesGrown_ = end;
  // The first cable that fails is named, however the trees were sliced.
  for (std::size_t k = 0; k < cables_.size() && terminalIndex_.find(cables_[k].from) < treesGrown_; ++k) {
    if (shortestPaths_[k].empty()) refuseUnreachable(static_cast<int>(k));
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
  for (std::size_t k = 0; k < cables_.size(); ++k) {
    if (cables_[k].from == root) leaving.push_back(static_cast<int>(k));
  }
  const bool keep = terminal < treesKept_;
  if (!keep && leaving.empty()) return;
  const auto search = borrowSearch();
  search->runFrom(
      root, ScaledCost{},
      {.goal = !keep && leaving.size() == 1 ? cables_[leaving[0]].to : kNoNode, .deadline = deadline});
  if (deadline.passed()) return;
  if (keep) trees_[terminal] = search->labels();
  for (const int k : leaving) {
    if (search->label(cables_[k].to) == kUnreached) continue;
    const Path backwards = search->pathFrom(cables_[k].to);
    shortestPaths_[k].assign(backwards.rbegin(), backwards.rend());
    leastCosts_[k] = roundedDown(search->label(cables_[k].to), *graph_);
  }
}

const float* Problem::distancesFrom(Node terminal) const noexcept {
  const int index = terminalIndex_.find(terminal);
  return index != IndexMap::kAbsent && index < treesKept_ ? trees_[index].data() : nullptr;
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
