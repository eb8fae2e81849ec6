#pragma once

#include "detail/workpiece/workpiece.h"

namespace loomwright {

/// Adds each gap between a bundle's supports that breaks a rule. It is mendable where a surface is nearly in
/// reach.
void addClipViolations(const DetailScene& scene, const Workpiece& workpiece, int bundle, bool onlyMendable,
                       std::vector<DetailViolation>& violations);

}  // namespace loomwright
