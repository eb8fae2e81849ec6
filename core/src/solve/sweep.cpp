#include "solve/sweep.h"

#include <cmath>
#include <utility>

#include "solve/decisions/net_trees.h"
#include "solve/start_routing.h"

namespace loomwright {
namespace {

constexpr std::size_t kMostOpenRuns = 12;
constexpr Work kMostWorkPerStep = 60'000;  ///< About five milliseconds.
constexpr Work kLeastWorkPerStep = 500;
constexpr double kSliceSeconds = 0.03;  ///< After so long, the rest of a round waits for the next call.
/// While no harness keeps the rules, mending one matters more than a better bound.
constexpr int kUrgentTurnsPerRound = 16;
constexpr double kWorkPerEffort = 300e6;  ///< About half a minute on two cores.
/// On a graph of so many nodes the same work takes about twice as long, since it misses the caches.
constexpr double kNodesAtHalfSpeed = 600e3;
/// Of the effort. Urgent mending may go on until then, since a harness that breaks the rules is of little
/// use.
constexpr double kMostEffortWithMending = 1.5;
constexpr int kMostExplored = 12;
constexpr int kExploringSteps = 20;  ///< Explored weights are multiples of one over this.

/// A few searches for each cable at most, or a small problem would be worked on long after it was solved.
Work workPerStep(const Problem& problem) {
  const Work searches = 4 * static_cast<Work>(problem.hops().size());
  return std::clamp(searches * problem.graph().nodeCount(), kLeastWorkPerStep, kMostWorkPerStep);
}

StopReason reasonFor(const Deadline& passed) noexcept {
  return passed.isInterrupted() ? StopReason::kCancelled : StopReason::kTimeLimit;
}

MethodPlan planFor(const Problem& problem, const Options& options) {
  switch (options.method) {
    case Method::kHrh:
      return planHrh(problem, options);
    case Method::kShrh:
      return planShrh(problem, options);
    case Method::kAlpha:
      return planAlpha(problem, options);
    case Method::kPso:
      return planPso(problem, options);
    case Method::kExact:
      return planExact(problem, options);
    case Method::kAuto:
      break;
  }
  return planAuto(problem, options);
}

}  // namespace

Sweep::Sweep(const Problem& problem, const Options& options, ThreadPool& threads, Deadline deadline,
             const Routing* carried)
    : problem_(problem),
      options_(options),
      threads_(threads),
      deadline_(deadline),
      plan_(planFor(problem, options)),
      pool_(problem),
      mostOpen_(std::clamp<std::size_t>(options.memory.runs / (plan_.bytesPerRun + 1), 1, kMostOpenRuns)) {
  if (problem.isSteered() || hasMinimumLengths(problem.rules()) || problem.throats() != nullptr)
    mending_.emplace(problem);
  for (const double weight : options.weights) slotFor(weight).wasAsked = true;
  add({problem.shortestPaths(), true}, *std::min_element(options.weights.begin(), options.weights.end()));
  if (carried != nullptr) add({*carried, true}, options.weights.front());
  if (options.method == Method::kAuto && !options.startFrom.empty()) {
    add({startRouting(problem, options), true}, options.weights.front());
  }
  trimPools();
}

void Sweep::add(Find find, double weight) {
  makeNetsTrees(problem_, find.routing);
  if (mending_) mending_->submit(find, weight);
  pool_.add(std::move(find));
}

void Sweep::trimPools() {
  std::vector<double> weights;
  weights.reserve(slots_.size());
  for (const Slot& slot : slots_) weights.push_back(slot.weight);
  pool_.trim(weights);
  if (mending_) mending_->trim(weights);
}

Sweep::Slot& Sweep::slotFor(double weight) {
  for (Slot& slot : slots_) {
    if (slot.weight == weight) return slot;
  }
  Slot& slot = slots_.emplace_back(Slot{weight});
  if (plan_.firstBound) slot.lowerBound = plan_.firstBound(weight);
  return slot;
}

void Sweep::focus(double bundleWeight) {
  endRound();
  // A dragged slider passes many weights. Those that it left before they got anywhere are forgotten.
  std::erase_if(slots_, [&](const Slot& slot) {
    return !slot.wasAsked && !slot.stopped && slot.weight != bundleWeight && slot.weight == focus_ &&
           (slot.iterations == 0 || slots_.size() > 2 * kMostOpenRuns);
  });
  focus_ = bundleWeight;
  slotFor(bundleWeight);
  trimPools();
  if (plan_.cooperates) shareBounds();
}

void Sweep::ask(double bundleWeight) {
  endRound();
  slotFor(bundleWeight).wasAsked = true;
  trimPools();
  if (plan_.cooperates) shareBounds();
}

void Sweep::stopRuns(StopReason reason) {
  for (Slot& slot : slots_) {
    if (!slot.stopped) slot.stopped = reason;
    slot.run.reset();
  }
}

void Sweep::stopAll(StopReason reason) {
  endRound();
  stopRuns(reason);
  trimPools();
  if (plan_.cooperates) shareBounds();
  if (!mending_) return;
  for (Slot& slot : slots_) {
    if (mending_->isBusyAt(slot.weight)) slot.stopped = reason;
  }
  mending_->abandon();
}

double Sweep::effort() const noexcept {
  const double slowness = 1 + problem_.graph().nodeCount() / kNodesAtHalfSpeed;
  return slowness * static_cast<double>(runWork_ + (mending_ ? mending_->work() : 0)) / kWorkPerEffort;
}

void Sweep::stopForEffort() {
  const bool goesOnMending =
      mending_ && mending_->isUrgent() && effort() < kMostEffortWithMending * options_.effort;
  goesOnMending ? stopRuns(StopReason::kEffort) : stopAll(StopReason::kEffort);
}

bool Sweep::isDone() const noexcept {
  return std::all_of(slots_.begin(), slots_.end(),
                     [](const Slot& slot) { return slot.stopped.has_value(); }) &&
         !(mending_ && mending_->isBusy());
}

bool Sweep::advance() {
  if (!deadline_.passed()) {
    const bool onlyMends =
        steps_.empty() && mending_ && mending_->isUrgent() && urgentTurns_++ % kUrgentTurnsPerRound != 0;
    if (!onlyMends) {
      if (steps_.empty()) beginRound(chooseSlots());
      if (!takeSteps()) return true;
      endRound();
    }
    if (mending_) mending_->advance(threads_, workPerStep(problem_), deadline_, focus_);
    trimPools();
    if (plan_.cooperates) shareBounds();
  }
  if (deadline_.passed()) {
    stopAll(reasonFor(deadline_));
  } else if (plan_.firstBound && options_.candidates <= pool().topologyCount()) {
    stopRuns(StopReason::kCandidates);
  } else if (effort() >= options_.effort) {
    stopForEffort();
  } else if (plan_.cooperates && options_.explore && isDone()) {
    explore();
  }
  return !isDone();
}

void Sweep::beginRound(const std::vector<Slot*>& chosen) {
  // A weight whose gap is wide has more to gain from the same work.
  std::vector<double> shares;
  double total = 0;
  for (const Slot* slot : chosen) {
    total +=
        shares.emplace_back(plan_.cooperates ? std::sqrt(gapAt(slot->weight, *slot->lowerBound)) + 0.01 : 1);
  }
  const auto work = static_cast<double>(workPerStep(problem_) * chosen.size());
  for (std::size_t i = 0; i < chosen.size(); ++i)
    steps_.push_back({chosen[i], static_cast<Work>(shares[i] / total * work)});
}

// The pool stands still for the whole round, so where the clock divides it makes no difference.
bool Sweep::takeSteps() {
  std::vector<Step*> left;
  for (Step& step : steps_) {
    if (!step.isTaken) left.push_back(&step);
  }
  const Deadline slice{std::min(secondsNow() + kSliceSeconds, deadline_.at)};
  threads_.forEach(static_cast<int>(left.size()), [&](int i) {
    if (i > 0 && slice.passed()) return;
    Slot& slot = *left[i]->slot;
    if (!slot.run) slot.run = plan_.start(slot.weight);
    slot.run->step({threads_, pool_, left[i]->budget, slot.deadline});
    left[i]->isTaken = true;
  });
  return std::all_of(left.begin(), left.end(), [](const Step* step) { return step->isTaken; });
}

void Sweep::endRound() {
  if (steps_.empty()) return;
  ++round_;
  for (const Step& step : std::exchange(steps_, {})) {
    if (!step.isTaken) continue;
    runWork_ += std::max(step.budget, std::exchange(step.slot->run->report().work, 0));
    collect(*step.slot);
  }
}

std::vector<Sweep::Slot*> Sweep::chooseSlots() {
  std::vector<Slot*> chosen;
  std::vector<Slot*> waiting;
  for (Slot& slot : slots_) {
    if (!slot.stopped) (slot.run ? chosen : waiting).push_back(&slot);
  }
  if (focus_ && !slotFor(*focus_).stopped) {
    Slot& focused = slotFor(*focus_);
    if (!focused.run && chosen.size() >= mostOpen_) {
      Slot& stalest = **std::min_element(chosen.begin(), chosen.end(), [](const Slot* a, const Slot* b) {
        return a->lastRound < b->lastRound;
      });
      stalest.run.reset();
      stalest.earlierIterations = stalest.iterations;
    }
    focused.deadline = deadline_;
    focused.lastEffort = options_.effort;
    return {&focused};
  }
  // Where not all runs fit in memory at once, each gets its share of the time and effort that are left.
  for (std::size_t i = 0; i < waiting.size() && chosen.size() < mostOpen_; ++i) {
    const std::size_t shifts = (waiting.size() - i + mostOpen_ - 1) / mostOpen_;
    const double now = secondsNow();
    waiting[i]->deadline = {now + (deadline_.at - now) / static_cast<double>(shifts), deadline_.interrupt};
    waiting[i]->lastEffort = effort() + (options_.effort - effort()) / static_cast<double>(shifts);
    chosen.push_back(waiting[i]);
  }
  // The highest weights take longest, so they start first.
  std::sort(chosen.begin(), chosen.end(), [](const Slot* a, const Slot* b) { return a->weight > b->weight; });
  return chosen;
}

std::vector<Run*> Sweep::runsInTurn() {
  if (mending_ && mending_->isBusy()) return {};
  const bool isFocused = focus_ && !slotFor(*focus_).stopped;
  std::vector<Run*> runs;
  bool hasUnstarted = false;
  for (const Slot& slot : slots_) {
    if (slot.stopped || (isFocused && slot.weight != focus_)) continue;
    if (slot.run) runs.push_back(slot.run.get());
    hasUnstarted = hasUnstarted || !slot.run;
  }
  if (hasUnstarted && runs.size() < mostOpen_) runs.clear();
  return runs;
}

void Sweep::collect(Slot& slot) {
  Run::Report& report = slot.run->report();
  for (Find& find : report.finds) add(std::move(find), slot.weight);
  report.finds.clear();
  slot.lowerBound = std::max(slot.lowerBound, report.lowerBound);
  slot.iterations = slot.earlierIterations + report.iterations;
  if (report.relaxation) slot.relaxation = report.relaxation;
  if (report.branching) slot.branching = report.branching;
  slot.lastRound = round_;
  slot.stopped = report.stopped;
  if (!slot.stopped && slot.deadline.passed()) slot.stopped = reasonFor(slot.deadline);
  if (!slot.stopped && effort() >= slot.lastEffort) slot.stopped = StopReason::kEffort;
  if (slot.stopped) slot.run.reset();
}

BoundEnvelope Sweep::envelope() const {
  std::vector<std::pair<double, double>> bounds{{0, plan_.firstBound(0)}, {1, plan_.firstBound(1)}};
  for (const Slot& slot : slots_) bounds.emplace_back(slot.weight, *slot.lowerBound);
  return BoundEnvelope(std::move(bounds));
}

void Sweep::shareBounds() {
  const BoundEnvelope proven = envelope();
  for (Slot& slot : slots_) {
    double bound = std::max(*slot.lowerBound, proven.at(slot.weight));
    if (problem_.hasWholeCosts() && (slot.weight == 0 || slot.weight == 1))
      bound = std::ceil(bound * (1 - 1e-12));
    slot.lowerBound = bound;
    if (slot.stopped || gapAt(slot.weight, bound) > options_.targetGap) continue;
    slot.stopped = StopReason::kGap;
    slot.run.reset();
  }
}

double Sweep::gapAt(double weight, double lowerBound) const noexcept {
  const double upperBound = pool_.bestAt(weight).costs.at(weight);
  return upperBound <= lowerBound ? 0 : std::min((upperBound - lowerBound) / lowerBound, 1e3);
}

// The front is least certain where the bounds lie furthest apart, and far from any weight that has been
// solved.
void Sweep::explore() {
  if (explored_ == kMostExplored) return;
  const BoundEnvelope proven = envelope();
  double mostDoubt = 0;
  double chosen = 0;
  for (int step = 0; step <= kExploringSteps; ++step) {
    const double weight = static_cast<double>(step) / kExploringSteps;
    double distance = 1;
    for (const Slot& slot : slots_) distance = std::min(distance, std::abs(slot.weight - weight));
    const double gap = gapAt(weight, proven.at(weight));
    const double doubt = distance * distance * std::sqrt(gap + 1e-3);
    if (distance > 0.4 / kExploringSteps && doubt > mostDoubt) mostDoubt = doubt, chosen = weight;
  }
  if (mostDoubt == 0) return;
  ++explored_;
  slotFor(chosen);
}

std::vector<WeightResult> Sweep::weights() const {
  std::vector<WeightResult> results;
  for (const Slot& slot : slots_) {
    const int best = pool().bestIndexAt(slot.weight);
    const double upperBound = pool().entries()[best].costs.at(slot.weight);
    std::optional<StopReason> stopped = slot.stopped;
    // The bound knows nothing of minimum lengths, bores and some decisions, so keeping to them can open a gap
    // that was closed.
    if (stopped == StopReason::kGap &&
        improves(pool_.bestAt(slot.weight).costs.at(slot.weight), upperBound)) {
      stopped = StopReason::kRules;
    }
    if (mending_ && mending_->isBusyAt(slot.weight)) stopped.reset();
    results.push_back({slot.weight, slot.lowerBound, upperBound, best, slot.iterations, stopped,
                       slot.relaxation, slot.branching});
  }
  return results;
}

}  // namespace loomwright
