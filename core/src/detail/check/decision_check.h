#pragma once

#include "detail/workpiece/workpiece.h"

// Measures the finished points against the designer's decisions.
namespace loomwright {

/// Adds what another shape of the selected bundles might mend: classes that come too close, zones that are
/// left, and cables that are too long. `lines` has each bundle's points.
void addShapeDecisions(const DetailScene& scene, const Workpiece& workpiece,
                       const std::vector<Polyline>& lines, const Selection& selected,
                       std::vector<DetailViolation>& violations);

/// Adds what only another routing could: missed waypoints, full grommets and ducts, mixed classes, and loops.
void addRoutedDecisions(const DetailScene& scene, const Workpiece& workpiece,
                        std::vector<DetailViolation>& violations);

}  // namespace loomwright
