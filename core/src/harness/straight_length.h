#pragma once

#include <utility>

#include "loomwright/scene.h"

namespace loomwright {

/// The least that a cable could measure: straight from its connector, by its waypoints, to the other.
inline double straightLengthOf(const Scene& scene, const Cable& cable) {
  Vec3 at = *scene.connectors[cable.from].position;
  double total = 0;
  for (const int waypoint : cable.via) {
    const Vec3 next = scene.waypoints[waypoint].position.value_or(at);
    total += length(next - std::exchange(at, next));
  }
  return total + length(*scene.connectors[cable.to].position - at);
}

}  // namespace loomwright
