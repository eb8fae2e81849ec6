#include "solve/rules/mending.h"

#include <tuple>
#include <utility>

namespace loomwright {
namespace {

/// Fixed, so that the order in which jobs end doesn't depend on the number of threads.
constexpr std::size_t kJobsAtOnce = 4;

}  // namespace

void Mending::submit(const Find& find, double bundleWeight) {
  if (shortStretches(problem_, Topology(problem_.cables(), find.routing)).empty()) return pool_.add(find);
  const double cost = costsOf(problem_.graph(), problem_.cables(), find.routing).at(bundleWeight);
  const auto isOutdone = [&](const Job& job, double otherCost) {
    return job.weight == bundleWeight && job.cost >= otherCost;
  };
  std::erase_if(jobs_,
                [&](const Job& job) { return job.find.isDraft && !job.mender && isOutdone(job, cost); });
  const bool isPointless = find.isDraft && std::any_of(jobs_.begin(), jobs_.end(), [&](const Job& job) {
                             return job.weight == bundleWeight && job.cost <= cost;
                           });
  if (isPointless || (!find.isDraft && !submitted_.insert(hashOf(find.routing)).second)) return;
  pool_.add({find.routing, true, {}, Find::Fault::kNotMended});
  jobs_.push_back({find, bundleWeight, cost});
}

void Mending::advance(ThreadPool& threads, Work budget, Deadline deadline, std::optional<double> focus) {
  const auto rank = [&](const Job& job) {
    return std::tuple{!job.mender, job.weight != focus,
                      job.cost / pool_.bestAt(job.weight).costs.at(job.weight)};
  };
  std::vector<std::pair<std::tuple<bool, bool, double>, Job*>> ranked;
  for (Job& job : jobs_) ranked.emplace_back(rank(job), &job);
  std::sort(ranked.begin(), ranked.end());
  ranked.resize(std::min(ranked.size(), kJobsAtOnce));
  threads.forEach(static_cast<int>(ranked.size()), [&](int i) {
    Job& job = *ranked[i].second;
    if (!job.mender) job.mender = std::make_unique<Mender>(problem_, job.weight, job.find.routing);
    job.mender->advance(budget, deadline);
  });
  for (const auto& [order, job] : ranked) {
    const Mender& mender = *job->mender;
    if (!mender.isDone() && !mender.keepsRules()) continue;
    pool_.add({mender.routing(), job->find.isDraft || !mender.isDone(),
               mender.routing() == job->find.routing ? Routing{} : job->find.routing,
               mender.keepsRules() ? Find::Fault::kNone : Find::Fault::kNoRoom});
  }
  std::erase_if(jobs_, [](const Job& job) { return job.mender && job.mender->isDone(); });
}

bool Mending::isBusyAt(double bundleWeight) const noexcept {
  return std::any_of(jobs_.begin(), jobs_.end(), [&](const Job& job) { return job.weight == bundleWeight; });
}

}  // namespace loomwright
