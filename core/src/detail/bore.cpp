#include "detail/bore.h"

namespace loomwright {
namespace {

/// A grommet may be just as long as its wall is thick.
constexpr double kBoreSlack = 1.0001;

bool blocksOutsideFrom(const SceneGeometry& geometry, const std::vector<Bore>& bores, std::size_t first,
                       Vec3 from, Vec3 to) noexcept {
  for (std::size_t i = first; i < bores.size(); ++i) {
    const auto [enter, leave] = bores[i].cut(from, to);
    if (enter > leave) continue;
    return (enter > 0 && blocksOutsideFrom(geometry, bores, i + 1, from, mix(from, to, enter))) ||
           (leave < 1 && blocksOutsideFrom(geometry, bores, i + 1, mix(from, to, leave), to));
  }
  return geometry.blocks(from, to, 0);
}

}  // namespace

bool Bore::holds(Vec3 point) const noexcept {
  const double along = dot(point - centre, axis);
  return std::abs(along) <= kBoreSlack * halfLength && length(point - centre - along * axis) <= radius;
}

std::pair<double, double> Bore::cut(Vec3 from, Vec3 to) const noexcept {
  constexpr std::pair kMiss{1.0, 0.0};
  const double reach = kBoreSlack * halfLength;
  const double start = dot(from - centre, axis);
  const double run = dot(to - from, axis);
  if (std::min(start, start + run) > reach || std::max(start, start + run) < -reach) return kMiss;
  double enter = run == 0 ? 0 : std::max(0.0, (-std::copysign(reach, run) - start) / run);
  double leave = run == 0 ? 1 : std::min(1.0, (std::copysign(reach, run) - start) / run);

  // Seen along the axis, it cuts a circle.
  const Vec3 offset = from - centre - start * axis;
  const Vec3 drift = to - from - run * axis;
  const double nearest = squaredLength(drift) > 0 ? -dot(offset, drift) / squaredLength(drift) : 0;
  const double room = radius * radius - squaredLength(offset + nearest * drift);
  if (room < 0) return kMiss;
  if (squaredLength(drift) > 0) {
    const double half = std::sqrt(room / squaredLength(drift));
    enter = std::max(enter, nearest - half);
    leave = std::min(leave, nearest + half);
  }
  return {enter, leave};
}

std::vector<Bore> boresOf(const Scene& scene) {
  std::vector<Bore> bores;
  for (int index = 0; index < static_cast<int>(scene.waypoints.size()); ++index) {
    const Waypoint& waypoint = scene.waypoints[index];
    if (!waypoint.isGrommet() || !waypoint.position) continue;
    bores.push_back({index, *waypoint.position, waypoint.direction.value_or(Vec3{0, 0, 1}),
                     waypoint.length / 2, waypoint.bore / 2});
  }
  return bores;
}

bool blocksOutside(const SceneGeometry& geometry, const std::vector<Bore>& bores, Vec3 from,
                   Vec3 to) noexcept {
  return geometry.blocks(from, to, 0) && (bores.empty() || blocksOutsideFrom(geometry, bores, 0, from, to));
}

}  // namespace loomwright
