#include "detail/workpiece/piercing.h"

namespace loomwright {

bool pierces(const DetailScene& scene, const Workpiece& workpiece, const Workpiece::Bundle& bundle, Vec3 from,
             Vec3 to) noexcept {
  if (!scene.blocks(from, to)) return false;
  // Cuts off what is within a radius of a place, and says whether that was all.
  const auto excuse = [&](Vec3 place, double radius) {
    if (length(to - place) < length(from - place)) std::swap(from, to);
    const double near = length(from - place);
    const double far = length(to - place);
    if (near < radius && far > radius) from = mix(from, to, (radius - near) / (far - near));
    return far <= radius;
  };
  for (const int end : {0, 1}) {
    const Workpiece::Junction& junction = workpiece.at(bundle, end);
    const double depth = length(junction.mouth - junction.position);
    if (junction.isBranchPoint() || depth == 0) continue;
    if (excuse(junction.position,
               junction.isMounted ? 2 * depth + bundle.diameter / 10 : 1.1 * depth + bundle.diameter))
      return false;
  }
  for (const Vec3 seat : bundle.seats) {
    if (excuse(seat, bundle.turnRadius / 2)) return false;
  }
  return scene.blocks(from, to);
}

int countPiercing(const DetailScene& scene, const Workpiece& workpiece, const Workpiece::Bundle& bundle,
                  const Polyline& line) noexcept {
  int count = 0;
  for (std::size_t i = 1; i < line.size(); ++i)
    count += pierces(scene, workpiece, bundle, line[i - 1], line[i]) ? 1 : 0;
  return count;
}

}  // namespace loomwright
