#pragma once

#include <array>
#include <optional>

#include "space/scene_geometry.h"

// Measures how wide the free space is, by growing balls in it. The method is the shrinking ball of Ma, Bae
// and Choi ("3D medial axis point approximation using nearest neighbors and the normal field", 2012), taken
// on past the second contact.
namespace loomwright {

/// It holds no solid.
struct Ball {
  Vec3 centre;
  double radius = 0;
};

/// A place on a solid, and a way that leads off it.
struct SurfaceSample {
  Vec3 point;
  Vec3 away;
  bool isRim = false;  ///< On a sharp or an open edge.
};

/// No solid further than this many times `most` from a sample changes its `wedgedBall`.
constexpr double kWedgeReach = 9;

/// The ball that grows from a sample until solids hold it from opposite sides, if that is below `most`.
std::optional<Ball> wedgedBall(const SceneGeometry& geometry, const SurfaceSample& sample,
                               double most) noexcept;

/// For a ball in a bore: a ball twice as wide past each end that is near. From inside, little of the grid is
/// in sight.
std::array<std::optional<Ball>, 2> ballsAtEnds(const SceneGeometry& geometry, const Ball& ball,
                                               double most) noexcept;

/// Where a ball of radius `wanted` gets stuck as it follows a free segment, giving way to either side: the
/// largest ball that gets through there. Empty if it never does.
std::optional<Ball> throatAlong(const SceneGeometry& geometry, Vec3 from, Vec3 to, double wanted) noexcept;

}  // namespace loomwright
