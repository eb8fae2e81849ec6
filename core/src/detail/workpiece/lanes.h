#pragma once

#include "detail/workpiece/workpiece.h"

namespace loomwright {

/// In bend radii: how far before a corner a bundle starts to turn.
constexpr double kTurningRoom = 1.3;

/// Gives each bundle the lanes where its route runs along ducts, and the ducts that it may leave. The branch
/// points must have their axes.
void findLanes(const DetailScene& scene, Workpiece& workpiece);

}  // namespace loomwright
