#include "harness/splice_sites.h"

#include <algorithm>

#include "space/bounds.h"

namespace loomwright {
namespace {

/// In millimetres from a splice's middle: the least that will do, and what is liked.
struct Berth {
  double least;
  double liked;
};
constexpr Berth kFromJunctions{20, 50};
constexpr Berth kFromFixings{10, 25};
constexpr Berth kFromSplices{10, 25};
/// A splice is stiff for this far either way.
constexpr double kHalfSplice = 10;
/// A site is worth this much more way from the fork for each berth that it has in full, and for being
/// straight and not as bent as may be.
constexpr double kWorthOfBerth = 300;
constexpr double kWorthOfStraightness = 600;
/// A rough line is tried this often, and no closer than this.
constexpr double kMostStations = 200;
constexpr double kLeastStationGap = 5;

/// The sharpest within `reach` of a place. A corner between long steps counts as spread over that reach.
double curvatureNear(const std::vector<Vec3>& points, const std::vector<double>& along, double place,
                     double reach) {
  double sharpest = 0;
  const auto first = std::lower_bound(along.begin() + 1, along.end(), place - reach) - along.begin();
  for (auto i = static_cast<std::size_t>(first); i + 1 < points.size() && along[i] <= place + reach; ++i) {
    const double span = std::min((along[i + 1] - along[i - 1]) / 2, 2 * reach);
    const double turn = length(unitOr(points[i + 1] - points[i], {}) - unitOr(points[i] - points[i - 1], {}));
    if (span > 0) sharpest = std::max(sharpest, turn / span);
  }
  return sharpest;
}

std::vector<double> distancesOf(const std::vector<Vec3>& points) {
  std::vector<double> along(points.size());
  for (std::size_t i = 1; i < points.size(); ++i) along[i] = along[i - 1] + length(points[i] - points[i - 1]);
  return along;
}

}  // namespace

bool LockedSplice::isCrowdedBy(Vec3 clip, Unit unit) const noexcept {
  return length(clip - position()) * millimetresPer(unit) < kFromFixings.least;
}

std::vector<LockedSplice> lockedSplicesOf(const Scene& scene) {
  std::vector<LockedSplice> splices;
  for (const Lock& lock : scene.locks) {
    const auto leg = std::find_if(lock.cables.begin(), lock.cables.end(), [&](int cable) {
      const int net = scene.cables[cable].net;
      return net != kNoNet && lock.id.rfind(scene.nets[net].id + ".S", 0) == 0;
    });
    if (leg != lock.cables.end()) splices.push_back({&lock, scene.cables[*leg].net});
  }
  return splices;
}

std::vector<double> lengthsForSplices(const Scene& scene, const Network& network,
                                      const std::vector<double>& pitches) {
  const double millimetre = 1 / millimetresPer(scene.unit);
  std::vector<double> lengths(network.bundles.size());
  for (const Net& net : scene.nets) {
    for (const Limb& limb : limbsOf(scene, network, net)) {
      if (limb.parent != 0 || limb.branches.size() < 2) continue;
      int longest = limb.steps[0].bundle;
      for (const Limb::Step step : limb.steps)
        longest =
            network.bundles[step.bundle].length > network.bundles[longest].length ? step.bundle : longest;
      const double gap = lengths[longest] == 0 ? 2 * kFromJunctions.least : kFromSplices.liked;
      lengths[longest] += (gap + kLeastStationGap) * millimetre + pitches[longest];
    }
  }
  return lengths;
}

struct SpliceSites::Rating {
  SpliceSite site;
  double room = 1;  ///< Below 1 with a fault: the share that it has of what it needs.
  double price = kUnbounded;

