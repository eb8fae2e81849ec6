#pragma once

#include <optional>
#include <vector>

#include "solve/auto/bound/dual_solver.h"
#include "solve/auto/shrink/subtree_search.h"

namespace loomwright {

/// Takes turns with the Lagrangian bound to close the last of the gap. An attempt removes what no better
/// routing can use, and searches the rest. One that takes too long is dropped, and the next starts from
/// better multipliers, in a smaller graph, with more work to spend.
class Shrinker {
 public:
  Shrinker(const Problem& problem, const DemandModel& model, DualSolver& dual, const Options& options,
           double bundleWeight);

  /// Advances the bound or an attempt. `upperBound` is the cost of a routing that need not keep the rules.
  Work advance(const Turn& turn, Work budget, double upperBound);
  /// The best that it or the Lagrangian bound has proven.
  double lowerBound() const noexcept { return std::max(best_, dual_.lowerBound()); }
  bool isAttempting() const noexcept { return remainder_.has_value(); }
  /// Hands over an optimum that it has found.
  void collect(std::vector<Find>& finds);

 private:
  Work raiseBound(const Turn& turn);
  void beginAttempt();
  Work attempt(const Turn& turn, Work budget);
  void endAttempt();
  /// The bound that would close the gap.
  double aim() const noexcept;
  /// That bound is proven if no routing costs this or less.
  double cutoff() const noexcept;

  const Problem& problem_;
  const DemandModel& model_;
  DualSolver& dual_;
  const Options& options_;
  double bundleWeight_;
  bool hasWholeOptimum_;
  bool canPay_;
  double best_ = 0;
  double upperBound_ = std::numeric_limits<double>::infinity();
  std::optional<Routing> optimum_;

  Work boundWork_ = 0;
  Work nextAttemptAt_ = 0;  ///< Of the bound's work.
  Work workLeft_ = 0;       ///< For this attempt.
  std::optional<Remainder> remainder_;
  std::optional<SubtreeSearch> search_;
};

}  // namespace loomwright
