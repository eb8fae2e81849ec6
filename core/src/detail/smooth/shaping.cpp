#include "detail/smooth/shaping.h"

#include "detail/clips.h"
#include "detail/math/spline.h"
#include "detail/smooth/guided_spline.h"
#include "detail/smooth/seed.h"
#include "detail/workpiece/guides.h"

namespace loomwright {
namespace {

Polyline pointsOf(const Workpiece& workpiece, const Workpiece::Bundle& bundle) {
  checkPointCount(lengthOf(bundle.controls) / bundle.pitch);
  Polyline points =
      bundle.guides.empty() ? sampleSpline(bundle.controls, bundle.pitch) : sampleWithGuides(bundle);
  const std::vector<Polyline> sections = sectionsOf(bundle, points);
  // The spline is tangent to a connector's direction. This makes its first chord so too.
  for (const int end : {0, 1}) {
    const Workpiece::Junction& junction = workpiece.at(bundle, end);
    Vec3& next = points[end == 0 ? 1 : points.size() - 2];
    if (!junction.direction || (end == 0 ? sections.front() : sections.back()).size() < 3) continue;
    next = junction.position + dot(next - junction.position, *junction.direction) * *junction.direction;
  }
  return points;
}

/// Pulls harder at the bundles of each cable that is nearly too long.
void tighten(const DetailScene& scene, Workpiece& workpiece) {
  constexpr double kNearlyTooLong = 0.985;
  constexpr double kMostTautness = 120;
  Selection pulls(workpiece.bundles.size());
  for (const Workpiece::Limit& limit : workpiece.limits) {
    double total = limit.elsewhere;
    for (const int bundle : limit.bundles) total += workpiece.bundles[bundle].length;
    const Cable& cable = scene.scene.cables[limit.cable];
    if (total < kNearlyTooLong * *cable.maxLength || straightLengthOf(scene.scene, cable) > *cable.maxLength)
      continue;
    for (const int bundle : limit.bundles) pulls[bundle] = true;
  }
  for (std::size_t i = 0; i < pulls.size(); ++i) {
    double& tautness = workpiece.bundles[i].tautness;
    if (pulls[i]) tautness = std::min(kMostTautness, 2.5 * tautness + 0.3);
  }
}

}  // namespace

void takePoints(const DetailScene& scene, const Workpiece& workpiece, Workpiece::Bundle& bundle,
                Polyline points) {
  bundle.points = std::move(points);
  bundle.length = lengthOf(bundle.points);
  ClipPlan plan = planClips(scene, workpiece, bundle, bundle.points, {false, 1});
  bundle.clips = std::move(plan.clips);
  bundle.supports = std::move(plan.supports);
}

bool Shaping::advance() {
  Workpiece& piece = patch_.piece;
  if (relaxation_) {
    if (!relaxation_->advance()) relaxation_.reset();
    return true;
  }
  const bool isDone = nextRound_ == rounds_.size();
  for (std::size_t i = 0; i < piece.bundles.size(); ++i) {
    if (!patch_.selected[i]) continue;
    if (!isDone) respace(scene_, piece, piece.bundles[i]);
    if (!piece.limits.empty()) piece.bundles[i].length = lengthOf(traceSpline(piece.bundles[i].controls, 4));
    if (isDone && measures_) takePoints(scene_, piece, piece.bundles[i], pointsOf(piece, piece.bundles[i]));
  }
  if (isDone) return false;
  if (rounds_[nextRound_].heedsWishes) tighten(scene_, piece);
  relaxation_.emplace(scene_, piece, patch_.selected, rounds_[nextRound_++]);
  return true;
}

}  // namespace loomwright
