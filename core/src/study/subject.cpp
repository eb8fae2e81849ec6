#include "study/subject.h"

#include "harness/loaded_routing.h"
#include "loomwright/limits.h"
#include "solve/decisions/kinds.h"
#include "solve/measure.h"
#include "space/grid_builder.h"
#include "study/json_text.h"

namespace loomwright::studies {
namespace {

/// Of two ways that cost the same, a cable takes the one that others have taken.
constexpr float kUsedEdgeDiscount = 0.9999F;

SampledGrid sampleSmall(Scene scene, ThreadPool& threads) {
  requirePaperModel(scene, "A study");
  scene.grid = gridOf(scene);
  const auto nodes = static_cast<std::size_t>(scene.grid->nodeCount());
  if (nodes > limits::kStudyNodes) {
    throw InputError({"grid: it has " + formatCount(nodes) + " nodes, and a study takes " +
                          formatCount(limits::kStudyNodes) + " at most. Give the scene a coarser grid.",
                      "grid"});
  }
  if (scene.cables.empty() || scene.cables.size() > limits::kStudyCables) {
    throw InputError({"cables: a study takes 1 to " + formatCount(limits::kStudyCables) + " cables, not " +
                          formatCount(scene.cables.size()) + ".",
                      "cables"});
  }
  GridBuilder builder(scene);
  while (builder.advance(threads)) {
  }
  return builder.take();
}

}  // namespace

Subject::Subject(const Scene& scene, ThreadPool& threads)
    : threads_(threads), problem_(scene, sampleSmall(scene, threads)) {
  while (problem_.prepare(threads)) {
  }
  for (Node u = 0; u < grid().nodeCount(); ++u) {
    forEachNeighbour(grid(), u, [&](Node v, int slot, float) {
      if (edgeIndex_.add(edgeKey(u, v)).second) edges_.push_back({u, v, grid().costAt(u, slot)});
    });
  }
}

Node Subject::readNode(const JsonValue& point) const {
  const Node node = grid().layout().nearestIndex(point.vec3());
  if (grid().nodeCost(node) == 0) {
    point.fail("a solid removes the node at " + formatPoint(grid().layout().point(node)) + ".");
  }
  return node;
}

int Subject::readCable(const std::string& id, const JsonValue& place) const {
  for (int k = 0; k < cableCount(); ++k) {
    if (problem_.cableInfo()[k].id == id) return k;
  }
  place.fail("the scene has no cable " + inQuotes(id) + ".");
}

Routing Subject::readRouting(const JsonValue& question) const {
  Routing routing = problem_.shortestPaths();
  const auto via = question.find("via");
  if (!via) return routing;
  std::vector<Path> stops(cableCount());
  for (const auto& [id, points] : via->entries()) {
    const int cable = readCable(id, points);
    const float* reach = problem_.distancesFrom(problem_.cables()[cable].from);
    for (const JsonValue& point : points.items(limits::kStudyNodes, "points")) {
      if (reach[stops[cable].emplace_back(readNode(point))] == kUnreached) {
        point.fail("solids shut this point off from cable " + inQuotes(id) + ".");
      }
    }
  }

  LoadedRouting laid(grid(), problem_.cables());
  const auto search = problem_.borrowSearch();
  for (int k = 0; k < cableCount(); ++k) {
    Path walk{problem_.cables()[k].from};
    stops[k].push_back(problem_.cables()[k].to);
    for (const Node stop : stops[k]) {
      if (edgeIndex(walk.back(), stop) != IndexMap::kAbsent) {
        walk.push_back(stop);
        continue;
      }
      search->runFrom(stop, JoiningPrice{&laid.loads(), kUsedEdgeDiscount, 1}, {.goal = walk.back()});
      const Path leg = search->pathFrom(walk.back());
      walk.insert(walk.end(), leg.begin() + 1, leg.end());
    }
    laid.replace(k, withoutLoops(walk));
  }
  return laid.routing();
}

std::string Subject::pointJson(Node node) const {
  const Vec3 point = grid().layout().point(node);
  return listJson(std::array{point.x, point.y, point.z}, numberJson);
}

std::string Subject::pathJson(const Path& path) const {
  return listJson(path, [this](Node node) { return pointJson(node); });
}

std::string Subject::resultJson(const std::vector<Routing>& routings) const {
  Result result;
  result.grid = grid().layout();
  result.connectorIds = idsOf(problem_.scene()->connectors);
  result.cableIds = idsOf(problem_.cableInfo());
  for (const Routing& routing : routings) {
    result.candidates.emplace_back().harness = std::make_shared<Harness>(measure(problem_, {routing}));
  }
  return toJson(result);
}

}  // namespace loomwright::studies
