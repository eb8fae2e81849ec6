#pragma once

#include "space/grid_builder.h"

namespace loomwright::test {

inline SampledGrid sampled(const Scene& scene, int threads = 1) {
  ThreadPool pool(threads);
  GridBuilder builder(scene);
  while (builder.advance(pool)) {
  }
  return builder.take();
}

inline SceneObject objectAt(Vec3 position, decltype(SceneObject::shape) shape, Vec3 rotation = {}) {
  SceneObject object;
  object.shape = std::move(shape);
  object.position = position;
  object.rotation = rotation;
  return object;
}

/// A square in the plane x = 0, of `cuts` by `cuts` pairs of triangles.
inline Mesh sheet(double side, std::uint32_t cuts) {
  Mesh mesh;
  for (std::uint32_t i = 0; i <= cuts; ++i) {
    for (std::uint32_t j = 0; j <= cuts; ++j) {
      mesh.vertices.push_back({0, side * i / cuts - side / 2, side * j / cuts - side / 2});
      if (i == cuts || j == cuts) continue;
      const std::uint32_t corner = i * (cuts + 1) + j;
      mesh.triangles.push_back({corner, corner + 1, corner + cuts + 2});
      mesh.triangles.push_back({corner, corner + cuts + 2, corner + cuts + 1});
    }
  }
  return mesh;
}

}  // namespace loomwright::test
