#pragma once

#include <vector>

#include "space/lattice.h"
#include "space/scene_geometry.h"

namespace loomwright {

/// Where objects came, went or moved in an edit.
class Changes {
 public:
  void add(const Bounds& bounds);
  /// Those within `reach` of a region.
  Changes near(const Bounds& region, double reach) const;
  bool empty() const noexcept { return places_.empty(); }
  Bounds whole() const noexcept;
  bool areWithin(Vec3 point, double reach) const noexcept;

 private:
  std::vector<Bounds> places_;
};

/// Each node's distance to the nearest object of one role, or the cut-off if that is less.
struct DistanceField {
  Role role;
  double cutoff = 0;
  std::vector<double> values{};  ///< Empty where nothing needs them.

  /// Fills in one tile. It takes from `earlier`, if there is one, what `changes` can't have altered.
  void sample(const SceneGeometry& geometry, const Lattice& lattice, const CellRange& tile,
              const DistanceField* earlier, const Changes& changes);
};

}  // namespace loomwright
