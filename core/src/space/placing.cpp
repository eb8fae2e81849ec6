#include "space/placing.h"

#include <algorithm>

#include "loomwright/limits.h"
#include "scene/wording.h"

namespace loomwright {
namespace {

Diagnostic aboutEntry(const std::string& list, int index, const std::string& field, const std::string& id,
                      std::optional<Vec3> position, const std::string& cause) {
  const std::string place = list + "[" + std::to_string(index) + "]." + field;
  return {place + " (" + inQuotes(id) + "): " + cause, place, position};
}

/// Sorts `unplaced`, and words the refusal of its first.
std::string askForPlaces(std::vector<int>& unplaced, const std::vector<std::string>& ids,
                         const std::string& noun) {
  constexpr std::size_t kMostNamed = 20;
  std::sort(unplaced.begin(), unplaced.end());
  unplaced.erase(std::unique(unplaced.begin(), unplaced.end()), unplaced.end());
  std::string cause = "this " + noun + " is not placed yet. Give it a position, as [x, y, z].";
  for (std::size_t i = 1; i < std::min(unplaced.size(), kMostNamed); ++i) {
    cause += i == 1 ? " Also unplaced: " : ", ";
    cause += inQuotes(ids[unplaced[i]]);
  }
  if (unplaced.size() > kMostNamed) cause += " and " + formatCount(unplaced.size() - kMostNamed) + " more";
  return unplaced.size() > 1 ? cause + "." : cause;
}

}  // namespace

std::string describeObject(const Scene& scene, int object) {
  const std::string& id = scene.objects[object].id;
  return id.empty() ? "objects[" + std::to_string(object) + "]" : inQuotes(id);
}

Diagnostic aboutConnector(const Scene& scene, int connector, const std::string& cause) {
  const Connector& subject = scene.connectors[connector];
  return aboutEntry("connectors", connector, "position", subject.id, subject.position, cause);
}

Diagnostic aboutWaypoint(const Scene& scene, int waypoint, const std::string& cause) {
  const Waypoint& subject = scene.waypoints[waypoint];
  return aboutEntry("waypoints", waypoint, "position", subject.id, subject.position, cause);
}

// The scene drops locks that hold no cable, so the index may not be the file's.
Diagnostic aboutLock(const Scene& scene, int lock, Vec3 position, const std::string& cause) {
  return {"locks (" + inQuotes(scene.locks[lock].id) + "): " + cause, "locks", position};
}

void appendWarnings(std::vector<Diagnostic>& all, std::vector<Diagnostic> more, const std::string& subject) {
  for (std::size_t i = 0; i < std::min(more.size(), limits::kWarnings); ++i)
    all.push_back(std::move(more[i]));
  if (more.size() <= limits::kWarnings) return;
  all.push_back({"Further warnings about " + subject +
                 ", not shown: " + formatCount(more.size() - limits::kWarnings) + "."});
}

void requirePlaces(const Scene& scene) {
  std::vector<int> connectors;
  std::vector<int> waypoints;
  for (const Cable& cable : scene.cables) {
    for (const int end : {cable.from, cable.to}) {
      if (!scene.connectors[end].position) connectors.push_back(end);
    }
    for (const int stop : cable.via) {
      if (!scene.waypoints[stop].position) waypoints.push_back(stop);
    }
  }
  if (!connectors.empty()) {
    const std::string cause = askForPlaces(connectors, idsOf(scene.connectors), "connector");
    throw InputError(aboutConnector(scene, connectors.front(), cause));
  }
  if (!waypoints.empty()) {
    const std::string cause = askForPlaces(waypoints, idsOf(scene.waypoints), "waypoint");
    throw InputError(aboutWaypoint(scene, waypoints.front(), cause));
  }
}

std::vector<bool> namedWaypoints(const Scene& scene) {
  std::vector<bool> isNamed(scene.waypoints.size());
  for (const Cable& cable : scene.cables) {
    for (const int stop : cable.via) isNamed[stop] = true;
  }
  return isNamed;
}

}  // namespace loomwright
