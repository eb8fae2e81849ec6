#pragma once

#include "detail/detail_scene.h"
#include "harness/routing.h"
#include "loomwright/node_places.h"

// Small changes to a routing, where its decisions would keep it from being built.
namespace loomwright {

/// Gives a route that comes back to a node a node of its own there, so that it runs beside or over itself.
Routing withLapsApart(const DetailScene& scene, Routing routing, NodePlaces& places);

/// Cables that slip past a waypoint, beside the bundle that passes it, go through it too. Their loop would be
/// too small for its bends and its clips.
Routing withoutBypasses(const DetailScene& scene, Routing routing, const NodePlaces& places);

/// A branch point on a lock can't move once it is there. This slides each place where new cables join a lock
/// along it: off a connector that they pass, and to where they have room to curve away.
Routing withRoomAtLocks(const DetailScene& scene, Routing routing, const NodePlaces& places);

}  // namespace loomwright
