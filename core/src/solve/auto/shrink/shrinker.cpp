#include "solve/auto/shrink/shrinker.h"

#include <cmath>

#include "solve/auto/tuning.h"

namespace loomwright {

Shrinker::Shrinker(const Problem& problem, const DemandModel& model, DualSolver& dual, const Options& options,
                   double bundleWeight)
    : problem_(problem),
      model_(model),
      dual_(dual),
      options_(options),
      bundleWeight_(bundleWeight),
      hasWholeOptimum_(problem.hasWholeCosts() && bundleWeight == 1),
      canPay_(SubtreeSearch::suits(model) &&
              model.size() * Potentials::bytesPerDemand(problem.graph()) <= problem.memory().potentials) {}

Work Shrinker::advance(const Turn& turn, Work budget, double upperBound) {
  // An attempt's proof needs a cutoff that never rises.
  upperBound_ = std::min(upperBound_, upperBound);
  Work work = 0;
  while (work < budget && !turn.deadline.passed()) {
    if (!canPay_) return work + dual_.advance(turn, budget - work, upperBound_, options_.iterations);
    const Work done = isAttempting() ? attempt(turn, budget - work) : raiseBound(turn);
    if (done == 0) break;
    work += done;
  }
  return work;
}

Work Shrinker::raiseBound(const Turn& turn) {
  const int rounds = dual_.rounds();
  const bool hadStagnated = dual_.hasStagnated();
  const Work work = dual_.advance(turn, 1, upperBound_, options_.iterations);
  boundWork_ += work;
  if (dual_.rounds() == rounds || turn.deadline.passed()) return work;
  const AutoTuning::Shrinking& tuning = kTuning.shrinking;
  const bool isDue =
      dual_.rounds() >= (bundleWeight_ == 1 ? tuning.leastRounds : tuning.leastRoundsWithLength) &&
      boundWork_ >= nextAttemptAt_ && upperBound_ <= dual_.lowerBound() * (1 + tuning.widestGap);
  if (isDue || (dual_.hasStagnated() && !hadStagnated)) beginAttempt();
  return work;
}

double Shrinker::aim() const noexcept {
  // A hair more than the target asks for, so that rounding can't leave the gap just above it.
  const double bound =
      std::min(upperBound_ / (1 + options_.targetGap) * (1 + 1e-9), upperBound_ * (1 - 1e-10));
  return hasWholeOptimum_ ? std::ceil(bound) : bound;
}

double Shrinker::cutoff() const noexcept { return aim() - (hasWholeOptimum_ ? 1 : 0); }

void Shrinker::beginAttempt() {
  if (lowerBound() >= aim()) return;
  if (!remainder_.emplace(problem_, model_, dual_.multipliers(), cutoff()).isWithinReach())
    return remainder_.reset();
  const AutoTuning::Shrinking& tuning = kTuning.shrinking;
  const auto work = static_cast<double>(boundWork_);
  workLeft_ = static_cast<Work>(work * (nextAttemptAt_ == 0 ? tuning.firstEffort : tuning.laterEffort));
  nextAttemptAt_ = static_cast<Work>(work * tuning.spacing);
}

Work Shrinker::attempt(const Turn& turn, Work budget) {
  const AutoTuning::Shrinking& tuning = kTuning.shrinking;
  const std::size_t bytes = remainder_->bytes() + (search_ ? search_->bytes() : 0);
  if (bytes > (bundleWeight_ == 1 ? tuning.mostBytes : tuning.mostBytesWithLength)) {
    endAttempt();
    return 1;
  }
  if (!remainder_->isComplete()) return 1 + remainder_->addNext(turn);
  if (!search_) search_.emplace(problem_, model_, dual_.multipliers(), *remainder_, bundleWeight_);
  search_->lowerCutoff(cutoff());
  const Work work = search_->advance(std::min(budget, workLeft_));
  workLeft_ -= work;
  optimum_ = search_->routing();
  best_ = std::max(best_, search_->isDone() && !optimum_ ? aim() : search_->lowerBound());
  canPay_ = !search_->isDone();
  if (!canPay_ || workLeft_ <= 0) endAttempt();
  return 1 + work;
}

void Shrinker::endAttempt() {
  remainder_->abandon();
  search_.reset();
  remainder_.reset();
}

void Shrinker::collect(std::vector<Find>& finds) {
  if (optimum_) finds.push_back({model_.toHops(*optimum_)});
  optimum_.reset();
}

}  // namespace loomwright
