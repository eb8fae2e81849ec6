#include "study/directed_multipliers.h"

#include <cmath>

#include "graph/arc_overlay.h"

namespace loomwright::studies {

DirectedMultipliers::DirectedMultipliers(const Subject& subject, const DemandModel& model,
                                         double bundleWeight)
    : subject_(subject),
      bundleWeight_(bundleWeight),
      scale_(subject.problem(), bundleWeight, model.dearestPath(bundleWeight)),
      isReversed_(subject.cableCount()),
      places_(2 * isReversed_.size()) {
  // A cable whose ends share a node has no demand. It uses no edge, so any group will do.
  std::vector<int> groups(subject.cableCount());
  for (int k = 0; k < subject.cableCount(); ++k) {
    const Demand& cable = subject.problem().cables()[k];
    for (int demand = 0; demand < model.size(); ++demand) {
      const Demand& ends = model.demands()[demand];
      if (edgeKey(ends.from, ends.to) != edgeKey(cable.from, cable.to)) continue;
      groups[k] = model.groupIndex(demand);
      isReversed_[k] = ends.from != cable.from;
    }
  }
  std::vector<Share> blank;
  for (int group = 0; group < subject.cableCount(); ++group) {
    for (const Share::Way way : {Share::kAlong, Share::kAgainst}) {
      for (int k = 0; k < subject.cableCount(); ++k) {
        if (groups[k] != group) continue;
        places_[2 * k + way] = static_cast<int>(blank.size());
        blank.push_back({.group = static_cast<std::uint16_t>(group), .way = way});
      }
    }
  }
  for (const Edge& edge : subject.edges()) {
    for (Share& share : shares_.emplace_back(blank)) {
      share.value = static_cast<float>(bundleWeight * edge.cost / subject.cableCount());
    }
  }
}

int DirectedMultipliers::placeOf(int cable, Node u, Node v) const noexcept {
  return places_[2 * cable + ((u < v) != isReversed_[cable] ? Share::kAlong : Share::kAgainst)];
}

std::vector<float> DirectedMultipliers::sharesOn(Node u, Node v) const {
  std::vector<float> shares(subject_.cableCount());
  for (int k = 0; k < subject_.cableCount(); ++k)
    shares[k] = shares_[subject_.edgeIndex(u, v)][placeOf(k, u, v)].value;
  return shares;
}

DirectedMultipliers::Solution DirectedMultipliers::solve(int cable) {
  const Graph& graph = subject_.grid();
  ArcOverlay units(graph, 0);
  for (std::size_t e = 0; e < shares_.size(); ++e) {
    const Edge& edge = subject_.edges()[e];
    for (const auto& [u, v] : {std::pair{edge.u, edge.v}, std::pair{edge.v, edge.u}}) {
      units.at(u, graph.slotOf(u, v)) = std::floor(shares_[e][placeOf(cable, u, v)].value * scale_.factor(1));
    }
  }
  const auto price = [&units, lengthFactor = scale_.lengthFactor(1)](Node tail) {
    return [block = units.block(tail), lengthFactor](const auto& row) {
      return simd::floor(row.cost * lengthFactor) + simd::load(block + row.slot);
    };
  };

  const Node from = subject_.problem().cables()[cable].from;
  const Node to = subject_.problem().cables()[cable].to;
  const auto search = subject_.problem().borrowSearch();
  Solution solution;
  solution.work = search->runFrom(
      from, price, {.goal = to, .priceLevel = scale_.factor(1) / static_cast<float>(subject_.cableCount())});
  solution.path = search->pathFrom(to);
  std::reverse(solution.path.begin(), solution.path.end());
  solution.cost = scale_.toCost(search->label(to));
  solution.rounding = scale_.toCost(2.0 * static_cast<double>(solution.path.size())) + 2e-6 * solution.cost;
  return solution;
}

void DirectedMultipliers::step(const Routing& subgradient, double stepLength) {
  std::vector<bool> isRaised(shares_.size());
  for (int k = 0; k < subject_.cableCount(); ++k) {
    const Path& path = subgradient[k];
    for (std::size_t i = 1; i < path.size(); ++i) {
      const int edge = subject_.edgeIndex(path[i - 1], path[i]);
      shares_[edge][placeOf(k, path[i - 1], path[i])].value += static_cast<float>(stepLength);
      isRaised[edge] = true;
    }
  }
  for (std::size_t e = 0; e < shares_.size(); ++e) {
    if (!isRaised[e]) continue;
    const double budget = bundleWeight_ * subject_.edges()[e].cost;
    projectBothWays(shares_[e], static_cast<float>(budget));
    // The projection may stop a little short, and a proof may not.
    const double charge = chargeOf(shares_[e]);
    if (charge <= budget) continue;
    for (Share& share : shares_[e]) share.value = static_cast<float>(share.value * budget / charge);
  }
}

}  // namespace loomwright::studies
