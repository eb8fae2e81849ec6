#pragma once

#include "solve/problem.h"

namespace loomwright {

/// Bounds are computed on prices that are scaled up and rounded down to whole numbers. Floats add and
/// subtract whole numbers up to 2^24 exactly, so those searches have no rounding error at all, and rounding
/// down can only lower a bound.
class PriceScale {
 public:
  /// No shortest path costs more, in whole units.
  static constexpr float kCeiling = 0x1p23F;

  /// `dearestPath` is the most that any one search's path could cost.
  PriceScale(const Problem& problem, double bundleWeight, double dearestPath);

  /// Rounded down, a row's cost times this is at most w_L * weight * c in units.
  float lengthFactor(double weight) const noexcept { return factor((1 - bundleWeight_) * weight); }
  /// The same for w_B * c.
  float bundleFactor() const noexcept { return factor(bundleWeight_); }
  float factor(double weight) const noexcept { return static_cast<float>(weight * unitsPerCost_ * kSafety); }

  /// An estimate that changes along an edge by less than its length's price, however both are rounded.
  Estimate estimateTo(Node terminal, double weight) const noexcept;

  double toCost(double units) const noexcept { return units / unitsPerCost_; }
  double toUnits(double cost) const noexcept { return cost * unitsPerCost_; }

 private:
  static constexpr double kSafety = 1 - 1e-6;  ///< Covers the rounding of a row's cost and of the product.

  const Problem& problem_;
  double bundleWeight_;
  double unitsPerCost_ = 1;
};

}  // namespace loomwright
