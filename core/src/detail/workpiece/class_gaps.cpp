#include "detail/workpiece/class_gaps.h"

namespace loomwright {
namespace {

bool hasClass(const Workpiece::Bundle& bundle, int wireClass) noexcept {
  return std::find(bundle.classes.begin(), bundle.classes.end(), wireClass) != bundle.classes.end();
}

}  // namespace

bool mixes(const Workpiece::Bundle& bundle, const Separation& separation) noexcept {
  return hasClass(bundle, separation.classes[0]) && hasClass(bundle, separation.classes[1]);
}

int separationAt(const DetailScene& scene, const Workpiece& workpiece, const NearPair& pair,
                 double scale) noexcept {
  const Workpiece::Bundle& one = workpiece.bundles[pair.bundles[0]];
  const Workpiece::Bundle& other = workpiece.bundles[pair.bundles[1]];
  const std::vector<Separation>& separations = scene.scene.rules.separations;
  int strictest = -1;
  for (int index = 0; index < static_cast<int>(separations.size()); ++index) {
    const Separation& rule = separations[index];
    const auto [a, b] = rule.classes;
    if (!(hasClass(one, a) && hasClass(other, b)) && !(hasClass(one, b) && hasClass(other, a))) continue;
    // A bundle that has both is at fault by itself.
    if (mixes(one, rule) || mixes(other, rule)) continue;
    const double radius = scale * excusedRadius(rule, std::max(one.turnRadius, other.turnRadius));
    const auto excuses = [&](Vec3 stop) {
      return length(pair.points[0] - stop) <= radius && length(pair.points[1] - stop) <= radius;
    };
    if (std::any_of(scene.excuses[index].begin(), scene.excuses[index].end(), excuses)) continue;
    if (strictest < 0 || rule.distance > separations[strictest].distance) strictest = index;
  }
  return strictest;
}

}  // namespace loomwright
