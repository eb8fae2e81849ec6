#include "space/distance_field.h"

#include <optional>

namespace loomwright {
namespace {

/// Widens a cull by more than any rounding error.
constexpr double kCullFactor = 1 + 1e-6;

/// The distance to the nearest object of one role, made ready for the points of one region.
class Proximity {
 public:
  Proximity(const SceneGeometry& geometry, Role role, double cutoff, const Bounds& region)
      : geometry_(&geometry), role_(role), cutoff_(cutoff) {
    constexpr std::size_t kLongestShortlist = 16;
    // No point of the region is more than `radius` nearer to an object, or further from it, than the centre.
    const double radius = length(region.extent()) / 2;
    const double fromCentre = geometry.distance(region.centre(), role, cutoff);
    const double reach = (std::min(cutoff, fromCentre + radius) + radius) * kCullFactor;
    isListed_ =
        radius > 0 && geometry.listPrimitives(region.centre(), role, reach, kLongestShortlist, shortlist_);
  }

  double distanceTo(Vec3 point) const noexcept {
    if (!isListed_) return geometry_->distance(point, role_, cutoff_);
    double nearest = cutoff_;
    for (const Primitive* primitive : shortlist_) nearest = std::min(nearest, primitive->distanceTo(point));
    return nearest;
  }

 private:
  const SceneGeometry* geometry_;
  Role role_;
  double cutoff_;
  bool isListed_ = false;  ///< Whether only the shortlist can be nearest.
  std::vector<const Primitive*> shortlist_;
};

}  // namespace

void Changes::add(const Bounds& bounds) {
  constexpr std::size_t kMostPlaces = 32;
  if (bounds.empty()) return;
  if (places_.size() < kMostPlaces) places_.emplace_back();
  places_.back().include(bounds.grown(2 * slackOf(bounds)));
}

Changes Changes::near(const Bounds& region, double reach) const {
  Changes nearby;
  for (const Bounds& place : places_) {
    if (place.grown(reach * kCullFactor).overlaps(region)) nearby.places_.push_back(place);
  }
  return nearby;
}

Bounds Changes::whole() const noexcept {
  Bounds all;
  for (const Bounds& place : places_) all.include(place);
  return all;
}

bool Changes::areWithin(Vec3 point, double reach) const noexcept {
  return std::any_of(places_.begin(), places_.end(), [&](const Bounds& place) {
    return place.squaredDistanceTo(point) <= reach * reach * kCullFactor;
  });
}

void DistanceField::sample(const SceneGeometry& geometry, const Lattice& lattice, const CellRange& tile,
                           const DistanceField* earlier, const Changes& changes) {
  const Bounds region = lattice.boundsOf(tile);
  const Changes nearby = changes.near(region, cutoff);
  // An object that came or went further off than the nearest one makes no difference.
  const auto keeps = [&](int node, Vec3 point) noexcept {
    const double before = earlier->values[node];
    values[node] = std::min(before, cutoff);
    return (before < earlier->cutoff || cutoff <= before) && !nearby.areWithin(point, values[node]);
  };
  std::optional<Proximity> proximity;
  tile.forEach([&](Cell cell) {
    const int node = lattice.index(cell);
    const Vec3 point = lattice.point(cell);
    if (earlier != nullptr && keeps(node, point)) return;
    if (!proximity) proximity.emplace(geometry, role, cutoff, region);
    values[node] = proximity->distanceTo(point);
  });
}

}  // namespace loomwright
