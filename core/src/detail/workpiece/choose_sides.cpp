#include <iterator>

#include "detail/workpiece/workpiece.h"

namespace loomwright {
namespace {

/// The cables that pass from one of a branch point's bundles to another.
struct Passage {
  std::size_t from;
  std::size_t to;
  std::vector<int> cables;
  double priority;
};

Vec3 wayOut(const Workpiece::Bundle& bundle, int end) {
  const Polyline thirds = evenlySpaced(bundle.points, 3);
  const std::size_t last = bundle.points.size() - 1;
  const Vec3 start = bundle.points[end == 0 ? 0 : last];
  return unitOr(
      unitOr(bundle.points[end == 0 ? 1 : last - 1] - start, {}) + unitOr(thirds[1 + end] - start, {}),
      {1, 0, 0});
}

void chooseSidesAt(Workpiece& workpiece, Workpiece::Junction& junction) {
  const std::size_t count = junction.ends.size();
  const auto bundleAt = [&](std::size_t i) -> auto& { return workpiece.bundles[junction.ends[i].bundle]; };
  std::vector<Vec3> ways;
  std::vector<std::size_t> groups;
  std::vector<Passage> passages;
  for (std::size_t i = 0; i < count; ++i) {
    ways.push_back(wayOut(bundleAt(i), junction.ends[i].end));
    groups.push_back(i);
    for (std::size_t j = 0; j < i; ++j) {
      std::vector<int> shared;
      std::set_intersection(bundleAt(i).cables.begin(), bundleAt(i).cables.end(), bundleAt(j).cables.begin(),
                            bundleAt(j).cables.end(), std::back_inserter(shared));
      const double priority = std::sqrt(static_cast<double>(shared.size())) * (1.2 - dot(ways[i], ways[j]));
      if (!shared.empty()) passages.push_back({i, j, std::move(shared), priority});
    }
  }

  // The fullest and straightest passages get opposite sides first. One that closes an odd cycle can't.
  std::stable_sort(passages.begin(), passages.end(),
                   [](const Passage& a, const Passage& b) { return a.priority > b.priority; });
  std::vector<double> sides(count, 1);
  for (const Passage& passage : passages) {
    const std::size_t joining = groups[passage.to];
    const bool sameSide = sides[passage.from] == sides[passage.to];
    if (joining == groups[passage.from]) {
      std::vector<int>& folded = junction.foldedCables;
      if (sameSide) folded.insert(folded.end(), passage.cables.begin(), passage.cables.end());
      continue;
    }
    for (std::size_t i = 0; i < count; ++i) {
      if (groups[i] != joining) continue;
      groups[i] = groups[passage.from];
      if (sameSide) sides[i] = -sides[i];
    }
  }

  for (std::size_t group = 0; group < count; ++group) {
    if (groups[group] != group) continue;
    Vec3 sum;
    for (std::size_t i = 0; i < count; ++i) {
      if (groups[i] != group) continue;
      bundleAt(i).axis[junction.ends[i].end] = static_cast<int>(workpiece.axes.size());
      bundleAt(i).sides[junction.ends[i].end] = sides[i];
      sum = sum + sides[i] * bundleAt(i).diameter * ways[i];
    }
    workpiece.axes.push_back(unitOr(sum, sidewaysOf(ways[group])));
  }
}

}  // namespace

void chooseSides(Workpiece& workpiece) {
  for (Workpiece::Junction& junction : workpiece.junctions) {
    if (junction.isBranchPoint()) chooseSidesAt(workpiece, junction);
  }
}

}  // namespace loomwright
