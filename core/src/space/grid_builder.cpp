#include "space/grid_builder.h"

#include <utility>

#include "loomwright/limits.h"
#include "scene/wording.h"
#include "space/added_nodes.h"
#include "space/connectors.h"
#include "space/placing.h"
#include "space/prices.h"
#include "space/tiling.h"

namespace loomwright {

namespace {

/// For the costs of all kinds of cable together, where classes pay differently.
constexpr std::size_t kMostClassCostBytes = std::size_t{128} << 20U;

}  // namespace

struct GridBuilder::State {
  State(const Scene& source, SpaceCache* cache, GridChoice choice)
      : scene(source), kinds(source), spaceBuilder(source, cache != nullptr ? *cache : ownCache, choice) {
    if (scene.grid) checkMemory(*scene.grid);
    work.addStep([this] { queuePricing(); });
  }

  const Space& space() const { return *spaceBuilder.space(); }
  int kindCount() const { return static_cast<int>(kinds.classes.size()); }
  /// The first kind's are in `nodeCost` until all are complete, since joining a connector reads them.
  std::vector<double>& costsOf(int kind) { return kind == 0 ? grid.nodeCost : grid.classCosts[kind]; }

  void checkMemory(const GridLayout& layout) const {
    const double bytes = 1.0 * sizeof(double) * kindCount() * layout.nodeCount();
    if (bytes <= kMostClassCostBytes) return;
    throw InputError({"objects: their classes give the cables " + formatCount(kinds.classes.size()) +
                          " different cost fields, which would take " +
                          formatNumber(std::ceil(bytes / (1U << 20U))) + " MB on this grid. The limit is " +
                          formatCount(kMostClassCostBytes >> 20U) +
                          " MB. Use fewer classes on objects, or a coarser grid.",
                      "objects"});
  }

  void queuePricing() {
    grid.layout = space().lattice().layout;
    checkMemory(grid.layout);
    grid.openEdges = space().openEdges();
    grid.space = spaceBuilder.space();
    joints.resize(scene.connectors.size());
    if (kindCount() > 1) grid.classCosts.resize(kindCount());
    const Tiling tiles(space().lattice().all(), 10);
    for (int kind = 0; kind < kindCount(); ++kind) {
      work.addResize(costsOf(kind), grid.layout.nodeCount());
      work.addLoop(tiles.count(), 0.5 / kindCount(),
                   [this, tiles, kind](int tile) { price(tiles[tile], kind); });
      work.addStep([this, kind] { checkCosts(costsOf(kind)); });
    }
    if (scene.reachField) work.addStep([this] { describeReach(); });
    work.addLoop(static_cast<int>(joints.size()), 0.5, [this](int connector) {
      joints[connector] =
          (scene.grid ? joinConnector : joinNearby)(scene, connector, space().geometry(), grid);
    });
    work.addStep([this] { finishConnectors(); });
  }

  void price(const CellRange& tile, int kind) {
    const Prices prices(scene, space(), tile, kinds.classes[kind]);
    std::vector<double>& costs = costsOf(kind);
    tile.forEach([&](Cell cell) noexcept {
      const int node = grid.layout.index(cell);
      if (space().isFree(node)) costs[node] = prices.costAt(cell, InDuct::kBesideLine);
    });
  }

  void checkCosts(const std::vector<double>& costs) const {
    bool anyFree = false;
    for (int node = 0; node < grid.layout.nodeCount(); ++node) {
      if (!space().isFree(node)) continue;
      anyFree = true;
      const double cost = costs[node];
      if (cost >= limits::kLeastNodeCost && cost <= limits::kGreatestNodeCost) continue;
      const Vec3 point = grid.layout.point(node);
      throw InputError({"objects: the cost at " + formatPoint(point) + " comes to " + formatNumber(cost) +
                            ", outside the limits of " + formatNumber(limits::kLeastNodeCost) + " to " +
                            formatNumber(limits::kGreatestNodeCost) +
                            ". Use a milder costFactor or penalty for the objects there.",
                        "objects", point});
    }
    if (!anyFree) {
      throw InputError(
          {"grid: every node is inside a solid or within the clearance of one. Lower the "
           R"(clearance, widen the grid, or give an enclosing object "solid": false.)",
           "grid"});
    }
  }

