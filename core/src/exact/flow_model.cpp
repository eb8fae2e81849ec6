#include "exact/flow_model.h"

#include <cmath>
#include <map>
#include <queue>

namespace loomwright {
namespace {

constexpr double kEndless = std::numeric_limits<double>::infinity();
/// Well above a solver's tolerance for whole numbers.
constexpr double kLeastSelected = 1e-4;
/// Solvers fail on costs far above the optimum. Lowering them keeps every bound valid.
constexpr double kDearestColumn = 1e10;

}  // namespace

FlowModel::FlowModel(const Problem& problem) : problem_(problem) {
  const Graph& graph = problem.graph();
  const auto vertex = [&](Node node) {
    const auto [index, isNew] = vertexOf_.add(node);
    if (isNew) nodes_.push_back(node), linksAt_.emplace_back();
    return index;
  };
  for (Node u = 0; u < graph.nodeCount(); ++u) {
    forEachNeighbour(graph, u, [&](Node v, int slot, float) {
      if (v <= u) return;
      links_.push_back({{vertex(u), vertex(v)}, graph.costAt(u, slot)});
      for (const int end : links_.back().ends) linksAt_[end].push_back(static_cast<int>(links_.size()) - 1);
    });
  }
  std::map<std::uint64_t, int> flowByEnds;
  for (const Demand& cable : problem.cables()) {
    const int index = static_cast<int>(flowOf_.size());
    flowOf_.push_back(-1);
    if (cable.from == cable.to) continue;
    const auto [known, isNew] = flowByEnds.emplace(edgeKey(cable.from, cable.to), flows_.size());
    if (isNew) flows_.push_back({vertex(cable.from), vertex(cable.to), index, 0});
    flowOf_.back() = known->second;
    ++flows_[known->second].count;
  }
}

LinearProgram FlowModel::program(double bundleWeight, double scale, const Routing& start) const {
  const int links = static_cast<int>(links_.size());
  const int vertices = static_cast<int>(nodes_.size());
  const int flows = static_cast<int>(flows_.size());
  LinearProgram program;
  program.binaries = links;
  program.balances = flows * vertices;
  const auto enter = [&](int row, double value) {
    program.rows.push_back(row), program.values.push_back(value);
  };
  const auto endColumn = [&](double cost) {
    program.costs.push_back(std::min(cost * scale, kDearestColumn));
    program.starts.push_back(static_cast<int>(program.rows.size()));
  };
  program.starts.push_back(0);
  for (int e = 0; e < links; ++e) {
    for (int k = 0; k < flows; ++k) enter(program.balances + k * links + e, -1);
    endColumn(bundleWeight * links_[e].cost);
  }
  for (int k = 0; k < flows; ++k) {
    for (int e = 0; e < links; ++e) {
      for (const int tail : links_[e].ends) {
        enter(k * vertices + tail, 1);
        enter(k * vertices + across(e, tail), -1);
        enter(program.balances + k * links + e, 1);
        endColumn((1 - bundleWeight) * flows_[k].count * links_[e].cost);
      }
    }
  }
  program.rowUpper.resize(program.balances + flows * links);
  for (int k = 0; k < flows; ++k) {
    program.rowUpper[k * vertices + flows_[k].from] = 1;
    program.rowUpper[k * vertices + flows_[k].to] = -1;
  }
  program.rowLower = program.rowUpper;
  std::fill(program.rowLower.begin() + program.balances, program.rowLower.end(), -kEndless);
  program.feasible = columnsOf(start);
  return program;
}

std::vector<double> FlowModel::columnsOf(const Routing& routing) const {
  std::vector<double> columns(links_.size() * (1 + 2 * flows_.size()));
  for (std::size_t k = 0; k < flows_.size(); ++k) {
    const Path& path = routing[flows_[k].firstCable];
    for (std::size_t i = 1; i < path.size(); ++i) {
      const int tail = vertexOf_.find(path[i - 1]);
      for (const int e : linksAt_[tail]) {
        if (nodes_[across(e, tail)] != path[i]) continue;
        columns[e] = 1;
        columns[links_.size() + 2 * (k * links_.size() + e) + (tail == links_[e].ends[0] ? 0 : 1)] = 1;
      }
    }
  }
  return columns;
}

// In double precision, unlike `Search`: rounding must not cost a proven optimum its last digits.
Path FlowModel::pathOver(std::span<const double> x, const Flow& flow) const {
  std::vector<double> labels(nodes_.size(), kEndless);
  std::vector<int> next(nodes_.size(), -1);
  using Offer = std::pair<double, int>;
  std::priority_queue<Offer, std::vector<Offer>, std::greater<>> queue;
  queue.emplace(labels[flow.to] = 0, flow.to);
  while (!queue.empty()) {
    const auto [label, u] = queue.top();
    queue.pop();
    if (label > labels[u]) continue;
    for (const int e : linksAt_[u]) {
      if (!(x[e] >= kLeastSelected)) continue;
      const int v = across(e, u);
      const double offer = label + links_[e].cost / (x[e] > 1 - kLeastSelected ? 1 : x[e]);
      if (offer >= labels[v]) continue;
      next[v] = u;
      queue.emplace(labels[v] = offer, v);
    }
  }
  Path path;
  if (labels[flow.from] == kEndless) return path;
  for (int vertex = flow.from; vertex >= 0; vertex = next[vertex]) path.push_back(nodes_[vertex]);
  return path;
}

std::optional<Routing> FlowModel::routingOver(std::span<const double> x) const {
  if (x.size() != links_.size()) return std::nullopt;
  std::vector<Path> paths;
  for (const Flow& flow : flows_) {
    if (paths.emplace_back(pathOver(x, flow)).empty()) return std::nullopt;
  }
  Routing routing;
  for (std::size_t k = 0; k < flowOf_.size(); ++k) {
    const Node from = problem_.cables()[k].from;
    Path& path = routing.emplace_back(flowOf_[k] < 0 ? Path{from} : paths[flowOf_[k]]);
    if (path.front() != from) std::reverse(path.begin(), path.end());
  }
  return routing;
}

// Any route falls by the whole potential between its ends. On an edge, the cable's own cost pays for part of
// the fall, and the edge's bundle cost for what all flows have beyond that. What it can't pay comes off.
double FlowModel::boundFrom(std::span<const double> potentials, double bundleWeight, double scale) const {
  if (potentials.size() != flows_.size() * nodes_.size()) return 0;
  const auto fall = [&](std::size_t k, int u, int v) {
    return std::abs(potentials[k * nodes_.size() + u] - potentials[k * nodes_.size() + v]) / scale;
  };
  double falls = 0;
  for (std::size_t k = 0; k < flows_.size(); ++k) falls += fall(k, flows_[k].from, flows_[k].to);
  double unpaid = 0;
  for (const auto& [ends, cost] : links_) {
    double beyond = 0;
    for (std::size_t k = 0; k < flows_.size(); ++k) {
      beyond += std::max(fall(k, ends[0], ends[1]) - (1 - bundleWeight) * flows_[k].count * cost, 0.0);
    }
    unpaid += std::max(beyond - bundleWeight * cost, 0.0);
  }
  constexpr double kRounding = 1e-10;
  const double bound = falls * (1 - kRounding) - unpaid * (1 + kRounding);
  return std::isfinite(bound) ? bound : 0;
}

}  // namespace loomwright
