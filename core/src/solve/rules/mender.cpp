#include "solve/rules/mender.h"

#include <map>
#include <optional>
#include <utility>

#include "solve/decisions/net_trees.h"

namespace loomwright {
namespace {

/// About a second.
constexpr Work kMostThoroughWork = 10'000'000;
constexpr int kMostWidenings = 3;
constexpr std::size_t kSketchesLaid = 3;

void addAll(std::vector<Routing>& routings, std::vector<Routing> more) {
  std::move(more.begin(), more.end(), std::back_inserter(routings));
}

}  // namespace

Mender::Mender(const Problem& problem, double bundleWeight, Routing routing, bool isThorough)
    : problem_(problem),
      bundleWeight_(bundleWeight),
      isThorough_(isThorough),
      surgery_(problem, bundleWeight),
      gauge_(problem, bundleWeight),
      moves_(problem, gauge_, bundleWeight),
      relief_(problem, bundleWeight),
      current_(judge(std::move(routing))) {
  current_.fine = fineFor(current_);
}

Mender::Attempt Mender::judge(Routing routing) {
  makeNetsTrees(problem_, routing);
  Topology topology(problem_.hops(), routing);
  std::vector<ShortStretch> stretches = shortStretches(problem_, topology);
  const double cost = costsOf(problem_.graph(), problem_.hops(), routing).at(bundleWeight_);
  for (const Path& path : routing) work_ += static_cast<Work>(path.size());
  return {std::move(routing), std::move(topology), std::move(stretches), cost};
}

double Mender::fineFor(const Attempt& attempt) const {
  return problem_.isSteered() ? fineOf(faultsOf(problem_, attempt.routing, attempt.topology))
                              : static_cast<double>(overfills(problem_, attempt.topology).size());
}

void Mender::take(Routing routing) {
  current_ = judge(std::move(routing));
  current_.fine = fineFor(current_);
}

void Mender::advance(Work budget, Deadline deadline) {
  using Aim = Steerer::Aim;
  const Work end = work() + budget;
  while (!isDone_ && work() < end && !deadline.passed()) {
    if (!isThorough_ && (steerNext(Aim::kDecisions, end - work(), deadline) || relieveNext())) continue;
    if (!isShaped_) {
      isShaped_ = isThorough_
                      ? !hasMinimumLengths(problem_.rules()) || work() > kMostThoroughWork || !reshapeNext()
                      : !mendNext() && !(hasMoved_ && polishNext());
    }
    isDone_ = isShaped_ && !steerNext(isThorough_ ? Aim::kCost : Aim::kAllRules, end - work(), deadline);
  }
}

bool Mender::steerNext(Steerer::Aim aim, Work budget, Deadline deadline) {
  if (!problem_.isSteered() || static_cast<int>(aim) < aimsDone_) return false;
  if ((aim == Steerer::Aim::kDecisions && current_.fine == 0) ||
      (aim == Steerer::Aim::kAllRules && current_.stretches.empty()))
    return false;
  if (!steerer_) steerer_ = std::make_unique<Steerer>(problem_, bundleWeight_, current_.routing, aim);
  work_ += steerer_->advance(budget, deadline);
  if (steerer_->routing() != current_.routing) take(steerer_->routing());
  const bool isKept =
      aim == Steerer::Aim::kDecisions ? current_.fine == 0 : aim == Steerer::Aim::kAllRules && keepsRules();
  if (!steerer_->isDone() && !isKept) return true;
  steerer_.reset();
  aimsDone_ = static_cast<int>(aim) + 1;
  return true;
}

bool Mender::relieveNext() {
  if (problem_.isSteered() || current_.fine == 0 || isRelieved_) return false;
  Routing routing = current_.routing;
  isRelieved_ = !relief_.step(routing);
  take(std::move(routing));
  return true;
}

bool Mender::mendNext() {
  const Topology& topology = current_.topology;
  const auto keyOf = [&](const ShortStretch& stretch) {
    return edgeKey(topology.junctions[stretch.branchPoint].node, topology.junctions[stretch.otherEnd].node);
  };
  std::optional<ShortStretch> worst;
  for (const ShortStretch& stretch : current_.stretches) {
    if (hopeless_.count(keyOf(stretch)) == 0 && (!worst || stretch.length < worst->length)) worst = stretch;
  }
  if (!worst) return false;
  const std::uint64_t key = keyOf(*worst);

  std::vector<int> ends{worst->branchPoint};
  if (worst->otherEnd != worst->branchPoint) ends.push_back(worst->otherEnd);
  std::vector<Routing> routings;
  for (const int end : ends) {
    if (topology.junctions[end].bundles.size() < 2) continue;
    addAll(routings, surgery_.gather(topology, {end}));
    addAll(routings, surgery_.bypass(topology, end));
  }
  if (ends.size() == 2) addAll(routings, surgery_.gather(topology, ends));
  // Merging with the next branch point too is often cheaper than pushing this one away from it.
  for (int widenings = 0; widenings < kMostWidenings; ++widenings) {
    const std::size_t before = ends.size();
    ends = widened(std::move(ends));
    if (ends.size() > before) addAll(routings, surgery_.gather(topology, ends));
    if (takeBest(std::exchange(routings, {}), true)) return hasMoved_ = true;
  }
  hopeless_.insert(key);
  return true;
}

std::vector<int> Mender::widened(std::vector<int> junctions) const {
  const Topology& topology = current_.topology;
  int nearest = -1;
  double distance = std::numeric_limits<double>::infinity();
  for (const int junction : junctions) {
    for (const int index : topology.junctions[junction].bundles) {
      const int other = topology.bundles[index].otherEnd(junction);
      const double length = problem_.lengthOf(topology.bundles[index].path);
      const bool isNew = std::find(junctions.begin(), junctions.end(), other) == junctions.end();
      if (isNew && topology.junctions[other].bundles.size() > 1 && length < distance)
        nearest = other, distance = length;
    }
  }
  if (nearest >= 0) junctions.push_back(nearest);
  return junctions;
}

bool Mender::polishNext() {
  const Topology& topology = current_.topology;
  for (int junction = 0; junction < static_cast<int>(topology.junctions.size()); ++junction) {
    if (!topology.junctions[junction].isBranchPoint() ||
        !polished_.insert(topology.junctions[junction].node).second)
      continue;
    std::vector<Routing> routings = surgery_.gather(topology, {junction});
    addAll(routings, surgery_.gather(topology, widened({junction})));
    takeBest(std::move(routings), false);
    return true;
  }
  return false;
}

bool Mender::reshapeNext() {
  const Topology& topology = current_.topology;
  if (isLarge(topology) || !gauge_.fitsInMemory(topology)) return false;
  if (!gauge_.prepareFor(topology)) return true;
  const Sketch sketch(topology);
  for (const Topology::Bundle& bundle : topology.bundles) {
    if (!reshaped_.insert(edgeKey(bundle.path.front(), bundle.path.back())).second) continue;
    takeBestSketch(sketch, moves_.atLink(sketch, bundle.front, bundle.back), kNoNode);
    return true;
  }
  for (int junction = 0; junction < static_cast<int>(topology.junctions.size()); ++junction) {
    const Node node = topology.junctions[junction].node;
    if (!reshaped_.insert(edgeKey(node, node)).second) continue;
    takeBestSketch(sketch, moves_.atPoint(sketch, junction), node);
    return true;
  }
  reshaped_.clear();
  return std::exchange(hasReshaped_, false);
}

void Mender::takeBestSketch(const Sketch& current, const std::vector<Sketch>& sketches, Node freed) {
  const double before = gauge_.priceOf(current);
  // By price, which also tells apart sketches that different moves arrived at.
  std::map<float, const Sketch*> promising;
  for (const Sketch& sketch : sketches) {
    const double price = gauge_.priceOf(sketch);
    if (improves(price, before)) promising.emplace(static_cast<float>(price - before), &sketch);
  }
  std::vector<Routing> routings;
  const auto lay = [&](const Sketch& sketch) {
    Routing routing = surgery_.lay(current_.topology, sketch, freed);
    if (!routing.empty()) routings.push_back(std::move(routing));
  };
  while (promising.size() > kSketchesLaid) promising.erase(std::prev(promising.end()));
  for (const auto& [change, sketch] : promising) lay(*sketch);
  // What its bundles once had to go round may have gone.
  if (freed != kNoNode) lay(current);
  if (takeBest(std::move(routings), false)) hasReshaped_ = true;
}

bool Mender::takeBest(std::vector<Routing> routings, bool mustMend) {
  std::optional<Attempt> best;
  double bestPrice = 0;
  for (Routing& routing : routings) {
    Attempt attempt = judge(std::move(routing));
    const auto mended =
        static_cast<double>(current_.stretches.size()) - static_cast<double>(attempt.stretches.size());
    if (mended < 0 || (mended == 0 && (mustMend || !improves(attempt.cost, current_.cost)))) continue;
    const double rise = attempt.cost - current_.cost;
    const double price = rise > 0 ? rise / mended : rise;
    if ((best && price >= bestPrice) || !problem_.itinerary().keepsLocks(attempt.routing)) continue;
    attempt.fine = fineFor(attempt);
    if (attempt.fine > current_.fine) continue;
    best = std::move(attempt), bestPrice = price;
  }
  if (!best) return false;
  current_ = std::move(*best);
  return true;
}

}  // namespace loomwright
