#pragma once

#include <vector>

#include "loomwright/scene.h"
#include "space/scene_geometry.h"

namespace loomwright {

/// The cost of passing a point (the paper's section 2.1), made ready for the points of one region.
/// The smaller the region, the fewer objects each point has to look at.
class CostField {
 public:
  /// `scene` and `geometry` must outlive it.
  CostField(const Scene& scene, const SceneGeometry& geometry, const Bounds& region, double roomCutoff);

  /// The distance to the nearest solid. From `roomCutoff` up, it may come out too low.
  double roomAt(Vec3 point) const noexcept { return solids_.distanceTo(point); }
  /// The cost at a point whose `roomAt` is `room`.
  double costAt(Vec3 point, double room) const noexcept;

 private:
  /// The distance to the nearest object of one role, up to a cut-off.
  class Proximity {
   public:
    Proximity(const SceneGeometry& geometry, Role role, double cutoff)
        : geometry_(&geometry), role_(role), cutoff_(cutoff) {}

    void narrowTo(const Bounds& region);
    double distanceTo(Vec3 point) const noexcept {
      if (!listed_) return geometry_->distance(point, role_, cutoff_);
      double nearest = cutoff_;
      for (const Primitive* primitive : shortlist_) nearest = std::min(nearest, primitive->distanceTo(point));
      return nearest;
    }

   private:
    const SceneGeometry* geometry_;
    Role role_;
    double cutoff_;
    bool listed_ = false;  ///< Whether only the shortlist can be nearest.
    std::vector<const Primitive*> shortlist_;
  };

  struct HotObject {
    int object;
    Falloff heat;
  };

  struct Zone {
    const Primitive* primitive;
    double factor;
  };

  const SceneGeometry* geometry_;
  std::optional<Falloff> openSpace_;
  std::optional<Falloff> clip_;
  Proximity solids_;
  Proximity clippables_;
  std::vector<HotObject> hotObjects_;
  std::vector<Zone> zones_;
};

}  // namespace loomwright
