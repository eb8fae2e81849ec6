#include "solve/auto/shrink/subtree_search.h"

#include <numeric>
#include <utility>

#include "solve/auto/tuning.h"

namespace loomwright {
namespace {

std::uint64_t pairKey(int high, int low) noexcept {
  return static_cast<std::uint64_t>(high) << 32U | static_cast<std::uint32_t>(low);
}

}  // namespace

bool SubtreeSearch::suits(const DemandModel& model) noexcept {
  const std::vector<Demand>& demands = model.demands();
  return model.size() > 1 && model.size() <= DemandSet::kMostDemands &&
         model.groupOf(0).size() == static_cast<int>(demands.size()) && !model.groupOf(0).isNet &&
         demands[0].prices == nullptr;
}

SubtreeSearch::SubtreeSearch(const Problem& problem, const DemandModel& model,
                             const SettledMultipliers& multipliers, const Remainder& remainder,
                             double bundleWeight)
    : model_(model),
      scale_(multipliers.scale),
      remainder_(remainder),
      bundleWeight_(bundleWeight),
      mostExcess_(remainder.leeway()),
      distances_(multipliers.distances.begin(), multipliers.distances.end()),
      bound_(std::accumulate(distances_.begin(), distances_.end(), 0.0)),
      root_(remainder.indexOf(model.demands()[0].from)),
      demandEndingAt_(remainder.nodes().size(), kNone),
      exits_(problem, model),
      takenAt_(remainder.nodes().size()) {
  for (int k = 0; k < model.size(); ++k) {
    const int end = remainder.indexOf(model.demands()[k].to);
    if (end == IndexMap::kAbsent) continue;
    demandEndingAt_[end] = k;
    const Subtree leaf{0, end, partyOf(DemandSet::of(k))};
    offer(leaf, excessOf(leaf).total());
  }
}

int SubtreeSearch::partyOf(const DemandSet& demands) {
  const int high = wordIndex_.add(demands.words[1]).first;
  const auto [index, isNew] = partyIndex_.add(pairKey(high, wordIndex_.add(demands.words[0]).first));
  if (isNew) {
    double weight = 0;
    demands.forEach([&](int k) { weight += model_.demands()[k].weight; });
    parties_.push_back({demands, (1 - bundleWeight_) * weight + bundleWeight_});
  }
  return index;
}

SubtreeSearch::Excess SubtreeSearch::excessOf(const Subtree& subtree) const noexcept {
  const Remainder::Approach* approaches = remainder_.approachesTo(subtree.node);
  double rest = 0;
  float slack = 0;
  parties_[subtree.party].demands.forEach([&](int k) {
    rest += approaches[k].price - distances_[k];
    slack = std::max(slack, approaches[k].slack);
  });
  return {scale_.toUnits(subtree.cost) + rest, slack};
}

void SubtreeSearch::offer(const Subtree& subtree, double excess) {
  if (excess > mostExcess_ || parties_[subtree.party].rulesOut(subtree.cost)) return;
  const auto [index, isNew] = subtreeIndex_.add(pairKey(subtree.party, subtree.node));
  if (isNew) {
    subtrees_.push_back(subtree);
  } else if (!subtrees_[index].isTaken && subtree.cost < subtrees_[index].cost) {
    subtrees_[index] = subtree;
  } else {
    return;
  }
  queue_.emplace(-excess, index);
}

void SubtreeSearch::noteWayOut(const Subtree& subtree) {
  Party& party = parties_[subtree.party];
  WayOut way = exits_.from(remainder_.nodes()[subtree.node], party.demands);
  if (!std::exchange(party.isTaken, true)) way.keepCheaper(exits_.fromEnds(party.demands));
  party.wayOut.keepCheaper({subtree.cost + way.cost, way.exits});
}

void SubtreeSearch::lowerCutoff(double cutoff) noexcept {
  // As in the remainder, one unit more covers rounding.
  mostExcess_ = std::min(mostExcess_, scale_.toUnits(cutoff) + 1 - bound_);
}

Work SubtreeSearch::advance(Work budget) {
  Work work = 0;
  while (work < budget && !isDone()) {
    const int index = queue_.top().second;
    queue_.pop();
    work += 1 + (subtrees_[index].isTaken ? 0 : take(index));
  }
  return work;
}

Work SubtreeSearch::take(int index) {
  subtrees_[index].isTaken = true;
  const Subtree subtree = subtrees_[index];
  if (parties_[subtree.party].rulesOut(subtree.cost)) return 0;
  if (bundleWeight_ == 1) noteWayOut(subtree);
  const Party party = parties_[subtree.party];
  if (subtree.node == root_ && party.demands.size() == model_.size()) whole_ = index;

  Work offers = 0;
  const int ending = demandEndingAt_[subtree.node];
  // A tree that passes a demand's end takes that demand along.
  if (subtree.node != root_ && (ending == kNone || party.demands.has(ending))) {
    for (const Remainder::Arc& arc : remainder_.arcsInto(subtree.node)) {
      const Subtree grown{subtree.cost + party.price * arc.cost, arc.tail, subtree.party, index};
      offer(grown, excessOf(grown).total());
      ++offers;
    }
  }

  const Excess excess = excessOf(subtree);
  Work partners = 0;
  for (const Taken& other : takenAt_[subtree.node]) {
    if (excess.own + other.excess.total() > mostExcess_) break;
    ++partners;
    if (party.demands.meets(other.demands)) continue;
    const Excess both{excess.own + other.excess.own, std::max(excess.slack, other.excess.slack)};
    if (both.total() > mostExcess_) continue;
    ++offers;
    if (parties_[other.party].rulesOut(other.cost)) continue;
    const WayOut way = bothWaysOut(party.demands, party.wayOut, other.demands, parties_[other.party].wayOut);
    const int merged = partyOf(party.demands | other.demands);
    parties_[merged].wayOut.keepCheaper(way);
    offer({subtree.cost + other.cost, subtree.node, merged, index, other.subtree}, both.total());
  }
  takenAt_[subtree.node].push_back({party.demands, excess, subtree.cost, subtree.party, index});
  return kTuning.effort.offeredSubtrees(offers + 1) + kTuning.effort.partnerSubtrees(partners);
}

double SubtreeSearch::lowerBound() const noexcept {
  constexpr double kSafety = 1 - 1e-10;
  if (whole_ != kNone) return subtrees_[whole_].cost * kSafety;
  const double excess = isDone() ? mostExcess_ : -queue_.top().first;
  return scale_.toCost(bound_ + excess) * kSafety;
}

std::size_t SubtreeSearch::bytes() const noexcept { return kTuning.memory.subtreeBytes * subtrees_.size(); }

std::optional<Routing> SubtreeSearch::routing() const {
  if (whole_ == kNone) return std::nullopt;
  Routing routing;
  for (int k = 0; k < model_.size(); ++k) {
    Path walk;
    for (int index = whole_; index != kNone;) {
      const Subtree& subtree = subtrees_[index];
      if (subtree.second == kNone) walk.push_back(remainder_.nodes()[subtree.node]);
      const bool isInSecond =
          subtree.second != kNone && parties_[subtrees_[subtree.second].party].demands.has(k);
      index = isInSecond ? subtree.second : subtree.first;
    }
    routing.push_back(withoutLoops(walk));
  }
  return routing;
}

}  // namespace loomwright
