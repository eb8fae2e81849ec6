#pragma once

#include <vector>

#include "loomwright/scene.h"

namespace loomwright {

/// Where a graph's nodes are: the grid's, and numbered after them, those of passages and leads.
struct NodePlaces {
  GridLayout grid;
  std::vector<Vec3> offGrid{};

  int nodeCount() const { return grid.nodeCount() + static_cast<int>(offGrid.size()); }
  bool isOnGrid(int node) const { return node < grid.nodeCount(); }
  Vec3 point(int node) const { return isOnGrid(node) ? grid.point(node) : offGrid[node - grid.nodeCount()]; }
  std::array<int, 3> nearestCell(int node) const {
    return grid.cell(isOnGrid(node) ? node : grid.nearestIndex(point(node)));
  }
};

/// A way that is too narrow for the grid.
struct Passage {
  std::vector<Vec3> points;
  double bore = 0;  ///< The diameter of the thickest bundle that it takes, with the clearance kept.
};

}  // namespace loomwright
