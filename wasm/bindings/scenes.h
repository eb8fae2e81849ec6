#pragma once

#include <emscripten/val.h>

#include "loomwright/space_cache.h"

namespace loomwright::bindings {

/// What all calls on this core share.
SpaceCache& spaces();

/// Reads a `CoreInput`, and appends to `warnings`. Throws InputError.
Scene sceneFrom(const emscripten::val& input, std::vector<Diagnostic>& warnings);

}  // namespace loomwright::bindings
