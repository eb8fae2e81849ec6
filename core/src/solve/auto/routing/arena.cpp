#include "solve/auto/routing/arena.h"

#include "solve/auto/tuning.h"

namespace loomwright {

const Graph* dearerAlong(const Path& path, const Graph* one, const Graph* other) {
  if (one == other || one == nullptr || other == nullptr) return one == nullptr ? other : one;
  double surplus = 0;
  for (std::size_t i = 1; i < path.size(); ++i)
    surplus += other->cost(path[i - 1], path[i]) - one->cost(path[i - 1], path[i]);
  return surplus > 0 || (surplus == 0 && other->typicalEdge() > one->typicalEdge()) ? other : one;
}

Arena wholeArena(const Problem& problem, const std::vector<Demand>& demands, double bundleWeight) {
  Arena arena{problem.graph(), demands, {}, std::min(bundleWeight, 1 - kTuning.moves.leastLengthWeight)};
  for (const Demand& demand : demands) {
    arena.landmarks.push_back({problem.distancesFrom(demand.from), problem.distancesFrom(demand.to)});
  }
  return arena;
}

}  // namespace loomwright
