#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <vector>

#include "loomwright/vec3.h"

namespace loomwright {

/// Blocks by its surface, so it may be open. Vertices are relative to the object's position.
struct Mesh {
  std::vector<Vec3> vertices;
  std::vector<std::array<std::uint32_t, 3>> triangles;

  bool operator==(const Mesh&) const = default;
};

class MeshTree;

/// A mesh that no longer changes. Copies share it and its hierarchy, which is built once, when first needed.
class SharedMesh {
 public:
  /// Every index must name a vertex.
  SharedMesh(Mesh mesh);

  const Mesh& operator*() const noexcept;
  const Mesh* operator->() const noexcept { return &**this; }
  MeshTree& tree() const noexcept { return *tree_; }

  /// Whether one is a copy of the other.
  bool operator==(const SharedMesh&) const = default;

 private:
  std::shared_ptr<MeshTree> tree_;
};

}  // namespace loomwright
