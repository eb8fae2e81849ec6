#include "detail/clips.h"

namespace loomwright {
namespace {

/// What breaking a rule costs, in clips.
constexpr double kBreachPrice = 1000;

struct ClipSite {
  Clip clip;
  double price = 0;
  double best = kUnbounded;  ///< Of all clips up to and with this one.
  int previous = 0;
};

using SupportKind = Workpiece::Support::Kind;

/// A part of a line between two supports that are given.
struct OpenStretch {
  const Polyline& line;
  const std::vector<double>& along;
  const Polyline& routed;  ///< A point for each of the line's, where the search looks ahead.
  Workpiece::Support from;
  Workpiece::Support to;
};

/// The stretch's two ends, and between them the points that a clip can hold.
std::vector<ClipSite> findClipSites(const DetailScene& scene, const Workpiece::Bundle& bundle,
                                    const OpenStretch& stretch) {
  const DetailRules& rules = scene.rules;
  const Polyline& line = stretch.line;
  const std::vector<double>& along = stretch.along;
  const double start = along[stretch.from.last];
  const double end = along[stretch.to.first];
  const double radius = bundle.diameter / 2;
  const double pitch = std::min({rules.clipSpacing.greatest, rules.branchToClip.greatest, end - start}) / 40;
  std::vector<ClipSite> sites(1);
  double tried = sites[0].clip.along = start;
  for (int i = stretch.from.last + 1; i < stretch.to.first; ++i) {
    if (along[i] - tried < pitch || !takesClips(scene, line[i])) continue;
    const auto crowds = [&](const LockedSplice& splice) {
      return splice.isCrowdedBy(line[i], scene.scene.unit);
    };
    if (std::any_of(scene.lockedSplices.begin(), scene.lockedSplices.end(), crowds)) continue;
    const double fromEnd = std::min(along[i] - start, end - along[i]);
    tried = along[i];
    double reach = radius + rules.maxClipHeight;
    std::optional<Nearest> surface = scene.geometry().nearest(line[i], Role::kClippable, reach);
    if (!surface && !stretch.routed.empty()) {
      // Measured from the route, or each round would draw the next stretch down.
      reach += clipAllowance(scene, fromEnd);
      if (scene.geometry().nearest(stretch.routed[i], Role::kClippable, reach))
        surface = scene.geometry().nearest(line[i], Role::kClippable, reach + scene.cell);
    }
    if (!surface || scene.geometry().blocks(line[i], mix(line[i], surface->point, 0.98), 0)) continue;
    if (!takesClips(scene, mix(line[i], surface->point, 0.98))) continue;
    const double height = std::max(0.0, surface->distance - radius) / rules.maxClipHeight;
    const Vec3 normal = unitOr(line[i] - surface->point, {0, 0, 1});
    // Near its ends a bundle is hard to bring down.
    const double stubbornness = 1 + std::pow(3 * bundle.turnRadius / fromEnd, 4);
    sites.push_back({{i, along[i], surface->point, normal, surface->object},
                     1 + 1.5 * height + 20 * std::max(0.0, height - 0.9) +
                         std::min(kBreachPrice / 2, 20 * stubbornness * std::max(0.0, height - 1))});
  }
  sites.emplace_back().clip.along = end;
  return sites;
}

std::vector<Clip> chooseClips(const DetailScene& scene, const Workpiece::Bundle& bundle,
                              const OpenStretch& stretch, double slack) {
  if (!scene.geometry().hasAny(Role::kClippable)) return {};
  std::vector<ClipSite> sites = findClipSites(scene, bundle, stretch);
  const int last = static_cast<int>(sites.size()) - 1;
  const LengthRange spacing = scene.rules.clipSpacing;
  const double scale = std::max(spacing.greatest, bundle.diameter);
  const auto consider = [&](int from, int to) {
    const LengthRange allowed = supportGap(scene.rules, from == 0 ? stretch.from.kind : SupportKind::kClip,
                                           to == last ? stretch.to.kind : SupportKind::kClip)
                                    .allowed;
    const double gap = sites[to].clip.along - sites[from].clip.along;
    if (gap < allowed.least) return;
    const double excess = gap - slack * allowed.greatest;
    const double crowding = std::max(0.0, 1.2 * std::max(allowed.least, spacing.least / 2) - gap) / scale;
    const double total = sites[from].best + sites[to].price + 40 * crowding +
                         (excess > 0 ? kBreachPrice * (1 + excess / scale) : gap * gap / (2 * scale * scale));
    if (total < sites[to].best) sites[to].best = total, sites[to].previous = from;
  };

  // Gaps that are too long grow dearer at one rate, so only the best start of such a gap is kept.
  sites[0].best = 0;
  int near = 1;
  int bestFar = 0;
  const auto farPrice = [&](int site) {
    return sites[site].best - kBreachPrice * sites[site].clip.along / scale;
  };
  for (int to = 1; to <= last; ++to) {
    for (; near < to && sites[to].clip.along - sites[near].clip.along > spacing.greatest; ++near) {
      if (bestFar == 0 || farPrice(near) < farPrice(bestFar)) bestFar = near;
    }
    consider(0, to);
    if (bestFar > 0) consider(bestFar, to);
    for (int from = to == last ? 1 : near; from < to; ++from) consider(from, to);
  }
  std::vector<Clip> clips;
  for (int site = sites[last].previous; site > 0; site = sites[site].previous)
    clips.push_back(sites[site].clip);
  std::reverse(clips.begin(), clips.end());
  return clips;
}

}  // namespace

double clipAllowance(const DetailScene& scene, double fromEnd) noexcept {
  const double height = scene.rules.maxClipHeight;
  return std::min(height / 2 + 0.3 * fromEnd, height + scene.cell);
}

SupportGap supportGap(const DetailRules& rules, SupportKind from, SupportKind to) {
  const auto isClip = [](SupportKind kind) {
    return kind == SupportKind::kClip || kind == SupportKind::kFixedClip;
  };
  if (from != SupportKind::kBranchPoint) std::swap(from, to);
  if (to == SupportKind::kBranchPoint) return {"clipBetweenBranches", {0, 0}};
  if (from == SupportKind::kBranchPoint)
    return {"branchToClip", {isClip(to) ? rules.branchToClip.least : 0, rules.branchToClip.greatest}};
  // The designer's own clips may stand as close as they like.
  const bool areSpaced =
      isClip(from) && isClip(to) && (from == SupportKind::kClip || to == SupportKind::kClip);
  return {"clipSpacing", {areSpaced ? rules.clipSpacing.least : 0, rules.clipSpacing.greatest}};
}

bool takesClips(const DetailScene& scene, Vec3 point) noexcept {
  return !scene.isInDuct(point) && !scene.clipFree.holds(point);
}

ClipPlan planClips(const DetailScene& scene, const Workpiece& workpiece, const Workpiece::Bundle& bundle,
                   const Polyline& line, ClipSearch search) {
  const ClipPlan given = givenSupports(scene, workpiece, bundle, line);
  const std::vector<double> along = distancesAlong(line);
  const Polyline routed =
      search.looksAhead ? evenlySpaced(bundle.routed, static_cast<int>(line.size()) - 1) : Polyline{};
  ClipPlan plan;
  const auto add = [&](Workpiece::Support support, const Clip* clip) {
    support.clip = clip == nullptr ? -1 : static_cast<int>(plan.clips.size());
    if (clip != nullptr) plan.clips.push_back(*clip);
    plan.supports.push_back(support);
  };
  for (std::size_t i = 0; i < given.supports.size(); ++i) {
    const Workpiece::Support& support = given.supports[i];
    add(support, support.clip < 0 ? nullptr : &given.clips[support.clip]);
    if (i + 1 == given.supports.size()) break;
    for (const Clip& clip :
         chooseClips(scene, bundle, {line, along, routed, support, given.supports[i + 1]}, search.slack))
      add({SupportKind::kClip, clip.point, clip.point}, &clip);
  }
  return plan;
}

}  // namespace loomwright
