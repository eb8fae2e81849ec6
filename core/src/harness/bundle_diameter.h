#pragma once

#include <cmath>
#include <vector>

#include "loomwright/scene.h"
#include "scene_schema.h"

namespace loomwright {

/// The trade's rule of thumb: the root of the summed squares, times a factor for the gaps between round
/// wires.
inline double bundleDiameter(const std::vector<Cable>& cables, const std::vector<int>& members) {
  if (members.size() == 1) return cables[members[0]].diameter;
  double squares = 0;
  for (const int member : members) squares += cables[member].diameter * cables[member].diameter;
  return schema::kBundleFactor * std::sqrt(squares);
}

}  // namespace loomwright
