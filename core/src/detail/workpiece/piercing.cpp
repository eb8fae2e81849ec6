#include "detail/workpiece/piercing.h"

namespace loomwright {

bool pierces(const DetailScene& scene, const Workpiece& workpiece, const Workpiece::Bundle& bundle, Vec3 from,
             Vec3 to) noexcept {
  if (!scene.blocks(from, to)) return false;
  for (const int end : {0, 1}) {
    const Workpiece::Junction& junction = workpiece.at(bundle, end);
    const double depth = length(junction.mouth - junction.position);
    if (junction.isBranchPoint() || depth == 0) continue;
    const double excused =
        junction.isMounted ? 2 * depth + bundle.diameter / 10 : 1.1 * depth + bundle.diameter;
    if (length(to - junction.position) < length(from - junction.position)) std::swap(from, to);
    const double near = length(from - junction.position);
    const double far = length(to - junction.position);
    if (far <= excused) return false;
    if (near < excused) from = mix(from, to, (excused - near) / (far - near));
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
