#include "solve/throats.h"

namespace loomwright {

std::optional<Ball> Throats::on(Node u, Node v, double diameter) const {
  // Sizes go in powers of two, so that what is remembered doesn't depend on who asked first. The margin finds
  // a gap that several thinner bundles share.
  const int size = std::ilogb(0.75 * diameter) + 1;
  const double wanted = space_.clearance() + std::ldexp(1.0, size);
  const NodePlaces& places = graph_.places();
  const auto [low, high] = std::minmax(u, v);
  const Vec3 from = places.point(low);
  const Vec3 to = places.point(high);
  if (places.isOnGrid(high) &&
      space_.distanceToSolids(u) + space_.distanceToSolids(v) > length(to - from) + 2 * wanted)
    return std::nullopt;

  const std::uint64_t key = edgeKey(u, v) ^ static_cast<std::uint64_t>(size) << 56U;
  {
    const std::lock_guard lock(mutex_);
    if (const auto known = measured_.find(key); known != measured_.end()) return known->second;
  }
  const std::optional<Ball> throat = throatAlong(space_.geometry(), from, to, wanted);
  const std::lock_guard lock(mutex_);
  return measured_[key] = throat;
}

}  // namespace loomwright
