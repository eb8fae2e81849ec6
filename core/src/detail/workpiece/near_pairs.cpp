#include "detail/workpiece/near_pairs.h"

namespace loomwright {
namespace {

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

  double reachOf(int bundle) const { return (0.5 + search_.reach) * workpiece_.bundles[bundle].diameter; }

  void compare(const SegmentRun& a, const SegmentRun& b, std::vector<NearPair>& pairs) const {
    const Polyline& p = lines_[a.bundle];
    const Polyline& q = lines_[b.bundle];
    const double reach = reachOf(a.bundle) + reachOf(b.bundle);
    const double merged = 2 * search_.breakout * breakoutOf(a.bundle, b.bundle);
    if (a.bundle == b.bundle && std::abs(a.first - b.first) <= kRunLength) return;
    for (int i = a.first; i < a.last; ++i) {
      const double pieceA = along_[a.bundle][i + 1] - along_[a.bundle][i];
      for (int j = b.first; j < b.last; ++j) {
        const double apart = reach + pieceA + along_[b.bundle][j + 1] - along_[b.bundle][j];
        if (squaredLength(p[i] - q[j]) > apart * apart) continue;
        const auto [s, t] = closestShares(p[i], p[i + 1], q[j], q[j + 1]);
        const std::array points{mix(p[i], p[i + 1], s), mix(q[j], q[j + 1], t)};
        const double distance = length(points[0] - points[1]);
        if (distance >= reach) continue;
        const double onB = along_[b.bundle][j] + t * (along_[b.bundle][j + 1] - along_[b.bundle][j]);
        if (wayBetween(a.bundle, along_[a.bundle][i] + s * pieceA, b.bundle, onB) < merged) continue;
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

std::vector<NearPair> findNearPairs(const Workpiece& workpiece, const std::vector<Polyline>& lines,
                                    const Selection& selected, PairSearch search) {
  const PairFinder finder(workpiece, lines, search);
  std::vector<SegmentRun> runs;
  Bounds whole;
  for (int bundle = 0; bundle < static_cast<int>(lines.size()); ++bundle) {
    const int segments = static_cast<int>(lines[bundle].size()) - 1;
    for (int first = 0; first < segments; first += PairFinder::kRunLength) {
      SegmentRun run{{}, bundle, first, std::min(segments, first + PairFinder::kRunLength)};
      for (int i = first; i <= run.last; ++i) run.bounds.include(lines[bundle][i]);
      run.bounds = run.bounds.grown(finder.reachOf(bundle));
      if (selected[bundle]) whole.include(run.bounds);
      runs.push_back(run);
    }
  }
  std::erase_if(runs, [&](const SegmentRun& run) { return !run.bounds.overlaps(whole); });

  // Sweep along the longest side.
  const Vec3 extent = whole.extent();
  const int axis = extent.x == largestOf(extent) ? 0 : (extent.y >= extent.z ? 1 : 2);
  std::stable_sort(runs.begin(), runs.end(), [&](const SegmentRun& a, const SegmentRun& b) {
    return a.bounds.min[axis] < b.bounds.min[axis];
  });
  std::vector<NearPair> pairs;
  for (auto a = runs.begin(); a != runs.end(); ++a) {
    for (auto b = a + 1; b != runs.end() && b->bounds.min[axis] <= a->bounds.max[axis]; ++b) {
      if (a->bounds.overlaps(b->bounds) && (selected[a->bundle] || selected[b->bundle])) {
        finder.compare(*a, *b, pairs);
      }
    }
  }
  return pairs;
}

}  // namespace loomwright
