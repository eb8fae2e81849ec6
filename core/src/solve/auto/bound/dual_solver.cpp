#include "solve/auto/bound/dual_solver.h"

#include <cmath>
#include <numeric>

#include "solve/auto/tuning.h"

namespace loomwright {
namespace {

/// More than any graph has, and far enough below the largest `int` to grow once more.
constexpr int kMostMoatNodes = 1 << 28;

const AutoTuning::Moat& moatsFor(const DemandModel& model) noexcept {
  return model.hasDirectedGroup() ? kTuning.ascents.groupMoat : kTuning.ascents.loneMoat;
}

/// The latest paths' part in the direction.
float blendAt(int step) noexcept {
  const AutoTuning::Direction& direction = kTuning.direction;
  // The direction's start at 0 counts as one subgradient, and this step's as another.
  const float plainMean = 1 / static_cast<float>(2 + step);
  return std::max(plainMean,
                  std::clamp(direction.blendFade * plainMean, direction.lastBlend, direction.middleBlend));
}

/// A demand without multipliers still pays for its length, so leaving some out only weakens the bound.
int demandsThatFit(const Problem& problem, const DemandModel& model) noexcept {
  return static_cast<int>(std::min<std::size_t>(
      model.size(), problem.memory().potentials / Potentials::bytesPerDemand(problem.graph())));
}

}  // namespace

DualSolver::DualSolver(const Problem& problem, const DemandModel& model, double bundleWeight)
    : model_(model),
      scale_(problem, bundleWeight, model.dearestPath(bundleWeight)),
      lockedCost_(costsOf(problem.graph(), model.demands(), model.lockedRouting()).at(bundleWeight) *
                  (1 - 1e-9)),
      corridors_(demandsThatFit(problem, model)),
      potentials_(problem, model, scale_, static_cast<int>(corridors_.size())),
      contested_(problem, model, scale_, potentials_, corridors_),
      mostContestedBytes_(problem.memory().contestedEdges),
      moatNodes_(moatsFor(model).firstNodes),
      arrived_(corridors_.size()),
      stepFactor_(kTuning.steps.firstFactor) {
  for (int k = 0; k < model.size(); ++k) {
    distances_.push_back(
        std::floor(scale_.toUnits((1 - bundleWeight) * model.ownWeight(k) * model.leastCost(k))));
  }
  bestDistances_ = distances_;
  best_ = provenNow();
}

void DualSolver::keepIfBest() {
  if (const double proven = provenNow(); proven > best_) best_ = proven, bestDistances_ = distances_;
}

double DualSolver::gainOver(int count) const noexcept {
  return rounds() <= count ? kUnbounded : scale_.toCost(best_ - history_[rounds() - 1 - count]);
}

std::size_t DualSolver::expectedBytes(const Problem& problem, const DemandModel& model) noexcept {
  return Potentials::sharedBytes(problem.graph()) +
         demandsThatFit(problem, model) *
             (Potentials::bytesPerDemand(problem.graph()) + kTuning.memory.corridorBytes);
}

double DualSolver::provenNow() const noexcept {
  return std::accumulate(distances_.begin(), distances_.end(), 0.0);
}

Work DualSolver::advance(const Turn& turn, Work budget, double upperBound, int mostIterations,
                         double enough) {
  upperBound_ = scale_.toUnits(upperBound - lockedCost_);
  Work work = 0;
  while (work < budget && !corridors_.empty() && iterations() < mostIterations && lowerBound() < enough &&
         !turn.deadline.passed()) {
    // The last iteration is a round, since only a round proves anything.
    isStepping_ = isStepping_ && iterations() + 1 < mostIterations;
    work += 1 + (isStepping_ ? takeStep(turn.threads) : ascendNext(turn));
  }
  return work;
}

Work DualSolver::ascendNext(const Turn& turn) {
  const int demand = nextDemand_++;
  const bool isLast = nextDemand_ == static_cast<int>(corridors_.size());
  const DemandModel::Group group = model_.groupOf(demand);
  Work work = 0;
  if (demand == 0) roundWork_ = 0, work += contested_.settle();
  if (demand == group.begin) work += potentials_.openGroup(group);
  if (moatNodes_ == 0 || !arrived_[demand]) {
    const Potentials::Plan plan = planFor(demand);
    const Potentials::Ascent ascent =
        potentials_.ascend(demand, plan, contested_.layOut(demand), turn.threads, turn.deadline);
    contested_.attach(demand);
    distances_[demand] = std::max(ascent.distance, plan.least);
    arrived_[demand] = ascent.arrived;
    work += ascent.work;
  }
  if (isLast || nextDemand_ == group.end) work += potentials_.closeGroup(group);
  roundWork_ += work;
  // Until subgradient steps have moved the multipliers, the other demands' last distances still hold.
  if (steps_ == 0) keepIfBest();
  if (!isLast) return work;
  nextDemand_ = 0;
  moatNodes_ > 0 ? finishMoatPass() : finishRound();
  return work;
}

Potentials::Plan DualSolver::planFor(int demand) {
  if (moatNodes_ > 0) {
    return {.share = moatsFor(model_).share,
            .mostNodes = moatNodes_,
            .least = static_cast<float>(distances_[demand])};
  }
  const double gapPerDemand = std::max(0.0, upperBound_ - best_) / static_cast<double>(corridors_.size());
  const double width = widthFactor_ * std::min(gapPerDemand, kTuning.corridors.widest * distances_[demand]);
  return {
      .share = kTuning.ascents.roundShare,
      .corridor = &corridors_[demand],
      .width = rounds() + 1 < kTuning.ascents.roundsBeforeSteps ? 0 : std::floor(static_cast<float>(width))};
}

void DualSolver::finishMoatPass() {
  const bool allArrived = std::find(arrived_.begin(), arrived_.end(), false) == arrived_.end();
  moatNodes_ = allArrived || moatNodes_ > kMostMoatNodes
                   ? 0
                   : static_cast<int>(moatNodes_ * moatsFor(model_).growth) + 1;
}

void DualSolver::finishRound() {
  const AutoTuning::Corridors& tuning = kTuning.corridors;
  const double proven = provenNow();
  // Where the corridors promised more than the whole graph gave, they were too narrow for the steps taken.
  if (promised_ - proven > tuning.tolerableMiss * (upperBound_ - proven)) {
    widthFactor_ = std::min(tuning.widening * widthFactor_, tuning.mostFactor);
    if (proven < best_) stepFactor_ *= kTuning.steps.decayAfterMiss;
  } else if (steps_ > 0) {
    widthFactor_ = std::max(tuning.narrowing * widthFactor_, tuning.leastFactor);
  }
  keepIfBest();
  history_.push_back(mostPromised_ = best_);
  isStepping_ = rounds() >= kTuning.ascents.roundsBeforeSteps;
  stepsSinceRound_ = 0;
  workSinceRound_ = 0;
}

Work DualSolver::takeStep(ThreadPool& threads) {
  const AutoTuning::Steps& tuning = kTuning.steps;
  std::vector<double> distances = distances_;
  threads.forEach(static_cast<int>(corridors_.size()), [&](int k) { distances[k] = corridors_[k].solve(); });
  promised_ = std::accumulate(distances.begin(), distances.end(), 0.0);
  if (promised_ > mostPromised_) {
    mostPromised_ = promised_;
    stalled_ = 0;
  } else if (++stalled_ % (tuning.firstPatience + steps_ / tuning.stepsPerPatience) == 0) {
    stepFactor_ *= tuning.decay;
  }

  Work work = 0;
  for (const Corridor& corridor : corridors_) work += corridor.workOfSolve();
  work += contested_.deflect(blendAt(steps_), threads);
  const double gap = std::max({upperBound_ - promised_, tuning.leastGap * (upperBound_ - best_), 0.0});
  work += contested_.step(stepFactor_ * gap, threads);

  ++steps_;
  workSinceRound_ += work;
  const bool isCheap =
      static_cast<double>(workSinceRound_) < tuning.workPerRound * static_cast<double>(roundWork_);
  isStepping_ =
      ++stepsSinceRound_ < tuning.fewestPerRound || (stepsSinceRound_ < tuning.mostPerRound && isCheap);
  return work;
}

bool DualSolver::hasStagnated() const noexcept {
  const AutoTuning::Stopping& tuning = kTuning.stopping;
  if (corridors_.empty()) return true;
  if (rounds() < tuning.leastRounds) return false;
  return best_ - history_[rounds() - 1 - tuning.window] <=
         tuning.leastProgress * std::max(0.0, upperBound_ - best_);
}

bool DualSolver::isOutOfMemory() const noexcept { return contested_.bytes() > mostContestedBytes_; }

}  // namespace loomwright
