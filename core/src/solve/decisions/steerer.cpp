#include "solve/decisions/steerer.h"

#include <numeric>

#include "solve/auto/routing/shake.h"
#include "solve/rules/short_stretches.h"

namespace loomwright {
namespace {

constexpr int kMostBarrenRepairs = 8;
constexpr int kMostBarrenShakes = 60;
/// About a second. A large harness gets its first trial whatever that takes.
constexpr Work kMostSteeringWork = 10'000'000;
constexpr int kPassesOfRepair = 3;
/// On the bundle price of the edges that torn hops had, which were cheap before the rules came in.
constexpr float kOldWayFactor = 0.6F;

/// What a repair tears out. They take turns.
enum class Tear { kCulprits, kRivals, kBothSides, kAll, kCount };

}  // namespace

void putDecidedFirst(const Problem& problem, std::vector<int>& hops) {
  const Itinerary& itinerary = problem.itinerary();
  IndexMap turns;
  for (const int hop : hops) turns.add(itinerary.cableOf(hop));
  const auto rank = [&](int hop) {
    const int cable = itinerary.cableOf(hop);
    return std::pair{itinerary.hopCountOf(cable) == 1 && !problem.scene()->cables[cable].maxLength,
                     turns.find(cable)};
  };
  std::stable_sort(hops.begin(), hops.end(), [&](int a, int b) { return rank(a) < rank(b); });
}

Steerer::Steerer(const Problem& problem, double bundleWeight, Routing routing, Aim aim)
    : problem_(problem),
      aim_(aim),
      arena_(wholeArena(problem, problem.hops(), bundleWeight)),
      random_(hashOf(routing)),
      referee_(problem, aim != Aim::kDecisions && hasMinimumLengths(problem.rules())),
      search_(arena_, random_.next(), &referee_),
      best_(std::move(routing)),
      faults_(referee_.faultsIn(best_)),
      cost_(costsOf(problem.graph(), problem.hops(), best_).at(arena_.bundleWeight)),
      isDone_((aim != Aim::kCost && faults_.empty()) ||
              std::all_of(problem.hops().begin(), problem.hops().end(),
                          [](const Demand& hop) { return hop.isLocked || hop.from == hop.to; })) {}

Work Steerer::advance(Work budget, Deadline deadline) {
  const Work start = work_;
  while (!isDone_ && work_ < start + budget && !deadline.passed()) {
    if (!isRunning_) beginTrial();
    work_ += 1 + search_.advance(start + budget - work_, deadline);
    const bool isSpent = work_ > kMostSteeringWork;
    if (search_.isDone() || (isSpent && search_.isComplete())) finishTrial();
  }
  return work_ - start;
}

void Steerer::beginTrial() {
  isRunning_ = true;
  search_.guide().clear();
  if (aim_ == Aim::kCost && trials_ == 0) return search_.begin({.start = best_});
  if (aim_ != Aim::kCost || (!faults_.empty() && trials_ % 2 == 1)) return search_.begin(repairTask());
  LocalSearch::Task task = shakeTask(problem_.hops(), best_, random_, search_.guide());
  if (random_.below(2) == 0) putDecidedFirst(problem_, task.insertions);
  search_.begin(std::move(task));
}

LocalSearch::Task Steerer::repairTask() {
  const Itinerary& itinerary = problem_.itinerary();
  const auto tear = static_cast<Tear>(aim_ == Aim::kCost ? random_.below(static_cast<int>(Tear::kCount))
                                                         : barrenTrials_ % static_cast<int>(Tear::kCount));
  // A cable's hops go together, since each narrows the others' choice.
  std::vector<bool> isBlamed(problem_.cables().size());
  for (const Fault& fault : faults_) {
    const bool takesRivals = tear != Tear::kCulprits && !fault.rivals.empty();
    for (const int hop : takesRivals ? fault.rivals : fault.hops) isBlamed[itinerary.cableOf(hop)] = true;
    for (const int hop : tear > Tear::kRivals ? fault.hops : std::vector<int>{})
      isBlamed[itinerary.cableOf(hop)] = true;
  }
  LocalSearch::Task task{.start = best_, .onlyChanges = true, .mostPasses = kPassesOfRepair};
  for (const int hop : random_.order(best_.size())) {
    if (!problem_.hops()[hop].isLocked && (tear == Tear::kAll || isBlamed[itinerary.cableOf(hop)]))
      task.insertions.push_back(hop);
  }
  const bool isFirst = barrenTrials_ < static_cast<int>(Tear::kCount);
  std::stable_sort(task.insertions.begin(), task.insertions.end(), [&](int a, int b) {
    const auto rank = [&](int hop) {
      return std::pair{isBlamed[itinerary.cableOf(hop)], isFirst ? problem_.leastCost(hop) : 0};
    };
    return rank(a) > rank(b);
  });
  if (isFirst || random_.below(2) == 0) putDecidedFirst(problem_, task.insertions);
  for (const int hop : task.insertions) {
    const Path old = std::exchange(task.start[hop], {});
    for (std::size_t i = 1; i < old.size() && isFirst; ++i)
      search_.guide().setEdge(old[i - 1], old[i], kOldWayFactor);
  }
  return task;
}

void Steerer::finishTrial() {
  isRunning_ = false;
  ++trials_, ++barrenTrials_;
  const double fine = fineOf(faults_);
  if (search_.fine() < fine || (search_.fine() == fine && improves(search_.cost(), cost_))) {
    if (search_.fine() < fine || aim_ == Aim::kCost) barrenTrials_ = 0;
    best_ = search_.routing();
    cost_ = search_.cost();
    faults_ = referee_.faultsIn(best_);
  }
  isDone_ = work_ > kMostSteeringWork ||
            (aim_ == Aim::kCost ? barrenTrials_ >= kMostBarrenShakes
                                : faults_.empty() || barrenTrials_ >= kMostBarrenRepairs);
}

}  // namespace loomwright
