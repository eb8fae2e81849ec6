#pragma once

#include <string>
#include <vector>

#include "loomwright/scene.h"

/// What the user is told about the places of connectors, waypoints and locks.
namespace loomwright {

std::string describeObject(const Scene& scene, int object);
Diagnostic aboutConnector(const Scene& scene, int connector, const std::string& cause);
Diagnostic aboutWaypoint(const Scene& scene, int waypoint, const std::string& cause);
Diagnostic aboutLock(const Scene& scene, int lock, Vec3 position, const std::string& cause);

/// Appends the first few, and a count of the rest. `subject` is a plural, such as "connectors".
void appendWarnings(std::vector<Diagnostic>& all, std::vector<Diagnostic> more, const std::string& subject);

/// Throws an InputError that names the connectors, or else the waypoints, that have a cable and no place.
void requirePlaces(const Scene& scene);

/// For each waypoint, whether a cable names it.
std::vector<bool> namedWaypoints(const Scene& scene);

}  // namespace loomwright
