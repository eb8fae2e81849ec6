#pragma once

#include "detail/workpiece/workpiece.h"

// What the designer has decided of each bundle's line.
namespace loomwright {

/// Gives the bundles their waypoints and guides, and writes the guides into their routed points. A branch
/// point on a waypoint moves off it where one of its bundles has all the waypoint's cables. Any other is
/// fixed.
void findGuides(const DetailScene& scene, Workpiece& workpiece);

/// Moves a branch point of the routed lines. The way there must be free.
void moveBranchPoint(const DetailScene& scene, Workpiece& workpiece, Workpiece::Junction& junction,
                     Vec3 place);

/// The parts of one of a bundle's lines before, between and after its guides. Each has the guides' ends.
std::vector<Polyline> sectionsOf(const Workpiece::Bundle& bundle, const Polyline& line);
/// The reverse.
Polyline joinSections(const Workpiece::Bundle& bundle, const std::vector<Polyline>& sections);

/// Whether a lock is what leaves a junction at this end.
bool startsLocked(const Workpiece& workpiece, Workpiece::End end) noexcept;

}  // namespace loomwright
