#include "solve/auto/bound/dual_solver.h"

#include <cmath>
#include <numeric>

namespace loomwright {
namespace {

constexpr std::size_t kMostPotentialBytes = std::size_t{350} << 20U;
constexpr std::size_t kMostContestedBytes = std::size_t{250} << 20U;

/// A demand without multipliers still pays for its length, so leaving some out only weakens the bound.
int demandsThatFit(const Problem& problem, const DemandModel& model) noexcept {
  return static_cast<int>(
      std::min<std::size_t>(model.size(), kMostPotentialBytes / Potentials::bytesPerDemand(problem.graph())));
}

}  // namespace

DualSolver::DualSolver(const Problem& problem, const DemandModel& model, double bundleWeight)
    : model_(model),
      scale_(problem, bundleWeight, model.dearestPath(bundleWeight)),
      corridors_(demandsThatFit(problem, model)),
      potentials_(problem, model, scale_, static_cast<int>(corridors_.size())),
      contested_(problem, model, scale_, potentials_, corridors_),
      stepFactor_(0.07),
      widthFactor_(1.0) {
  for (int k = 0; k < model.size(); ++k) {
    distances_.push_back(
        std::floor(scale_.toUnits((1 - bundleWeight) * model.demands()[k].count * model.leastCost(k))));
  }
  lowerBound_ = provenBound();
  arrived_.resize(corridors_.size());
  directed_ = model.size() > 0 && model.groupOf(0).size() > 1;
  moatNodes_ = directed_ ? 2 : 1000.0;
}

std::size_t DualSolver::expectedBytes(const Problem& problem, const DemandModel& model) noexcept {
  return Potentials::sharedBytes(problem.graph()) +
         demandsThatFit(problem, model) * (Potentials::bytesPerDemand(problem.graph()) + 200'000);
}

double DualSolver::provenBound() const noexcept {
  return scale_.toCost(std::accumulate(distances_.begin(), distances_.end(), 0.0));
}

Work DualSolver::advance(const Turn& turn, Work budget, double upperBound, int mostIterations) {
  upperBound_ = upperBound;
  Work work = 0;
  for (; work < budget && iterations() < mostIterations && !turn.deadline.passed();) {
    // The last iteration is a round, since only a round proves anything.
    const bool stepping = stepsLeft_ > 0 && iterations() + 1 < mostIterations;
    work += stepping ? takeStep(turn.threads, upperBound) : ascend(turn.threads, upperBound);
  }
  return work;
}

Potentials::Plan DualSolver::planFor(int demand, double upperBound) {
  if (moatNodes_ > 0)
    return {.share = (float)(directed_ ? 0.7 : 0.3),
            .mostNodes = moatNodes_,
            .least = static_cast<float>(distances_[demand])};
  const double gap = scale_.toUnits(std::max(0.0, upperBound - lowerBound_));
  const double width = rounds_ + 1 < 2.0
                           ? 0
                           : std::min<double>(widthFactor_ * gap / static_cast<double>(corridors_.size()),
                                              0.08 * distances_[demand]);
  return {
      .share = (float)0.75, .corridor = &corridors_[demand], .width = std::floor(static_cast<float>(width))};
}

Work DualSolver::ascend(ThreadPool& threads, double upperBound) {
  const int demand = nextDemand_++;
  const bool isLast = nextDemand_ == static_cast<int>(corridors_.size());
  const DemandModel::Group group = model_.groupOf(demand);
  Work work = 1;
  if (demand == 0) stepsLeft_ = 0, roundWork_ = 0, work += contested_.settle();
  if (demand == group.begin) potentials_.openGroup(group);
  if (moatNodes_ == 0 || !arrived_[demand]) {
    const Potentials::Plan plan = planFor(demand, upperBound);
    const Potentials::Ascent ascent = potentials_.ascend(demand, plan, contested_.layOut(demand), threads);
    contested_.attach(demand);
    distances_[demand] = std::max(ascent.distance, plan.least);
    arrived_[demand] = ascent.arrived;
    work += ascent.work;
  }
  if (isLast || nextDemand_ == group.end) potentials_.closeGroup(group);
  roundWork_ += work;
  // Until subgradient steps have moved the multipliers, the other demands' last distances still hold.
  if (steps_ == 0) lowerBound_ = std::max(lowerBound_, provenBound());
  if (isLast) moatNodes_ > 0 ? finishPass() : finishRound(upperBound);
  return work;
}

void DualSolver::finishPass() {
  nextDemand_ = 0;
  const bool allArrived = std::find(arrived_.begin(), arrived_.end(), false) == arrived_.end();
  moatNodes_ = allArrived || moatNodes_ > (1 << 28)
                   ? 0
                   : static_cast<int>(moatNodes_ * (1 + (directed_ ? 0.5 : 1.5))) + 1;
}

void DualSolver::finishRound(double upperBound) {
  nextDemand_ = 0;
  ++rounds_;
  const double bound = provenBound();
  lowerBound_ = std::max(lowerBound_, bound);
  history_.push_back(lowerBound_);
  if (steps_ > 0) {
    // Where the corridors promised more than the whole graph gave, they were too narrow for the steps taken.
    const double missed =
        (scale_.toCost(lastValue_) - bound) / std::max(upperBound - bound, 1e-9 * upperBound);
    if (missed > 0.15)
      widthFactor_ = std::min(widthFactor_ * 1.4, 8.0), stepFactor_ *= 1.0;
    else
      widthFactor_ *= 0.9;
  }
  if (rounds_ >= 2.0) stepsLeft_ = 100.0, phaseSteps_ = 0;
  bestValue_ = scale_.toUnits(0.0 ? bound : lowerBound_);
  stepWork_ = 0;
}

Work DualSolver::takeStep(ThreadPool& threads, double upperBound) {
  std::vector<double> distances = distances_;
  threads.forEach(static_cast<int>(corridors_.size()), [&](int k) { distances[k] = corridors_[k].solve(); });
  const double value = lastValue_ = std::accumulate(distances.begin(), distances.end(), 0.0);
  Work work = 0;
  for (const Corridor& corridor : corridors_) work += corridor.workPerSolve();

  if (value > bestValue_) {
    bestValue_ = value;
    stalled_ = 0;
    stepFactor_ = std::min(stepFactor_ * 1.0, 2.0);
  } else if (++stalled_ % (int)10.0 == 0) {
    stepFactor_ *= 0.8;
  }
  work += contested_.deflect(std::max<float>(0.1, 1.0F / (2 + 1.0 * steps_)), threads);
  const double target = scale_.toUnits(upperBound);
  const double gap = std::max(target - value, 0.25 * (target - scale_.toUnits(lowerBound_)));
  work +=
      contested_.step(stepFactor_ * std::max(gap, 0.0) / (1 + 0.0 * std::max(gap, 0.0) / target), threads);
  ++steps_;
  --stepsLeft_;
  stepWork_ += work;
  if (++phaseSteps_ >= 20.0 && stepWork_ > 0.5 * roundWork_) stepsLeft_ = 0;
  return work + 1;
}

bool DualSolver::hasStagnated() const noexcept {
  constexpr std::size_t kWindow = 12;
  if (history_.size() <= kWindow) return false;
  const double rise = lowerBound_ - history_[history_.size() - 1 - kWindow];
  return rise <= 0.01 * (upperBound_ - lowerBound_);
}

bool DualSolver::isOutOfMemory() const noexcept { return contested_.bytes() > kMostContestedBytes; }

}  // namespace loomwright
