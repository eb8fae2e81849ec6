#include "solve/paper/joining_path.h"

namespace loomwright {

Path joiningPath(const Problem& problem, int cable, double bundleWeight, const ArcOverlay& loads,
                 const ArcOverlay& own, float limit, Work& work) {
  const auto lengthWeight = static_cast<float>(1 - bundleWeight);
  const auto price = [&loads, &own, lengthWeight](Node tail) {
    return [all = loads.block(tail), mine = own.block(tail), lengthWeight](const auto& row) {
      const simd::Mask shared = simd::load(all + row.slot) > simd::load(mine + row.slot);
      return row.cost * simd::select(shared, simd::splat(lengthWeight), simd::splat(1));
    };
  };
  const auto [from, to, count] = problem.cables()[cable];
  const auto search = problem.borrowSearch();
  work += search->runFrom(
      to, price, {.goal = from, .estimate = {problem.distancesFrom(from), lengthWeight}, .limit = limit});
  return search->label(from) < limit ? search->pathFrom(from) : Path{};
}

}  // namespace loomwright
