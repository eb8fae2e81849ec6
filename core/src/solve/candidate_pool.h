#pragma once

#include <memory>
#include <vector>

#include "solve/run.h"
#include "solve/silhouette.h"

namespace loomwright {

/// The distinct routings found so far, by all weights together.
class CandidatePool {
 public:
  struct Entry : Find {
    int id = 0;
    Costs costs;
    std::uint64_t hash = 0;
    Silhouette silhouette;
    int topology = 0;
  };

  explicit CandidatePool(const Problem& problem) : problem_(problem) {}

  /// Does nothing for a routing that is there already.
  void add(Find find);
  /// Drops drafts, entries that undercut the best by breaking rules, and then the least useful while there
  /// are too many. The best at each weight stays.
  void trim(const std::vector<double>& weights);

  /// Oldest first.
  const std::vector<Entry>& entries() const noexcept { return entries_; }
  /// One that keeps the rules, if any does.
  int bestIndexAt(double bundleWeight) const noexcept;
  const Entry& bestAt(double bundleWeight) const noexcept { return entries_[bestIndexAt(bundleWeight)]; }
  bool isPareto(const Entry& entry) const noexcept;
  /// Among entries that aren't drafts.
  int topologyCount() const;

 private:
  int topologyOf(const Silhouette& silhouette);

  const Problem& problem_;
  std::vector<Entry> entries_;
  int nextId_ = 0;
  int nextTopology_ = 0;
};

}  // namespace loomwright
