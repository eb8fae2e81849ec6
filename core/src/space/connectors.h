#pragma once

#include <optional>

#include "loomwright/scene.h"
#include "space/sampled_grid.h"
#include "space/scene_geometry.h"

namespace loomwright {

/// Multiplies the cost of the nodes behind a connector with a direction (the paper's section 4.4).
constexpr double kBehindConnectorFactor = 4;
/// How many cells behind it that reaches.
constexpr int kBehindConnectorCells = 2;

struct Joint {
  int node = -1;
  std::optional<Diagnostic> warning{};
};

/// Where a connector joins a grid whose costs and edges are complete, and that has a free node.
Joint joinConnector(const Scene& scene, int connector, const SceneGeometry& geometry,
                    const SampledGrid& grid);

/// Whether a straight lead gets there by more than a crack.
bool isInClearSight(const SceneGeometry& geometry, Vec3 mouth, Vec3 node);

/// As `joinConnector` for an automatic grid, where a connector that sees no node close by gets none, and
/// needs a lead.
Joint joinNearby(const Scene& scene, int connector, const SceneGeometry& geometry, const SampledGrid& grid);

/// Those that cost more for being behind a joined connector, each once.
std::vector<int> nodesBehindConnectors(const Scene& scene, const SampledGrid& grid);

}  // namespace loomwright
