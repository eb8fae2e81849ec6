#include "space/grid_builder.h"

#include <algorithm>
#include <utility>

#include "loomwright/limits.h"
#include "scene/wording.h"
#include "space/automatic_grid.h"
#include "space/connectors.h"
#include "space/cost_field.h"
#include "space/grid_edges.h"
#include "space/lattice.h"
#include "space/sliced_work.h"
#include "space/tiling.h"

namespace loomwright {
namespace {

/// Shares of the progress.
constexpr double kGeometryShare = 0.15;
constexpr double kCostShare = 0.55;
constexpr double kEdgeShare = 0.2;
constexpr double kSmallShare = 0.05;

}  // namespace

struct GridBuilder::State {
  explicit State(const Scene& source) : scene(source), geometry(source, work, kGeometryShare) {
    work.addStep([this] { grid.layout = scene.grid ? *scene.grid : automaticGrid(scene, geometry); });
    work.addStep([this] { queueSampling(); });
  }

  void queueSampling() {
    lattice = Lattice(grid.layout);
    work.addResize(grid.nodeCost, grid.layout.nodeCount());
    work.addResize(grid.openEdges, grid.layout.nodeCount());
    work.addResize(room, grid.layout.nodeCount());
    edges = std::make_unique<EdgeFinder>(lattice, geometry, scene.clearance, room);
    joints.resize(scene.connectors.size());

    // Among many triangles one node can take milliseconds, so tasks are small for slices to end on time.
    const bool heavy = geometry.isDetailed();
    const Tiling small(grid.layout, heavy ? 1 : 6);
    const Tiling large(grid.layout, heavy ? 6 : 16);
    work.addBatches(small.count(), 4, kCostShare, [this, small](int begin, int end) {
      for (int tile = begin; tile < end; ++tile) sampleCosts(small[tile]);
    });
    work.addStep([this] { checkCosts(); });
    work.addLoop(large.count(), kEdgeShare, [this, large](int tile) { edges->testForward(large[tile]); });
    work.addLoop(large.count(), kSmallShare,
                 [this, large](int tile) { edges->collect(large[tile], grid.openEdges); });
    work.addLoop(static_cast<int>(joints.size()), kSmallShare, [this](int connector) {
      joints[connector] = joinConnector(scene, connector, geometry, grid);
    });
    work.addStep([this] { finishConnectors(); });
  }

  void sampleCosts(const CellRange& tile) {
    const CostField field(scene, geometry, lattice.boundsOf(tile), edges->ampleRoom());
    tile.forEach([&](Cell cell) noexcept {
      const int node = lattice.index(cell);
      const Vec3 point = lattice.point(cell);
      room[node] = field.roomAt(point);
      if (room[node] > scene.clearance) grid.nodeCost[node] = field.costAt(point, room[node]);
    });
  }

  void checkCosts() const {
    bool anyFree = false;
    for (int node = 0; node < grid.layout.nodeCount(); ++node) {
      if (room[node] <= scene.clearance) continue;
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
    penaliseBehindConnectors(scene, grid);
  }

  const Scene& scene;
  SlicedWork work;
  SceneGeometry geometry;
  SampledGrid grid;
  Lattice lattice{GridLayout{}};
  std::vector<double> room;  ///< Each node's distance to the nearest solid, cut off where it stops mattering.
  std::unique_ptr<EdgeFinder> edges;
  std::vector<Joint> joints;
  bool complete = false;
};

GridBuilder::GridBuilder(const Scene& scene) {
  requirePlacedConnectors(scene);
  state_ = std::make_unique<State>(scene);
}

GridBuilder::~GridBuilder() = default;

bool GridBuilder::advance(ThreadPool& pool) {
  state_->complete = !state_->work.advance(pool);
  return !state_->complete;
}

double GridBuilder::progress() const { return state_->complete ? 1 : std::min(1.0, state_->work.progress()); }

SampledGrid GridBuilder::take() { return std::move(state_->grid); }

}  // namespace loomwright
