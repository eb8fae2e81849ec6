#include "solve/auto/routing/move.h"

#include "solve/auto/tuning.h"

namespace loomwright {

Work listRest(const std::vector<Demand>& demands, const Routing& routing, const Stretch& stretch,
              Move& move) {
  Work nodes = 0;
  std::size_t member = 0;
  for (int k = 0; k < static_cast<int>(routing.size()); ++k) {
    const Path& path = routing[k];
    const auto keep = [&](Path part) {
      nodes += static_cast<Work>(part.size());
      move.rest.push_back(std::move(part));
      move.demandOfRest.push_back(k);
    };
    if (path.empty()) {
      keep({demands[k].from}), keep({demands[k].to});
    } else if (member < move.party.size() && move.party[member] == k) {
      const Stretch::Position position = stretch.positions[member++];
      const int last = position.first + position.step * (static_cast<int>(stretch.nodes.size()) - 1);
      keep({path.begin(), path.begin() + std::min(position.first, last) + 1});
      keep({path.begin() + std::max(position.first, last), path.end()});
    } else {
      keep(path);
    }
  }
  return kTuning.effort.tracedNodes(nodes);
}

void rebateNets(const std::vector<Demand>& demands, const Move& move, const Graph& graph, double lengthWeight,
                Tolls& tolls) {
  IndexMap nets;
  for (const int member : move.party) {
    if (demands[member].net != kNoNet) nets.add(demands[member].net);
  }
  IndexMap rebated;
  for (std::size_t part = 0; part < move.rest.size() && nets.size() > 0; ++part) {
    const Demand& demand = demands[move.demandOfRest[part]];
    if (demand.net == kNoNet || nets.find(demand.net) == IndexMap::kAbsent) continue;
    const Path& path = move.rest[part];
    for (std::size_t i = 1; i < path.size(); ++i) {
      if (!rebated.add(taggedEdge(path[i - 1], path[i], demand.net)).second) continue;
      tolls.addToEdge(graph, path[i - 1], path[i],
                      static_cast<float>(-lengthWeight * demand.weight * graph.cost(path[i - 1], path[i])));
    }
  }
}

}  // namespace loomwright
