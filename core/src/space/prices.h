#pragma once

#include <vector>

#include "space/space.h"
#include "space/zones.h"

namespace loomwright {

/// The cost factor of a duct that has none of its own.
constexpr double kUsualDuctFactor = 0.3;

/// On an automatic grid a duct is cheap on its centre line only, so that routes keep to that.
enum class InDuct { kOnLine, kBesideLine };

/// The cost of passing a node (the paper's section 2.1), from a space's distances and a scene's penalties.
/// It is made ready for one range of nodes: the smaller that is, the fewer objects each has to look at.
class Prices {
 public:
  /// `space` must be the scene's, come from a `SpaceBuilder` that is done, and outlive it.
  Prices(const Scene& scene, const Space& space, const CellRange& nodes, int wireClass = kNoClass);

  /// Also for a node that a solid removes.
  double costAt(Cell cell, InDuct place = InDuct::kOnLine) const noexcept;
  /// For a point between the nodes.
  double costAt(Vec3 point, InDuct place = InDuct::kOnLine) const noexcept;

 private:
  struct Distances {
    double toSolids;
    double toClippables;
    double toHand;
  };

  template <class DistanceToMesh>
  double costOf(Vec3 point, InDuct place, Distances distances, DistanceToMesh toHotMesh) const noexcept;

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
  std::shared_ptr<const ReachField> reachField_;  ///< Null where reach costs nothing.
  Falloff reach_;
  std::vector<HotObject> hotObjects_;
  std::vector<Zone> zones_;
  std::vector<Zone> ducts_;
  std::vector<const Primitive*> clipless_;
  std::vector<const Primitive*> keepers_;
  bool isKeptIn_ = false;  ///< By any zone, be it far from these nodes.
};

/// The cables of a scene, sorted by the objects that apply to them.
struct PriceKinds {
  explicit PriceKinds(const Scene& scene);

  std::vector<int> classes;  ///< One that stands for each kind. There is one at least.
  std::vector<int> ofCable;
};

}  // namespace loomwright
