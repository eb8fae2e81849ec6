// Builds the hierarchy by median splits. Its shape then follows from the number of parts alone, so each level
// is a plain parallel loop that can stop and resume anywhere.
#include <algorithm>

#include "loomwright/limits.h"
#include "space/scene_geometry.h"

namespace loomwright {
namespace {

static_assert(limits::kObjects <= UINT16_MAX);

constexpr int kBatch = 16384;
constexpr int kManyTriangles = 1000;

/// Adds normals whichever way their triangles are wound.
Vec3 alignedSum(Vec3 a, Vec3 b) { return dot(a, b) < 0 ? a - b : a + b; }

unsigned rolesOf(const SceneObject& object) {
  return static_cast<unsigned>(Role::kAny) | (object.solid ? static_cast<unsigned>(Role::kSolid) : 0U) |
         (object.clippable ? static_cast<unsigned>(Role::kClippable) : 0U);
}

}  // namespace

SceneGeometry::SceneGeometry(const Scene& scene) {
  SlicedWork work;
  ThreadPool pool(1);
  queueBuild(scene, work, 1);
  while (work.advance(pool)) {
  }
}

SceneGeometry::SceneGeometry(const Scene& scene, SlicedWork& work, double share) {
  queueBuild(scene, work, share);
}

void SceneGeometry::queueBuild(const Scene& scene, SlicedWork& work, double share) {
  int partCount = 0;
  objects_.reserve(scene.objects.size());
  for (const SceneObject& source : scene.objects) {
    const Mesh* mesh = std::get_if<Mesh>(&source.shape);
    if (source.heat || source.costFactor != 1) costlyObjects_.push_back(static_cast<int>(objects_.size()));
    objects_.push_back(
        {.primitive = Primitive(source), .mesh = mesh, .roles = rolesOf(source), .firstPart = partCount});
    if (mesh == nullptr) objects_.back().bounds = objects_.back().primitive.bounds();
    partCount += mesh == nullptr ? 1 : static_cast<int>(mesh->triangles.size());
  }
  detailed_ = partCount > static_cast<int>(objects_.size()) + kManyTriangles;
  queueVertices(scene, work);
  parts_.reserve(partCount);
  for (int begin = 0; begin < partCount; begin += kBatch) {
    work.addStep([this, begin, partCount] { addParts(begin, std::min(partCount, begin + kBatch)); });
  }
  work.addStep([this] {
    constexpr double kRounding = 1e-14;
    for (Object& object : objects_) {
      if (object.bounds.empty()) continue;
      object.slack =
          kDegenerateWidth * length(object.bounds.extent()) + kRounding * object.bounds.magnitude();
    }
  });
  queueTree(partCount, work, share);
}

void SceneGeometry::queueVertices(const Scene& scene, SlicedWork& work) {
  std::size_t index = 0;
  for (Object& object : objects_) {
    const SceneObject& source = scene.objects[index++];
    if (object.mesh == nullptr) continue;
    object.vertices.reserve(object.mesh->vertices.size());
    for (std::size_t begin = 0; begin < object.mesh->vertices.size(); begin += kBatch) {
      work.addStep([&object, &source, begin] {
        const Rotation rotation(source.rotation);
        const std::vector<Vec3>& own = object.mesh->vertices;
        for (std::size_t i = begin; i < std::min(own.size(), begin + kBatch); ++i) {
          object.vertices.push_back(source.position + rotation.apply(own[i]));
        }
      });
    }
  }
}

void SceneGeometry::addParts(int begin, int end) {
  std::size_t owner = parts_.empty() ? 0 : parts_.back().object;
  for (int i = begin; i < end; ++i) {
    while (owner + 1 < objects_.size() && objects_[owner + 1].firstPart <= i) ++owner;
    Part part{{}, static_cast<int>(owner), i - objects_[owner].firstPart};
    const Bounds bounds = boundsOfPart(part);
    objects_[owner].bounds.include(bounds);
    const Vec3 centre = bounds.centre();
    part.centre = {static_cast<float>(centre.x), static_cast<float>(centre.y), static_cast<float>(centre.z)};
    parts_.push_back(part);
  }
}

void SceneGeometry::queueTree(int partCount, SlicedWork& work, double share) {
  constexpr int kPartsPerLeaf = 4;
  while (firstLeaf_ * kPartsPerLeaf < partCount) {
    firstLeaf_ *= 2;
    ++leafLevel_;
  }
  const double levelShare = share / (leafLevel_ + 1);
  for (int level = 0, width = 1; level < leafLevel_; ++level, width *= 2) {
    const int batch = std::max(1, kBatch / (partCount / width));
    work.addBatches(width, batch, levelShare, [this, level](int begin, int end) {
      for (int position = begin; position < end; ++position) split(level, position);
    });
  }

  work.addResize(nodes_, 2 * firstLeaf_);
  if (detailed_) work.addResize(discs_, 2 * firstLeaf_);
  work.addBatches(firstLeaf_, kBatch / kPartsPerLeaf, levelShare, [this](int begin, int end) {
    for (int position = begin; position < end; ++position) {
      nodes_[firstLeaf_ + position] = leafAt(position);
      if (detailed_) discs_[firstLeaf_ + position] = leafDisc(position);
    }
  });
  for (int width = firstLeaf_ / 2; width > 0; width /= 2) {
    work.addBatches(width, kBatch, 0, [this, width](int begin, int end) {
      for (int node = width + begin; node < width + end; ++node) {
        for (const int child : {2 * node, 2 * node + 1}) nodes_[node].include(nodes_[child]);
        if (detailed_) discs_[node] = innerDisc(node);
      }
    });
  }
}

void SceneGeometry::split(int level, int position) noexcept {
  constexpr int kSamples = 256;
  const int begin = firstPartAt(level, position);
  const int end = firstPartAt(level, position + 1);
  Bounds centres;
  for (int i = begin; i < end; i += 1 + (end - begin) / kSamples) {
    centres.include(Vec3{parts_[i].centre[0], parts_[i].centre[1], parts_[i].centre[2]});
  }
  int axis = 0;
  for (const int other : {1, 2}) {
    if (centres.extent()[other] > centres.extent()[axis]) axis = other;
  }
  std::nth_element(parts_.begin() + begin, parts_.begin() + firstPartAt(level + 1, 2 * position + 1),
                   parts_.begin() + end,
                   [axis](const Part& a, const Part& b) { return a.centre[axis] < b.centre[axis]; });
}

SceneGeometry::Node SceneGeometry::leafAt(int position) const noexcept {
  Node leaf;
  for (int i = firstPartAt(leafLevel_, position); i < firstPartAt(leafLevel_, position + 1); ++i) {
    const Object& object = objects_[parts_[i].object];
    const auto index = static_cast<std::uint16_t>(parts_[i].object);
    leaf.include({boundsOfPart(parts_[i]).grown(object.slack), static_cast<std::uint16_t>(object.roles),
                  index, index});
  }
  return leaf;
}

Disc SceneGeometry::leafDisc(int position) const noexcept {
  const Bounds& bounds = nodes_[firstLeaf_ + position].bounds;
  const int begin = firstPartAt(leafLevel_, position);
  const int end = firstPartAt(leafLevel_, position + 1);
  Vec3 normal;
  for (int i = begin; i < end; ++i) {
    if (objects_[parts_[i].object].mesh == nullptr) return {bounds, {}};
    const auto [a, b, c] = triangleOf(parts_[i]);
    normal = alignedSum(normal, cross(b - a, c - a));
  }
  Disc disc(bounds, normal);
  for (int i = begin; i < end; ++i) {
    const auto [a, b, c] = triangleOf(parts_[i]);
    for (const Vec3 corner : {a, b, c})
      disc.include(corner - bounds.centre(), objects_[parts_[i].object].slack);
  }
  return disc;
}

Disc SceneGeometry::innerDisc(int node) const noexcept {
  const Bounds& bounds = nodes_[node].bounds;
  Vec3 normal;
  for (const int child : {2 * node, 2 * node + 1}) normal = alignedSum(normal, discs_[child].normal());
  Disc disc(bounds, normal);
  for (const int child : {2 * node, 2 * node + 1}) {
    disc.include(nodes_[child].bounds.centre() - bounds.centre(), discs_[child]);
  }
  return disc;
}

void SceneGeometry::Node::include(const Node& other) noexcept {
  bounds.include(other.bounds);
  roles |= other.roles;
  firstObject = std::min(firstObject, other.firstObject);
  lastObject = std::max(lastObject, other.lastObject);
}

}  // namespace loomwright
