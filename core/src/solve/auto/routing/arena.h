#pragma once

#include <vector>

#include "solve/problem.h"

namespace loomwright {

/// A graph with demands for the local search to work on: the whole problem, or a region of it.
struct Arena {
  /// Lower bounds on every node's distance from a demand's two ends. Either may be null.
  struct Landmarks {
    const float* from = nullptr;
    const float* to = nullptr;
  };

  const Graph& graph;
  const std::vector<Demand>& demands;
  std::vector<Landmarks> landmarks;
  double bundleWeight;

  /// What a bundle of this weight pays for each unit of cost.
  float priceOf(double weight) const noexcept {
    return static_cast<float>((1 - bundleWeight) * weight + bundleWeight);
  }
};

/// Of two demands' `prices`, those that a bundle with both does better to go by. Either may be null. Where
/// the path costs both alike, it is those that are dearer overall.
const Graph* dearerAlong(const Path& path, const Graph* one, const Graph* other);

/// `problem` and `demands` must outlive it.
Arena wholeArena(const Problem& problem, const std::vector<Demand>& demands, double bundleWeight);

}  // namespace loomwright
