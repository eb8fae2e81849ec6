#include "solve/paper/alpha_paths.h"

namespace loomwright {

std::vector<Path> alphaPaths(const Problem& problem, int cable, const AlphaOptions& options) {
  const Demand ends = problem.cables()[cable];
  std::vector<Path> paths{problem.shortestPaths()[cable]};
  const auto limit = static_cast<float>(options.stretch * problem.leastCost(cable));
  const auto sinceStart = problem.borrowSearch();
  const auto untilEnd = problem.borrowSearch();
  sinceStart->runFrom(ends.from, ScaledCost{},
                      {.estimate = {problem.distancesFrom(ends.to), 1}, .limit = limit});
  untilEnd->runFrom(ends.to, ScaledCost{},
                    {.estimate = {problem.distancesFrom(ends.from), 1}, .limit = limit});
  std::vector<Node> vias;
  for (const Node node : sinceStart->reached()) {
    if (sinceStart->label(node) + untilEnd->label(node) <= limit) vias.push_back(node);
  }

  const auto apart = problem.borrowSearch();
  apart->clear();
  // By distance alone the choice would always be a wide swerve at the very limit of α, which no cable would
  // take.
  const auto meritOf = [&](Node via) {
    const double detour = sinceStart->label(via) + untilEnd->label(via) - 0.99 * problem.leastCost(cable);
    return detour > 0 ? std::min(apart->label(via), limit) / detour : 0;
  };
  Path walk = paths[0];
  // A via node at the tip of a dead end gives a path that is there already, so it may take more tries than
  // paths.
  for (int tries = 0; static_cast<int>(paths.size()) < options.paths && tries < 4 * options.paths; ++tries) {
    for (const Node node : walk) apart->seed(node);
    apart->run(ScaledCost{}, {.limit = limit / 2});
    const auto farthest =
        std::max_element(vias.begin(), vias.end(), [&](Node a, Node b) { return meritOf(a) < meritOf(b); });
    if (farthest == vias.end() || apart->label(*farthest) == 0) break;
    walk = sinceStart->pathFrom(*farthest);
    std::reverse(walk.begin(), walk.end());
    const Path rest = untilEnd->pathFrom(*farthest);
    walk.insert(walk.end(), rest.begin() + 1, rest.end());
    Path path = withoutLoops(walk);
    if (std::find(paths.begin(), paths.end(), path) == paths.end()) paths.push_back(std::move(path));
  }
  return paths;
}

}  // namespace loomwright
