#pragma once

#include <algorithm>
#include <cmath>
#include <random>

#include "space/sample_grid.h"

/// Slow, plain geometry that shares no code with the core's, and random scenes to compare the two on.
namespace loomwright::test {

/// Turns a point about one axis.
inline Vec3 turned(Vec3 point, int axis, double degrees) {
  const double angle = degrees * std::acos(-1.0) / 180;
  const int u = (axis + 1) % 3;
  const int v = (axis + 2) % 3;
  Vec3 result = point;
  result[u] = point[u] * std::cos(angle) - point[v] * std::sin(angle);
  result[v] = point[u] * std::sin(angle) + point[v] * std::cos(angle);
  return result;
}

inline double plainSegmentDistance(Vec3 point, Vec3 a, Vec3 b) {
  const double t = a == b ? 0 : std::clamp(dot(point - a, b - a) / dot(b - a, b - a), 0.0, 1.0);
  return length(a + t * (b - a) - point);
}

/// By the normal equations.
inline double plainTriangleDistance(Vec3 point, Vec3 a, Vec3 b, Vec3 c) {
  const Vec3 u = b - a;
  const Vec3 v = c - a;
  const double determinant = dot(u, u) * dot(v, v) - dot(u, v) * dot(u, v);
  if (determinant > 1e-9) {
    const double s = (dot(point - a, u) * dot(v, v) - dot(point - a, v) * dot(u, v)) / determinant;
    const double t = (dot(point - a, v) * dot(u, u) - dot(point - a, u) * dot(u, v)) / determinant;
    if (s >= 0 && t >= 0 && s + t <= 1) return length(a + s * u + t * v - point);
  }
  return std::min({plainSegmentDistance(point, a, b), plainSegmentDistance(point, b, c),
                   plainSegmentDistance(point, c, a)});
}

inline Vec3 inFrameOf(const SceneObject& object, Vec3 point) {
  point = point - object.position;
  for (int axis = 0; axis < 3; ++axis) point = turned(point, axis, -object.rotation[axis]);
  return point;
}

/// The least of `measure(distanceFunction)` over an object's convex pieces, which work in its own frame.
template <class Measure>
double leastOverPieces(const SceneObject& object, Measure measure) {
  const auto past = [](double value, double limit) { return std::max(0.0, std::abs(value) - limit); };
  if (const auto* box = std::get_if<Box>(&object.shape)) {
    const Vec3 half = 0.5 * box->size;
    return measure([&](Vec3 p) { return length({past(p.x, half.x), past(p.y, half.y), past(p.z, half.z)}); });
  }
  if (const auto* sphere = std::get_if<Sphere>(&object.shape)) {
    return measure([&](Vec3 p) { return past(length(p), sphere->radius); });
  }
  if (const auto* tube = std::get_if<Cylinder>(&object.shape)) {
    return measure([&](Vec3 p) {
      return std::hypot(past(std::hypot(p.x, p.y), tube->radius), past(p.z, tube->length / 2));
    });
  }
  const Mesh& mesh = *std::get<SharedMesh>(object.shape);
  double least = INFINITY;
  for (const auto& corners : mesh.triangles) {
    const Vec3 a = mesh.vertices[corners[0]];
    const Vec3 b = mesh.vertices[corners[1]];
    const Vec3 c = mesh.vertices[corners[2]];
    least = std::min(least, measure([&](Vec3 p) { return plainTriangleDistance(p, a, b, c); }));
  }
  return least;
}

inline double plainDistance(const SceneObject& object, Vec3 point) {
  const Vec3 local = inFrameOf(object, point);
  return leastOverPieces(object, [&](auto distance) { return distance(local); });
}

/// By ternary search along the segment, to about 1e-9 of its length. Anything above `cutoff` is rough.
inline double plainDistance(const SceneObject& object, Vec3 from, Vec3 to, double cutoff = INFINITY) {
  const Vec3 start = inFrameOf(object, from);
  const Vec3 end = inFrameOf(object, to);
  return leastOverPieces(object, [&](auto distance) {
    Vec3 low = start;
    Vec3 high = end;
    for (int i = 0; i < 52 && distance(low) - length(high - low) <= cutoff; ++i) {
      const Vec3 third = (1.0 / 3) * (high - low);
      if (distance(low + third) < distance(high - third)) {
        high = high - third;
      } else {
        low = low + third;
      }
    }
    return distance(low);
  });
}

class RandomShapes {
 public:
  explicit RandomShapes(unsigned seed) : engine_(seed) {}

  double number(double low, double high) {
    return low + (high - low) * static_cast<double>(engine_()) / 0x1p32;
  }
  Vec3 point(double low, double high) { return {number(low, high), number(low, high), number(low, high)}; }

  /// Within about 0 to 10. `kind` cycles through the four shapes.
  SceneObject object(int kind) {
    SceneObject object = objectAt(point(0, 10), Box{});
    if (number(0, 1) < 0.7) object.rotation = point(-400, 400);
    if (kind % 4 == 0) object.shape = Box{point(0.01, 5)};
    if (kind % 4 == 1) object.shape = Sphere{number(0.1, 2)};
    if (kind % 4 == 2) object.shape = Cylinder{number(0.1, 2), number(0.01, 6)};
    if (kind % 4 == 3) {
      object.shape = Mesh{{point(-3, 3), point(-3, 3), point(-3, 3), point(-3, 3)},
                          {{0, 1, 2}, {1, 2, 3}, {0, 3, 3}, {2, 2, 2}}};
    }
    return object;
  }

 private:
  std::mt19937 engine_;
};

}  // namespace loomwright::test
