#pragma once

#include "space/lattice.h"
#include "space/scene_geometry.h"

namespace loomwright {

/// Where a connector's cables reach the free space.
struct Mouth {
  enum class Seat { kFree, kOnSolid, kInSolid };

  Vec3 point;  ///< The connector's own place, unless that is on or in a solid.
  Seat seat = Seat::kFree;
  int object = -1;  ///< That it is on or in.
};

/// How far behind a surface a connector that faces it still counts as on it. Places are typed with few
/// digits, and meshes cut a curved surface's corners.
double seatDepth(const Scene& scene, const Lattice& lattice);

/// On a solid, it is on the side that the connector faces. With no direction it is the nearest way out.
Mouth mouthOf(const Scene& scene, const Connector& connector, const SceneGeometry& geometry,
              const Lattice& lattice);

}  // namespace loomwright
