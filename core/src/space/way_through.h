#pragma once

#include "space/scene_geometry.h"

namespace loomwright {

/// Whether grommets and the edges along the axes of a grid join the ends of every cable.
bool hasWayThrough(const Scene& scene, const SceneGeometry& geometry, const GridLayout& grid);

}  // namespace loomwright
