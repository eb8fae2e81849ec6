#include "solve/decisions/net_trees.h"

namespace loomwright {

void makeNetsTrees(const Problem& problem, Routing& routing) {
  if (!problem.scene()) return;
  const Itinerary& itinerary = problem.itinerary();
  for (const Net& net : problem.scene()->nets) {
    IndexMap nodes;
    std::vector<Node> parents;
    const auto grow = [&](Node node, Node parent) {
      if (nodes.add(node).second) parents.push_back(parent);
    };
    grow(problem.cables()[net.firstLeg].from, kNoNode);
    const int end = itinerary.firstHopOf(net.firstLeg + static_cast<int>(net.ends.size()) - 1);
    for (const bool mayMove : {false, true}) {
      for (int hop = itinerary.firstHopOf(net.firstLeg); hop < end; ++hop) {
        if (mayMove != (itinerary.hopCountOf(itinerary.cableOf(hop)) == 1 && !problem.hops()[hop].isLocked))
          continue;
        Path& path = routing[hop];
        std::size_t fork = mayMove ? path.size() - 1 : 0;
        while (nodes.find(path[fork]) == IndexMap::kAbsent) --fork;
        for (std::size_t i = fork + 1; i < path.size(); ++i) grow(path[i], path[i - 1]);
        if (!mayMove) continue;
        Path back;
        for (Node node = path.back(); node != kNoNode; node = parents[nodes.find(node)]) back.push_back(node);
        path.assign(back.rbegin(), back.rend());
      }
    }
  }
}

}  // namespace loomwright
