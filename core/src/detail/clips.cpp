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

/// The bundle's two ends, and between them the points that a clip can hold.
std::vector<ClipSite> findClipSites(const DetailScene& scene, const Workpiece::Bundle& bundle,
                                    const Polyline& line, bool looksAhead) {
  const DetailRules& rules = scene.rules;
  const std::vector<double> along = distancesAlong(line);
  const double radius = bundle.diameter / 2;
  const double pitch = std::min({rules.clipSpacing.greatest, rules.branchToClip.greatest, along.back()}) / 40;
  std::vector<ClipSite> sites(1);
  const Polyline routed =
      looksAhead ? evenlySpaced(bundle.routed, static_cast<int>(line.size()) - 1) : Polyline{};
  double tried = 0;
  for (std::size_t i = 1; i + 1 < line.size(); ++i) {
    if (along[i] - tried < pitch) continue;
    tried = along[i];
    double reach = radius + rules.maxClipHeight;
    std::optional<Nearest> surface = scene.geometry().nearest(line[i], Role::kClippable, reach);
    if (!surface && looksAhead) {
      // Measured from the route, or each round would draw the next stretch down.
      reach += clipAllowance(scene, std::min(along[i], along.back() - along[i]));
      if (scene.geometry().nearest(routed[i], Role::kClippable, reach))
        surface = scene.geometry().nearest(line[i], Role::kClippable, reach + scene.cell);
    }
    if (!surface || scene.geometry().blocks(line[i], mix(line[i], surface->point, 0.98), 0)) continue;
    const double height = std::max(0.0, surface->distance - radius) / rules.maxClipHeight;
    const Vec3 normal = unitOr(line[i] - surface->point, {0, 0, 1});
    // Near its ends a bundle is hard to bring down.
    const double stubbornness =
        1 + std::pow(3 * bundle.turnRadius / std::min(along[i], along.back() - along[i]), 4);
    sites.push_back({{static_cast<int>(i), along[i], surface->point, normal, surface->object},
                     1 + 1.5 * height + 20 * std::max(0.0, height - 0.9) +
                         std::min(kBreachPrice / 2, 20 * stubbornness * std::max(0.0, height - 1))});
  }
  sites.emplace_back().clip.along = along.back();
  return sites;
}

}  // namespace

double clipAllowance(const DetailScene& scene, double fromEnd) noexcept {
  const double height = scene.rules.maxClipHeight;
  return std::min(height / 2 + 0.3 * fromEnd, height + scene.cell);
}

SupportGap supportGap(const DetailRules& rules, const Workpiece::Junction* from,
                      const Workpiece::Junction* to) {
  const auto isBranch = [](const Workpiece::Junction* end) { return end != nullptr && end->isBranchPoint(); };
  if (isBranch(from) && isBranch(to)) return {"clipBetweenBranches", {0, 0}};
  if (from == nullptr && to == nullptr) return {"clipSpacing", rules.clipSpacing};
  if (!isBranch(from) && !isBranch(to)) return {"clipSpacing", {0, rules.clipSpacing.greatest}};
  if (from == nullptr || to == nullptr) return {"branchToClip", rules.branchToClip};
  return {"branchToClip", {0, rules.branchToClip.greatest}};
}

std::vector<Clip> planClips(const DetailScene& scene, const Workpiece& workpiece,
                            const Workpiece::Bundle& bundle, const Polyline& line, ClipSearch search) {
  if (!scene.geometry().hasAny(Role::kClippable)) return {};
  std::vector<ClipSite> sites = findClipSites(scene, bundle, line, search.looksAhead);
  const int last = static_cast<int>(sites.size()) - 1;
  const LengthRange spacing = scene.rules.clipSpacing;
  const double scale = std::max(spacing.greatest, bundle.diameter);
  const auto consider = [&](int from, int to) {
    const LengthRange allowed = supportGap(scene.rules, from == 0 ? &workpiece.at(bundle, 0) : nullptr,
                                           to == last ? &workpiece.at(bundle, 1) : nullptr)
                                    .allowed;
    const double gap = sites[to].clip.along - sites[from].clip.along;
    if (gap < allowed.least) return;
    const double excess = gap - search.slack * allowed.greatest;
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

}  // namespace loomwright
