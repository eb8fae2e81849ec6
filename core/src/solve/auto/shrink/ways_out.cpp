#include "solve/auto/shrink/ways_out.h"

#include <numeric>

namespace loomwright {

WayOut bothWaysOut(const DemandSet& one, const WayOut& oneWay, const DemandSet& other,
                   const WayOut& otherWay) noexcept {
  if (oneWay.exits.meets(other) && otherWay.exits.meets(one)) return {};
  return {oneWay.cost + otherWay.cost, (oneWay.exits | otherWay.exits).without(one | other)};
}

Exits::Exits(const Problem& problem, const DemandModel& model)
    : model_(model), rounding_(1 + 0x1p-22 * problem.graph().nodeCount()) {
  for (const Demand& demand : model.demands()) distances_.push_back(problem.distancesFrom(demand.to));
  distances_.push_back(problem.distancesFrom(model.demands()[0].from));
  for (const Demand& demand : model.demands()) {
    std::vector<int>& exits = nearest_.emplace_back(distances_.size());
    std::iota(exits.begin(), exits.end(), 0);
    std::sort(exits.begin(), exits.end(), [&](int a, int b) {
      return std::pair{to(a, demand.to).cost, a} < std::pair{to(b, demand.to).cost, b};
    });
  }
}

WayOut Exits::to(int exit, Node node) const noexcept {
  if (distances_[exit] == nullptr) return {};
  return {distances_[exit][node] * rounding_, exit < model_.size() ? DemandSet::of(exit) : DemandSet{}};
}

WayOut Exits::from(Node node, const DemandSet& demands) const noexcept {
  int nearest = model_.size();
  float least = distances_[nearest] == nullptr ? kUnreached : distances_[nearest][node];
  for (int k = 0; k < model_.size(); ++k) {
    if (!demands.has(k) && distances_[k] != nullptr && distances_[k][node] < least)
      least = distances_[k][node], nearest = k;
  }
  return to(nearest, node);
}

WayOut Exits::fromEnds(const DemandSet& demands) const noexcept {
  WayOut best;
  demands.forEach([&](int k) {
    const int exit = *std::find_if(nearest_[k].begin(), nearest_[k].end(),
                                   [&](int other) { return other == model_.size() || !demands.has(other); });
    best.keepCheaper(to(exit, model_.demands()[k].to));
  });
  return best;
}

}  // namespace loomwright
