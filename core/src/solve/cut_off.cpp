#include "solve/cut_off.h"

#include <set>

#include "scene/wording.h"
#include "solve/best_wall.h"
#include "support/random.h"

namespace loomwright {
namespace {

constexpr std::size_t kMostSpacePoints = 4000;
constexpr std::size_t kMostCompanions = 5;

/// What can be reached from a connector.
struct Side {
  int connector;
  Node node;
  std::vector<Node> nodes;
  std::set<int> connectors;  ///< That have cables.
};

Side sideOf(const Problem& problem, int connector, Node node) {
  const auto search = problem.borrowSearch();
  search->runFrom(node, ScaledCost{}, {});
  Side side{connector, node, {search->reached().begin(), search->reached().end()}, {}};
  for (std::size_t k = 0; k < problem.cables().size(); ++k) {
    const Cable& cable = problem.scene()->cables[k];
    if (search->label(problem.cables()[k].from) != kUnreached) side.connectors.insert(cable.from);
    if (search->label(problem.cables()[k].to) != kUnreached) side.connectors.insert(cable.to);
  }
  return side;
}

/// To a power of ten that is no coarser than `precision`.
Vec3 roundedTo(Vec3 point, double precision) {
  const double step = std::pow(10.0, std::floor(std::log10(precision)));
  for (int axis = 0; axis < 3; ++axis) point[axis] = step * std::round(point[axis] / step) + 0.0;
  return point;
}

std::string companionsOf(const Scene& scene, const Side& side) {
  std::string names;
  std::size_t count = 0;
  for (const int connector : side.connectors) {
    if (connector != side.connector && ++count <= kMostCompanions)
      names += (count == 1 ? ", with " : ", ") + inQuotes(scene.connectors[connector].id);
  }
  return count > kMostCompanions ? names + " and " + formatCount(count - kMostCompanions) + " more" : names;
}

}  // namespace

Diagnostic explainCutOff(const Problem& problem, int cable) {
  const Scene& scene = *problem.scene();
  const NodePlaces& places = problem.grid()->places();
  const CableInfo& info = problem.cableInfo()[cable];
  Side own = sideOf(problem, scene.cables[cable].from, problem.cables()[cable].from);
  Side other = sideOf(problem, scene.cables[cable].to, problem.cables()[cable].to);
  // The side with fewer connectors is the one that is cut off, even where it is all outdoors.
  const auto size = [](const Side& side) { return std::pair{side.connectors.size(), side.nodes.size()}; };
  if (size(other) < size(own)) std::swap(own, other);
  const Connector& connector = scene.connectors[own.connector];

  const std::optional<BestWall> best =
      bestWallBetween(*problem.grid(), problem.space(), own.node, other.node);
  CutOff cutOff{connector.id, {}, best ? std::optional(best->wall) : std::nullopt};
  std::sort(own.nodes.begin(), own.nodes.end());
  for (const Node node : own.nodes) {
    if (mixBits(node) % own.nodes.size() < kMostSpacePoints) cutOff.space.push_back(places.point(node));
  }

  const std::string place = "cables[" + std::to_string(cable) + "]";
  const bool isOutside = own.nodes.size() > other.nodes.size();
  std::string message = place + ": cable " + inQuotes(info.id) + " has no way through from " +
                        inQuotes(info.fromName) + " to " + inQuotes(info.toName) +
                        (isOutside ? ": solids shut out " : ": solids shut in ") + inQuotes(connector.id) +
                        companionsOf(scene, own) + ".";
  if (const auto& wall = cutOff.wall) {
    message += (best->isLast ? " The wall between them is" : " Several walls part them. The first is") +
               std::string(" thinnest, with room round it, at ") +
               formatPoint(roundedTo(wall->position, problem.space().lattice().diagonal() / 50)) +
               ", where it is " +
               (wall->thickness > 0 ? formatNumber(wall->thickness, 3) + " thick." : "a single sheet.") +
               " A grommet there would open it.";
  }
  if (connector.direction) message += " If the connector faces the wrong way, flip it.";
  message +=
      scene.grid
          ? " Try a finer or larger grid or a smaller clearance, or move the connector or what surrounds it."
          : " Move the connector, make an opening, or lower the clearance.";
  return {message, place, places.point(own.node), std::move(cutOff)};
}

}  // namespace loomwright
