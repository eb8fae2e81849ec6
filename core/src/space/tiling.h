#pragma once

#include <algorithm>

#include "space/lattice.h"

namespace loomwright {

/// Blocks of nodes, small enough that few objects matter to each and that each is quick.
class Tiling {
 public:
  Tiling(const GridLayout& grid, int side) : grid_(grid), side_(side) {
    for (int axis = 0; axis < 3; ++axis) tiles_.size[axis] = (grid.size[axis] + side - 1) / side;
  }

  int count() const { return tiles_.nodeCount(); }
  CellRange operator[](int tile) const {
    CellRange range{tiles_.cell(tile), {}};
    for (int axis = 0; axis < 3; ++axis) {
      range.first[axis] *= side_;
      range.last[axis] = std::min(range.first[axis] + side_, grid_.size[axis]) - 1;
    }
    return range;
  }

 private:
  GridLayout grid_;
  GridLayout tiles_;
  int side_;
};

}  // namespace loomwright
