#include "solve/auto/bound/dual_solver.h"
#include "solve/auto/routing/primal_solver.h"
#include "solve/candidate_pool.h"
#include "solve/methods.h"

namespace loomwright {
namespace {

/// Works on the bound and on routings side by side. Between steps the bound learns the best cost, which sets
/// its step length, and the routings learn the relaxation's flows, which show them where to look.
class AutoRun final : public Run {
 public:
  AutoRun(const Problem& problem, const DemandModel& model, const Options& options, double bundleWeight)
      : options_(options),
        bundleWeight_(bundleWeight),
        dual_(problem, model, bundleWeight),
        primal_(problem, model, bundleWeight, options.seed) {}

  void step(const Turn& turn) override {
    primal_.offer(turn.pool);
    const double upperBound = turn.pool.bestAt(bundleWeight_).costs.at(bundleWeight_);
    const double primalShare = dual_.hasStagnated() ? 1
                               : primal_.trials() < 3
                                   ? 0.5
                                   : std::max(0.15, 0.5 / (1 + primal_.barrenTrials() / 20.0));
    const auto primalBudget = static_cast<Work>(2 * primalShare * static_cast<double>(turn.budget));
    turn.threads.forEach(2, [&](int task) {
      if (task == 0) {
        dual_.advance(turn, 2 * turn.budget - primalBudget, upperBound, options_.iterations);
      } else {
        primal_.advance(turn, primalBudget, report_.finds);
      }
    });
    if (dual_.rounds() != roundsSeen_) primal_.setFlows(dual_.flows());
    roundsSeen_ = dual_.rounds();

    report_.lowerBound = dual_.lowerBound();
    report_.iterations = dual_.iterations();
    if (dual_.hasStagnated() && primal_.barrenTrials() > 200) report_.stopped = StopReason::kStagnation;
    if (dual_.iterations() >= options_.iterations) report_.stopped = StopReason::kIterations;
    if (dual_.isOutOfMemory()) report_.stopped = StopReason::kMemory;
  }

 private:
  const Options& options_;
  double bundleWeight_;
  DualSolver dual_;
  PrimalSolver primal_;
  int roundsSeen_ = 0;
};

}  // namespace

MethodPlan planAuto(const Problem& problem, const Options& options) {
  const auto model = std::make_shared<const DemandModel>(problem);
  MethodPlan plan;
  plan.start = [&, model](double weight) {
    return std::make_unique<AutoRun>(problem, *model, options, weight);
  };
  // Every cable pays for its own shortest path, and the bundles hold the longest of them.
  plan.firstBound = [&problem](double weight) {
    double sum = 0;
    double longest = 0;
    for (int k = 0; k < static_cast<int>(problem.cables().size()); ++k) {
      sum += problem.leastCost(k);
      longest = std::max(longest, problem.leastCost(k));
    }
    return Costs{sum, longest}.at(weight);
  };
  plan.bytesPerRun = DualSolver::expectedBytes(problem, *model);
  plan.cooperates = true;
  return plan;
}

}  // namespace loomwright
