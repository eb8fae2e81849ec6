#include "solve/auto/shrink/remainder.h"

#include <array>
#include <numeric>
#include <utility>

#include "solve/auto/tuning.h"

namespace loomwright {

Remainder::Remainder(const Problem& problem, const DemandModel& model, const SettledMultipliers& multipliers,
                     double cutoff)
    : problem_(problem),
      model_(model),
      multipliers_(multipliers),
      // One unit more covers the rounding of the cutoff.
      leeway_(multipliers.scale.toUnits(cutoff - multipliers.lockedCost) + 1 -
              std::accumulate(multipliers.distances.begin(), multipliers.distances.end(), 0.0)) {}

float Remainder::limitOf(int demand) const noexcept {
  return static_cast<float>(std::floor(multipliers_.distances[demand] + leeway_));
}

bool Remainder::isWithinReach() const noexcept { return leeway_ < PriceScale::kCeiling; }

Work Remainder::addNext(const Turn& turn) {
  const int demand = nextDemand_;
  Potentials& potentials = multipliers_.potentials;
  const DemandModel::Group group = model_.groupOf(demand);
  const Demand ends = model_.boundDemand(demand);
  Work work = std::exchange(isGroupOpen_, true) ? 0 : potentials.openGroup(group);

  const Potentials::Contested contested = multipliers_.contested.layOut(demand);
  const std::array prices{potentials.priceOf(demand, 1, contested, true),
                          potentials.priceOf(demand, 1, contested, false),
                          potentials.priceOf(demand, 0, contested, true)};
  const std::array searches{problem_.borrowSearch(), problem_.borrowSearch(), problem_.borrowSearch()};
  std::array<Work, 3> expanded{};
  turn.threads.forEach(3, [&](int i) {
    const auto [start, end] = i == 1 ? std::pair{ends.to, ends.from} : std::pair{ends.from, ends.to};
    expanded[i] =
        searches[i]->runFrom(start, prices[i],
                             {.estimate = multipliers_.scale.estimateTo(end, model_.ownWeight(demand)),
                              .limit = limitOf(demand),
                              .priceLevel = potentials.priceLevelOf(demand),
                              .deadline = turn.deadline,
                              .costs = ends.prices});
  });
  if (!turn.deadline.passed()) {
    keep(demand, prices[0], *searches[0], *searches[1], *searches[2]);
    ++nextDemand_;
  }
  multipliers_.contested.attach(demand);
  if (nextDemand_ == group.end) work += potentials.closeGroup(group), isGroupOpen_ = false;
  return work + kTuning.effort.ascentNodes(expanded[0] + expanded[1] + expanded[2]);
}

void Remainder::abandon() {
  if (std::exchange(isGroupOpen_, false)) multipliers_.potentials.closeGroup(model_.groupOf(nextDemand_));
}

void Remainder::keep(int demand, const AscentPrice& price, const Search& forward, const Search& backward,
                     const Search& withoutSlack) {
  const float limit = limitOf(demand);
  const float* toEnd = backward.labels().data();
  for (const Node u : forward.reached()) {
    const float sinceStart = forward.label(u);
    if (sinceStart + toEnd[u] > limit) continue;
    const int tail = add(u);
    approaches_[offsetOf(tail) + demand] = {withoutSlack.label(u), sinceStart - withoutSlack.label(u)};
    const auto priceOf = price(u);
    withGraph(*price.graph, [&](const auto& graph) {
      graph.scan(
          u,
          [&](const auto& row) {
            const simd::Floats through = sinceStart + priceOf(row) + row.of(toEnd);
            return Lanes{through, through <= simd::splat(limit)};
          },
          [&](Node v, int slot, float /*through*/) {
            const int head = add(v);
            std::vector<Arc>& arcs = arcsInto_[head];
            if (std::any_of(arcs.begin(), arcs.end(), [&](const Arc& arc) { return arc.tail == tail; }))
              return;
            arcs.push_back({tail, problem_.graph().costAt(u, slot)});
            ++arcCount_;
          });
    });
  }
}

int Remainder::add(Node node) {
  const auto [index, isNew] = nodeIndex_.add(node);
  if (isNew) {
    nodes_.push_back(node);
    arcsInto_.emplace_back();
    approaches_.resize(offsetOf(index + 1));
  }
  return index;
}

std::size_t Remainder::bytes() const noexcept {
  return sizeof(Approach) * approaches_.capacity() + 2 * sizeof(Arc) * arcCount_;
}

}  // namespace loomwright
