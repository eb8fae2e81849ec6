#pragma once

#include "loomwright/scene.h"
#include "space/scene_geometry.h"

namespace loomwright {

/// The cylinder of a grommet, in which solids don't count.
struct Bore {
  int waypoint = 0;
  Vec3 centre;
  Vec3 axis;
  double halfLength = 0;
  double radius = 0;

  /// Its surface counts, however it is rounded.
  bool holds(Vec3 point) const noexcept;
  /// The shares along a segment at which it enters and leaves. The first is the greater if it misses.
  std::pair<double, double> cut(Vec3 from, Vec3 to) const noexcept;
};

/// Of the grommets that are placed.
std::vector<Bore> boresOf(const Scene& scene);

/// Whether a segment meets a solid outside all of the bores.
bool blocksOutside(const SceneGeometry& geometry, const std::vector<Bore>& bores, Vec3 from,
                   Vec3 to) noexcept;

}  // namespace loomwright
