#include "solve/auto/demand_model.h"

#include <utility>

namespace loomwright {
namespace {

Path startingAt(Node start, const Path& path) {
  return path.front() == start ? path : Path(path.rbegin(), path.rend());
}

}  // namespace

DemandModel::DemandModel(const Problem& problem)
    : problem_(problem), demandOfCable_(problem.cables().size(), -1) {
  const std::vector<Demand>& cables = problem.cables();
  IndexMap pairs;
  IndexMap terminals;
  std::vector<std::vector<int>> cablesOfPair;
  std::vector<std::vector<int>> pairsAt(2 * cables.size());
  std::vector<Node> terminalNode(2 * cables.size());
  for (std::size_t k = 0; k < cables.size(); ++k) {
    if (cables[k].from == cables[k].to) continue;
    const auto [pair, isNew] = pairs.add(edgeKey(cables[k].from, cables[k].to));
    if (isNew) {
      cablesOfPair.emplace_back();
      for (const Node end : {cables[k].from, cables[k].to}) {
        const int terminal = terminals.add(end).first;
        terminalNode[terminal] = end;
        pairsAt[terminal].push_back(pair);
      }
    }
    cablesOfPair[pair].push_back(static_cast<int>(k));
  }

  // Large groups give the strongest bounds, so the busiest connector takes its cables first.
  while (size() < pairs.size()) {
    const auto busiest = std::max_element(pairsAt.begin(), pairsAt.end(),
                                          [](const auto& a, const auto& b) { return a.size() < b.size(); });
    const Node root = terminalNode[busiest - pairsAt.begin()];
    const int begin = size();
    for (const int pair : std::exchange(*busiest, {})) {
      const Demand& cable = cables[cablesOfPair[pair].front()];
      const Node far = cable.from == root ? cable.to : cable.from;
      std::erase(pairsAt[terminals.find(far)], pair);
      for (const int k : cablesOfPair[pair]) demandOfCable_[k] = size();
      demands_.push_back({root, far, static_cast<int>(cablesOfPair[pair].size())});
      firstCable_.push_back(cablesOfPair[pair].front());
      groupIndex_.push_back(static_cast<int>(groups_.size()));
    }
    groups_.push_back({begin, size()});
  }
}

double DemandModel::dearestPath(double bundleWeight) const {
  double dearest = 0;
  for (int k = 0; k < size(); ++k) {
    const Path& shortest = problem_.shortestPaths()[firstCable_[k]];
    dearest = std::max(dearest, costsOf(problem_.graph(), {demands_[k]}, {shortest}).at(bundleWeight));
  }
  return dearest;
}

Routing DemandModel::fromCables(const Routing& cables) const {
  Routing routing;
  for (int k = 0; k < size(); ++k) routing.push_back(startingAt(demands_[k].from, cables[firstCable_[k]]));
  return routing;
}

Routing DemandModel::toCables(const Routing& routing) const {
  Routing cables;
  for (std::size_t k = 0; k < demandOfCable_.size(); ++k) {
    const Node from = problem_.cables()[k].from;
    cables.push_back(demandOfCable_[k] < 0 ? Path{from} : startingAt(from, routing[demandOfCable_[k]]));
  }
  return cables;
}

}  // namespace loomwright
