#include "solve/decisions/kinds.h"

#include <algorithm>

#include "scene/wording.h"

namespace loomwright {

bool needsSteering(const Scene& scene) {
  const auto any = [](const auto& items, auto test) { return std::any_of(items.begin(), items.end(), test); };
  return !scene.rules.allowsLoops || !scene.rules.separations.empty() || !scene.nets.empty() ||
         !scene.locks.empty() ||
         any(scene.waypoints, [](const Waypoint& stop) { return stop.isGrommet(); }) ||
         any(scene.cables, [](const Cable& cable) { return cable.maxLength || !cable.via.empty(); }) ||
         any(scene.objects, [](const SceneObject& object) { return object.keepsIn || object.ductFill; });
}

void requirePaperModel(const Scene& scene, std::string_view user) {
  const auto refuse = [&](const std::string& what, const std::string& id, const char* place) {
    throw InputError({std::string(user) + " can't model " + what +
                          (id.empty() ? "" : ", as of " + inQuotes(id)) +
                          ". Only the method auto takes every decision.",
                      place});
  };
  if (!scene.nets.empty()) refuse("nets", scene.nets[0].id, "nets");
  if (!scene.locks.empty()) refuse("locks", scene.cables[scene.locks[0].cables[0]].id, "locks");
  for (const Cable& cable : scene.cables) {
    if (!cable.via.empty()) refuse("waypoints (via)", cable.id, "cables");
    if (cable.costFactor != 1) refuse("a cable's costFactor", cable.id, "cables");
  }
  for (const SceneObject& object : scene.objects) {
    if (!object.classes.empty()) refuse("costs for some classes only", object.id, "objects");
  }
}

}  // namespace loomwright
