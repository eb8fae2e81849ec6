#include "detail/smooth/shaping.h"

#include "detail/clips.h"
#include "detail/math/spline.h"
#include "detail/smooth/seed.h"

namespace loomwright {
namespace {

Polyline pointsOf(const Workpiece& workpiece, const Workpiece::Bundle& bundle) {
  checkPointCount(lengthOf(bundle.controls) / bundle.pitch);
  Polyline points = sampleSpline(bundle.controls, bundle.pitch);
  // The spline is tangent to a connector's direction. This makes its first chord so too.
  for (const int end : {0, 1}) {
    const Workpiece::Junction& junction = workpiece.at(bundle, end);
    Vec3& next = points[end == 0 ? 1 : points.size() - 2];
    if (!junction.direction) continue;
    next = junction.position + dot(next - junction.position, *junction.direction) * *junction.direction;
  }
  return points;
}

}  // namespace

void takePoints(const DetailScene& scene, const Workpiece& workpiece, Workpiece::Bundle& bundle,
                Polyline points) {
  bundle.points = std::move(points);
  bundle.length = lengthOf(bundle.points);
  bundle.clips = planClips(scene, workpiece, bundle, bundle.points, {false, 1});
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
    if (isDone && measures_) takePoints(scene_, piece, piece.bundles[i], pointsOf(piece, piece.bundles[i]));
  }
  if (!isDone) relaxation_.emplace(scene_, piece, patch_.selected, rounds_[nextRound_++]);
  return !isDone;
}

}  // namespace loomwright
