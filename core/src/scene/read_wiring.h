#pragma once

#include "loomwright/scene.h"
#include "scene/json_reader.h"

namespace loomwright {

/// Reads connectors, waypoints, cables, nets and locks into a scene that has its unit and classes.
void readWiring(const JsonValue& root, Scene& scene);

}  // namespace loomwright
