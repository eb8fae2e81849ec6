#pragma once

#include "detail/detail_scene.h"

namespace loomwright {

/// The last step of finishing: measures the ducts' fills, and replaces the legs of nets by pieces and
/// splices. The formboard is cut with the bundles, so it runs straight through each splice.
void addSplicesAndFills(const DetailScene& scene, Detail& detail);

}  // namespace loomwright
