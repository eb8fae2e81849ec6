#include "solve/decisions/scene_referee.h"

#include <numeric>

#include "solve/rules/short_stretches.h"

namespace loomwright {
namespace {

/// Times the way across the grid at an ordinary cost. Far more would leave too few digits for the costs.
constexpr float kCrossingsPerFine = 30;
constexpr std::size_t kMostClassSets = 8;

Work nodesIn(const Routing& routing) {
  Work nodes = 0;
  for (const Path& path : routing) nodes += static_cast<Work>(path.size());
  return nodes;
}

}  // namespace

SceneReferee::SceneReferee(const Problem& problem, bool holdsLengths)
    : problem_(problem), holdsLengths_(holdsLengths) {
  const std::array<int, 3> size = problem.grid()->layout().size;
  unit_ = kCrossingsPerFine * problem.graph().typicalEdge() * static_cast<float>(size[0] + size[1] + size[2]);
  for (const Separation& separation : problem.rules().separations)
    separated_.add(separation.classes[0]), separated_.add(separation.classes[1]);
}

std::vector<Fault> SceneReferee::faultsIn(const Routing& routing) {
  const Topology topology(problem_.hops(), routing);
  std::vector<Fault> faults = faultsOf(problem_, routing, topology);
  work_ += 2 * nodesIn(routing);
  if (!holdsLengths_) return faults;
  for (const ShortStretch& stretch : shortStretches(problem_, topology)) {
    // The thinnest bundle that meets there is the easiest to move.
    const Topology::Junction& junction = topology.junctions[stretch.branchPoint];
    Fault fault{Violation::Rule::kMinBranchSpacing, junction.node, {}, fines::kShortStretch};
    for (const int index : junction.bundles) {
      const std::vector<int>& hops = topology.bundles[index].demands;
      if (fault.hops.empty() || hops.size() < fault.hops.size()) fault.hops = hops;
      fault.rivals.insert(fault.rivals.end(), hops.begin(), hops.end());
    }
    faults.push_back(std::move(fault));
  }
  return faults;
}

double SceneReferee::fineOf(const Routing& routing) { return loomwright::fineOf(faultsIn(routing)); }

SceneReferee::Apart* SceneReferee::apartFor(const std::vector<int>& hops, const Routing& paths,
                                            const std::vector<int>& hopOfPath) {
  ClassSet own;
  for (const int hop : hops) own.add(problem_.scene()->cables[problem_.itinerary().cableOf(hop)].wireClass);
  own.bits &= separated_.bits;
  if (own.empty()) return nullptr;
  Strangers strangers(problem_, own, paths, hopOfPath);
  auto known = apart_.find(own.bits);
  if (known != apart_.end() && known->second.strangers == strangers) return &known->second;
  if (known == apart_.end()) known = apart_.emplace(own.bits, Apart{strangers, {problem_.graph(), 0}}).first;
  Apart& apart = known->second;
  apart.strangers = std::move(strangers);
  apart.tolls.clear();
  work_ += apart.strangers.setTolls(apart.tolls, static_cast<float>(fines::kNearness) * unit_);
  return &apart;
}

std::vector<const ArcOverlay*> SceneReferee::lastingTolls(const Routing& routing) {
  std::vector<int> hops(routing.size());
  std::iota(hops.begin(), hops.end(), 0);
  std::map<int, const ArcOverlay*> ofClass;
  std::vector<const ArcOverlay*> tolls;
  for (const int hop : hops) {
    const auto [entry, isNew] =
        ofClass.emplace(problem_.scene()->cables[problem_.itinerary().cableOf(hop)].wireClass, nullptr);
    if (const Apart* apart = isNew ? apartFor({hop}, routing, hops) : nullptr) entry->second = &apart->tolls;
    tolls.push_back(entry->second);
  }
  return tolls;
}

void SceneReferee::foresee(const Move& move, Tolls& tolls) {
  foresight_.emplace(problem_, move, unit_ * move.price, tolls);
  foresight_->tollFolds();
  if (!problem_.rules().allowsLoops) foresight_->tollLoops();
  if (holdsLengths_) foresight_->tollShortStretches();
  foresight_->tollGrommets();
  foresight_->tollDucts();
  if (apart_.size() > kMostClassSets) apart_.clear();
  apartNow_ = apartFor(move.party, move.rest, move.demandOfRest);
  tolls.lasting = apartNow_ != nullptr ? &apartNow_->tolls : nullptr;
  tolls.lastingFactor = move.price;
  work_ += nodesIn(move.rest);
}

bool SceneReferee::objects(const Path& path) {
  bool objects = !problem_.rules().allowsLoops && foresight_->objectToLoop(path);
  objects = foresight_->objectToGaps(path) || objects;
  for (std::size_t i = 1; i < path.size() && apartNow_ != nullptr; ++i) {
    const auto isFree = [&](Node u, Node v) {
      return apartNow_->tolls.block(u)[problem_.graph().slotOf(u, v)] == 0;
    };
    if (!isFree(path[i - 1], path[i]) || !isFree(path[i], path[i - 1]) ||
        !apartNow_->strangers.isNear(path[i - 1], path[i]))
      continue;
    apartNow_->tolls.setEdge(path[i - 1], path[i], static_cast<float>(fines::kNearness) * unit_);
    objects = true;
  }
  work_ += 4 * static_cast<Work>(path.size());
  return foresight_->objectToLength(path) || objects;
}

}  // namespace loomwright
