#pragma once

#include <string>
#include <vector>

#include "space/graph_draft.h"

namespace loomwright {

/// Where a waypoint's links start, given the solids round it.
struct WaypointPlace {
  /// A node to one side of a waypoint that has a direction.
  struct Gate {
    Vec3 point;
    HalfSpace side;
  };

  Vec3 eye;                 ///< The waypoint's own place, or just off the surface that it is on.
  std::vector<Gate> gates;  ///< Two, or none where any direction will do.
  std::string trouble;      ///< Why no cable can pass it. Empty where one can.
};

/// For a placed waypoint. On a sheet it takes the side that leads to `ends`, the nodes of its cables' ends.
WaypointPlace placeWaypoint(const Scene& scene, const Waypoint& waypoint, GraphDraft& draft,
                            const std::vector<int>& ends);

/// Says that a grommet's end is blocked, and how long it would have to be.
std::string blockedGrommet(const Waypoint& grommet, const GraphDraft& draft, Vec3 way);

}  // namespace loomwright
