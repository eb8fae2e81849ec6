#pragma once

#include <array>
#include <cstdint>
#include <mutex>
#include <utility>
#include <vector>

#include "loomwright/mesh.h"
#include "space/disc.h"
#include "space/rotation.h"
#include "space/sliced_work.h"
#include "support/simd.h"

namespace loomwright {

/// A mesh and its bounding volume hierarchy. The hierarchy lies in the mesh's own frame, so it serves
/// wherever the mesh is put. It only rules triangles out: its floats never reach a result.
class MeshTree {
 public:
  explicit MeshTree(Mesh mesh);

  /// Builds for about 20 ms. Returns false once the rest of the class may be used.
  bool advance(ThreadPool& pool);
  /// From 0 to 1.
  double progress() const { return work_.progress(); }

  const Mesh& mesh() const noexcept { return mesh_; }
  /// Of the triangles, turned about the mesh's origin. Empty where there are none.
  Bounds boundsAfter(Vec3 degrees);

  /// Calls `visit(triangle)` for all that may be within `reach` of a point, the nearer ones mostly first.
  /// `visit` returns the reach from then on.
  template <class Visit>
  void forEachNear(Vec3 point, double reach, Visit visit) const noexcept;

  /// Whether `test(triangle)` holds for any that may be within `margin` of the segment.
  template <class Test>
  bool anyAlong(Vec3 from, Vec3 to, double margin, Test test) const noexcept;

 private:
  using Floats = simd::Floats;
  using Triple = std::array<Floats, 3>;

  /// Four children side by side, each within a box and a `Disc`. Centres are measured from `origin_`.
  struct Node {
    Triple centre, half, normal;
    Floats radius, low, high;
    /// A node's index, or with a count, a place in `order_`.
    std::array<std::uint32_t, simd::kLanes> first;
    std::array<std::uint8_t, simd::kLanes> count;
    unsigned lanesInUse;
  };

  struct Child {
    std::uint32_t first;
    std::uint32_t count;
  };

  /// Three children wait at each level, and a level halves a Morton cell or a count at least.
  static constexpr std::size_t kStackSize = 3 * (30 + 22) + simd::kLanes;

  class Builder;

  static Triple spread(Vec3 v) noexcept {
    return {simd::splat(static_cast<float>(v.x)), simd::splat(static_cast<float>(v.y)),
            simd::splat(static_cast<float>(v.z))};
  }
  static Floats dot(const Triple& a, const Triple& b) noexcept {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  }
  /// Well above the rounding error of floats, for a query that reaches this far from `origin_`.
  double rounding(double extent) const noexcept { return 4e-6 * (extent + size_) + 1e-18; }
  static Floats squaredGaps(const Node& node, const Triple& point) noexcept;
  static unsigned lanesTouched(const Node& node, const Triple& middle, const Triple& half,
                               Floats margin) noexcept;

