#pragma once

#include <vector>

#include "harness/routing.h"
#include "search/search.h"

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

  /// What a bundle of this many cables pays for each unit of cost.
  float priceOf(int cableCount) const noexcept {
    return static_cast<float>((1 - bundleWeight) * cableCount + bundleWeight);
  }
};

}  // namespace loomwright
