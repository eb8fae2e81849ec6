#pragma once

#include "detail/workpiece/workpiece.h"

namespace loomwright {

/// Whether a piece of a bundle's centre line passes through a solid. The stretch from a connector on or in a
/// solid to the free space doesn't count, and neither does one in a grommet, or at a waypoint on a surface.
bool pierces(const DetailScene& scene, const Workpiece& workpiece, const Workpiece::Bundle& bundle, Vec3 from,
             Vec3 to) noexcept;

/// How many pieces of a line do.
int countPiercing(const DetailScene& scene, const Workpiece& workpiece, const Workpiece::Bundle& bundle,
                  const Polyline& line) noexcept;

}  // namespace loomwright
