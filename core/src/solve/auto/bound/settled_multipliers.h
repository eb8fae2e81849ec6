#pragma once

#include <span>

#include "solve/auto/bound/contested_edges.h"

namespace loomwright {

/// The feasible multipliers that a round of ascents leaves. They hold until the bound is advanced again.
struct SettledMultipliers {
  const PriceScale& scale;
  Potentials& potentials;
  ContestedEdges& contested;
  /// No path costs each demand less under them, in the scale's units.
  std::span<const double> distances;
  double lockedCost;
};

}  // namespace loomwright
