#pragma once

#include <cmath>

#include "sketch.h"

// Decisions for a sketch, and measures of a finished harness that use its points alone.
namespace loomwright::test {

/// Adds a waypoint that these cables name. It replaces the nearest node of their routes.
inline Waypoint& addWaypoint(Sketch& sketch, Vec3 position, const std::vector<int>& cables) {
  for (const int cable : cables) {
    sketch.scene.cables[cable].via.push_back(static_cast<int>(sketch.scene.waypoints.size()));
    Polyline& route = sketch.routes[cable];
    route[nearestPointOf(route, position)] = position;
  }
  Waypoint& waypoint = sketch.scene.waypoints.emplace_back();
  waypoint.id = "P" + std::to_string(sketch.scene.waypoints.size());
  waypoint.position = position;
  return waypoint;
}

inline SceneObject& addZone(Sketch& sketch, Vec3 low, Vec3 high) {
  SceneObject& zone = sketch.box(low, high);
  zone.solid = false;
  zone.id = "zone";
  return zone;
}

/// From the cable's `from`.
inline Polyline lineOf(const Sketch& sketch, const Detail& detail, int cable) {
  Polyline line{*sketch.scene.connectors[sketch.scene.cables[cable].from].position};
  for (const int bundle : detail.cableBundles[cable]) {
    Polyline points = detail.bundles[bundle].points;
    if (points.front() != line.back()) std::reverse(points.begin(), points.end());
    line.insert(line.end(), points.begin() + 1, points.end());
  }
  return line;
}

inline bool hasPoint(const Polyline& line, Vec3 point) {
  return std::find(line.begin(), line.end(), point) != line.end();
}

/// Between two lines, whichever way they point.
inline double degreesBetween(Vec3 a, Vec3 b) {
  return std::atan2(length(cross(a, b)), std::abs(dot(a, b))) * 45 / std::atan(1.0);
}

/// Of the circle through three points in a row, by Heron's formula.
inline double leastRadiusOf(const Polyline& line) {
  double least = kUnbounded;
  for (std::size_t i = 2; i < line.size(); ++i) {
    const double a = length(line[i] - line[i - 1]);
    const double b = length(line[i - 1] - line[i - 2]);
    const double c = length(line[i] - line[i - 2]);
    if (c < std::max(a, b)) return 0;
    const double sixteenAreas = (a + b + c) * (b + c - a) * (a + c - b) * (a + b - c);
    if (sixteenAreas > 0) least = std::min(least, a * b * c / std::sqrt(sixteenAreas));
  }
  return least;
}

inline double widestStepOf(const Polyline& line) {
  double widest = 0;
  for (std::size_t i = 1; i < line.size(); ++i) widest = std::max(widest, length(line[i] - line[i - 1]));
  return widest;
}

/// From every point of one line to every segment of the other.
inline double gapBetween(const Polyline& points, const Polyline& line) {
  double least = kUnbounded;
  for (const Vec3 point : points) {
    for (std::size_t i = 1; i < line.size(); ++i)
      least = std::min(least, length(point - closestOnSegment(point, line[i - 1], line[i])));
  }
  return least;
}

/// The first violation of a rule, or one with no rule.
inline DetailViolation violationOf(const Detail& detail, const std::string& rule) {
  for (const DetailViolation& violation : detail.violations) {
    if (violation.rule == rule) return violation;
  }
  return {};
}

inline bool mentions(const DetailViolation& violation, const char* text) {
  return violation.message.find(text) != std::string::npos;
}

}  // namespace loomwright::test
