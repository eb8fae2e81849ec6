#pragma once

#include "loomwright/scene.h"
#include "space/scene_geometry.h"

namespace loomwright {

/// What `gridOf` chooses for a scene with no grid, for a caller that has the geometry already.
GridLayout automaticGrid(const Scene& scene, const SceneGeometry& geometry);

/// Whether a grid from before an edit still holds what the scene needs, about as finely as a new one would.
bool stillSuits(const GridLayout& kept, const Scene& scene, const SceneGeometry& geometry);

}  // namespace loomwright
