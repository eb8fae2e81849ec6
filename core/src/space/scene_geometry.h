#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "loomwright/scene.h"
#include "space/bounds.h"
#include "space/disc.h"
#include "space/primitive.h"
#include "space/sliced_work.h"
#include "space/triangle.h"

namespace loomwright {

/// Which of a scene's objects a query sees.
enum class Role : std::uint8_t { kSolid = 1, kClippable = 2, kAny = 4 };

struct Nearest {
  double distance = 0;  ///< 0 on an object or inside a primitive.
  Vec3 point;           ///< The closest point of the object. Inside a primitive, the query point itself.
  int object = 0;       ///< Index into the scene's objects.
};

/// Exact distances and segment tests over all of a scene's objects. Their primitives and triangles share one
/// bounding volume hierarchy. Any number of threads may query it at once.
class SceneGeometry {
 public:
  /// Ready at once. `scene` must outlive it.
  explicit SceneGeometry(const Scene& scene);
  /// Ready once `work` has run what this queues, whose shares add up to `share`.
  SceneGeometry(const Scene& scene, SlicedWork& work, double share);
  SceneGeometry(const SceneGeometry&) = delete;
  SceneGeometry& operator=(const SceneGeometry&) = delete;
  ~SceneGeometry() = default;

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

  /// The objects with heat or a cost factor, in the scene's order.
  const std::vector<int>& costlyObjects() const { return costlyObjects_; }
  /// Whether it has so many triangles that one query may be slow.
  bool isDetailed() const { return detailed_; }
  bool hasAny(Role role) const { return (nodes_[1].roles & static_cast<unsigned>(role)) != 0; }
  /// Empty for a mesh with no triangles.
  const Bounds& boundsOf(int object) const { return objects_[object].bounds; }
  /// The object as a primitive, or null for a mesh.
  const Primitive* primitiveOf(int object) const {
    return objects_[object].mesh == nullptr ? &objects_[object].primitive : nullptr;
  }

 private:
  struct Object {
    Primitive primitive;
    const Mesh* mesh = nullptr;
    std::vector<Vec3> vertices{};  ///< In the scene's frame, so that neighbours share them exactly.
    Bounds bounds{};
    double slack = 0;  ///< Covers rounding: a mesh this close is touched.
    unsigned roles = 0;
    int firstPart = 0;
  };

  /// A primitive, or one triangle of a mesh.
  struct Part {
    std::array<float, 3> centre;
    int object;
    int triangle;
  };

  /// Node 1 is the root, and node n has children 2n and 2n + 1, which halve its parts.
  struct Node {
    Bounds bounds;
    std::uint16_t roles = 0;
    std::uint16_t firstObject = UINT16_MAX;
    std::uint16_t lastObject = 0;

    void include(const Node& other) noexcept;
  };

  struct Hit {
    double distance;
    const Part* part;
  };

  void queueBuild(const Scene& scene, SlicedWork& work, double share);
  void queueVertices(const Scene& scene, SlicedWork& work);
  void queueTree(int partCount, SlicedWork& work, double share);
  void addParts(int begin, int end);
  void split(int level, int position) noexcept;
  Node leafAt(int position) const noexcept;
  Disc leafDisc(int position) const noexcept;
  Disc innerDisc(int node) const noexcept;

  /// Where the parts of a level's node start.
  int firstPartAt(int level, int position) const noexcept {
    return static_cast<int>((std::uint64_t{parts_.size()} * position) >> static_cast<unsigned>(level));
  }
  Triangle triangleOf(const Part& part) const noexcept {
    const Object& object = objects_[part.object];
    const auto& [a, b, c] = object.mesh->triangles[part.triangle];
    return {object.vertices[a], object.vertices[b], object.vertices[c]};
  }
  Bounds boundsOfPart(const Part& part) const noexcept {
    return objects_[part.object].mesh == nullptr ? objects_[part.object].bounds : triangleOf(part).bounds();
  }
  double distanceToPart(Vec3 point, const Part& part, double cutoff) const noexcept;
  /// Whether `test` holds for a part with the role, in a node whose bounds `enter` accepts.
  template <class Enter, class Test>
  bool anyPart(Role role, Enter enter, Test test) const;
  /// `onlyObject` is -1 for any.
  Hit search(Vec3 point, Role role, int onlyObject, double cutoff) const noexcept;
  Hit searchLeaf(int position, Vec3 point, Role role, int onlyObject, Hit best) const noexcept;

  std::vector<Object> objects_;
  std::vector<int> costlyObjects_;
  std::vector<Part> parts_;
  std::vector<Node> nodes_;
  std::vector<Disc> discs_;  ///< A second bound for each node, where the scene is detailed.
  bool detailed_ = false;
  int leafLevel_ = 0;
  int firstLeaf_ = 1;
};

}  // namespace loomwright
