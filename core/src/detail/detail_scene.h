#pragma once

#include <vector>

#include "loomwright/detail.h"
#include "space/cost_field.h"

namespace loomwright {

struct DetailScene {
  explicit DetailScene(Scene source);

  /// Builds the geometry a slice at a time. Returns false once it is ready.
  bool prepare(ThreadPool& threads);

  struct Cost {
    double value = 0;
    Vec3 slope;
  };
  /// The grid's node costs, blended by quadratic B-splines so that even a zone's edge has a slope.
  Cost costAt(Vec3 point);

  Scene scene;
  DetailRules rules;
  GridLayout grid;
  double cell = 0;  ///< The mean side of a cell.
  Bounds space;     ///< Holds the grid and the connectors.
  SlicedWork work;
  SceneGeometry geometry;

 private:
  float nodeCost(int node);

  std::optional<CostField> field_;
  std::vector<float> nodeCosts_;  ///< 0 until asked for.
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
