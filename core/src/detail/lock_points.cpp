#include "detail/lock_points.h"

#include <tuple>

namespace loomwright {

LockPoints::LockPoints(const std::vector<Lock>& locks) : locks_(locks) {
  for (int lock = 0; lock < static_cast<int>(locks.size()); ++lock) {
    for (int index = 0; index < static_cast<int>(locks[lock].points.size()); ++index)
      entries_.push_back({locks[lock].points[index], lock, index});
  }
  std::sort(entries_.begin(), entries_.end(), isBefore);
}

bool LockPoints::isBefore(const Entry& a, const Entry& b) noexcept {
  return std::tie(a.point.x, a.point.y, a.point.z, a.lock, a.index) <
         std::tie(b.point.x, b.point.y, b.point.z, b.lock, b.index);
}

std::span<const LockPoints::Entry> LockPoints::at(Vec3 point) const noexcept {
  const auto first = static_cast<std::size_t>(
      std::lower_bound(entries_.begin(), entries_.end(), Entry{point}, isBefore) - entries_.begin());
  std::size_t last = first;
  while (last < entries_.size() && entries_[last].point == point) ++last;
  return {entries_.data() + first, last - first};
}

bool LockPoints::isStep(Vec3 from, Vec3 to) const noexcept {
  for (const Entry& a : at(from)) {
    for (const Entry& b : at(to)) {
      if (a.lock == b.lock && std::abs(a.index - b.index) == 1) return true;
    }
  }
  return false;
}

Polyline LockPoints::between(Vec3 from, Vec3 to, int cable) const {
  const Entry* start = nullptr;
  int end = 0;
  std::pair<bool, int> best;
  for (const Entry& a : at(from)) {
    for (const Entry& b : at(to)) {
      if (a.lock != b.lock) continue;
      const std::vector<int>& cables = locks_[a.lock].cables;
      const std::pair rank{std::find(cables.begin(), cables.end(), cable) == cables.end(),
                           std::abs(a.index - b.index)};
      if (start == nullptr || rank < best) start = &a, end = b.index, best = rank;
    }
  }
  if (start == nullptr) return {};
  Polyline line{from};
  for (int index = start->index; index != end;) {
    index += index < end ? 1 : -1;
    if (const Vec3 point = locks_[start->lock].points[index]; point != line.back()) line.push_back(point);
  }
  return line;
}

}  // namespace loomwright
