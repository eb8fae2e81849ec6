#include "detail/workpiece/corners.h"

#include <iterator>
#include <numbers>
#include <numeric>

#include "detail/workpiece/guides.h"
#include "harness/bundle_diameter.h"

namespace loomwright {
namespace {

/// The cosine of 30 degrees. Locks that meet within that angle run straight through.
constexpr double kInLine = 0.866;
/// What is locked has the say over what isn't.
constexpr double kWeightOfLock = 1e6;

Vec3 wayOut(const Workpiece::Bundle& bundle, int end, bool isLocked) {
  const Polyline thirds = evenlySpaced(bundle.points, 3);
  const std::size_t last = bundle.points.size() - 1;
  const Vec3 start = bundle.points[end == 0 ? 0 : last];
  const Vec3 first = unitOr(bundle.points[end == 0 ? 1 : last - 1] - start, {});
  return isLocked ? first : unitOr(first + unitOr(thirds[1 + end] - start, {}), {1, 0, 0});
}

/// A corner, by the places of its ends in the branch point's list.
struct Pairing {
  std::size_t from;
  std::size_t to;
  double priority;
};

/// Ends that cables join are in one group, on opposite sides.
struct Sides {
  std::vector<std::size_t> groups;
  std::vector<double> signs;

  /// The fullest and straightest go first. Returns the one that closes an odd cycle, if any.
  const Pairing* assign(const std::vector<Pairing>& pairings, const std::vector<bool>& isAcross) {
    groups.resize(isAcross.size());
    std::iota(groups.begin(), groups.end(), 0);
    signs.assign(isAcross.size(), 1);
    for (const Pairing& pairing : pairings) {
      if (isAcross[pairing.from] || isAcross[pairing.to]) continue;
      const std::size_t joining = groups[pairing.to];
      const bool isSameSide = signs[pairing.from] == signs[pairing.to];
      if (joining == groups[pairing.from] && isSameSide) return &pairing;
      for (std::size_t i = 0; i < groups.size() && joining != groups[pairing.from]; ++i) {
        if (groups[i] != joining) continue;
        groups[i] = groups[pairing.from];
        if (isSameSide) signs[i] = -signs[i];
      }
    }
    return nullptr;
  }
};

void giveLegs(const DetailScene& scene, Workpiece& workpiece, const std::vector<Corner>& corners) {
  for (const Corner& corner : corners) {
    if (isStraight(workpiece, corner)) continue;
    for (const auto [bundle, end] : corner.ends) {
      double& leg = workpiece.bundles[bundle].legs[end];
      leg = std::max(leg, wireRadiusOf(scene, corner));
    }
  }
}

void chooseSidesAt(const DetailScene& scene, Workpiece& workpiece, const Workpiece::Junction& junction) {
  const std::size_t count = junction.ends.size();
  const auto bundleAt = [&](std::size_t i) -> auto& { return workpiece.bundles[junction.ends[i].bundle]; };
  const auto placeOf = [&](Workpiece::End end) -> std::size_t {
    return std::find(junction.ends.begin(), junction.ends.end(), end) - junction.ends.begin();
  };
  std::vector<Vec3> ways;
  std::vector<bool> isLocked;
  for (std::size_t i = 0; i < count; ++i) {
    isLocked.push_back(startsLocked(workpiece, junction.ends[i]));
    ways.push_back(wayOut(bundleAt(i), junction.ends[i].end, isLocked[i]));
  }
  const auto isLockedInLine = [&](std::size_t a, std::size_t b) {
    return isLocked[a] && isLocked[b] && dot(ways[a], ways[b]) < -kInLine;
  };
  const std::vector<Corner> corners = cornersAt(workpiece, junction);
  std::vector<Pairing> pairings;
  for (const Corner& corner : corners) {
    const std::size_t from = placeOf(corner.ends[0]);
    const std::size_t to = placeOf(corner.ends[1]);
    pairings.push_back({from, to,
                        bundleDiameter(scene.scene, corner.cables) * (1.2 - dot(ways[from], ways[to])) *
                            (isLockedInLine(from, to) ? kWeightOfLock : 1)});
  }
  std::stable_sort(pairings.begin(), pairings.end(),
                   [](const Pairing& a, const Pairing& b) { return a.priority > b.priority; });

  Sides sides;
  std::vector<bool> isAcross(count);
  const auto turnAside = [&](const Pairing& pairing) {
    const auto firstUse = [&](std::size_t end) {
      return std::find_if(pairings.begin(), pairings.end(),
                          [&](const Pairing& p) { return p.from == end || p.to == end; });
    };
    isAcross[firstUse(pairing.from) > firstUse(pairing.to) ? pairing.from : pairing.to] = true;
  };
  for (const Pairing& pairing : pairings) {
    const auto [from, to] = std::pair{pairing.from, pairing.to};
    if (isLocked[from] && isLocked[to] && !isLockedInLine(from, to) && !isAcross[from] && !isAcross[to])
      turnAside(pairing);
  }
  while (const Pairing* odd = sides.assign(pairings, isAcross)) turnAside(*odd);

  for (std::size_t group = 0; group < count; ++group) {
    if (sides.groups[group] != group || isAcross[group]) continue;
    Vec3 sum;
    for (std::size_t i = 0; i < count; ++i) {
      if (sides.groups[i] != group) continue;
      bundleAt(i).axis[junction.ends[i].end] = static_cast<int>(workpiece.axes.size());
      bundleAt(i).sides[junction.ends[i].end] = sides.signs[i];
      sum = sum + sides.signs[i] * (isLocked[i] ? kWeightOfLock : bundleAt(i).diameter) * ways[i];
    }
    if (junction.heading) sum = std::copysign(1.0, dot(sum, *junction.heading)) * *junction.heading;
    workpiece.axes.push_back(unitOr(sum, sidewaysOf(ways[group])));
  }
  giveLegs(scene, workpiece, corners);
}

}  // namespace

std::vector<Corner> cornersAt(const Workpiece& workpiece, const Workpiece::Junction& junction) {
  std::vector<Corner> corners;
  for (std::size_t i = 0; i < junction.ends.size() && junction.isBranchPoint(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      const std::vector<int>& one = workpiece.bundles[junction.ends[i].bundle].cables;
      const std::vector<int>& other = workpiece.bundles[junction.ends[j].bundle].cables;
      std::vector<int> shared;
      std::set_intersection(one.begin(), one.end(), other.begin(), other.end(), std::back_inserter(shared));
      if (!shared.empty()) corners.push_back({{junction.ends[i], junction.ends[j]}, std::move(shared)});
    }
  }
  return corners;
}

bool isStraight(const Workpiece& workpiece, const Corner& corner) noexcept {
  const auto axisOf = [&](Workpiece::End end) { return workpiece.bundles[end.bundle].axis[end.end]; };
  return axisOf(corner.ends[0]) >= 0 && axisOf(corner.ends[0]) == axisOf(corner.ends[1]);
}

double turnAt(const Workpiece& workpiece, const Corner& corner) noexcept {
  const auto wayOf = [&](Workpiece::End end) {
    const Polyline& line = workpiece.bundles[end.bundle].points;
    return unitOr(end.end == 0 ? line[1] - line[0] : line[line.size() - 2] - line.back(), {});
  };
  return std::acos(std::clamp(-dot(wayOf(corner.ends[0]), wayOf(corner.ends[1])), -1.0, 1.0)) * 180 /
         std::numbers::pi;
}

double wireRadiusOf(const DetailScene& scene, const Corner& corner) noexcept {
  double radius = 0;
  for (const Strand& strand : strandsOf(scene.scene, corner.cables))
    radius = std::max({radius, scene.rules.bendRadiusFactor * strand.diameter, strand.cable->minBendRadius});
  return radius;
}

void makeStem(const DetailScene& scene, Workpiece& workpiece, Workpiece::End end) {
  Workpiece::Bundle& bundle = workpiece.bundles[end.bundle];
  bundle.axis[end.end] = -1;
  giveLegs(scene, workpiece, cornersAt(workpiece, workpiece.at(bundle, end.end)));
}

void chooseSides(const DetailScene& scene, Workpiece& workpiece) {
  for (const Workpiece::Junction& junction : workpiece.junctions) {
    if (junction.isBranchPoint()) chooseSidesAt(scene, workpiece, junction);
  }
}

}  // namespace loomwright
