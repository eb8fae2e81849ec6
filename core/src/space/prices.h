#pragma once

#include <vector>

#include "space/space.h"

namespace loomwright {

/// The cost of passing a node (the paper's section 2.1), from a space's distances and a scene's penalties.
/// It is made ready for one range of nodes: the smaller that is, the fewer objects each has to look at.
class Prices {
 public:
  /// `space` must be the scene's, be built, and outlive it.
  Prices(const Scene& scene, const Space& space, const CellRange& nodes);

  /// Also for a node that a solid removes.
  double costAt(Cell cell) const noexcept;
  /// For a point between the nodes.
  double costAt(Vec3 point) const noexcept;

 private:
  template <class DistanceToMesh>
  double costOf(Vec3 point, double toSolids, double toClippables, DistanceToMesh toHotMesh) const noexcept;

  struct HotObject {
    int object;
    const Primitive* primitive;  ///< Null for a mesh.
    Falloff heat;
  };

  struct Zone {
    const Primitive* primitive;
    double factor;
  };

  const Space* space_;
  std::optional<Falloff> openSpace_;
  std::optional<Falloff> clip_;
  std::vector<HotObject> hotObjects_;
  std::vector<Zone> zones_;
};

}  // namespace loomwright
