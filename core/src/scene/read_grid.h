#pragma once

#include "loomwright/scene.h"
#include "scene/json_reader.h"

namespace loomwright {

GridLayout readGrid(const JsonValue& value);

}  // namespace loomwright
