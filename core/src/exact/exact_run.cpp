#include "exact/exact_run.h"

#include <cmath>
#include <utility>

#include "solve/methods.h"
#include "solve/start_routing.h"

namespace loomwright {
namespace {

/// The solver's tolerances are absolute, 1e-6 at most. Costs are scaled until a good routing costs about 2 to
/// this power, whatever the scene's unit.
constexpr int kScaledExponent = 14;
/// Comes off the solver's own bound: thousands of times those tolerances.
constexpr double kBoundMargin = 2e-7;
constexpr double kClosedGap = 5e-7;

}  // namespace

ExactRun::ExactRun(const Problem& problem, const FlowModel& model, const Options& options,
                   double bundleWeight)
    : problem_(problem),
      model_(model),
      options_(options),
      bundleWeight_(bundleWeight),
      best_(problem.shortestPaths()),
      bestCost_(costsOf(problem.graph(), problem.cables(), best_).at(bundleWeight)) {
  report_.lowerBound = 0;
  if (bestCost_ > 0) {
    scale_ = std::ldexp(1.0, kScaledExponent - std::ilogb(bestCost_));
    polish(startRouting(problem, options));
  } else {
    report_.relaxation = 0;
    end_ = ExactReport::End::kOptimal;
  }
}

void ExactRun::polish(const Routing& routing) {
  hrh_ = std::make_unique<Hrh>(problem_, bundleWeight_);
  hrh_->start(routing);
}

void ExactRun::offer(Routing routing) {
  const double cost = costsOf(problem_.graph(), problem_.cables(), routing).at(bundleWeight_);
  if (!improves(cost, bestCost_)) return;
  best_ = std::move(routing);
  bestCost_ = cost;
  report_.finds.push_back({best_, true});
}

void ExactRun::raiseBound(double bound) {
  if (problem_.hasWholeCosts() && (bundleWeight_ == 0 || bundleWeight_ == 1)) bound = std::ceil(bound);
  report_.lowerBound = std::max(*report_.lowerBound, std::min(bound, bestCost_));
}

void ExactRun::step(const Turn& turn) {
  deadline_ = turn.deadline;
  hasNews_ = false;
  if (hrh_) {
    hrh_->advance(turn, turn.budget, std::numeric_limits<int>::max());
    offer(hrh_->routing());
    if (!hrh_->isDone()) return;
    hrh_.reset();
  }
  if (end_ != ExactReport::End::kNotYet) conclude();
}

void ExactRun::conclude() {
  using End = ExactReport::End;
  const End end = std::exchange(end_, End::kNotYet);
  if (bestCost_ <= *report_.lowerBound * (1 + kClosedGap)) {
    report_.stopped = StopReason::kGap;
  } else if (end != End::kOptimal) {
    report_.stopped = end == End::kTimeLimit   ? StopReason::kTimeLimit
                      : end == End::kNodeLimit ? StopReason::kIterations
                                               : StopReason::kMemory;
  } else if (isInteger_) {
    // The solver calls it optimal, but its routes, as measured here, don't meet its bound.
    report_.stopped = StopReason::kStagnation;
  } else if (options_.exact.relaxationOnly) {
    report_.stopped = StopReason::kRelaxation;
  }
  isInteger_ = true;
  if (report_.stopped) report_.finds.push_back({best_});
}

void ExactRun::receive(const ExactReport& news) {
  hasNews_ = true;
  end_ = news.end;
  report_.iterations = std::max(report_.iterations, news.nodes);
  if (auto routing = model_.routingOver(news.binaries)) {
    offer(*routing);
    if (!isInteger_) polish(*routing);
  }
  if (news.objective) report_.relaxation = *news.objective / scale_;
  if (news.bound) raiseBound(*news.bound / scale_ * (1 - kBoundMargin));
  raiseBound(model_.boundFrom(news.duals, bundleWeight_, scale_));
}

ExactRun* ExactRun::firstWaiting(const std::vector<Run*>& runs) {
  // Low weights are the quick ones, and leave their time to the others.
  const auto rank = [](const ExactRun* run) { return std::pair{run->isInteger_, run->bundleWeight_}; };
  ExactRun* first = nullptr;
  for (Run* any : runs) {
    auto* run = static_cast<ExactRun*>(any);
    if (run->hrh_ || run->hasNews_) return nullptr;
    if (first == nullptr || rank(run) < rank(first)) first = run;
  }
  return first;
}

ExactTask ExactRun::task(const std::vector<Run*>& runs) const {
  const auto peers = std::count_if(runs.begin(), runs.end(), [&](const Run* run) {
    return static_cast<const ExactRun*>(run)->isInteger_ == isInteger_;
  });
  const double secondsLeft = std::max(deadline_.at - secondsNow(), 0.0);
  return {bundleWeight_, isInteger_, secondsLeft / static_cast<double>(peers), options_.iterations};
}

MethodPlan planExact(const Problem& problem, const Options& options) {
  const auto model = std::make_shared<const FlowModel>(problem);
  MethodPlan plan;
  plan.start = [&, model](double weight) {
    return std::make_unique<ExactRun>(problem, *model, options, weight);
  };
  plan.firstBound = planAuto(problem, options).firstBound;
  plan.bytesPerRun = Hrh::mostBytes(problem.graph());
  return plan;
}

}  // namespace loomwright
