#pragma once

#include "detail/workpiece/workpiece.h"

// Measures the finished points against the rules. Each bundle's worst place is reported for each rule of
// shape, and every gap between clips that breaks one.
namespace loomwright {

/// All that the smooth shapes and their clips break, by bundle.
std::vector<DetailViolation> smoothViolations(const DetailScene& scene, const Workpiece& workpiece);

/// Those of the selected bundles, without what no shape can mend: a connector too near a solid, or a stretch
/// with nothing near to clip to.
std::vector<DetailViolation> mendableViolations(const DetailScene& scene, const Workpiece& workpiece,
                                                const Selection& selected);

/// What a bundle breaks at rest, and didn't before.
void addRestViolations(const DetailScene& scene, const Workpiece& workpiece,
                       std::vector<DetailViolation>& violations);

}  // namespace loomwright
