#pragma once

#include <vector>

#include "solve/auto/bound/edge_shares.h"
#include "solve/auto/demand_model.h"
#include "solve/paper/lagrangian_relaxation.h"
#include "solve/price_scale.h"
#include "study/subject.h"

namespace loomwright::studies {

/// `auto`'s relaxation, with its groups and its projection, but with every multiplier written out. The SHRH's
/// steps can then move it, and a reader can see it. Each cable has a share for each direction of an edge.
class DirectedMultipliers final : public LagrangianRelaxation {
 public:
  DirectedMultipliers(const Subject& subject, const DemandModel& model, double bundleWeight);

  Solution solve(int cable) override;
  void step(const Routing& subgradient, double stepLength) override;
  std::vector<float> sharesOn(Node u, Node v) const override;
  std::size_t bytes() const noexcept override { return shares_.size() * places_.size() * sizeof(Share); }

 private:
  /// Where a cable's share for going from `u` to `v` lies among that edge's.
  int placeOf(int cable, Node u, Node v) const noexcept;

  const Subject& subject_;
  double bundleWeight_;
  PriceScale scale_;
  std::vector<bool> isReversed_;  ///< For each cable: it is directed away from its `to`.
  std::vector<int> places_;       ///< For each cable, and each of the two ways.
  std::vector<std::vector<Share>> shares_;
};

}  // namespace loomwright::studies
