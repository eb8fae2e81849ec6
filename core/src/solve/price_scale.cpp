#include "solve/price_scale.h"

#include <cmath>

namespace loomwright {

PriceScale::PriceScale(const Problem& problem, double bundleWeight, double dearestPath)
    : problem_(problem), bundleWeight_(bundleWeight) {
  if (dearestPath > 0) unitsPerCost_ = 0.99 * kCeiling / dearestPath;
}

Estimate PriceScale::estimateTo(Node terminal, double weight) const noexcept {
  // The tree's labels, their product with the factor and the price are each off by a unit or two at most.
  constexpr float kRoundingUnits = 8;
  const float factor = lengthFactor(weight);
  const float spare = kRoundingUnits / problem_.graph().cheapestEdge();
  if (factor <= spare) return {};
  return {problem_.distancesFrom(terminal), (factor - spare) * static_cast<float>(kSafety), 0};
}

}  // namespace loomwright
