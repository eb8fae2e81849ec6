#pragma once

#include <functional>
#include <vector>

#include "space/passages/balls.h"

namespace loomwright {

struct Flood {
  double leastRadius;  ///< Of the gaps that it goes through.
  double mostRadius;   ///< And its longest step.
  int mostBalls;
  /// Orders the search, with the distance that is still to go from a point. It may be empty.
  std::function<double(Vec3)> remaining{};
  /// Keeps it out of some places. It may be empty.
  std::function<bool(Vec3)> allows{};
};

/// Fills the free space from `start` with balls, each as large as fits, until one `isGoal`. Returns the
/// corners of a way there that keeps to the middle, from `start` on. Empty where there is none, or the balls
/// run out.
std::vector<Vec3> floodFrom(const SceneGeometry& geometry, Vec3 start, const Flood& flood,
                            const std::function<bool(const Ball&)>& isGoal);

}  // namespace loomwright
