#include "solve/methods.h"
#include "solve/paper/hrh.h"
#include "solve/start_routing.h"

namespace loomwright {
namespace {

/// The HRH once, from the shortest paths. An iteration is a move that improves, and a step takes one.
class HrhRun final : public Run {
 public:
  HrhRun(const Problem& problem, const Options& options, double bundleWeight)
      : options_(options), hrh_(problem, bundleWeight) {
    hrh_.start(startRouting(problem, options));
  }

  void step(const Turn& turn) override {
    hrh_.advance(turn, turn.budget, hrh_.moves() + 1);
    report_.iterations = hrh_.moves();
    if (hrh_.moves() >= options_.iterations) report_.stopped = StopReason::kIterations;
    if (hrh_.isDone()) report_.stopped = StopReason::kLocalOptimum;
    report_.finds.push_back({hrh_.routing(), !report_.stopped});
  }

 private:
  const Options& options_;
  Hrh hrh_;
};

}  // namespace

MethodPlan planHrh(const Problem& problem, const Options& options) {
  MethodPlan plan;
  plan.start = [&](double weight) { return std::make_unique<HrhRun>(problem, options, weight); };
  plan.bytesPerRun = Hrh::mostBytes(problem.graph());
  return plan;
}

}  // namespace loomwright
