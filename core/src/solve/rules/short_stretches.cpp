#include "solve/rules/short_stretches.h"

namespace loomwright {

std::vector<ShortStretch> shortStretches(const Problem& problem, const Topology& topology) {
  const Rules& rules = problem.rules();
  std::vector<ShortStretch> stretches;
  if (!hasMinimumLengths(rules)) return stretches;
  std::vector<double> lengths;
  lengths.reserve(topology.bundles.size());
  for (const Topology::Bundle& bundle : topology.bundles) lengths.push_back(problem.lengthOf(bundle.path));

  const Itinerary& itinerary = problem.itinerary();
  IndexMap seen;
  std::vector<Topology::Step> steps;
  for (int cable = 0; cable < static_cast<int>(problem.cables().size()); ++cable) {
    steps.clear();
    for (int hop = itinerary.firstHopOf(cable); hop < itinerary.firstHopOf(cable + 1); ++hop)
      steps.insert(steps.end(), topology.steps[hop].begin(), topology.steps[hop].end());
    if (steps.empty()) continue;
    const auto check = [&](int branchPoint, int otherEnd, bool endsAtConnector, double length) {
      const double required = endsAtConnector ? rules.minTerminalToBranch : rules.minBranchSpacing;
      if (length >= required * (1 - 1e-12)) return;
      // Between the ends of locks, finishing has measured the true line.
      if (itinerary.isLockEnd(topology.junctions[branchPoint].node) &&
          itinerary.isLockEnd(topology.junctions[otherEnd].node))
        return;
      if (!seen.add(2 * edgeKey(branchPoint, otherEnd) + (endsAtConnector ? 1 : 0)).second) return;
      stretches.push_back({branchPoint, otherEnd, endsAtConnector, cable, length, required});
    };
    const Topology::Bundle& first = topology.bundles[steps[0].bundle];
    int at = steps[0].reversed ? first.back : first.front;
    int cut = at;
    bool hasBranched = false;
    double length = 0;
    for (std::size_t i = 0;; ++i) {
      if (topology.junctions[at].isBranchPoint()) {
        check(at, cut, !hasBranched, length);
        cut = at, hasBranched = true, length = 0;
      }
      if (i == steps.size()) break;
      // No cable can run through a connector, so finishing would have to put a branch point right at it.
      const Topology::Junction& junction = topology.junctions[at];
      if (i > 0 && junction.isTerminal && itinerary.isConnector(junction.node) && !junction.isBranchPoint() &&
          seen.add(2 * edgeKey(at, at) + 1).second)
        stretches.push_back({at, at, true, cable, 0, rules.minTerminalToBranch, true});
      length += lengths[steps[i].bundle];
      at = topology.bundles[steps[i].bundle].otherEnd(at);
    }
    if (hasBranched) check(cut, at, true, length);
  }
  return stretches;
}

}  // namespace loomwright