  Mesh mesh_;
  Bounds bounds_;
  Vec3 origin_;
  double size_ = 0;
  std::vector<std::uint32_t> order_;  ///< The triangles, leaf by leaf.
  std::vector<Node> nodes_;           ///< The root comes first.
  SlicedWork work_;
  std::vector<std::pair<Vec3, Bounds>> turnedBounds_;
  std::mutex mutex_;
};

inline simd::Floats MeshTree::squaredGaps(const Node& node, const Triple& point) noexcept {
  const Floats zero = simd::splat(0);
  const Triple offset{point[0] - node.centre[0], point[1] - node.centre[1], point[2] - node.centre[2]};
  const Floats height = dot(offset, node.normal);
  Triple outside;
  Triple across;
  for (int axis = 0; axis < 3; ++axis) {
    outside[axis] = simd::max(zero, simd::abs(offset[axis]) - node.half[axis]);
    across[axis] = offset[axis] - height * node.normal[axis];
  }
  const Floats above = simd::max(zero, simd::max(node.low - height, height - node.high));
  const Floats beside = simd::max(zero, simd::sqrt(dot(across, across)) - node.radius);
  return simd::max(dot(outside, outside), above * above + beside * beside);
}

/// Looks for an axis that separates the segment from a child: the disc's, the box's, or one across both.
inline unsigned MeshTree::lanesTouched(const Node& node, const Triple& middle, const Triple& half,
                                       Floats margin) noexcept {
  const Triple offset{middle[0] - node.centre[0], middle[1] - node.centre[1], middle[2] - node.centre[2]};
  const Floats height = dot(offset, node.normal);
  const Floats rise = simd::abs(dot(half, node.normal)) + margin;
  simd::Mask apart = (height - rise > node.high) | (height + rise < node.low);
  for (int u = 0; u < 3; ++u) {
    const int v = (u + 1) % 3;
    const Floats sideU = node.half[u] + margin;
    const Floats sideV = node.half[v] + margin;
    apart |= simd::abs(offset[u]) > sideU + simd::abs(half[u]);
    apart |= simd::abs(offset[u] * half[v] - offset[v] * half[u]) >
             sideU * simd::abs(half[v]) + sideV * simd::abs(half[u]) + 1e-30F;
  }
  return node.lanesInUse & ~simd::bits(apart);
}

template <class Visit>
void MeshTree::forEachNear(Vec3 point, double reach, Visit visit) const noexcept {
  if (nodes_.empty()) return;
  const Triple place = spread(point - origin_);
  const double padding = rounding(length(point - origin_));
  const auto limitFor = [&](double within) {
    return static_cast<float>((within + padding) * (within + padding));
  };
  float limit = limitFor(reach);

  struct Pending {
    Child child;
    float squaredGap;
  };
  std::array<Pending, kStackSize> stack;  // NOLINT(*-member-init): written before it is read.
  std::size_t size = 0;
  stack[size++] = {{0, 0}, 0};
  while (size > 0) {
    const auto [child, squaredGap] = stack[--size];
    if (squaredGap > limit) continue;
    if (child.count > 0) {
      for (std::uint32_t i = 0; i < child.count; ++i) limit = limitFor(visit(order_[child.first + i]));
      continue;
    }
    const Node& node = nodes_[child.first];
    const Floats gaps = squaredGaps(node, place);
    const std::size_t bottom = size;
    for (unsigned near = node.lanesInUse & simd::bits(gaps <= limit); near != 0; near &= near - 1) {
      const int lane = __builtin_ctz(near);
      std::size_t slot = size++;
      for (; slot > bottom && stack[slot - 1].squaredGap < gaps[lane]; --slot) stack[slot] = stack[slot - 1];
      stack[slot] = {{node.first[lane], node.count[lane]}, gaps[lane]};
    }
  }
}

template <class Test>
bool MeshTree::anyAlong(Vec3 from, Vec3 to, double margin, Test test) const noexcept {
  if (nodes_.empty()) return false;
  const Vec3 centre = 0.5 * (from + to) - origin_;
  const Triple middle = spread(centre);
  const Triple half = spread(0.5 * (to - from));
  const Floats reach =
      simd::splat(static_cast<float>(margin + rounding(length(centre) + length(to - from) + margin)));

  std::array<Child, kStackSize> stack;  // NOLINT(*-member-init): written before it is read.
  std::size_t size = 0;
  stack[size++] = {0, 0};
  while (size > 0) {
    const Child child = stack[--size];
    for (std::uint32_t i = 0; i < child.count; ++i) {
      if (test(order_[child.first + i])) return true;
    }
    if (child.count > 0) continue;
    const Node& node = nodes_[child.first];
    for (unsigned touched = lanesTouched(node, middle, half, reach); touched != 0; touched &= touched - 1) {
      const int lane = __builtin_ctz(touched);
      stack[size++] = {node.first[lane], node.count[lane]};
    }
  }
  return false;
}

}  // namespace loomwright
