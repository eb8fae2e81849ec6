#include "detail/check/stretch.h"

#include "scene/wording.h"

namespace loomwright {

std::vector<StretchWarning> stretchWarnings(const DetailScene& scene, const Detail& detail) {
  std::vector<StretchWarning> warnings;
  for (std::size_t k = 0; k < detail.routedLengths.size(); ++k) {
    const double routed = detail.routedLengths[k];
    const double finished = detail.cableLength(k);
    if (routed == 0 || 3 * finished <= 4 * routed) continue;
    const std::vector<int>& bundles = detail.cableBundles[k];
    const Polyline& middle = detail.bundles[bundles[bundles.size() / 2]].points;
    warnings.push_back({static_cast<int>(k), finished / routed, middle[middle.size() / 2],
                        "Cable " + inQuotes(scene.scene.cables[k].id) + " is " + scene.amount(finished) +
                            " long as finished, and was " + scene.amount(routed) +
                            " as routed. Its bends need more room than the routing left them."});
  }
  std::stable_sort(warnings.begin(), warnings.end(),
                   [](const StretchWarning& a, const StretchWarning& b) { return a.stretch > b.stretch; });
  return warnings;
}

void addForkWarnings(const DetailScene& scene, const Workpiece& workpiece, Detail& detail) {
  for (const Workpiece::Bundle& bundle : workpiece.bundles) {
    for (const int end : {0, 1}) {
      if (!bundle.isOpened[end]) continue;
      const int cable = bundle.cables.front();
      const double routed = detail.routedLengths[cable];
      detail.warnings.push_back(
          {cable, detail.cableLength(cable) / routed, workpiece.at(bundle, end).position,
           "A lock is shaped anew next to a branch point, so that a new wire can pass. " +
               inQuotes(scene.scene.cables[cable].id) + " is " + scene.amount(detail.cableLength(cable)) +
               " long, and was " + scene.amount(routed) + "."});
    }
  }
}

}  // namespace loomwright
