#pragma once

#include <memory>
#include <vector>

#include "solve/run.h"

namespace loomwright {

/// The distinct routings found so far, by all weights together.
class CandidatePool {
 public:
  struct Entry {
    int id = 0;
    Routing routing;
    Costs costs;
    std::uint64_t hash = 0;
    bool isDraft = false;
  };

  explicit CandidatePool(const Problem& problem) : problem_(problem) {}

  /// Does nothing for a routing that is there already.
  void add(Find find);
  /// Drops drafts, and then the least useful entries while there are too many. The best at each weight stays.
  void trim(const std::vector<double>& weights);

  /// Oldest first.
  const std::vector<Entry>& entries() const noexcept { return entries_; }
  int bestIndexAt(double bundleWeight) const noexcept;
  const Entry& bestAt(double bundleWeight) const noexcept { return entries_[bestIndexAt(bundleWeight)]; }
  bool isPareto(const Entry& entry) const noexcept;

 private:
  const Problem& problem_;
  std::vector<Entry> entries_;
  int nextId_ = 0;
};

}  // namespace loomwright
