#pragma once

#include <string_view>

#include "loomwright/scene.h"

namespace loomwright {

/// Whether a scene has decisions that a routing can break, and that steering has to keep.
bool needsSteering(const Scene& scene);

/// Throws an InputError that names the first decision that the paper's model has no term for. `user` is what
/// needs that model, as in "The method shrh".
void requirePaperModel(const Scene& scene, std::string_view user);

}  // namespace loomwright
