#pragma once

#include <vector>

#include "harness/net_tree.h"

// Where a splice may lie. docs/nets.md states the distances.
namespace loomwright {

/// In millimetres: the tightest bend that a splice takes.
constexpr double kSpliceBendRadius = 50;

/// What finishing has made of a bundle, as far as a splice minds it.
struct FinishedLine {
  double minBendRadius = 0;
  std::vector<double> clips;  ///< From its first point.
};

struct SpliceSite {
  int bundle = -1;
  std::size_t depth = 0;  ///< How many bundles the net's legs pass before that one.
  double at = 0;          ///< An index into the bundle's points, with the share of the step that follows.
  double along = 0;
  /// Its worst fault, if it has one: what it is too near, or that it lies in a bend.
  const char* fault = nullptr;
  bool isInBend = false;
  double actual = 0;
  double limit = 0;
};

/// A lock that has a splice's id starts at that splice, and holds it there.
struct LockedSplice {
  const Lock* lock = nullptr;
  int net = 0;

  Vec3 position() const noexcept { return lock->points.front(); }
  /// Whether a clip there would be too near.
  bool isCrowdedBy(Vec3 clip, Unit unit) const noexcept;
};

std::vector<LockedSplice> lockedSplicesOf(const Scene& scene);

class SpliceSites {
 public:
  /// `finished` is empty for a rough network. All three must outlive it.
  SpliceSites(const Scene& scene, const Network& network, const std::vector<FinishedLine>& finished);

  /// The best on a limb: straight, clear of all else and near the fork at its end. Or else the least faulty.
  SpliceSite find(const Limb& limb) const;
  /// The one at this place, with no bundle if the limb doesn't pass there.
  SpliceSite findAt(const Limb& limb, Vec3 position) const;
  /// Later ones keep clear of it.
  void take(const SpliceSite& site) { taken_[site.bundle].push_back(site); }
  /// A bundle's, from its first point on.
  std::vector<SpliceSite> takenOn(int bundle) const;

 private:
  struct Rating;
  std::vector<double> stationsOf(int bundle) const;
  Rating rate(int bundle, const std::vector<double>& along, double at) const;

  const Network& network_;
  const std::vector<FinishedLine>& finished_;
  double millimetre_;
  std::vector<const Waypoint*> fixings_;
  std::vector<std::vector<SpliceSite>> taken_;
};

/// A net's first fork has none before it to share a splice with. For each bundle, the length that it needs
/// so that those forks have room, or 0. `pitches` are the greatest distances between the bundles' points.
std::vector<double> lengthsForSplices(const Scene& scene, const Network& network,
                                      const std::vector<double>& pitches);

/// At an index, with the share of the step that follows.
template <class Value>
Value valueAt(const std::vector<Value>& values, double at) {
  const auto index = static_cast<std::size_t>(at);
  const double share = at - static_cast<double>(index);
  return share == 0 ? values[index] : values[index] + share * (values[index + 1] - values[index]);
}

}  // namespace loomwright
