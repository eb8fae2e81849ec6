#include "solve/rules/mending.h"

#include <cmath>
#include <tuple>
#include <utility>

namespace loomwright {
namespace {

/// Fixed, so that the order in which jobs end doesn't depend on the number of threads.
constexpr std::size_t kJobsAtOnce = 4;
/// Until a weight has a sound harness, fewer jobs share the time.
constexpr std::size_t kUrgentJobsAtOnce = 2;
/// A second or two. Past it, only a find that is clearly better than those that were mended is mended too.
constexpr Work kUsualWorkPerWeight = 12'000'000;
constexpr double kClearlyBetter = 0.95;
constexpr double kFarBetter = 0.93;

}  // namespace

void Mending::submit(const Find& find, double bundleWeight) {
  const Topology topology(problem_.hops(), find.routing);
  const double fine =
      fineOf(faultsOf(problem_, find.routing, topology), shortStretches(problem_, topology).size());
  if (fine == 0) return pool_.add(find);
  const double cost = costsOf(problem_.graph(), problem_.hops(), find.routing).at(bundleWeight);
  if (isPastUse(bundleWeight, cost)) return;
  const auto isOutdone = [&](const Job& job, double otherCost) {
    return !job.isThorough && job.weight == bundleWeight && job.cost >= otherCost;
  };
  std::erase_if(jobs_,
                [&](const Job& job) { return job.find.isDraft && !job.mender && isOutdone(job, cost); });
  const bool isPointless = find.isDraft && std::any_of(jobs_.begin(), jobs_.end(), [&](const Job& job) {
                             return !job.isThorough && job.weight == bundleWeight && job.cost <= cost;
                           });
  if (isPointless || (!find.isDraft && !submitted_.insert(hashOf(find.routing)).second)) return;
  pool_.add({find.routing, true, {}, Find::Fault::kNotMended, problem_.isSteered() ? fine : 0});
  jobs_.push_back({find, bundleWeight, cost});
}

void Mending::advance(ThreadPool& threads, Work budget, Deadline deadline, std::optional<double> focus) {
  const auto rank = [&](const Job& job) {
    return std::tuple{!job.mender, job.weight != focus,
                      job.cost / pool_.bestAt(job.weight).costs.at(job.weight)};
  };
  std::vector<std::pair<std::tuple<bool, bool, double>, Job*>> ranked;
  for (Job& job : jobs_) {
    if (!hasToWait(job)) ranked.emplace_back(rank(job), &job);
  }
  std::sort(ranked.begin(), ranked.end());
  ranked.resize(std::min(ranked.size(), isUrgent() ? kUrgentJobsAtOnce : kJobsAtOnce));
  threads.forEach(static_cast<int>(ranked.size()), [&](int i) {
    Job& job = *ranked[i].second;
    if (!job.mender)
      job.mender = std::make_unique<Mender>(problem_, job.weight, job.find.routing, job.isThorough);
    job.mender->advance(budget, deadline);
  });
  std::vector<Job> followUps;
  for (const auto& [order, job] : ranked) {
    const Mender& mender = *job->mender;
    Tally& tally = tallies_[job->weight];
    tally.work += mender.work() - std::exchange(job->counted, mender.work());
    // Decisions may be impossible to keep, and then the least fine is as good as it gets.
    const bool isSteered = problem_.isSteered();
    if (mender.keepsRules() || (isSteered && mender.isDone()))
      tally.bestMended = std::min(tally.bestMended, job->cost);
    if (!mender.isDone() && !mender.keepsRules() && !isSteered) continue;
    const Routing& original = job->find.unmended.empty() ? job->find.routing : job->find.unmended;
    const Find::Fault fault =
        mender.isDone() || job->isThorough ? Find::Fault::kUnmendable : Find::Fault::kNotMended;
    Find find{mender.routing(), job->find.isDraft || !mender.isDone(),
              mender.routing() == original ? Routing{} : original,
              mender.keepsRules() ? Find::Fault::kNone : fault, isSteered ? mender.fine() : 0};
    pool_.add(find);
    if (mender.isDone() && !job->isThorough && (isSteered || hasMinimumLengths(problem_.rules())) &&
        setsRecord(mender, job->weight))
      followUps.push_back({std::move(find), job->weight, job->cost, true});
  }
  std::erase_if(jobs_, [&](const Job& job) {
    if (job.mender && job.mender->isDone()) return true;
    return !job.isThorough && !(job.mender && job.mender->keepsRules()) && isPastUse(job.weight, job.cost);
  });
  for (Job& next : followUps) {
    std::erase_if(jobs_,
                  [&](const Job& job) { return job.isThorough && !job.mender && job.weight == next.weight; });
    jobs_.push_back(std::move(next));
  }
}

Work Mending::work() const noexcept {
  Work total = 0;
  for (const auto& [weight, tally] : tallies_) total += tally.work;
  return total;
}

bool Mending::isUrgent() const noexcept {
  return std::any_of(jobs_.begin(), jobs_.end(), [&](const Job& job) {
    const auto tally = tallies_.find(job.weight);
    const bool isFarBetter = tally != tallies_.end() && std::isfinite(tally->second.bestMended) &&
                             job.cost < kFarBetter * tally->second.bestMended;
    return isFarBetter || pool_.bestAt(job.weight).fault == Find::Fault::kNotMended;
  });
}

bool Mending::isPastUse(double bundleWeight, double cost) const {
  const auto tally = tallies_.find(bundleWeight);
  return tally != tallies_.end() && tally->second.work > kUsualWorkPerWeight &&
         cost > kClearlyBetter * tally->second.bestMended;
}

bool Mending::hasToWait(const Job& job) const {
  const auto isAhead = [&](const Job& other) {
    return other.mender && other.weight == job.weight && other.isThorough == job.isThorough;
  };
  return !job.mender && (job.find.isDraft || job.isThorough) &&
         std::any_of(jobs_.begin(), jobs_.end(), isAhead);
}

bool Mending::setsRecord(const Mender& mender, double bundleWeight) {
  const std::pair outcome{problem_.isSteered() || mender.keepsRules() ? mender.fine() : 1, mender.cost()};
  const auto [record, isFirst] = records_.emplace(bundleWeight, outcome);
  if (!isFirst && record->second <= outcome) return false;
  record->second = outcome;
  return true;
}

bool Mending::isBusyAt(double bundleWeight) const noexcept {
  return std::any_of(jobs_.begin(), jobs_.end(), [&](const Job& job) { return job.weight == bundleWeight; });
}

}  // namespace loomwright
