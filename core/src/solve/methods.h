#pragma once

#include <functional>
#include <memory>

#include "solve/run.h"

namespace loomwright {

/// What the sweep needs to know of a method.
struct MethodPlan {
  std::function<std::unique_ptr<Run>(double bundleWeight)> start;
  /// A bound that follows from the shortest paths alone. Empty for a method with no bounds.
  std::function<double(double bundleWeight)> firstBound;
  /// Roughly what a run holds, which limits how many are open at once.
  std::size_t bytesPerRun = 0;
  /// Whether weights lend each other bounds, and effort goes where the gap is widest.
  bool cooperates = false;
};

/// `problem` and `options` must outlive the plan and its runs.
MethodPlan planAuto(const Problem& problem, const Options& options);
MethodPlan planAlpha(const Problem& problem, const Options& options);
/// Throws InputError for a graph whose nodes have no places.
MethodPlan planPso(const Problem& problem, const Options& options);
/// Its runs are `ExactRun`s.
MethodPlan planExact(const Problem& problem, const Options& options);
MethodPlan planHrh(const Problem& problem, const Options& options);
MethodPlan planShrh(const Problem& problem, const Options& options);

}  // namespace loomwright
