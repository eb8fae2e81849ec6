#pragma once

#include "detail/detail_scene.h"
#include "detail/math/block_system.h"

namespace loomwright {

/// What the smoother minimises, over control points, with the scene replaced by planes and slopes that hold
/// nearby. Its unit is length times cost. Rules enter as stiff penalties.
struct ShapeEnergy {
  /// One bundle's control points.
  struct Chain {
    std::vector<int> points;
    double weight = 0;
    double span = 0;
    double leastSpan = 0;
    double bendRadius = 0;  ///< The rule's, with a margin.
    double fairness = 0;    ///< Weighs the squared curvature against the length.
    double damping = 1;     ///< Below 1, it takes longer steps.
    std::vector<DetailScene::Cost> costs{};
  };

  /// `weight / 2 * |sum - target|²`.
  struct Spring {
    Stencil stencil;
    Vec3 target;
    double weight;
  };

  /// Keeps `dot(normal, sum)` above `offset`.
  struct Wall {
    Stencil stencil;
    Vec3 normal;
    double offset;
    double weight;
    bool isTwoSided = false;  ///< Keeps it at `offset` instead.
  };

  std::vector<Chain> chains;
  std::vector<Spring> springs;
  std::vector<Wall> walls;
  std::vector<Vec3> start;  ///< Where the walls and costs were taken.
  double stiffness = 0;     ///< Of the penalties.
  double stride = 0;        ///< Sets how far a point moves from `start` in one go.

  /// The energy at these points. Adds its derivatives to `system`, if there is one.
  double evaluate(const std::vector<Vec3>& points, BlockSystem* system) const noexcept;

 private:
  double ofLength(const Chain& chain, const std::vector<Vec3>& points, BlockSystem* system) const noexcept;
  double ofBends(const Chain& chain, const std::vector<Vec3>& points, BlockSystem* system) const noexcept;
};

}  // namespace loomwright
