// The graph, and one search through it.

#include "study/json_text.h"
#include "study/topics.h"

namespace loomwright::studies {
namespace {

/// Buckets this narrow settle nodes in the order of a textbook's heap.
constexpr float kNarrowBuckets = 1e-3F;

/// No way to the goal costs less than the straight line through the cheapest of the field.
std::vector<float> straightLineCosts(const GridGraph& grid, Node goal) {
  double cheapest = grid.nodeCost(goal);
  for (Node node = 0; node < grid.nodeCount(); ++node) {
    if (grid.nodeCost(node) > 0) cheapest = std::min(cheapest, grid.nodeCost(node));
  }
  std::vector<float> costs(grid.nodeCount());
  for (Node node = 0; node < grid.nodeCount(); ++node) {
    costs[node] =
        static_cast<float>(cheapest * length(grid.layout().point(node) - grid.layout().point(goal)));
  }
  return costs;
}

}  // namespace

std::string describeGraph(const Subject& subject, const JsonValue& /*question*/) {
  std::string nodes;
  for (Node node = 0; node < subject.grid().nodeCount(); ++node) {
    const double cost = subject.grid().nodeCost(node);
    if (cost > 0)
      appendItem(nodes, objectJson({{"point", subject.pointJson(node)}, {"cost", numberJson(cost)}}));
  }
  const auto edgeJson = [&](const Edge& edge) {
    return objectJson({{"from", subject.pointJson(edge.u)},
                       {"to", subject.pointJson(edge.v)},
                       {"cost", numberJson(edge.cost)}});
  };
  return objectJson({{"nodes", closed(nodes)}, {"edges", listJson(subject.edges(), edgeJson)}});
}

std::string traceSearch(const Subject& subject, const JsonValue& question) {
  question.expectFields({"cable", "estimate"});
  const auto id = question.find("cable");
  const Demand cable = subject.problem().cables()[id ? subject.readCable(id->text(), *id) : 0];
  const std::vector<float> straight = straightLineCosts(subject.grid(), cable.to);
  const std::array<const float*, 3> tables{nullptr, straight.data(),
                                           subject.problem().distancesFrom(cable.to)};
  const auto kind = question.find("estimate");
  // Just under 1, so that rounding can't lift an estimate above the truth.
  const Estimate estimate{tables[kind ? kind->choice({"none", "straightLine", "exact"}) : 0], 1 - 1e-5F};

  // The search asks for a node's prices as it expands it.
  Path expanded;
  const auto watch = [&expanded](Node node) {
    expanded.push_back(node);
    return ScaledCost{}(node);
  };
  const auto search = subject.problem().borrowSearch();
  search->runFrom(cable.from, watch, {.goal = cable.to, .estimate = estimate, .priceLevel = kNarrowBuckets});

  std::string settled;
  IndexMap seen;
  for (const Node node : expanded) {
    if (!seen.add(node).second) continue;
    const Node parent = search->parent(node);
    appendItem(settled, objectJson({{"point", subject.pointJson(node)},
                                    {"parent", parent == kNoNode ? "null" : subject.pointJson(parent)},
                                    {"cost", numberJson(search->label(node))},
                                    {"estimate", numberJson(estimate(node))}}));
  }
  Path route = search->pathFrom(cable.to);
  std::reverse(route.begin(), route.end());
  return objectJson({{"settled", closed(settled)},
                     {"route", subject.pathJson(route)},
                     {"cost", numberJson(costsOf(subject.grid(), {cable}, {route}).cable)}});
}

}  // namespace loomwright::studies
