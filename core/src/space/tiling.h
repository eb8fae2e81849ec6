#pragma once

#include <algorithm>

#include "space/lattice.h"

namespace loomwright {

/// Blocks of nodes, small enough that few objects matter to each and that each is quick.
class Tiling {
 public:
  Tiling(const CellRange& whole, int side) : whole_(whole), side_(side) {
    for (int axis = 0; axis < 3; ++axis)
      tiles_.size[axis] = (whole.last[axis] - whole.first[axis]) / side + 1;
  }

  int count() const { return tiles_.nodeCount(); }
  CellRange operator[](int tile) const {
    CellRange range{tiles_.cell(tile), {}};
    for (int axis = 0; axis < 3; ++axis) {
      range.first[axis] = whole_.first[axis] + range.first[axis] * side_;
      range.last[axis] = std::min(range.first[axis] + side_ - 1, whole_.last[axis]);
    }
    return range;
  }

 private:
  CellRange whole_;
  GridLayout tiles_;
  int side_;
};

}  // namespace loomwright
