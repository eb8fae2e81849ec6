#pragma once

#include "detail/workpiece/workpiece.h"

namespace loomwright {

/// In bend radii: how much of a lock is given up to turn it into the stem of a T.
constexpr double kRadiiToOpenFork = 7;

/// A new wire that passes from one prong of a locked fork into the other would fold. This marks one prong to
/// be shaped anew next to the fork, where that changes no locked length by 1%.
void openLockedForks(const DetailScene& scene, Workpiece& workpiece);

}  // namespace loomwright
