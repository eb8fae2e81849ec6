#include "solve/auto/bound/dual_solver.h"
#include "solve/auto/routing/primal_solver.h"
#include "solve/auto/tuning.h"
#include "solve/candidate_pool.h"
#include "solve/methods.h"

namespace loomwright {
namespace {

constexpr int kSides = 2;

/// Works on the bound and on routings side by side. Between steps the bound learns the best cost, which sets
/// its step length, and the routings learn the relaxation's flows, which show them where to look.
class AutoRun final : public Run {
 public:
  AutoRun(const Problem& problem, const DemandModel& model, const Options& options, double bundleWeight)
      : problem_(problem),
        model_(model),
        options_(options),
        bundleWeight_(bundleWeight),
        dual_(problem, model, bundleWeight),
        primal_(problem, model, bundleWeight, options.seed) {}

  void step(const Turn& turn) override {
    primal_.offer(turn.pool);
    dual_.hasStagnated() ? stepRoutingsOnly(turn) : stepBoth(turn);
    report_.lowerBound = dual_.lowerBound();
    report_.iterations = dual_.iterations();
    if (rival_ && primal_.barrenTrials() + rival_->barrenTrials() > kTuning.stopping.mostBarrenTrials)
      report_.stopped = StopReason::kStagnation;
    if (dual_.iterations() >= options_.iterations && primal_.trials() >= kTuning.stopping.leastTrials)
      report_.stopped = StopReason::kIterations;
    if (dual_.isOutOfMemory()) report_.stopped = StopReason::kMemory;
  }

 private:
  void stepBoth(const Turn& turn) {
    const double upperBound = turn.pool.bestAt(bundleWeight_).costs.at(bundleWeight_);
    // One search on a large graph can overdraw a step's budget. Each side pays that back, or they would not
    // get their shares.
    const Work budget = kSides * turn.budget;
    const auto primalBudget = static_cast<Work>(primalShare() * static_cast<double>(budget));
    do {
      primalCredit_ += primalBudget;
      dualCredit_ += budget - primalBudget;
      report_.work += budget;
    } while (std::max(primalCredit_, dualCredit_) <= 0);
    turn.threads.forEach(kSides, [&](int side) {
      if (side == 0) {
        dualCredit_ = std::min<Work>(
            0, dualCredit_ - dual_.advance(turn, dualCredit_, upperBound, options_.iterations));
      } else {
        primalCredit_ =
            std::min<Work>(0, primalCredit_ - primal_.advance(turn, primalCredit_, report_.finds));
      }
    });
    if (dual_.rounds() != roundsSeen_) primal_.setFlows(dual_.flows());
    roundsSeen_ = dual_.rounds();
  }

  /// The thread that the bound no longer needs goes to a second search, with its own seed.
  void stepRoutingsOnly(const Turn& turn) {
    if (!rival_) rival_.emplace(problem_, model_, bundleWeight_, ~options_.seed).setFlows(dual_.flows());
    rival_->offer(turn.pool);
    std::vector<Find> rivalFinds;
    Work rivalWork = 0;
    turn.threads.forEach(kSides, [&](int side) {
      side == 0 ? report_.work += primal_.advance(turn, turn.budget, report_.finds)
                : rivalWork = rival_->advance(turn, turn.budget, rivalFinds);
    });
    report_.work += rivalWork;
    std::move(rivalFinds.begin(), rivalFinds.end(), std::back_inserter(report_.finds));
  }

  /// Routings get less of the work the longer they have not improved.
  double primalShare() const noexcept {
    const AutoTuning::Balance& balance = kTuning.balance;
    return std::max(balance.leastRoutingShare,
                    balance.firstRoutingShare / (1 + primal_.barrenTrials() / balance.halvingTrials));
  }

  const Problem& problem_;
  const DemandModel& model_;
  const Options& options_;
  double bundleWeight_;
  DualSolver dual_;
  PrimalSolver primal_;
  std::optional<PrimalSolver> rival_;
  int roundsSeen_ = 0;
  Work primalCredit_ = 0;
  Work dualCredit_ = 0;
};

/// Every cable pays for its own shortest path, and a net for its longest. The bundles hold the longest of
/// all.
Costs leastCosts(const Problem& problem) {
  Costs least;
  double longestOfNet = 0;
  for (int k = 0; k < static_cast<int>(problem.hops().size()); ++k) {
    const Demand& hop = problem.hops()[k];
    if (hop.net == kNoNet || k == 0 || problem.hops()[k - 1].net != hop.net) longestOfNet = 0;
    least.cable += hop.weight * std::max(0.0, problem.leastCost(k) - longestOfNet);
    longestOfNet = std::max(longestOfNet, problem.leastCost(k));
    least.bundle = std::max(least.bundle, problem.leastCost(k));
  }
  return least;
}

}  // namespace

MethodPlan planAuto(const Problem& problem, const Options& options) {
  const auto model = std::make_shared<const DemandModel>(problem);
  MethodPlan plan;
  plan.start = [&, model](double weight) {
    return std::make_unique<AutoRun>(problem, *model, options, weight);
  };
  plan.firstBound = [least = leastCosts(problem)](double weight) { return least.at(weight); };
  plan.bytesPerRun = DualSolver::expectedBytes(problem, *model);
  plan.cooperates = true;
  return plan;
}

}  // namespace loomwright
