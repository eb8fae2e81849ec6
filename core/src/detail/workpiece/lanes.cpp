#include "detail/workpiece/lanes.h"

namespace loomwright {
namespace {

/// The steps of a route that one duct carries in a row.
struct DuctRun {
  int duct;
  std::array<double, 2> along;  ///< At its first and last point.
  std::array<bool, 2> reachesEnd;
};

std::vector<DuctRun> ductRunsOf(const DetailScene& scene, const Polyline& line) {
  std::vector<DuctRun> runs;
  for (int index = 0; index < static_cast<int>(scene.ducts.size()); ++index) {
    const Duct& duct = scene.ducts[index];
    for (std::size_t i = 0; i + 1 < line.size(); ++i) {
      const std::size_t first = i;
      while (i + 1 < line.size() && duct.carries(line[i], line[i + 1])) ++i;
      if (i > first)
        runs.push_back(
            {index, {duct.along(line[first]), duct.along(line[i])}, {first == 0, i + 1 == line.size()}});
    }
  }
  return runs;
}

}  // namespace

void findLanes(const DetailScene& scene, Workpiece& workpiece) {
  if (scene.ducts.empty()) return;
  std::vector<std::vector<DuctRun>> runs;
  for (const Workpiece::Bundle& bundle : workpiece.bundles) runs.push_back(ductRunsOf(scene, bundle.points));
  for (std::size_t index = 0; index < runs.size(); ++index) {
    Workpiece::Bundle& bundle = workpiece.bundles[index];
    const auto goesOn = [&](int duct, int end) {
      const std::vector<Workpiece::End>& ends = workpiece.at(bundle, end).ends;
      return bundle.axis[end] >= 0 && std::any_of(ends.begin(), ends.end(), [&](Workpiece::End other) {
               const Workpiece::Bundle& next = workpiece.bundles[other.bundle];
               return next.axis[other.end] == bundle.axis[end] &&
                      next.sides[other.end] != bundle.sides[end] &&
                      std::any_of(
                          runs[other.bundle].begin(), runs[other.bundle].end(),
                          [&](const DuctRun& run) { return run.duct == duct && run.reachesEnd[other.end]; });
             });
    };
    for (const DuctRun& run : runs[index]) {
      // It stops short of a turn, and leaves room for a branch point to slide where another bundle goes on.
      const auto inset = [&](int end) {
        return run.reachesEnd[end] && goesOn(run.duct, end) ? -kUnbounded : kTurningRoom * bundle.turnRadius;
      };
      const int low = run.along[0] < run.along[1] ? 0 : 1;
      const double half = scene.ducts[run.duct].half.x;
      const Workpiece::Lane lane{run.duct, std::max(-half, run.along[low] + inset(low)),
                                 std::min(half, run.along[1 - low] - inset(1 - low))};
      if (lane.from < lane.to) bundle.lanes.push_back(lane);
      bundle.ducts.push_back(run.duct);
    }
    for (const int junction : bundle.ends) {
      for (const Workpiece::End other : workpiece.junctions[junction].ends) {
        for (const DuctRun& run : runs[other.bundle]) {
          if (run.reachesEnd[other.end]) bundle.ducts.push_back(run.duct);
        }
      }
    }
    std::sort(bundle.ducts.begin(), bundle.ducts.end());
    bundle.ducts.erase(std::unique(bundle.ducts.begin(), bundle.ducts.end()), bundle.ducts.end());
  }
}

}  // namespace loomwright
