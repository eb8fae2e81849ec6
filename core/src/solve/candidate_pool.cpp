#include "solve/candidate_pool.h"

#include <set>
#include <tuple>
#include <utility>

namespace loomwright {
namespace {

constexpr std::size_t kMostEntries = 1000;
constexpr std::size_t kMostPoints = 600'000;  ///< Keeps a result file to some tens of megabytes.

}  // namespace

void CandidatePool::add(Find find) {
  const std::uint64_t hash = hashOf(find.routing);
  for (Entry& entry : entries_) {
    if (entry.hash != hash || entry.routing != find.routing) continue;
    entry.isDraft = entry.isDraft && find.isDraft;
    // Its violations now give another cause, and a listener is only sent the ids that it hasn't seen.
    if (find.fault > entry.fault) entry.id = nextId_++;
    entry.fault = std::max(entry.fault, find.fault);
    return;
  }
  const Costs costs = costsOf(problem_.graph(), problem_.hops(), find.routing);
  Silhouette silhouette(problem_, find.routing);
  const int topology = topologyOf(silhouette);
  entries_.push_back({std::move(find), nextId_++, costs, hash, std::move(silhouette), topology});
}

// Only a topology's oldest entry speaks for it, or a chain of small shifts would join any two.
int CandidatePool::topologyOf(const Silhouette& silhouette) {
  std::set<int> asked;
  for (const Entry& entry : entries_) {
    if (asked.insert(entry.topology).second && entry.silhouette.resembles(silhouette)) return entry.topology;
  }
  return nextTopology_++;
}

int CandidatePool::topologyCount() const {
  std::set<int> topologies;
  for (const Entry& entry : entries_) {
    if (!entry.isDraft) topologies.insert(entry.topology);
  }
  return static_cast<int>(topologies.size());
}

void CandidatePool::trim(const std::vector<double>& weights) {
  std::vector<int> bestIds;
  std::vector<double> bestCosts;
  for (const double weight : weights) {
    const Entry& best = bestAt(weight);
    bestIds.push_back(best.id);
    bestCosts.push_back(best.costs.at(weight));
  }
  const auto isBest = [&](const Entry& entry) {
    return std::count(bestIds.begin(), bestIds.end(), entry.id) > 0;
  };
  const auto undercuts = [&](const Entry& entry) {
    for (std::size_t i = 0; i < weights.size() && entry.fault != Find::Fault::kNone; ++i) {
      if (entry.costs.at(weights[i]) < bestCosts[i]) return true;
    }
    return false;
  };
  std::erase_if(entries_,
                [&](const Entry& entry) { return (entry.isDraft || undercuts(entry)) && !isBest(entry); });

  std::size_t points = 1;
  for (const Path& path : entries_.front().routing) points += path.size();
  const std::size_t capacity = std::min(kMostEntries, kMostPoints / points);
  if (entries_.size() <= capacity) return;

  // Off the Pareto front goes first, and then what is furthest from the best at any weight.
  std::vector<std::pair<double, int>> uselessness;
  for (const Entry& entry : entries_) {
    if (isBest(entry)) continue;
    double nearness = 0;
    for (std::size_t i = 0; i < weights.size(); ++i) {
      const double cost = entry.costs.at(weights[i]);
      nearness = std::max(nearness, cost > 0 ? bestCosts[i] / cost : 1);
    }
    uselessness.emplace_back((isPareto(entry) ? 0 : 1) - nearness, entry.id);
  }
  std::sort(uselessness.begin(), uselessness.end());
  for (; entries_.size() > capacity && !uselessness.empty(); uselessness.pop_back()) {
    std::erase_if(entries_, [&](const Entry& entry) { return entry.id == uselessness.back().second; });
  }
}

int CandidatePool::bestIndexAt(double bundleWeight) const noexcept {
  // At weights 0 and 1 many routings tie, and the other cost decides.
  const auto rank = [&](const Entry& entry) {
    const Costs& costs = entry.costs;
    return std::tuple{entry.fault != Find::Fault::kNone, entry.fine,
                      costs.at(bundleWeight) + 1e-12 * (costs.cable + costs.bundle)};
  };
  const auto best = std::min_element(entries_.begin(), entries_.end(),
                                     [&](const Entry& a, const Entry& b) { return rank(a) < rank(b); });
  return static_cast<int>(best - entries_.begin());
}

bool CandidatePool::isPareto(const Entry& entry) const noexcept {
  return std::none_of(entries_.begin(), entries_.end(),
                      [&](const Entry& other) { return dominates(other.costs, entry.costs); });
}

}  // namespace loomwright
