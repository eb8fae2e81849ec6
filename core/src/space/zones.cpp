#include "space/zones.h"

namespace loomwright {

Zones Zones::keepingIn(const Scene& scene, int wireClass) {
  Zones zones;
  for (const SceneObject& object : scene.objects) {
    if (object.keepsIn && object.appliesTo(wireClass)) zones.shapes_.emplace_back(object);
  }
  return zones;
}

Zones Zones::takingNoClips(const Scene& scene) {
  Zones zones;
  for (const SceneObject& object : scene.objects) {
    if (object.takesNoClips) zones.shapes_.emplace_back(object);
  }
  return zones;
}

Zones Zones::openings(const Scene& scene) {
  Zones zones;
  for (const SceneObject& object : scene.objects) {
    if (object.isOpening) zones.shapes_.emplace_back(object);
  }
  return zones;
}

bool Zones::holds(Vec3 point) const noexcept {
  return std::any_of(shapes_.begin(), shapes_.end(),
                     [&](const Primitive& shape) { return shape.distanceTo(point) == 0; });
}

bool isKeptIn(const Scene& scene, int wireClass, Vec3 point) {
  const Zones zones = Zones::keepingIn(scene, wireClass);
  return zones.empty() || zones.holds(point);
}

}  // namespace loomwright
