#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "loomwright/scene.h"
#include "loomwright/thread_pool.h"
#include "space/placed_mesh.h"
#include "space/primitive.h"

namespace loomwright {

/// Which of a scene's objects a query sees.
enum class Role : std::uint8_t { kSolid = 1, kClippable = 2 };

struct Nearest {
  double distance = 0;  ///< 0 on an object or inside a primitive.
  Vec3 point;           ///< The closest point of the object. Inside a primitive, the query point itself.
  int object = 0;       ///< Index into the scene's objects.
};

/// Builds the hierarchies of a scene's meshes for about 20 ms. Returns false once all are built.
bool advanceMeshes(const Scene& scene, ThreadPool& pool);
/// How far that has come, from 0 to 1.
double meshProgress(const Scene& scene);

/// Exact distances and segment tests over all of a scene's objects. It is a hierarchy of the objects, above
/// those of the meshes, so it is quick to make anew. Any number of threads may query it at once.
class SceneGeometry {
 public:
  /// Builds what `advanceMeshes` has left to do.
  explicit SceneGeometry(const Scene& scene);

  /// The nearest object with the role, if one is closer than `cutoff`. A small cut-off is faster.
  std::optional<Nearest> nearest(Vec3 point, Role role, double cutoff = kUnbounded) const noexcept;
  /// The distance to the nearest object with the role, or `cutoff` if that is less.
  double distance(Vec3 point, Role role, double cutoff = kUnbounded) const noexcept;
  /// The distance to one object, or `cutoff` if that is less.
  double distanceToObject(Vec3 point, int object, double cutoff = kUnbounded) const noexcept;
  /// Whether any point of the segment is `margin` or less from a solid.
  bool blocks(Vec3 from, Vec3 to, double margin) const noexcept;

  /// Lists the primitives with the role that are within `reach` of a point. Returns false, with the list
  /// unfinished, where a mesh is that close too or the list would be longer than `limit`.
  bool listPrimitives(Vec3 point, Role role, double reach, std::size_t limit,
                      std::vector<const Primitive*>& list) const;

  /// Whether it has so many triangles that one query may be slow.
  bool isDetailed() const { return detailed_; }
  bool hasAny(Role role) const { return (nodes_[1].roles & static_cast<unsigned>(role)) != 0; }
  bool hasRole(int object, Role role) const {
    return (objects_[object].roles & static_cast<unsigned>(role)) != 0;
  }
  /// Empty for a mesh with no triangles.
  const Bounds& boundsOf(int object) const { return objects_[object].bounds; }
  /// The object as a primitive, or null for a mesh.
  const Primitive* primitiveOf(int object) const {
    return objects_[object].mesh ? nullptr : &objects_[object].primitive;
  }
  /// Null for a primitive.
  const PlacedMesh* meshOf(int object) const {
    return objects_[object].mesh ? &*objects_[object].mesh : nullptr;
  }

 private:
  struct Object {
    Primitive primitive;
    std::optional<PlacedMesh> mesh{};
    Bounds bounds{};
    Bounds padded{};  ///< Grown by its slack.
    unsigned roles = 0;
  };

  /// Node 1 is the root, and node n has children 2n and 2n + 1, which halve its objects.
  struct Node {
    Bounds bounds;
    unsigned roles = 0;
  };

  struct Hit {
    double distance;
    int object = -1;
    int triangle = -1;
  };

  void buildTree();
  void split(int level, int position);

  /// Where the objects of a level's node start in `order_`.
  int firstAt(int level, int position) const noexcept {
    return static_cast<int>((std::uint64_t{order_.size()} * position) >> static_cast<unsigned>(level));
  }
  /// Whether `test` holds for an object with the role, in a node whose bounds `enter` accepts.
  template <class Enter, class Test>
  bool anyObject(Role role, Enter enter, Test test) const;
  Hit search(Vec3 point, Role role, double cutoff) const noexcept;
  Hit searchLeaf(int position, Vec3 point, Role role, Hit best) const noexcept;

  std::vector<Object> objects_;
  std::vector<int> order_;  ///< The objects that aren't empty, leaf by leaf.
  std::vector<Node> nodes_;
  bool detailed_ = false;
  int leafLevel_ = 0;
  int firstLeaf_ = 1;
};

}  // namespace loomwright
