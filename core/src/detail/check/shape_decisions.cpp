#include "detail/check/decision_check.h"
#include "detail/workpiece/class_gaps.h"
#include "harness/part_names.h"
#include "scene/wording.h"

namespace loomwright {
namespace {

void addCloseClasses(const DetailScene& scene, const Workpiece& workpiece, const std::vector<Polyline>& lines,
                     const Selection& selected, std::vector<DetailViolation>& violations) {
  const Rules& rules = scene.scene.rules;
  if (rules.separations.empty()) return;
  const auto first = static_cast<std::ptrdiff_t>(violations.size());
  for (const NearPair& pair : findNearPairs(workpiece, lines, selected, {0, 0, &rules})) {
    const int rule = separationAt(scene, workpiece, pair, 1);
    if (rule < 0 || pair.distance >= rules.separations[rule].distance) continue;
    const Separation& separation = rules.separations[rule];
    const int one = std::min(pair.bundles[0], pair.bundles[1]);
    const int other = std::max(pair.bundles[0], pair.bundles[1]);
    const auto known =
        std::find_if(violations.begin() + first, violations.end(),
                     [&](const DetailViolation& v) { return v.bundle == one && v.otherBundle == other; });
    if (known != violations.end() && known->actual <= pair.distance) continue;
    const std::vector<std::string>& names = scene.scene.classes;
    const std::string message = bundleId(one) + " comes within " + scene.amount(pair.distance) + " of " +
                                bundleId(other) + ", and " + inQuotes(names[separation.classes[0]]) +
                                " and " + inQuotes(names[separation.classes[1]]) + " must keep " +
                                scene.amount(separation.distance) + " apart.";
    if (known != violations.end()) violations.erase(known);
    violations.push_back({"separation", one, mix(pair.points[0], pair.points[1], 0.5), pair.distance,
                          separation.distance, message, other});
  }
}

void addStray(const DetailScene& scene, const Workpiece& workpiece, int index,
              std::vector<DetailViolation>& violations) {
  const Workpiece::Bundle& bundle = workpiece.bundles[index];
  const double rounding = 1e-6 * scene.cell;
  double furthest = rounding;
  Vec3 place;
  for (const int wireClass : bundle.classes) {
    for (const Vec3 point : bundle.points) {
      const double outside = length(nearestIn(scene.keepIns[wireClass + 1], point) - point);
      if (outside > furthest) furthest = outside, place = point;
    }
  }
  if (furthest == rounding) return;
  const auto isConnector = [&](int end) {
    return !workpiece.at(bundle, end).isBranchPoint() && workpiece.at(bundle, end).position == place;
  };
  violations.push_back({"keepIn", index, place, furthest, 0,
                        bundleId(index) + " runs " + scene.amount(furthest) +
                            " outside the zones that keep it in." +
                            (isConnector(0) || isConnector(1) ? " Its connector stands there." : "")});
}

void addTooLong(const DetailScene& scene, const Workpiece& workpiece, const Workpiece::Limit& limit,
                std::vector<DetailViolation>& violations) {
  const Cable& cable = scene.scene.cables[limit.cable];
  double total = limit.elsewhere;
  int longest = limit.bundles.front();
  for (const int bundle : limit.bundles) {
    total += workpiece.bundles[bundle].length;
    if (workpiece.bundles[bundle].length > workpiece.bundles[longest].length) longest = bundle;
  }
  if (total <= *cable.maxLength) return;
  std::string message = "Cable " + inQuotes(cable.id) + " is " + scene.amount(total) + " long, and may be " +
                        scene.amount(*cable.maxLength) + ".";
  if (const double straight = straightLengthOf(scene.scene, cable); straight > *cable.maxLength) {
    message += std::string(" The straight distance") + (cable.via.empty() ? "" : " by way of its waypoints") +
               " is " + scene.amount(straight) + " already.";
  }
  const Polyline& points = workpiece.bundles[longest].points;
  violations.push_back({"maxLength", longest, points[points.size() / 2], total, *cable.maxLength, message});
}

}  // namespace

void addShapeDecisions(const DetailScene& scene, const Workpiece& workpiece,
                       const std::vector<Polyline>& lines, const Selection& selected,
                       std::vector<DetailViolation>& violations) {
  addCloseClasses(scene, workpiece, lines, selected, violations);
  for (int index = 0; index < static_cast<int>(selected.size()); ++index) {
    if (selected[index]) addStray(scene, workpiece, index, violations);
  }
  for (const Workpiece::Limit& limit : workpiece.limits) addTooLong(scene, workpiece, limit, violations);
}

}  // namespace loomwright
