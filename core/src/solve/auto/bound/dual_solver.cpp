#include "solve/auto/bound/dual_solver.h"

#include <cmath>
#include <numeric>

namespace loomwright {
namespace {

constexpr std::size_t kMostPotentialBytes = std::size_t{350} << 20U;
constexpr std::size_t kMostContestedBytes = std::size_t{250} << 20U;

struct MoatSettings {
  int firstNodes;
  double growth;
  float share;
};

// Members of a group gain from taking turns in small steps, as in Wong's ascent. Lone demands gain little.
constexpr MoatSettings kGroupMoats{2, 1.8, 0.7F};
constexpr MoatSettings kLoneMoats{1000, 2.5, 0.3F};

constexpr float kRoundShare = 0.75F;
constexpr int kRoundsBeforeSteps = 2;
constexpr double kWidestCorridor = 0.08;  ///< Of the demand's distance, before `widthFactor_`.
constexpr double kTolerableMiss = 0.15;   ///< Of the gap.

constexpr double kFirstStepFactor = 0.08;
constexpr int kFirstPatience = 10;
constexpr int kStepsPerPatience = 100;
constexpr double kStepDecay = 0.8;

constexpr int kFewestSteps = 20;  ///< Between two rounds.
constexpr int kMostSteps = 100;

const MoatSettings& moatsFor(const DemandModel& model) noexcept {
  return model.size() > 0 && model.groupOf(0).size() > 1 ? kGroupMoats : kLoneMoats;
}

/// The latest paths' part in the direction. It starts high, or the bound would stay flat while the direction
/// builds up, and it ends low, since near the optimum the paths swing the most.
float blendAt(int step) noexcept {
  const float inverse = 1 / static_cast<float>(2 + step);
  return std::max(inverse, std::clamp(20 * inverse, 0.03F, 0.1F));
}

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
      moatNodes_(moatsFor(model).firstNodes),
      arrived_(corridors_.size()),
      stepFactor_(kFirstStepFactor) {
  for (int k = 0; k < model.size(); ++k) {
    distances_.push_back(
        std::floor(scale_.toUnits((1 - bundleWeight) * model.demands()[k].count * model.leastCost(k))));
  }
  best_ = provenNow();
}

std::size_t DualSolver::expectedBytes(const Problem& problem, const DemandModel& model) noexcept {
  constexpr std::size_t kCorridorBytes = 200'000;
  return Potentials::sharedBytes(problem.graph()) +
         demandsThatFit(problem, model) * (Potentials::bytesPerDemand(problem.graph()) + kCorridorBytes);
}

double DualSolver::provenNow() const noexcept {
  return std::accumulate(distances_.begin(), distances_.end(), 0.0);
}

Work DualSolver::advance(const Turn& turn, Work budget, double upperBound, int mostIterations) {
  upperBound_ = scale_.toUnits(upperBound);
  Work work = 0;
  while (work < budget && !corridors_.empty() && iterations() < mostIterations && !turn.deadline.passed()) {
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
  if (demand == group.begin) potentials_.openGroup(group);
  if (moatNodes_ == 0 || !arrived_[demand]) {
    const Potentials::Plan plan = planFor(demand);
    const Potentials::Ascent ascent =
        potentials_.ascend(demand, plan, contested_.layOut(demand), turn.threads, turn.deadline);
    contested_.attach(demand);
    distances_[demand] = std::max(ascent.distance, plan.least);
    arrived_[demand] = ascent.arrived;
    work += ascent.work;
  }
  if (isLast || nextDemand_ == group.end) potentials_.closeGroup(group);
  roundWork_ += work;
  // Until subgradient steps have moved the multipliers, the other demands' last distances still hold.
  if (steps_ == 0) best_ = std::max(best_, provenNow());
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
  const double width = widthFactor_ * std::min(gapPerDemand, kWidestCorridor * distances_[demand]);
  return {.share = kRoundShare,
          .corridor = &corridors_[demand],
          .width = rounds() + 1 < kRoundsBeforeSteps ? 0 : std::floor(static_cast<float>(width))};
}

void DualSolver::finishMoatPass() {
  const bool allArrived = std::find(arrived_.begin(), arrived_.end(), false) == arrived_.end();
  moatNodes_ =
      allArrived || moatNodes_ > 1 << 28 ? 0 : static_cast<int>(moatNodes_ * moatsFor(model_).growth) + 1;
}

void DualSolver::finishRound() {
  const double proven = provenNow();
  // Where the corridors promised more than the whole graph gave, they were too narrow for the steps taken.
  if (promised_ - proven > kTolerableMiss * (upperBound_ - proven)) {
    widthFactor_ = std::min(1.4 * widthFactor_, 4.0);
    if (proven < best_) stepFactor_ *= 0.9;
  } else if (steps_ > 0) {
    widthFactor_ = std::max(0.9 * widthFactor_, 0.02);
  }
  history_.push_back(mostPromised_ = best_ = std::max(best_, proven));
  isStepping_ = rounds() >= kRoundsBeforeSteps;
  stepsSinceRound_ = 0;
  workSinceRound_ = 0;
}

Work DualSolver::takeStep(ThreadPool& threads) {
  std::vector<double> distances = distances_;
  threads.forEach(static_cast<int>(corridors_.size()), [&](int k) { distances[k] = corridors_[k].solve(); });
  promised_ = std::accumulate(distances.begin(), distances.end(), 0.0);
  if (promised_ > mostPromised_) {
    mostPromised_ = promised_;
    stalled_ = 0;
  } else if (++stalled_ % (kFirstPatience + steps_ / kStepsPerPatience) == 0) {
    stepFactor_ *= kStepDecay;
  }

  Work work = 0;
  for (const Corridor& corridor : corridors_) work += corridor.workOfSolve();
  work += contested_.deflect(blendAt(steps_), threads);
  const double gap = std::max({upperBound_ - promised_, (upperBound_ - best_) / 4, 0.0});
  work += contested_.step(stepFactor_ * gap, threads);

  ++steps_;
  workSinceRound_ += work;
  isStepping_ = ++stepsSinceRound_ < kFewestSteps ||
                (stepsSinceRound_ < kMostSteps && 2 * workSinceRound_ < roundWork_);
  return work;
}

bool DualSolver::hasStagnated() const noexcept {
  constexpr int kWindow = 15;
  if (corridors_.empty()) return true;
  if (rounds() < 2 * kWindow) return false;
  return best_ - history_[rounds() - 1 - kWindow] <= 0.01 * std::max(0.0, upperBound_ - best_);
}

bool DualSolver::isOutOfMemory() const noexcept { return contested_.bytes() > kMostContestedBytes; }

}  // namespace loomwright
