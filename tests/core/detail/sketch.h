#pragma once

#include <string>

#include "detail/math/polyline.h"
#include "loomwright/detail.h"

namespace loomwright::test {

/// A scene on a grid of 10 mm, with routes given by their corners.
struct Sketch {
  Scene scene;
  Routes routes;

  Sketch() {
    scene.grid = GridLayout{{0, 0, 0}, {400, 200, 100}, {41, 21, 11}};
    scene.rules.bendRadiusFactor = 3;
  }

  int connectorAt(Vec3 position) {
    for (std::size_t i = 0; i < scene.connectors.size(); ++i) {
      if (scene.connectors[i].position == position) return static_cast<int>(i);
    }
    scene.connectors.push_back({"J" + std::to_string(scene.connectors.size()), position, {}});
    return static_cast<int>(scene.connectors.size()) - 1;
  }

  /// Its connectors are at the first and last corner, which need not be nodes.
  void cable(const Polyline& corners, double diameter = 2) {
    const GridLayout& grid = *scene.grid;
    scene.cables.push_back({"W" + std::to_string(routes.size()), connectorAt(corners.front()),
                            connectorAt(corners.back()), diameter});
    std::array<int, 3> cell = grid.cell(grid.nearestIndex(corners.front()));
    Polyline& route = routes.emplace_back(1, grid.point(grid.index(cell)));
    for (const Vec3 corner : corners) {
      for (const auto goal = grid.cell(grid.nearestIndex(corner)); cell != goal;) {
        for (int axis = 0; axis < 3; ++axis) cell[axis] += std::clamp(goal[axis] - cell[axis], -1, 1);
        route.push_back(grid.point(grid.index(cell)));
      }
    }
  }

  SceneObject& box(Vec3 low, Vec3 high) {
    SceneObject& object = scene.objects.emplace_back();
    object.shape = Box{high - low};
    object.position = 0.5 * (low + high);
    return object;
  }

  void clippableFloor() { box({-50, -50, -20}, {450, 250, -10}).clippable = true; }

  Detail finish(int threads = 1) const {
    ThreadPool pool(threads);
    return detail(scene, routes, {}, pool);
  }
};

/// The rules that are broken, with a space after each.
inline std::string brokenRules(const Detail& detail) {
  std::string rules;
  for (const DetailViolation& violation : detail.violations) rules += violation.rule + " ";
  return rules;
}

}  // namespace loomwright::test
