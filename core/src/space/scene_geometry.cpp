#include "space/scene_geometry.h"

#include <array>
#include <utility>

#include "space/mesh_tree.h"
#include "support/deadline.h"

namespace loomwright {
namespace {

/// More than the depth of any tree whose nodes an int can number.
constexpr std::size_t kStackSize = 40;
constexpr std::size_t kManyTriangles = 1000;

}  // namespace

bool advanceMeshes(const Scene& scene, ThreadPool& pool) {
  const Deadline slice{secondsNow() + 0.02};
  for (const SceneObject& object : scene.objects) {
    const auto* mesh = std::get_if<SharedMesh>(&object.shape);
    if (mesh != nullptr && (mesh->tree().advance(pool) || slice.passed())) return true;
  }
  return false;
}

double meshProgress(const Scene& scene) {
  double done = 1;
  double all = 1;
  for (const SceneObject& object : scene.objects) {
    const auto* mesh = std::get_if<SharedMesh>(&object.shape);
    if (mesh == nullptr) continue;
    const auto triangles = static_cast<double>((*mesh)->triangles.size());
    done += triangles * mesh->tree().progress();
    all += triangles;
  }
  return done / all;
}

SceneGeometry::SceneGeometry(const Scene& scene) {
  ThreadPool alone(1);
  while (advanceMeshes(scene, alone)) {
  }
  std::size_t triangles = 0;
  objects_.reserve(scene.objects.size());
  for (const SceneObject& source : scene.objects) {
    Object& object = objects_.emplace_back(Object{Primitive(source)});
    if (const auto* mesh = std::get_if<SharedMesh>(&source.shape)) {
      object.mesh.emplace(*mesh, source.position, source.rotation);
      triangles += (*mesh)->triangles.size();
    }
    object.bounds = object.mesh ? object.mesh->bounds() : object.primitive.bounds();
    object.padded = object.bounds.grown(slackOf(object.bounds));
    object.roles = (source.solid ? static_cast<unsigned>(Role::kSolid) : 0U) |
                   (source.clippable ? static_cast<unsigned>(Role::kClippable) : 0U);
    if (!object.bounds.empty()) order_.push_back(static_cast<int>(objects_.size()) - 1);
  }
  detailed_ = triangles > kManyTriangles;
  buildTree();
}

/// Median splits give a shape that follows from the number of objects alone, so nodes need no links.
void SceneGeometry::buildTree() {
  constexpr int kObjectsPerLeaf = 4;
  for (; firstLeaf_ * kObjectsPerLeaf < static_cast<int>(order_.size()); firstLeaf_ *= 2, ++leafLevel_) {
    for (int position = 0; position < firstLeaf_; ++position) split(leafLevel_, position);
  }
  nodes_.resize(2 * static_cast<std::size_t>(firstLeaf_));
  const auto include = [&](int node, const Bounds& bounds, unsigned roles) {
    nodes_[node].bounds.include(bounds);
    nodes_[node].roles |= roles;
  };
  for (int position = 0; position < firstLeaf_; ++position) {
    for (int i = firstAt(leafLevel_, position); i < firstAt(leafLevel_, position + 1); ++i) {
      include(firstLeaf_ + position, objects_[order_[i]].padded, objects_[order_[i]].roles);
    }
  }
  for (int node = 2 * firstLeaf_ - 1; node > 1; --node)
    include(node / 2, nodes_[node].bounds, nodes_[node].roles);
}

void SceneGeometry::split(int level, int position) {
  constexpr int kSamples = 256;
  const auto centreOf = [&](int object, int axis) {
    return static_cast<float>(objects_[object].bounds.centre()[axis]);
  };
  const int begin = firstAt(level, position);
  const int end = firstAt(level, position + 1);
  Bounds centres;
  for (int i = begin; i < end; i += 1 + (end - begin) / kSamples) {
    centres.include(Vec3{centreOf(order_[i], 0), centreOf(order_[i], 1), centreOf(order_[i], 2)});
  }
  int axis = 0;
  for (const int other : {1, 2}) {
    if (centres.extent()[other] > centres.extent()[axis]) axis = other;
  }
  std::nth_element(order_.begin() + begin, order_.begin() + firstAt(level + 1, 2 * position + 1),
                   order_.begin() + end, [&](int a, int b) { return centreOf(a, axis) < centreOf(b, axis); });
}

std::optional<Nearest> SceneGeometry::nearest(Vec3 point, Role role, double cutoff) const noexcept {
  const Hit hit = search(point, role, cutoff);
  if (hit.object < 0) return std::nullopt;
  const Object& object = objects_[hit.object];
  const Vec3 closest =
      object.mesh ? object.mesh->triangle(hit.triangle).closestTo(point) : object.primitive.closestTo(point);
  return Nearest{hit.distance, closest, hit.object};
}

double SceneGeometry::distance(Vec3 point, Role role, double cutoff) const noexcept {
  return search(point, role, cutoff).distance;
}

double SceneGeometry::distanceToObject(Vec3 point, int object, double cutoff) const noexcept {
  const Object& subject = objects_[object];
  return subject.mesh ? subject.mesh->nearest(point, cutoff).distance
                      : std::min(cutoff, subject.primitive.distanceTo(point));
}

SceneGeometry::Hit SceneGeometry::searchLeaf(int position, Vec3 point, Role role, Hit best) const noexcept {
  const int end = firstAt(leafLevel_, position + 1);
  for (int i = firstAt(leafLevel_, position); i < end; ++i) {
    if (!hasRole(order_[i], role)) continue;
    const Object& object = objects_[order_[i]];
    const PlacedMesh::Hit hit = object.mesh ? object.mesh->nearest(point, best.distance)
                                            : PlacedMesh::Hit{object.primitive.distanceTo(point)};
    if (hit.distance < best.distance) best = {hit.distance, order_[i], hit.triangle};
  }
  return best;
}

SceneGeometry::Hit SceneGeometry::search(Vec3 point, Role role, double cutoff) const noexcept {
  struct Pending {
    int node;
    double squaredGap;
  };
  const auto pending = [&](int index) {
    const Node& node = nodes_[index];
    const bool wanted = (node.roles & static_cast<unsigned>(role)) != 0;
    return Pending{index, wanted ? node.bounds.squaredDistanceTo(point) : kUnbounded};
  };

  Hit best{cutoff};
  std::array<Pending, kStackSize> stack;  // NOLINT(*-member-init): written before it is read.
  std::size_t size = 0;
  stack[size++] = pending(1);
  while (size > 0) {
    Pending next = stack[--size];
    const double limit = best.distance * best.distance;
    while (next.squaredGap < limit && next.node < firstLeaf_) {
      Pending other = pending(2 * next.node + 1);
      next = pending(2 * next.node);
      if (other.squaredGap < next.squaredGap) std::swap(next, other);
      if (other.squaredGap < limit) stack[size++] = other;
    }
    if (next.squaredGap < limit) best = searchLeaf(next.node - firstLeaf_, point, role, best);
  }
  return best;
}

template <class Enter, class Test>
bool SceneGeometry::anyObject(Role role, Enter enter, Test test) const {
  std::array<int, kStackSize> stack;  // NOLINT(*-member-init): written before it is read.
  std::size_t size = 0;
  stack[size++] = 1;
  while (size > 0) {
    const int node = stack[--size];
    if ((nodes_[node].roles & static_cast<unsigned>(role)) == 0 || !enter(nodes_[node].bounds)) continue;
    if (node < firstLeaf_) {
      stack[size++] = 2 * node + 1;
      stack[size++] = 2 * node;
      continue;
    }
    const int end = firstAt(leafLevel_, node - firstLeaf_ + 1);
    for (int i = firstAt(leafLevel_, node - firstLeaf_); i < end; ++i) {
      if (hasRole(order_[i], role) && test(objects_[order_[i]])) return true;
    }
  }
  return false;
}

bool SceneGeometry::blocks(Vec3 from, Vec3 to, double margin) const noexcept {
  const Bounds swept = Bounds{lowest(from, to), highest(from, to)}.grown(margin);
  const double size = largestOf(swept.extent());
  const auto enter = [&](const Bounds& bounds) noexcept {
    // A box that is larger than the segment is rarely missed, so it isn't worth the slab test.
    return bounds.overlaps(swept) &&
           (largestOf(bounds.extent()) > size || bounds.grown(margin).touches(from, to));
  };
  return anyObject(Role::kSolid, enter, [&](const Object& object) noexcept {
    if (!object.padded.overlaps(swept)) return false;
    return object.mesh ? object.mesh->isWithin(from, to, margin)
                       : object.primitive.isWithin(from, to, margin);
  });
}

bool SceneGeometry::listPrimitives(Vec3 point, Role role, double reach, std::size_t limit,
                                   std::vector<const Primitive*>& list) const {
  const auto enter = [&](const Bounds& bounds) { return bounds.squaredDistanceTo(point) <= reach * reach; };
  return !anyObject(role, enter, [&](const Object& object) {
    if (object.mesh) return object.mesh->nearest(point, reach).triangle >= 0;
    if (object.primitive.distanceTo(point) <= reach) list.push_back(&object.primitive);
    return list.size() > limit;
  });
}

}  // namespace loomwright