  bool beats(const Rating& other) const {
    return room != other.room ? room > other.room : price < other.price;
  }
};

SpliceSites::SpliceSites(const Scene& scene, const Network& network,
                         const std::vector<FinishedLine>& finished)
    : network_(network),
      finished_(finished),
      millimetre_(1 / millimetresPer(scene.unit)),
      taken_(network.bundles.size()) {
  for (const Waypoint& waypoint : scene.waypoints) {
    if (waypoint.position && waypoint.kind != Waypoint::Kind::kPoint) fixings_.push_back(&waypoint);
  }
}

std::vector<SpliceSite> SpliceSites::takenOn(int bundle) const {
  std::vector<SpliceSite> sites;
  for (const SpliceSite& site : taken_[bundle]) {
    const auto isLater = [&](const SpliceSite& other) { return other.at > site.at; };
    sites.insert(std::find_if(sites.begin(), sites.end(), isLater), site);
  }
  return sites;
}

// A point put between those of a finished line would read as a tighter bend, so it is cut at its own.
std::vector<double> SpliceSites::stationsOf(int bundle) const {
  const std::vector<Vec3>& points = network_.bundles[bundle].points;
  const std::vector<SpliceSite> taken = takenOn(bundle);
  const double gap =
      std::max(kLeastStationGap * millimetre_, network_.bundles[bundle].length / kMostStations);
  std::vector<double> stations;
  for (std::size_t i = 0; i + 1 < points.size(); ++i) {
    const int parts = finished_.empty() ? 1 + static_cast<int>(length(points[i + 1] - points[i]) / gap) : 1;
    for (int part = i == 0 ? 1 : 0; part < parts; ++part) {
      const double at = static_cast<double>(i) + static_cast<double>(part) / parts;
      if (std::none_of(taken.begin(), taken.end(), [&](const SpliceSite& site) { return site.at == at; }))
        stations.push_back(at);
    }
  }
  if (!stations.empty()) return stations;
  double from = 0;
  double widest = 0;
  for (std::size_t i = 0; i <= taken.size(); ++i) {
    const double to = i < taken.size() ? taken[i].at : static_cast<double>(points.size() - 1);
    if (to - from > widest) widest = to - from, stations = {(from + to) / 2};
    from = to;
  }
  return stations;
}

SpliceSites::Rating SpliceSites::rate(int index, const std::vector<double>& along, double at) const {
  const Bundle& bundle = network_.bundles[index];
  const double place = valueAt(along, at);
  Rating rating{{index, 0, at, place}, 1, 0};
  const auto need = [&](const char* fault, double actual, double least, bool isBend) {
    const double limit = least * millimetre_;
    if (actual / limit >= rating.room) return;
    rating.room = actual / limit;
    rating.site = {index, 0, at, place, fault, isBend, actual, limit};
  };
  const auto keepFrom = [&](const char* what, double distance, Berth berth) {
    need(what, std::max(0.0, distance), berth.least, false);
    rating.price += kWorthOfBerth * std::max(0.0, 1 - distance / millimetre_ / berth.liked);
  };
  for (const int end : {0, 1}) {
    keepFrom(network_.junctions[bundle.ends[end]].isBranchPoint() ? "a branch point" : "a connector",
             end == 0 ? place : along.back() - place, kFromJunctions);
  }
  for (const SpliceSite& other : taken_[index])
    keepFrom("another splice", std::abs(other.along - place), kFromSplices);
  const Vec3 point = valueAt(bundle.points, at);
  for (const Waypoint* fixing : fixings_) {
    keepFrom(fixing->isGrommet() ? "a grommet" : "a clip",
             length(point - *fixing->position) - fixing->length / 2, kFromFixings);
  }
  const double curvature = curvatureNear(bundle.points, along, place, kHalfSplice * millimetre_);
  double tightest = kSpliceBendRadius * millimetre_;
  if (!finished_.empty()) {
    for (const double clip : finished_[index].clips) keepFrom("a clip", std::abs(clip - place), kFromFixings);
    if (curvature > 0) need("a bend", 1 / curvature, kSpliceBendRadius, true);
    tightest = std::max(tightest, finished_[index].minBendRadius);
  }
  rating.price += kWorthOfStraightness * std::min(1.0, tightest * curvature);
  return rating;
}

SpliceSite SpliceSites::findAt(const Limb& limb, Vec3 position) const {
  // A sliver between the cut and a point of the line would read as a kink.
  constexpr double kSliver = 0.01;
  int bundle = -1;
  std::size_t depth = 0;
  double at = 0;
  double least = kUnbounded;
  for (std::size_t step = 0; step < limb.steps.size(); ++step) {
    const Bundle& line = network_.bundles[limb.steps[step].bundle];
    for (std::size_t i = 0; i + 1 < line.points.size(); ++i) {
      const double share = shareAlong(position, line.points[i], line.points[i + 1]);
      const double distance = length(position - mix(line.points[i], line.points[i + 1], share));
      if (distance >= std::min(least, line.diameter / 2)) continue;
      const double here =
          static_cast<double>(i) + (std::abs(share - 0.5) > 0.5 - kSliver ? std::round(share) : share);
      const bool isInside = here > 0 && here < static_cast<double>(line.points.size() - 1);
      least = distance, bundle = isInside ? limb.steps[step].bundle : -1, depth = limb.depth + step,
      at = here;
    }
  }
  const auto isThere = [&](const SpliceSite& other) { return other.at == at; };
  if (bundle < 0 || std::any_of(taken_[bundle].begin(), taken_[bundle].end(), isThere)) return {};
  SpliceSite site = rate(bundle, distancesOf(network_.bundles[bundle].points), at).site;
  site.depth = depth;
  return site;
}

SpliceSite SpliceSites::find(const Limb& limb) const {
  Rating best{{}, -1, kUnbounded};
  double behind = 0;
  for (std::size_t step = limb.steps.size(); step-- > 0;) {
    const auto [index, reversed] = limb.steps[step];
    const std::vector<double> along = distancesOf(network_.bundles[index].points);
    for (const double at : stationsOf(index)) {
      const double place = valueAt(along, at);
      const double fromFork = (behind + (reversed ? place : along.back() - place)) / millimetre_;
      if (best.room == 1 && fromFork >= best.price) continue;
      Rating rating = rate(index, along, at);
      rating.price += fromFork;
      rating.site.depth = limb.depth + step;
      if (rating.beats(best)) best = rating;
    }
    behind += along.back();
  }
  return best.site;
}

}  // namespace loomwright
