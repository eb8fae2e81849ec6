// The whole Pareto front of a tiny scene, by trying every routing. No weighted sum finds all of it.

#include <cmath>
#include <map>

#include "loomwright/limits.h"
#include "study/json_text.h"
#include "study/topics.h"

namespace loomwright::studies {
namespace {

/// Bounds the walk through dead ends, which may be long and find nothing.
constexpr int kMostVisits = 2'000'000;

[[noreturn]] void refuseFront() {
  throw InputError({"The scene has too many routings to try them all: the limit is " +
                    formatCount(limits::kStudyRoutings) +
                    ". Use fewer cables, and a few corridors that are one node wide."});
}

/// Every path that a cable can take without visiting a node twice.
struct PathLister {
  const Graph& graph;
  Node goal;
  std::size_t most;
  std::vector<Path> paths{};
  Path walk{};
  std::vector<bool> isVisited = std::vector<bool>(graph.nodeCount());
  int visits = 0;

  void visit(Node node) {
    walk.push_back(node);
    if (node == goal) {
      paths.push_back(walk);
    } else {
      isVisited[node] = true;
      forEachNeighbour(graph, node, [this](Node next, int, float) {
        if (!isVisited[next] && !gaveUp()) visit(next);
      });
      isVisited[node] = false;
    }
    walk.pop_back();
    ++visits;
  }

  bool gaveUp() const noexcept { return paths.size() > most || visits > kMostVisits; }
};

}  // namespace

std::string listFront(const Subject& subject, const JsonValue& /*question*/) {
  const Problem& problem = subject.problem();
  std::vector<std::vector<Path>> choices;
  std::size_t count = 1;
  for (const Demand& cable : problem.cables()) {
    PathLister lister{problem.graph(), cable.to, limits::kStudyRoutings / count};
    lister.visit(cable.from);
    if (lister.gaveUp()) refuseFront();
    count *= choices.emplace_back(std::move(lister.paths)).size();
  }
  const auto routingAt = [&](std::size_t number) {
    Routing routing;
    for (const std::vector<Path>& paths : choices) {
      routing.push_back(paths[number % paths.size()]);
      number /= paths.size();
    }
    return routing;
  };

  // Costs that differ only by the order of their sums count as one.
  const double grain = 1e-6 * problem.graph().cheapestEdge();
  std::map<std::pair<double, double>, std::pair<Costs, std::size_t>> distinct;
  for (std::size_t number = 0; number < count; ++number) {
    const Costs costs = costsOf(problem.graph(), problem.cables(), routingAt(number));
    distinct.insert({{std::round(costs.cable / grain), std::round(costs.bundle / grain)}, {costs, number}});
  }
  std::vector<std::pair<Costs, std::size_t>> lowest;
  std::string pairs;
  double leastBundle = std::numeric_limits<double>::infinity();
  for (const auto& [grains, found] : distinct) {
    appendItem(pairs, listJson(std::array{found.first.cable, found.first.bundle}, numberJson));
    if (grains.second < leastBundle) lowest.push_back(found);
    leastBundle = std::min(leastBundle, grains.second);
  }
  // Two equal costs may still have fallen on either side of a grain's edge.
  std::vector<Routing> front;
  for (const auto& found : lowest) {
    const auto beatsIt = [&](const auto& other) { return dominates(other.first, found.first); };
    if (std::none_of(lowest.begin(), lowest.end(), beatsIt)) front.push_back(routingAt(found.second));
  }
  return objectJson(
      {{"routings", std::to_string(count)}, {"costs", closed(pairs)}, {"result", subject.resultJson(front)}});
}

}  // namespace loomwright::studies
