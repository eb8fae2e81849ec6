#include "detail/workpiece/locked_forks.h"

#include "detail/workpiece/corners.h"

namespace loomwright {
namespace {

/// In bend radii: the most that a prong grows by.
constexpr double kGrowthOfProng = 0.6;
constexpr double kMostGrowth = 0.01;

}  // namespace

void openLockedForks(const DetailScene& scene, Workpiece& workpiece) {
  // What each locked cable may still grow by. New ones have no limit.
  std::vector<double> spare(workpiece.cableBundles.size(), kUnbounded);
  for (const Lock& lock : scene.scene.locks) {
    for (const int cable : lock.cables) spare[cable] = kMostGrowth * workpiece.routedLengths[cable];
  }
  const auto growthAt = [&](Workpiece::End end) {
    return kGrowthOfProng * workpiece.bundles[end.bundle].turnRadius;
  };
  const auto strainAt = [&](Workpiece::End end) {
    double strain = 0;
    for (const int cable : workpiece.bundles[end.bundle].cables)
      strain = std::max(strain, growthAt(end) / spare[cable]);
    return strain;
  };
  const auto isLocked = [&](Workpiece::End end) {
    const Workpiece::Bundle& bundle = workpiece.bundles[end.bundle];
    const Polyline& line = bundle.points;
    return !bundle.isOpened[end.end] &&
           (end.end == 0 ? scene.locks.isStep(line[0], line[1])
                         : scene.locks.isStep(line.back(), line[line.size() - 2]));
  };
  for (const Workpiece::Junction& junction : workpiece.junctions) {
    if (!junction.isFixed) continue;
    for (const Corner& corner : cornersAt(workpiece, junction)) {
      const auto isNew = [&](int cable) { return spare[cable] == kUnbounded; };
      if (!isLocked(corner.ends[0]) || !isLocked(corner.ends[1]) ||
          turnAt(workpiece, corner) <= kGreatestTurnDegrees ||
          !std::all_of(corner.cables.begin(), corner.cables.end(), isNew))
        continue;
      const Workpiece::End stem = corner.ends[strainAt(corner.ends[0]) <= strainAt(corner.ends[1]) ? 0 : 1];
      if (strainAt(stem) >= 1) continue;
      workpiece.bundles[stem.bundle].isOpened[stem.end] = true;
      for (const int cable : workpiece.bundles[stem.bundle].cables) spare[cable] -= growthAt(stem);
    }
  }
}

}  // namespace loomwright
