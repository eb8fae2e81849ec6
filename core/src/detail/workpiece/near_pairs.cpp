#include "detail/workpiece/near_pairs.h"

#include "harness/separation.h"

namespace loomwright {
namespace {

constexpr double kMostCubesAcross = 32;

struct SegmentRun {
  Bounds bounds;
  int bundle;
  int first;
  int last;
};

class PairFinder {
 public:
  PairFinder(const Workpiece& workpiece, const std::vector<Polyline>& lines, PairSearch search)
      : workpiece_(workpiece), lines_(lines), search_(search) {
    for (const Polyline& line : lines) along_.push_back(distancesAlong(line));
  }

  double reachOf(int index) const {
    const Workpiece::Bundle& bundle = workpiece_.bundles[index];
    return search_.separating != nullptr
               ? (1 + search_.reach) / 2 * widestSeparationOf(*search_.separating, bundle)
               : (0.5 + search_.reach) * bundle.diameter;
  }

  void compare(const SegmentRun& a, const SegmentRun& b, std::vector<NearPair>& pairs) const {
    const Polyline& p = lines_[a.bundle];
    const Polyline& q = lines_[b.bundle];
    const bool isSeparating = search_.separating != nullptr;
    const double reach =
        isSeparating ? (1 + search_.reach) * separationOf(*search_.separating, workpiece_.bundles[a.bundle],
                                                          workpiece_.bundles[b.bundle])
                     : reachOf(a.bundle) + reachOf(b.bundle);
    if (isSeparating && (reach == 0 || a.bundle == b.bundle)) return;
    const double ownReach = reachOf(a.bundle);
    const double merged = 2 * search_.breakout * breakoutOf(a.bundle, b.bundle);
    if (a.bundle == b.bundle && std::abs(a.first - b.first) <= kRunLength) return;
    // Most runs that are near each other are so because their bundles meet.
    const auto middleAndHalf = [&](const SegmentRun& run) {
      const double first = along_[run.bundle][run.first];
      const double last = along_[run.bundle][run.last];
      return std::pair{(first + last) / 2, (last - first) / 2};
    };
    const auto [middleA, halfA] = middleAndHalf(a);
    const auto [middleB, halfB] = middleAndHalf(b);
    const double way = wayBetween(a.bundle, middleA, b.bundle, middleB);
    if (way + halfA + halfB < merged) return;
    for (int i = a.first; i < a.last; ++i) {
      const double pieceA = along_[a.bundle][i + 1] - along_[a.bundle][i];
      if (b.bounds.squaredDistanceTo(p[i]) > (ownReach + pieceA) * (ownReach + pieceA)) continue;
      for (int j = b.first; j < b.last; ++j) {
        const double apart = reach + pieceA + along_[b.bundle][j + 1] - along_[b.bundle][j];
        if (squaredLength(p[i] - q[j]) > apart * apart) continue;
        const auto [s, t] = closestShares(p[i], p[i + 1], q[j], q[j + 1]);
        const std::array points{mix(p[i], p[i + 1], s), mix(q[j], q[j + 1], t)};
        const double distance = length(points[0] - points[1]);
        if (distance >= reach) continue;
        const double onB = along_[b.bundle][j] + t * (along_[b.bundle][j + 1] - along_[b.bundle][j]);
        if (way - halfA - halfB < merged &&
            wayBetween(a.bundle, along_[a.bundle][i] + s * pieceA, b.bundle, onB) < merged)
          continue;
        pairs.push_back({{a.bundle, b.bundle},
                         {i + s, j + t},
                         points,
                         {unitOr(p[i + 1] - p[i], {}), unitOr(q[j + 1] - q[j], {})},
                         distance});
      }
    }
  }

  static constexpr int kRunLength = 6;

 private:
  /// How far two bundles that leave a junction side by side need to curve apart, with some to spare.
  double breakoutOf(int first, int second) const {
    const Workpiece::Bundle& a = workpiece_.bundles[first];
    const Workpiece::Bundle& b = workpiece_.bundles[second];
    const double gap = (a.diameter + b.diameter) / 2;
    return 2 * gap + 3 * std::sqrt(gap * std::max(a.turnRadius, b.turnRadius));
  }

