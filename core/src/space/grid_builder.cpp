#include "space/grid_builder.h"

#include <utility>

#include "loomwright/limits.h"
#include "scene/wording.h"
#include "space/connectors.h"
#include "space/passages/linker.h"
#include "space/prices.h"
#include "space/tiling.h"

namespace loomwright {

struct GridBuilder::State {
  State(const Scene& source, SpaceCache* cache, GridChoice choice)
      : scene(source), spaceBuilder(source, cache != nullptr ? *cache : ownCache, choice) {
    work.addStep([this] { queuePricing(); });
  }

  const Space& space() const { return *spaceBuilder.space(); }

  void queuePricing() {
    grid.layout = space().lattice().layout;
    grid.openEdges = space().openEdges();
    grid.space = spaceBuilder.space();
    joints.resize(scene.connectors.size());
    const Tiling tiles(space().lattice().all(), 10);
    work.addResize(grid.nodeCost, grid.layout.nodeCount());
    work.addLoop(tiles.count(), 0.5, [this, tiles](int tile) { price(tiles[tile]); });
    work.addStep([this] { checkCosts(); });
    work.addLoop(static_cast<int>(joints.size()), 0.5, [this](int connector) {
      joints[connector] =
          (scene.grid ? joinConnector : joinNearby)(scene, connector, space().geometry(), grid);
    });
    work.addStep([this] { finishConnectors(); });
  }

  void price(const CellRange& tile) {
    const Prices prices(scene, space(), tile);
    tile.forEach([&](Cell cell) noexcept {
      const int node = grid.layout.index(cell);
      if (space().isFree(node)) grid.nodeCost[node] = prices.costAt(cell);
    });
  }

  void checkCosts() const {
    bool anyFree = false;
    for (int node = 0; node < grid.layout.nodeCount(); ++node) {
      if (!space().isFree(node)) continue;
      anyFree = true;
      const double cost = grid.nodeCost[node];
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

  void finishConnectors() {
    std::size_t warnings = 0;
    for (Joint& joint : joints) {
      grid.connectorNode.push_back(joint.node);
      if (joint.warning && ++warnings <= limits::kWarnings)
        grid.warnings.push_back(std::move(*joint.warning));
    }
    if (warnings > limits::kWarnings) {
      grid.warnings.push_back({"Further warnings about connectors, not shown: " +
                               formatCount(warnings - limits::kWarnings) + "."});
    }
    if (scene.grid) return penaliseBehindConnectors(scene, grid);
    const auto linker = std::make_shared<Linker>(scene, space(), grid);
    for (int connector = 0; connector < static_cast<int>(joints.size()); ++connector) {
      if (joints[connector].node < 0) work.addStep([linker, connector] { linker->leadOut(connector); });
    }
    work.addStep([this, linker] {
      linker->finish();
      const Prices prices(scene, space(), space().lattice().all());
      for (const Vec3 point : grid.offGrid) {
        grid.nodeCost.push_back(
            std::clamp(prices.costAt(point), limits::kLeastNodeCost, limits::kGreatestNodeCost));
      }
      penaliseBehindConnectors(scene, grid);
    });
  }

  const Scene& scene;
  SpaceCache ownCache;
  SpaceBuilder spaceBuilder;
  SlicedWork work;
  SampledGrid grid;
  std::vector<Joint> joints;
};

GridBuilder::GridBuilder(const Scene& scene, SpaceCache* cache, GridChoice choice) {
  requirePlacedConnectors(scene);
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
