#pragma once

#include "detail/workpiece/workpiece.h"

namespace loomwright {

/// Where a segment of one bundle comes close to a segment of another, or to a distant one of its own.
struct NearPair {
  std::array<int, 2> bundles;
  std::array<double, 2> places;  ///< The segment's index, plus the share along it.
  std::array<Vec3, 2> points;
  std::array<Vec3, 2> tangents;
  double distance;
};

struct PairSearch {
  double reach;     ///< Beyond touching, as a share of each bundle's diameter.
  double breakout;  ///< Scales the stretch in which bundles that meet are still one.
  /// With these, it finds the bundles of separated classes that are within `1 + reach` times their distance,
  /// whether they meet or not.
  const Rules* separating = nullptr;
};

/// The distance that two bundles keep for their classes, or 0.
double separationOf(const Rules& rules, const Workpiece::Bundle& one,
                    const Workpiece::Bundle& other) noexcept;
/// The most that it keeps from any.
double widestSeparationOf(const Rules& rules, const Workpiece::Bundle& bundle) noexcept;

/// The near pairs among `lines`, one line for each bundle, that involve a selected bundle.
std::vector<NearPair> findNearPairs(const Workpiece& workpiece, const std::vector<Polyline>& lines,
                                    const Selection& selected, PairSearch search);

}  // namespace loomwright
