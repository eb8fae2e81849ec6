#pragma once

#include <array>
#include <optional>

#include "space/scene_geometry.h"

namespace loomwright {

/// The normal of the solid surface nearest to a point. A mesh's points to the side that the point is on.
/// Straight up where the scene has no solid.
Vec3 surfaceNormalNear(const SceneGeometry& geometry, Vec3 point);

/// A placed waypoint's own direction. A grommet that has none takes the nearest surface's normal.
std::optional<Vec3> directionOf(const Waypoint& waypoint, const SceneGeometry& geometry);

/// The cylinder within which a grommet lets cables through solids.
struct Sleeve {
  /// The grommet must be placed.
  Sleeve(const Waypoint& grommet, const SceneGeometry& geometry);

  /// The part of a segment that is inside, as shares of its length. Empty where it misses.
  std::optional<std::array<double, 2>> spanOf(Vec3 from, Vec3 to) const noexcept;
  bool holds(Vec3 point) const noexcept { return spanOf(point, point).has_value(); }

  Vec3 centre;
  Vec3 axis;
  double halfLength;  ///< A hair over, so that a wall of the grommet's very length is passed.
  double radius;
};

}  // namespace loomwright
