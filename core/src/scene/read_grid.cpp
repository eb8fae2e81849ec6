#include "scene/read_grid.h"

#include <algorithm>
#include <cmath>

#include "loomwright/limits.h"
#include "scene/wording.h"
#include "scene_schema.h"

namespace loomwright {
namespace {

std::array<int, 3> readGridSize(const JsonValue& value) {
  const Vec3 size = value.vec3();
  for (int axis = 0; axis < 3; ++axis) {
    if (size[axis] < 1 || size[axis] != std::floor(size[axis])) {
      value.item(axis).failExpecting("a whole number of nodes, 1 or more");
    }
  }
  if (size.x * size.y * size.z > limits::kNodes) {
    value.fail(formatNumber(size.x) + " x " + formatNumber(size.y) + " x " + formatNumber(size.z) +
               " nodes are more than the limit of " + formatCount(limits::kNodes) + ". Use a coarser grid.");
  }
  return {static_cast<int>(size.x), static_cast<int>(size.y), static_cast<int>(size.z)};
}

}  // namespace

GridLayout readGrid(const JsonValue& value) {
  value.expectFields(schema::kGridFields);
  const GridLayout grid{value.at("min").vec3(), value.at("max").vec3(), readGridSize(value.at("size"))};
  for (int axis = 0; axis < 3; ++axis) {
    if (grid.size[axis] == 1) continue;
    const JsonValue max = value.at("max").item(axis);
    if (grid.max[axis] <= grid.min[axis]) {
      max.fail("must be above the grid's min of " + formatNumber(grid.min[axis]) + ", but is " +
               formatNumber(grid.max[axis]) + ". For a flat scene, give this axis a size of 1.");
    }
    const double farthest = std::max(std::abs(grid.min[axis]), std::abs(grid.max[axis]));
    if (grid.step(axis) < limits::kLeastCell * std::max(1.0, farthest)) {
      max.fail(
          "cells of " + formatNumber(grid.step(axis)) +
          " are too small to compute with. Widen the grid, use fewer nodes or move it nearer the origin.");
    }
  }
  return grid;
}

}  // namespace loomwright
