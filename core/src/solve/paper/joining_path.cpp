#include "solve/paper/joining_path.h"

namespace loomwright {

Path joiningPath(const Problem& problem, int cable, double bundleWeight, const ArcOverlay& loads,
                 const ArcOverlay& own, float limit, Work& work) {
  // Step 1: an edge costs w_L c where a path of Φ runs on it, and (w_L + w_B) c = c elsewhere.
  const auto lengthWeight = static_cast<float>(1 - bundleWeight);
  const auto price = [&loads, &own, lengthWeight](Node tail) {
    return [all = loads.block(tail), mine = own.block(tail), lengthWeight](const auto& row) {
      const simd::Mask isOnPhi = simd::load(all + row.slot) > simd::load(mine + row.slot);
      return row.cost * simd::select(isOnPhi, simd::splat(lengthWeight), simd::splat(1));
    };
  };

  // Step 2: the shortest path under those costs.
  const Node from = problem.cables()[cable].from;
  const Node to = problem.cables()[cable].to;
  const auto search = problem.borrowSearch();
  work += search->runFrom(
      to, price, {.goal = from, .estimate = {problem.distancesFrom(from), lengthWeight}, .limit = limit});
  return search->label(from) < limit ? search->pathFrom(from) : Path{};
}

}  // namespace loomwright
