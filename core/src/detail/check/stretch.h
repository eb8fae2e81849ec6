#pragma once

#include "detail/workpiece/workpiece.h"

namespace loomwright {

/// A warning for each cable that finishing made more than a third longer than it was routed, the worst first.
std::vector<StretchWarning> stretchWarnings(const DetailScene& scene, const Detail& detail);

}  // namespace loomwright
