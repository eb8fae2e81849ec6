#include "space/scene_geometry.h"

#include <array>
#include <utility>

namespace loomwright {
namespace {

/// More than the depth of any tree whose nodes an int can number.
constexpr std::size_t kStackSize = 40;

}  // namespace

std::optional<Nearest> SceneGeometry::nearest(Vec3 point, Role role, double cutoff) const noexcept {
  const Hit hit = search(point, role, -1, cutoff);
  if (hit.part == nullptr) return std::nullopt;
  const Primitive* primitive = primitiveOf(hit.part->object);
  const Vec3 closest =
      primitive != nullptr ? primitive->closestTo(point) : triangleOf(*hit.part).closestTo(point);
  return Nearest{hit.distance, closest, hit.part->object};
}

double SceneGeometry::distance(Vec3 point, Role role, double cutoff) const noexcept {
  return search(point, role, -1, cutoff).distance;
}

double SceneGeometry::distanceToObject(Vec3 point, int object, double cutoff) const noexcept {
  if (const Primitive* primitive = primitiveOf(object)) return std::min(cutoff, primitive->distanceTo(point));
  return search(point, Role::kAny, object, cutoff).distance;
}

/// May return anything from `cutoff` up for a part that is no closer than that.
double SceneGeometry::distanceToPart(Vec3 point, const Part& part, double cutoff) const noexcept {
  const Object& object = objects_[part.object];
  if (object.mesh == nullptr) return object.primitive.distanceTo(point);
  const Triangle triangle = triangleOf(part);
  if (triangle.bounds().squaredDistanceTo(point) > cutoff * cutoff) return cutoff;
  const double distance = length(point - triangle.closestTo(point));
  return distance <= object.slack ? 0 : distance;
}

SceneGeometry::Hit SceneGeometry::searchLeaf(int position, Vec3 point, Role role, int onlyObject,
                                             Hit best) const noexcept {
  const auto mask = static_cast<unsigned>(role);
  const int end = firstPartAt(leafLevel_, position + 1);
  for (int i = firstPartAt(leafLevel_, position); i < end; ++i) {
    const Part& part = parts_[i];
    if (onlyObject < 0 ? (objects_[part.object].roles & mask) == 0 : part.object != onlyObject) continue;
    const double distance = distanceToPart(point, part, best.distance);
    if (distance < best.distance) best = {distance, &part};
  }
  return best;
}

SceneGeometry::Hit SceneGeometry::search(Vec3 point, Role role, int onlyObject,
                                         double cutoff) const noexcept {
  struct Pending {
    int node;
    double squaredGap;
  };
  const auto mask = static_cast<unsigned>(role);
  Hit best{cutoff, nullptr};
  const auto pending = [&](int index) {
    const Node& node = nodes_[index];
    const bool wanted = onlyObject < 0 ? (node.roles & mask) != 0
                                       : node.firstObject <= onlyObject && onlyObject <= node.lastObject;
    const double gap = wanted ? node.bounds.squaredDistanceTo(point) : kUnbounded;
    if (!detailed_ || gap >= best.distance * best.distance) return Pending{index, gap};
    return Pending{index, std::max(gap, discs_[index].squaredDistanceTo(point - node.bounds.centre()))};
  };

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
    if (next.squaredGap < limit) best = searchLeaf(next.node - firstLeaf_, point, role, onlyObject, best);
  }
  return best;
}

template <class Enter, class Test>
bool SceneGeometry::anyPart(Role role, Enter enter, Test test) const {
  const auto mask = static_cast<unsigned>(role);
  std::array<int, kStackSize> stack;  // NOLINT(*-member-init): written before it is read.
  std::size_t size = 0;
  stack[size++] = 1;
  while (size > 0) {
    const int node = stack[--size];
    if ((nodes_[node].roles & mask) == 0 || !enter(nodes_[node].bounds)) continue;
    if (node < firstLeaf_) {
      stack[size++] = 2 * node + 1;
      stack[size++] = 2 * node;
      continue;
    }
    const int end = firstPartAt(leafLevel_, node - firstLeaf_ + 1);
    for (int i = firstPartAt(leafLevel_, node - firstLeaf_); i < end; ++i) {
      if ((objects_[parts_[i].object].roles & mask) != 0 && test(parts_[i])) return true;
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
  return anyPart(Role::kSolid, enter, [&](const Part& part) noexcept {
    const Object& object = objects_[part.object];
    if (!boundsOfPart(part).grown(object.slack).overlaps(swept)) return false;
    return object.mesh == nullptr ? object.primitive.isWithin(from, to, margin)
                                  : triangleOf(part).isWithin(from, to, margin + object.slack);
  });
}

bool SceneGeometry::listPrimitives(Vec3 point, Role role, double reach, std::size_t limit,
                                   std::vector<const Primitive*>& list) const {
  const auto enter = [&](const Bounds& bounds) { return bounds.squaredDistanceTo(point) <= reach * reach; };
  return !anyPart(role, enter, [&](const Part& part) {
    const Primitive* primitive = primitiveOf(part.object);
    if (primitive == nullptr) return enter(boundsOfPart(part));
    if (primitive->distanceTo(point) <= reach) list.push_back(primitive);
    return list.size() > limit;
  });
}

}  // namespace loomwright
