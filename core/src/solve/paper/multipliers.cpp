#include "solve/paper/multipliers.h"

#include <cmath>
#include <numeric>

#include "solve/paper/simplex_projection.h"

namespace loomwright {
namespace {

constexpr float kEqualShare = -1;

double longestShortestPath(const Problem& problem) {
  double longest = 0;
  for (const Path& path : problem.shortestPaths()) {
    longest = std::max(longest, costsOf(problem.graph(), {{}}, {path}).bundle);
  }
  return longest;
}

}  // namespace

Multipliers::Multipliers(const Problem& problem, double bundleWeight)
    : problem_(problem),
      bundleWeight_(bundleWeight),
      scale_(problem, bundleWeight, longestShortestPath(problem)),
      overlays_([&problem] { return std::make_unique<ArcOverlay>(problem.graph(), kEqualShare); }) {}

// One term of equation (6).
Multipliers::Solution Multipliers::solve(int cable) {
  const auto shares = overlays_.borrow();
  const float toUnits = scale_.factor(1);
  for (const SharedEdge& edge : edges_) {
    const float share = std::floor(edge.shares[cable] * toUnits);
    shares->at(edge.u, edge.slotAtU) = share;
    shares->at(edge.v, edge.slotAtV) = share;
  }
  const float lengthFactor = scale_.lengthFactor(1);
  const float equalFactor = scale_.factor(bundleWeight_ / static_cast<double>(problem_.cables().size()));
  const auto price = [overlay = &*shares, lengthFactor, equalFactor](Node tail) {
    return [block = overlay->block(tail), lengthFactor, equalFactor](const auto& row) {
      const simd::Floats stored = simd::load(block + row.slot);
      return simd::floor(row.cost * lengthFactor) +
             simd::select(stored < simd::Floats{}, simd::floor(row.cost * equalFactor), stored);
    };
  };

  const Node from = problem_.cables()[cable].from;
  const Node to = problem_.cables()[cable].to;
  const auto search = problem_.borrowSearch();
  Solution solution;
  solution.work = search->runFrom(
      to, price,
      {.goal = from, .estimate = scale_.estimateTo(from, 1), .priceLevel = lengthFactor + equalFactor});
  solution.work += static_cast<Work>(edges_.size() / 16);
  solution.path = search->pathFrom(from);
  solution.cost = scale_.toCost(search->label(from));
  solution.rounding = scale_.toCost(2.0 * static_cast<double>(solution.path.size())) + 2e-6 * solution.cost;
  return solution;
}

std::vector<float> Multipliers::sharesOn(Node u, Node v) const {
  const int edge = edgeIndex_.find(edgeKey(u, v));
  if (edge != IndexMap::kAbsent) return edges_[edge].shares;
  const std::size_t cableCount = problem_.cables().size();
  const auto equal =
      static_cast<float>(bundleWeight_ * problem_.graph().cost(u, v) / static_cast<double>(cableCount));
  return std::vector<float>(cableCount, equal);
}

int Multipliers::store(Node u, Node v) {
  const int edge = edgeIndex_.find(edgeKey(u, v));
  if (edge != IndexMap::kAbsent) return edge;
  edges_.push_back({u, v, problem_.graph().slotOf(u, v), problem_.graph().slotOf(v, u), sharesOn(u, v)});
  return edgeIndex_.add(edgeKey(u, v)).first;
}

void Multipliers::split(Node u, Node v, const std::vector<double>& proportions) {
  const double price = bundleWeight_ * problem_.graph().cost(u, v);
  const double total = std::accumulate(proportions.begin(), proportions.end(), 0.0);
  std::vector<float>& shares = edges_[store(u, v)].shares;
  for (std::size_t k = 0; k < shares.size(); ++k)
    shares[k] = static_cast<float>(price * (proportions[k] / total));
}

// λ_e := P_Ω(λ_e + η ξ_e). Where ξ_e is 0, λ_e is in Ω_e of equation (7) already.
void Multipliers::step(const Routing& subgradient, double stepLength) {
  const Graph& graph = problem_.graph();
  const std::size_t cableCount = subgradient.size();
  std::vector<std::pair<int, int>> raised;  // An edge and a cable.
  for (std::size_t k = 0; k < cableCount; ++k) {
    const Path& path = subgradient[k];
    for (std::size_t i = 1; i < path.size(); ++i)
      raised.emplace_back(store(path[i - 1], path[i]), static_cast<int>(k));
  }
  std::sort(raised.begin(), raised.end());
  std::vector<double> values(cableCount);
  for (auto next = raised.begin(); next != raised.end();) {
    const int index = next->first;
    SharedEdge& edge = edges_[index];
    std::copy(edge.shares.begin(), edge.shares.end(), values.begin());
    for (; next != raised.end() && next->first == index; ++next) values[next->second] += stepLength;
    projectOntoSimplex(values, bundleWeight_ * graph.costAt(edge.u, edge.slotAtU));
    std::transform(values.begin(), values.end(), edge.shares.begin(),
                   [](double value) { return static_cast<float>(value); });
  }
}

}  // namespace loomwright
