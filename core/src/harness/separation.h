#pragma once

#include <optional>
#include <vector>

#include "loomwright/scene.h"

namespace loomwright {

/// The distance that two classes keep. Empty where they may share a bundle.
std::optional<double> separationOf(const Rules& rules, int oneClass, int otherClass) noexcept;

/// The places of the connectors and waypoints that a class's cables must come to.
std::vector<Vec3> stopsOf(const Scene& scene, int wireClass);

/// The stops of either class that stand closer to one of the other than the two must keep. Only near these
/// are they excused.
std::vector<Vec3> excusesOf(const Scene& scene, const Separation& separation);

}  // namespace loomwright
