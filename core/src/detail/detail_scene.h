#pragma once

#include <atomic>
#include <vector>

#include "detail/bore.h"
#include "detail/lock_points.h"
#include "harness/ducts.h"
#include "loomwright/detail.h"
#include "space/prices.h"
#include "space/space_builder.h"

namespace loomwright {

struct DetailScene {
  DetailScene(Scene source, std::optional<GridLayout> routedOn, SpaceCache* cache);

  /// Gets the scene's space, a slice at a time. Returns false once `grid`, `cell` and `bounds` are ready too.
  bool prepare(ThreadPool& threads);
  const SceneGeometry& geometry() const noexcept { return builder_.space()->geometry(); }
  /// Whether a segment meets a solid, other than in a grommet.
  bool blocks(Vec3 from, Vec3 to) const noexcept { return blocksOutside(geometry(), bores, from, to); }

  struct Cost {
    double value = 0;
    Vec3 slope;
  };
  /// The grid's node costs, blended by quadratic B-splines so that even a zone's edge has a slope. Any number
  /// of threads may ask at once.
  Cost costAt(Vec3 point);

  /// A length with its unit, for a message.
  std::string amount(double length) const;

  Scene scene;
  DetailRules rules;
  std::vector<Bore> bores;
  std::vector<Duct> ducts;
  LockPoints locks;
  GridLayout grid;
  double cell = 0;  ///< The mean side of a cell.
  Bounds bounds;    ///< Holds the grid and the connectors.

 private:
  float nodeCost(int node);

  SpaceCache ownCache_;
  SpaceBuilder builder_;
  std::optional<Prices> prices_;
  std::vector<std::atomic<float>> nodeCosts_;  ///< 0 until asked for.
};

/// In the scene's unit and newtons.
struct Material {
  double gramsPerLength = 0;
  double bendingStiffness = 0;
  double axialStiffness = 0;
};

/// Of these cables side by side, free to slide along each other.
Material materialOf(const Scene& scene, const std::vector<int>& cables);

}  // namespace loomwright
