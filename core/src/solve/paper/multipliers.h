#pragma once

#include <vector>

#include "graph/arc_overlay.h"
#include "solve/paper/lagrangian_relaxation.h"
#include "solve/price_scale.h"

namespace loomwright {

/// The paper's λ: each cable's share of each edge's bundle price. Every edge starts with equal shares, and
/// only edges that a subgradient has touched are stored.
class Multipliers final : public LagrangianRelaxation {
 public:
  Multipliers(const Problem& problem, double bundleWeight);

  Solution solve(int cable) override;
  void step(const Routing& subgradient, double stepLength) override;
  std::vector<float> sharesOn(Node u, Node v) const override;
  /// Splits an edge's bundle price in these proportions, which are 0 or more and not all 0.
  void split(Node u, Node v, const std::vector<double>& proportions);

  std::size_t bytes() const noexcept override {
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

  /// The index of an edge in `edges_`, which it joins if it is new.
  int store(Node u, Node v);

  const Problem& problem_;
  double bundleWeight_;
  PriceScale scale_;
  IndexMap edgeIndex_;
  std::vector<SharedEdge> edges_;
  Lender<ArcOverlay> overlays_;
};

}  // namespace loomwright