  void describeReach() {
    const ReachField& reach = *spaceBuilder.reach();
    grid.reach.resize(grid.layout.nodeCount());
    for (int node = 0; node < grid.layout.nodeCount(); ++node) {
      if (!space().isFree(node)) continue;
      const double share = reach.distanceAt(grid.layout.cell(node)) / scene.reachField->falloff.range;
      grid.reach[node] = static_cast<float>(std::min(1.0, share));
    }
    if (reach.reachesAnywhere()) return;
    grid.warnings.push_back(
        {"field.reach: a hand that is " + formatNumber(scene.reachField->hand) +
             " wide gets nowhere, so every place counts as out of reach. Mark a zone that has "
             R"(room for it as an "opening", or make the hand smaller.)",
         "field.reach"});
  }

  void finishConnectors() {
    std::vector<Diagnostic> warnings;
    for (Joint& joint : joints) {
      grid.connectorNode.push_back(joint.node);
      if (joint.warning) warnings.push_back(std::move(*joint.warning));
    }
    appendWarnings(grid.warnings, std::move(warnings), "connectors");
    // Before a lock or a duct gives a connector another node.
    const std::vector<int> behind = nodesBehindConnectors(scene, grid);
    for (int kind = 0; kind < kindCount(); ++kind) {
      for (const int node : behind) costsOf(kind)[node] *= kBehindConnectorFactor;
    }
    if (!AddedNodes::areNeeded(scene)) return finishKinds();
    added.emplace(scene, grid, work, [this] {
      for (int kind = 0; kind < kindCount(); ++kind) work.addStep([this, kind] { priceAdded(kind); });
      work.addStep([this] { finishKinds(); });
    });
  }

  void priceAdded(int kind) {
    const Prices prices(scene, space(), space().lattice().all(), kinds.classes[kind]);
    for (int i = 0; i < static_cast<int>(grid.offGrid.size()); ++i) {
      const double cost =
          prices.costAt(grid.offGrid[i], added->isInDuct(i) ? InDuct::kOnLine : InDuct::kBesideLine);
      costsOf(kind).push_back(std::clamp(cost, limits::kLeastNodeCost, limits::kGreatestNodeCost));
    }
  }

  void finishKinds() {
    if (kindCount() == 1) return;
    grid.classCosts[0] = grid.nodeCost;
    grid.costsOfCable = kinds.ofCable;
    for (const std::vector<double>& costs : grid.classCosts) {
      for (std::size_t node = 0; node < costs.size(); ++node)
        grid.nodeCost[node] = std::min(grid.nodeCost[node], costs[node]);
    }
  }

  const Scene& scene;
  PriceKinds kinds;
  SpaceCache ownCache;
  SpaceBuilder spaceBuilder;
  SlicedWork work;
  SampledGrid grid;
  std::vector<Joint> joints;
  std::optional<AddedNodes> added;
};

GridBuilder::GridBuilder(const Scene& scene, SpaceCache* cache, GridChoice choice) {
  requirePlaces(scene);
  state_ = std::make_unique<State>(scene, cache, choice);
}

GridBuilder::~GridBuilder() = default;

bool GridBuilder::advance(ThreadPool& pool) {
  State& state = *state_;
  return state.spaceBuilder.advance(pool) ||
         (!state.scene.grid && state.spaceBuilder.space()->advancePassages(pool)) || state.work.advance(pool);
}

double GridBuilder::progress() const {
  if (state_->work.isDone()) return 1;
  const double passageShare = state_->scene.grid ? 0 : 0.3;
  const double passages = state_->spaceBuilder.space() ? state_->space().passageProgress() : 0;
  return (0.9 - passageShare) * state_->spaceBuilder.progress() + passageShare * passages +
         0.1 * state_->work.progress();
}

std::optional<GridLayout> GridBuilder::layout() const {
  return state_->spaceBuilder.space() ? std::optional(state_->space().lattice().layout) : std::nullopt;
}

SampledGrid GridBuilder::take() { return std::move(state_->grid); }

}  // namespace loomwright
