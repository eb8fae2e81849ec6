#pragma once

#include <vector>

#include "space/primitive.h"

namespace loomwright {

/// Multiplies the cost outside the zones that keep a cable in, so that a connector there is still routed.
constexpr double kKeepInFactor = 100;

/// Some of a scene's primitives, as one region.
class Zones {
 public:
  /// Those that keep the cables of a class in.
  static Zones keepingIn(const Scene& scene, int wireClass);
  static Zones takingNoClips(const Scene& scene);
  static Zones openings(const Scene& scene);

  bool empty() const noexcept { return shapes_.empty(); }
  bool holds(Vec3 point) const noexcept;
  const std::vector<Primitive>& shapes() const noexcept { return shapes_; }

 private:
  std::vector<Primitive> shapes_;
};

/// Whether a point is in a zone that keeps the class in, or no zone does. For many points, keep the `Zones`.
bool isKeptIn(const Scene& scene, int wireClass, Vec3 point);

}  // namespace loomwright
