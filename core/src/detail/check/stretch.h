#pragma once

#include "detail/workpiece/workpiece.h"

namespace loomwright {

/// A warning for each cable that finishing made more than a third longer than it was routed, the worst first.
std::vector<StretchWarning> stretchWarnings(const DetailScene& scene, const Detail& detail);

/// Adds one for each lock that gave way to a new wire at a fork.
void addForkWarnings(const DetailScene& scene, const Workpiece& workpiece, Detail& detail);

}  // namespace loomwright
