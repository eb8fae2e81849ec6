#pragma once

#include <vector>

#include "harness/routing.h"

namespace loomwright {

/// The part of several paths that they all share, around one edge.
struct Stretch {
  struct Position {
    int first;  ///< Where the stretch's first node is in the path.
    int step;   ///< 1 or -1.
  };

  Path nodes;
  std::vector<Position> positions;
};

/// No nodes if some path no longer has the edge.
Stretch sharedStretch(const Routing& routing, const std::vector<int>& demands, Node u, Node v);

/// The path with a stretch of `length` nodes replaced by a detour, which runs the way that the stretch does.
Path spliced(const Path& path, Stretch::Position position, std::size_t length, const Path& detour);

}  // namespace loomwright
