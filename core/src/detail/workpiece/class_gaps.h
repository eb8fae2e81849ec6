#pragma once

#include "detail/workpiece/near_pairs.h"

namespace loomwright {

/// Whether a bundle has both of a rule's classes.
bool mixes(const Workpiece::Bundle& bundle, const Separation& separation) noexcept;

/// How far from a stop that excuses them two classes may still be too close: twice their distance, and the
/// bend radius that they need to curve apart.
inline double excusedRadius(const Separation& separation, double turnRadius) noexcept {
  return 2 * separation.distance + turnRadius;
}

/// The strictest rule that holds between the two points of a pair, by its index. -1 where all are excused.
/// `scale` widens or narrows the excuses.
int separationAt(const DetailScene& scene, const Workpiece& workpiece, const NearPair& pair,
                 double scale) noexcept;

}  // namespace loomwright
