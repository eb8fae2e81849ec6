#include "harness/separation.h"

#include <algorithm>

namespace loomwright {

std::optional<double> separationOf(const Rules& rules, int oneClass, int otherClass) noexcept {
  std::optional<double> distance;
  for (const Separation& separation : rules.separations) {
    if (separation.classes == std::array{oneClass, otherClass} ||
        separation.classes == std::array{otherClass, oneClass})
      distance = std::max(distance.value_or(0), separation.distance);
  }
  return distance;
}

std::vector<Vec3> stopsOf(const Scene& scene, int wireClass) {
  std::vector<Vec3> stops;
  const auto add = [&](const std::optional<Vec3>& place) {
    if (place && std::find(stops.begin(), stops.end(), *place) == stops.end()) stops.push_back(*place);
  };
  for (const Cable& cable : scene.cables) {
    if (cable.wireClass != wireClass) continue;
    add(scene.connectors[cable.from].position);
    add(scene.connectors[cable.to].position);
    for (const int waypoint : cable.via) add(scene.waypoints[waypoint].position);
  }
  return stops;
}

std::vector<Vec3> excusesOf(const Scene& scene, const Separation& separation) {
  const std::array stops{stopsOf(scene, separation.classes[0]), stopsOf(scene, separation.classes[1])};
  std::vector<Vec3> excuses;
  for (int side = 0; side < 2; ++side) {
    for (const Vec3 stop : stops[side]) {
      const auto isClose = [&](Vec3 other) {
        return other == stop || length(other - stop) < separation.distance;
      };
      if (std::any_of(stops[1 - side].begin(), stops[1 - side].end(), isClose)) excuses.push_back(stop);
    }
  }
  return excuses;
}

}  // namespace loomwright
