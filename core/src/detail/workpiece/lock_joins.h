#pragma once

#include "detail/detail_scene.h"
#include "harness/routing.h"
#include "loomwright/node_places.h"

namespace loomwright {

/// A branch point on a lock can't move once it is there. This slides each place where new cables join a lock
/// along it: off a connector that they pass, and to where they have room to curve away.
Routing withRoomAtLocks(const DetailScene& scene, Routing routing, const NodePlaces& places);

}  // namespace loomwright
