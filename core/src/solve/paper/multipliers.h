#pragma once

#include <vector>

#include "graph/arc_overlay.h"
#include "solve/price_scale.h"

namespace loomwright {

/// The paper's λ: each cable's share of each edge's bundle price. Every edge starts with equal shares, and
/// only edges that a subgradient has touched are stored.
class Multipliers {
 public:
  Multipliers(const Problem& problem, double bundleWeight);

  /// A cable's part of the Lagrangian subproblem.
  struct Solution {
    Path path;
    double cost = 0;  ///< Never above the true cost, and within `rounding` of it.
    double rounding = 0;
    Work work = 0;
  };

  /// The shortest path under w_L c + λ. Any thread may call it.
  Solution solve(int cable);
  /// Adds `stepLength` to each cable's multipliers along its path, and projects the edges that changed.
  void step(const Routing& subgradient, double stepLength);

  std::size_t bytes() const noexcept {
    return edges_.size() * (problem_.cables().size() * sizeof(float) + 200);
  }

 private:
  struct SharedEdge {
    Node u;
    Node v;
    int slotAtU;
    int slotAtV;
    std::vector<float> shares;
  };

  const Problem& problem_;
  double bundleWeight_;
  PriceScale scale_;
  IndexMap edgeIndex_;
  std::vector<SharedEdge> edges_;
  Lender<ArcOverlay> overlays_;
};

}  // namespace loomwright
