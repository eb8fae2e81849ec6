#include "solve/auto/routing/primal_solver.h"

#include <utility>

#include "solve/auto/routing/shake.h"
#include "solve/auto/tuning.h"
#include "solve/candidate_pool.h"

namespace loomwright {

PrimalSolver::PrimalSolver(const Problem& problem, const DemandModel& model, double bundleWeight,
                           std::uint64_t seed)
    : model_(model),
      whole_(wholeArena(problem, model.demands(), bundleWeight)),
      random_(seed),
      wholeSearch_(whole_, random_.next()) {}

void PrimalSolver::offer(const CandidatePool& pool) {
  const CandidatePool::Entry& best = pool.bestAt(whole_.bundleWeight);
  const double cost = best.costs.at(whole_.bundleWeight);
  if (!elites_.empty() && !improves(cost, std::min(elites_[0].cost, reportedCost_))) return;
  Routing routing = model_.fromHops(best.routing);
  const double ownCost = costsOf(whole_.graph, whole_.demands, routing).at(whole_.bundleWeight);
  remember(std::move(routing), ownCost);
  reportedCost_ = cost;
  needsRegion_ = needsPolish_ = true;
  // Only the shortest paths, which are the pool's first entry, are a worse start than building anew.
  if (trials_ == 0 && !isRunning_ && best.id != 0) trials_ = 1;
}

void PrimalSolver::setFlows(std::vector<Flow> flows) {
  flows_ = std::move(flows);
  hasNewFlows_ = !flows_.empty();
}

LocalSearch& PrimalSolver::active() noexcept {
  return trial_ == Trial::kFirst || trial_ == Trial::kPolish ? wholeSearch_ : *regionSearch_;
}

Routing PrimalSolver::activeRouting() {
  return &active() == &wholeSearch_ ? wholeSearch_.routing() : region_->outside(regionSearch_->routing());
}

Work PrimalSolver::advance(const Turn& turn, Work budget, std::vector<Find>& finds) {
  Work work = 0;
  while (work < budget && model_.size() > 0 && !turn.deadline.passed()) {
    if (!isRunning_) work += beginTrial();
    const Work done = active().advance(std::max<Work>(budget - work, 1), turn.deadline);
    work += done + 1;
    (trial_ == Trial::kPolish ? polishWork_ : sincePolish_) += done;
    if (active().isDone()) finishTrial(finds);
  }
  if (isRunning_ && active().isComplete() && improves(active().cost(), reportedCost_)) {
    reportedCost_ = active().cost();
    finds.push_back({model_.toHops(activeRouting()), true});
  }
  return work;
}

Work PrimalSolver::beginTrial() {
  isRunning_ = true;
  if (trials_ == 0) {
    // Long cables go first and lay the trunks, at a price that counts on others to join them.
    std::vector<int> order = random_.order(model_.size());
    std::stable_sort(order.begin(), order.end(),
                     [&](int a, int b) { return model_.leastCost(a) > model_.leastCost(b); });
    trial_ = Trial::kFirst;
    wholeSearch_.begin({.start = model_.lockedRouting(),
                        .insertions = std::move(order),
                        .optimism = kTuning.trials.firstOptimism,
                        .mostPasses = 0});
    return 0;
  }
  if (needsPolish_ && !needsRegion_ && sincePolish_ > kTuning.trials.workPerPolish * polishWork_) {
    trial_ = Trial::kPolish;
    needsPolish_ = false;
    sincePolish_ = polishWork_ = 0;
    wholeSearch_.begin({.start = elites_[0].routing, .movesBranchPoints = false, .mostPasses = 1});
    return 0;
  }
  Work work = 0;
  const bool descends = needsRegion_;
  const int mostTrials = hasNewFlows_ ? kTuning.regions.trialsWithNewFlows : kTuning.regions.trials;
  if (needsRegion_ || trialsInRegion_ >= mostTrials) work += buildRegion();
  ++trialsInRegion_;
  regionSearch_->guide().clear();
  if (descends) {
    trial_ = Trial::kDescent;
    regionSearch_->begin({.start = current_.routing});
  } else if (random_.unit() <
             (flows_.empty() ? kTuning.trials.guidedShareWithoutFlows : kTuning.trials.guidedShare)) {
    trial_ = Trial::kGuided;
    regionSearch_->begin(guidedTask());
  } else {
    trial_ = Trial::kShake;
    regionSearch_->begin(
        shakeTask(region_->arena().demands, current_.routing, random_, regionSearch_->guide()));
  }
  return work;
}

Work PrimalSolver::buildRegion() {
  NodeSet set;
  set.add(elites_[0].routing);
  const std::size_t core = set.nodes().size();
  const AutoTuning::Regions& tuning = kTuning.regions;
  const double growth = std::min(barrenTrials_, tuning.mostGrowingTrials) / tuning.trialsPerGrowth;
  const double wanted = (tuning.firstSize + growth) * static_cast<double>(core);
  for (std::size_t before = 0;
       set.nodes().size() > before && static_cast<double>(set.nodes().size()) < wanted;) {
    before = set.nodes().size();
    set.widen(whole_.graph);
  }
  for (const Elite& elite : elites_) set.add(elite.routing);
  for (const Flow& flow : flows_) set.add(flow.u), set.add(flow.v);

  regionSearch_.reset();
  region_ = std::make_unique<Region>(whole_, set.nodes());
  regionSearch_ = std::make_unique<LocalSearch>(region_->arena(), random_.next());
  current_ = {region_->inside(elites_[0].routing), elites_[0].cost};
  needsRegion_ = hasNewFlows_ = false;
  trialsInRegion_ = 0;
  const Work perNode = kTuning.effort.regionNode + kTuning.effort.regionDemands(model_.size());
  return static_cast<Work>(set.nodes().size()) * perNode;
}

// Rounds the relaxation: an edge costs less the more of it the flows have built.
LocalSearch::Task PrimalSolver::guidedTask() {
  const double trust = kTuning.trials.trust(random_);
  for (const Flow& flow : flows_) {
    const Node u = region_->inside(flow.u);
    const Node v = region_->inside(flow.v);
    if (u < 0 || v < 0) continue;
    const double built = std::min(1.0, flow.amount * kTuning.trials.flowBoost(random_));
    regionSearch_->guide().setEdge(u, v, static_cast<float>(1 - trust * built));
  }
  return {.start = region_->inside(model_.lockedRouting()),
          .insertions = random_.order(model_.size()),
          .optimism = kTuning.trials.guidedOptimism(random_)};
}

void PrimalSolver::finishTrial(std::vector<Find>& finds) {
  isRunning_ = false;
  ++trials_;
  ++barrenTrials_;
  const double cost = active().cost();
  const bool isBest = improves(cost, elites_[0].cost);
  if (&active() != &wholeSearch_ &&
      cost < current_.cost * (1 + kTuning.shakes.tolerableSetback * random_.unit()))
    current_ = {active().routing(), cost};
  Routing routing = activeRouting();
  if (remember(routing, cost)) finds.push_back({model_.toHops(routing), trial_ == Trial::kFirst});
  if (!isBest) return;
  reportedCost_ = std::min(reportedCost_, cost);
  barrenTrials_ = 0;
  needsRegion_ = needsPolish_ = true;
}

bool PrimalSolver::remember(Routing routing, double cost) {
  const auto place = std::find_if(elites_.begin(), elites_.end(),
                                  [&](const Elite& elite) { return !improves(elite.cost, cost); });
  if (place != elites_.end() && !improves(cost, place->cost)) return false;
  if (static_cast<std::size_t>(place - elites_.begin()) == kTuning.trials.elites) return false;
  elites_.insert(place, {std::move(routing), cost});
  if (elites_.size() > kTuning.trials.elites) elites_.pop_back();
  return true;
}

}  // namespace loomwright
