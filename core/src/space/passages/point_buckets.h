#pragma once

#include <vector>

#include "space/bounds.h"
#include "support/index_map.h"

namespace loomwright {

/// Numbered points, sorted into cubes so that those near a place are quick to list.
class PointBuckets {
 public:
  PointBuckets(Vec3 origin, double side) : origin_(origin), side_(side) {}

  void add(Vec3 point, int number) {
    const auto [bucket, isNew] =
        index_.add(keyOf(cubeOf(point.x, 0), cubeOf(point.y, 1), cubeOf(point.z, 2)));
    if (isNew) buckets_.emplace_back();
    buckets_[bucket].push_back({point, number});
  }

  /// Calls `visit(number, squaredDistance)` for each within `reach`.
  template <class Visit>
  void forEachNear(Vec3 point, double reach, Visit visit) const {
    for (int z = cubeOf(point.z - reach, 2), top = cubeOf(point.z + reach, 2); z <= top; ++z) {
      for (int y = cubeOf(point.y - reach, 1), back = cubeOf(point.y + reach, 1); y <= back; ++y) {
        for (int x = cubeOf(point.x - reach, 0), right = cubeOf(point.x + reach, 0); x <= right; ++x) {
          const int bucket = index_.find(keyOf(x, y, z));
          if (bucket == IndexMap::kAbsent) continue;
          for (const Entry& entry : buckets_[bucket]) {
            const double squared = squaredLength(entry.point - point);
            if (squared <= reach * reach) visit(entry.number, squared);
          }
        }
      }
    }
  }

 private:
  struct Entry {
    Vec3 point;
    int number;
  };

  static constexpr int kMostCubes = (1 << 20) - 1;

  int cubeOf(double coordinate, int axis) const noexcept {
    return static_cast<int>(std::clamp<double>((coordinate - origin_[axis]) / side_, 0, kMostCubes));
  }
  static std::uint64_t keyOf(std::uint64_t x, std::uint64_t y, std::uint64_t z) noexcept {
    return x << 40U | y << 20U | z;
  }

  Vec3 origin_;
  double side_;
  IndexMap index_;
  std::vector<std::vector<Entry>> buckets_;
};

}  // namespace loomwright
