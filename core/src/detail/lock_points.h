#pragma once

#include <span>

#include "detail/math/polyline.h"
#include "loomwright/scene.h"

namespace loomwright {

/// Finds a scene's locks by their very points, which is how a route names them.
class LockPoints {
 public:
  /// `locks` must outlive it.
  explicit LockPoints(const std::vector<Lock>& locks);

  bool has(Vec3 point) const noexcept { return !at(point).empty(); }
  /// Whether the two follow each other in a lock.
  bool isStep(Vec3 from, Vec3 to) const noexcept;
  /// A lock's points from one of them to another, with both. Empty if no lock has the two. Where several
  /// have, it is the cable's own, or else the one with the fewest points between.
  Polyline between(Vec3 from, Vec3 to, int cable) const;

 private:
  struct Entry {
    Vec3 point;
    int lock = 0;
    int index = 0;
  };

  static bool isBefore(const Entry& a, const Entry& b) noexcept;
  std::span<const Entry> at(Vec3 point) const noexcept;

  const std::vector<Lock>& locks_;
  std::vector<Entry> entries_;
};

}  // namespace loomwright
