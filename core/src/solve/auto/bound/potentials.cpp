#include "solve/auto/bound/potentials.h"

#include <array>
#include <utility>

#include "solve/auto/tuning.h"

namespace loomwright {

Potentials::Potentials(const Problem& problem, const DemandModel& model, const PriceScale& scale,
                       int demandCount)
    : problem_(problem),
      model_(model),
      scale_(scale),
      values_(demandCount),
      supports_(demandCount),
      slacks_(problem.graph(), scale.bundleFactor(), demandCount > 0 && model.hasDirectedGroup(),
              model.lockedRouting()),
      spare_(problem.graph(), 0) {}

std::size_t Potentials::bytesPerDemand(const Graph& graph) noexcept {
  return sizeof(float) * (graph.nodeCount() + 2 * graph.margin()) + graph.nodeCount() / 8;
}

std::size_t Potentials::sharedBytes(const Graph& graph) noexcept {
  return sizeof(float) *
         (2 * graph.firstSlot(graph.nodeCount()) + kTuning.memory.floatsPerNode * graph.nodeCount());
}

Claim Potentials::claimOf(int demand) const noexcept {
  return {&model_.demands()[demand].pricesOr(problem_.graph()), values_[demand].data(),
          scale_.lengthFactor(model_.ownWeight(demand)), &supports_[demand]};
}

std::vector<Claim> Potentials::claimsOf(DemandModel::Group group) const {
  std::vector<Claim> members;
  for (int k = group.begin; k < std::min(group.end, static_cast<int>(values_.size())); ++k)
    members.push_back(claimOf(k));
  return members;
}

Work Potentials::lend(DemandModel::Group net, float sign) {
  const std::vector<Demand>& demands = model_.demands();
  Allowance allowance{scale_.lengthFactor(demands[net.begin].weight), {}};
  for (std::size_t k = model_.size(); k < demands.size(); ++k) {
    if (demands[k].net == demands[net.begin].net) allowance.paid.push_back(&model_.lockedRouting()[k]);
  }
  slacks_.lend(allowance, claimsOf(net), sign);
  return kTuning.effort.lentNodes(static_cast<Work>(problem_.graph().nodeCount()) * (net.size() + 2));
}

Work Potentials::openGroup(DemandModel::Group group) {
  const Work work = group.isNet ? lend(group, 1) : 0;
  if (group.isDirected()) slacks_.openGroup(claimsOf(group));
  return work;
}

Work Potentials::closeGroup(DemandModel::Group group) {
  if (group.isDirected()) slacks_.closeGroup();
  return group.isNet ? lend(group, -1) : 0;
}

AscentPrice Potentials::priceOf(int demand, float share, Contested contested, bool isForward) const noexcept {
  const Claim claim = claimOf(demand);
  const float sign = isForward ? 1 : -1;
  return {claim.prices,
          claim.potential,
          isForward ? slacks_.leaving() : slacks_.entering(),
          isForward ? &contested.leaving : &contested.entering,
          claim.lengthFactor,
          share,
          sign,
          model_.groupOf(demand).isDirected() ? sign : -sign};
}

float Potentials::priceLevelOf(int demand) const noexcept {
  const double ownWeight = model_.ownWeight(demand);
  const float budgetFactor =
      scale_.bundleFactor() + scale_.lengthFactor(model_.demands()[demand].weight - ownWeight);
  return scale_.lengthFactor(ownWeight) + kTuning.ascents.typicalMultiplier * budgetFactor;
}

Potentials::Ascent Potentials::ascend(int demand, const Plan& plan, Contested contested, ThreadPool& threads,
                                      Deadline deadline) {
  if (values_[demand].empty()) values_[demand] = NodeValues(problem_.graph(), 0);
  const Demand ends = model_.boundDemand(demand);
  const Claim claim = claimOf(demand);
  const bool isDirected = model_.groupOf(demand).isDirected();
  // Slack is scarcest near a shared connector, so a group's moats grow from the other ends alone.
  const bool isOneSided = isDirected && plan.corridor == nullptr;
  const AscentPrice forwardPrice = priceOf(demand, plan.share, contested, true);
  const Estimate toEnd = scale_.estimateTo(ends.to, model_.ownWeight(demand));
  const Estimate toStart = scale_.estimateTo(ends.from, model_.ownWeight(demand));

  const auto backward = problem_.borrowSearch();
  const auto forward = problem_.borrowSearch();
  std::array<Work, 2> work{};
  threads.forEach(isOneSided ? 1 : 2, [&](int side) {
    const Query query{.goal = side == 0 ? ends.from : ends.to,
                      .estimate = side == 0 ? toStart : toEnd,
                      .beyondGoal = plan.width,
                      .priceLevel = priceLevelOf(demand),
                      .mostNodes = plan.mostNodes,
                      .deadline = deadline,
                      .costs = ends.prices};
    work[side] = side == 0 ? backward->runFrom(ends.to, priceOf(demand, plan.share, contested, false), query)
                           : forward->runFrom(ends.from, forwardPrice, query);
  });

  if (deadline.passed()) return {};

  const Search& fromStart = isOneSided ? *backward : *forward;
  const float distance =
      std::floor(std::min({backward->label(ends.from), backward->limit(), fromStart.limit()}));
  Ascent ascent{distance, distance == backward->label(ends.from),
                kTuning.effort.ascentNodes(work[0] + work[1])};
  if (distance <= plan.least) return ascent;

  const AscentSearches searches{ends, fromStart, *backward, toEnd, toStart, distance};
  NodeBits support;
  threads.forEach(2, [&](int task) {
    if (task == 0) {
      if (plan.corridor != nullptr) ascent.work += plan.corridor->layOut(searches, forwardPrice, plan.width);
    } else {
      const float forwardShare =
          isDirected ? kTuning.ascents.groupForwardShare : kTuning.ascents.loneForwardShare;
      support = blend(searches, isOneSided ? 0 : forwardShare);
    }
  });
  const std::size_t changed =
      slacks_.exchange(claim, {claim.prices, spare_.data(), claim.lengthFactor, &support}, threads);
  std::swap(values_[demand], spare_);
  supports_[demand] = std::move(support);
  ascent.work +=
      kTuning.effort.slackNodes(changed) + kTuning.effort.blendedNodes(problem_.graph().nodeCount());
  return ascent;
}

// Each search gives a potential that the prices can pay for, cut off where its estimate takes over. A mean of
// the two can be paid for too, and claims less on arcs that only one of the trees uses. `forwardShare` is a
// power of two or 0, so that the mean is exact.
NodeBits Potentials::blend(const AscentSearches& searches, float forwardShare) {
  const simd::Floats distance = simd::splat(searches.distance);
  const auto cutOff = [distance](const Search& search, const Estimate& estimate) {
    return [distance, estimate, labels = search.labels().data()](Node node) {
      const simd::Floats left = estimate.distances == nullptr
                                    ? simd::Floats{}
                                    : simd::floor(simd::load(estimate.distances + node) * estimate.factor);
      return simd::min(simd::load(labels + node), distance - simd::min(distance, left));
    };
  };
  const auto sinceStart = cutOff(searches.forward, searches.toEnd);
  const auto untilEnd = cutOff(searches.backward, searches.toStart);
  const int nodeCount = problem_.graph().nodeCount();
  float* potential = spare_.data();
  for (Node node = 0; node < nodeCount; node += simd::kLanes) {
    const simd::Floats fromBehind = distance - untilEnd(node);
    simd::store(potential + node, fromBehind + simd::floor((sinceStart(node) - fromBehind) * forwardShare));
  }
  NodeBits support(nodeCount);
  support.add(searches.backward.reached());
  if (&searches.forward != &searches.backward) support.add(searches.forward.reached());
  return support;
}

}  // namespace loomwright
