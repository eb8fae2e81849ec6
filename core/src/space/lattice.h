#pragma once

#include <array>

#include "loomwright/scene.h"
#include "space/bounds.h"

namespace loomwright {

using Cell = std::array<int, 3>;

/// The nodes from `first` to `last` inclusive.
struct CellRange {
  Cell first;
  Cell last;

  bool operator==(const CellRange&) const = default;

  int count() const noexcept {
    return (last[0] - first[0] + 1) * (last[1] - first[1] + 1) * (last[2] - first[2] + 1);
  }
  bool holds(Cell cell) const noexcept {
    return first[0] <= cell[0] && cell[0] <= last[0] && first[1] <= cell[1] && cell[1] <= last[1] &&
           first[2] <= cell[2] && cell[2] <= last[2];
  }
  /// Numbers its nodes from 0, with x running fastest.
  int index(Cell cell) const noexcept {
    const int rows = cell[1] - first[1] + (last[1] - first[1] + 1) * (cell[2] - first[2]);
    return cell[0] - first[0] + (last[0] - first[0] + 1) * rows;
  }

  /// Visits them in the order of their indices.
  template <class Visit>
  void forEach(Visit visit) const {
    for (int z = first[2]; z <= last[2]; ++z) {
      for (int y = first[1]; y <= last[1]; ++y) {
        for (int x = first[0]; x <= last[0]; ++x) visit(Cell{x, y, z});
      }
    }
  }
};

/// A grid's layout with its steps worked out, for loops over many nodes. Points equal the layout's exactly.
struct Lattice {
  explicit Lattice(const GridLayout& grid) : layout(grid), step{grid.step(0), grid.step(1), grid.step(2)} {}

  Vec3 point(Cell cell) const noexcept {
    return layout.min + Vec3{cell[0] * step.x, cell[1] * step.y, cell[2] * step.z};
  }
  int index(Cell cell) const noexcept { return layout.index(cell); }
  Bounds boundsOf(const CellRange& range) const noexcept { return {point(range.first), point(range.last)}; }
  CellRange all() const noexcept {
    return {{0, 0, 0}, {layout.size[0] - 1, layout.size[1] - 1, layout.size[2] - 1}};
  }
  /// The longest edge.
  double diagonal() const noexcept { return length(step); }

  /// The smallest range whose bounds hold as much of `bounds` as the grid does.
  CellRange covering(const Bounds& bounds) const noexcept {
    CellRange range{};
    for (int axis = 0; axis < 3; ++axis) {
      if (layout.size[axis] == 1) continue;
      const auto along = [&](double value) {
        return std::clamp((value - layout.min[axis]) / step[axis], 0.0, layout.size[axis] - 1.0);
      };
      range.first[axis] = static_cast<int>(along(bounds.min[axis]));
      range.last[axis] = static_cast<int>(std::ceil(along(bounds.max[axis])));
    }
    return range;
  }

  GridLayout layout;
  Vec3 step;
};

}  // namespace loomwright