  /// Along the harness, by way of one other bundle at most.
  double wayBetween(int first, double onFirst, int second, double onSecond) const {
    double shortest = first == second ? std::abs(onFirst - onSecond) : kUnbounded;
    for (const int a : {0, 1}) {
      for (const int b : {0, 1}) {
        const double toEnds = (a == 0 ? onFirst : along_[first].back() - onFirst) +
                              (b == 0 ? onSecond : along_[second].back() - onSecond);
        const int from = workpiece_.bundles[first].ends[a];
        const int to = workpiece_.bundles[second].ends[b];
        if (from == to) shortest = std::min(shortest, toEnds);
        for (const Workpiece::End& link : workpiece_.junctions[from].ends) {
          if (workpiece_.bundles[link.bundle].ends[1 - link.end] != to) continue;
          shortest = std::min(shortest, toEnds + along_[link.bundle].back());
        }
      }
    }
    return shortest;
  }

  const Workpiece& workpiece_;
  const std::vector<Polyline>& lines_;
  PairSearch search_;
  std::vector<std::vector<double>> along_;
};

}  // namespace

double separationOf(const Rules& rules, const Workpiece::Bundle& one,
                    const Workpiece::Bundle& other) noexcept {
  double distance = 0;
  for (const int a : one.classes) {
    for (const int b : other.classes) distance = std::max(distance, separationOf(rules, a, b).value_or(0));
  }
  return distance;
}

double widestSeparationOf(const Rules& rules, const Workpiece::Bundle& bundle) noexcept {
  double distance = 0;
  for (const Separation& separation : rules.separations) {
    for (const int wireClass : bundle.classes) {
      if (wireClass == separation.classes[0] || wireClass == separation.classes[1])
        distance = std::max(distance, separation.distance);
    }
  }
  return distance;
}

std::vector<NearPair> findNearPairs(const Workpiece& workpiece, const std::vector<Polyline>& lines,
                                    const Selection& selected, PairSearch search) {
  const PairFinder finder(workpiece, lines, search);
  std::vector<SegmentRun> runs;
  Bounds whole;
  for (int bundle = 0; bundle < static_cast<int>(lines.size()); ++bundle) {
    const int segments = finder.reachOf(bundle) > 0 ? static_cast<int>(lines[bundle].size()) - 1 : 0;
    for (int first = 0; first < segments; first += PairFinder::kRunLength) {
      SegmentRun run{{}, bundle, first, std::min(segments, first + PairFinder::kRunLength)};
      for (int i = first; i <= run.last; ++i) run.bounds.include(lines[bundle][i]);
      run.bounds = run.bounds.grown(finder.reachOf(bundle));
      if (selected[bundle]) whole.include(run.bounds);
      runs.push_back(run);
    }
  }
  std::erase_if(runs, [&](const SegmentRun& run) { return !run.bounds.overlaps(whole); });

  // Each selected run is filed under the cubes that it touches. A pair is taken in the cube that holds the
  // lowest corner of its overlap, and so only once.
  double side = 0;
  for (const SegmentRun& run : runs)
    side += 1.5 * largestOf(run.bounds.extent()) / static_cast<double>(runs.size());
  side = std::max(side, largestOf(whole.extent()) / kMostCubesAcross);
  const auto cubeOf = [&](Vec3 point) noexcept {
    const Vec3 inside = (1 / side) * (whole.closestTo(point) - whole.min);
    return Cell{static_cast<int>(inside.x), static_cast<int>(inside.y), static_cast<int>(inside.z)};
  };
  std::vector<NearPair> pairs;
  if (runs.empty()) return pairs;
  const CellRange cubes{{}, cubeOf(whole.max)};
  std::vector<int> latest(cubes.count(), -1);
  std::vector<std::pair<const SegmentRun*, int>> filed;  // With the one filed before it in its cube.
  std::stable_partition(runs.begin(), runs.end(),
                        [&](const SegmentRun& run) { return selected[run.bundle]; });
  for (const SegmentRun& run : runs) {
    CellRange{cubeOf(run.bounds.min), cubeOf(run.bounds.max)}.forEach([&](Cell cube) {
      int& last = latest[cubes.index(cube)];
      for (int at = last; at >= 0; at = filed[at].second) {
        const SegmentRun& other = *filed[at].first;
        if (other.bounds.overlaps(run.bounds) && cubeOf(highest(other.bounds.min, run.bounds.min)) == cube)
          finder.compare(other, run, pairs);
      }
      if (selected[run.bundle]) filed.emplace_back(&run, std::exchange(last, static_cast<int>(filed.size())));
    });
  }
  return pairs;
}

}  // namespace loomwright
