#include "space/passages/narrows.h"

#include <tuple>

#include "space/passages/point_buckets.h"
#include "space/space.h"

namespace loomwright {
namespace {

/// Shares of a cell's diagonal.
constexpr double kVoxelShare = 2.0 / 7;
constexpr double kLeastGapShare = 1.0 / 80;
constexpr double kAmpleShare = 0.5;
constexpr double kLeastBallSpacing = 1.0 / 14;

std::optional<Ball> ballFrom(const Space& space, int object, SurfaceSample sample) noexcept {
  const SceneGeometry& geometry = space.geometry();
  const double most = Narrows::ampleRadius(space);
  const double least = space.clearance() + Narrows::leastGap(space);
  if (const Primitive* primitive = geometry.primitiveOf(object)) {
    // Its facets lie just inside it.
    const Vec3 outside = sample.point + most * sample.away;
    const Vec3 foot = primitive->closestTo(outside);
    if (dot(outside - foot, sample.away) < 0.5 * most) return std::nullopt;
    sample = {foot, unitOr(outside - foot, {}), sample.isRim};
  } else if (!sample.isRim &&
             !geometry.blocks(sample.point + least * sample.away, sample.point + 2 * most * sample.away, 0)) {
    return std::nullopt;  // Most faces have nothing opposite, and a ray is quicker than a ball.
  }
  const std::optional<Ball> ball = wedgedBall(geometry, sample, most);
  return ball && ball->radius >= least ? ball : std::nullopt;
}

}  // namespace

double Narrows::leastGap(const Space& space) noexcept { return kLeastGapShare * space.lattice().diagonal(); }

double Narrows::ampleRadius(const Space& space) noexcept {
  return space.clearance() + kAmpleShare * space.lattice().diagonal();
}

Narrows::Narrows(const Space& space, const Inheritance& earlier, SlicedWork& work)
    : wedges_(space.objects().size()) {
  const Lattice& lattice = space.lattice();
  const Bounds reached = lattice.boundsOf(lattice.all()).grown(ampleRadius(space));
  // An odd offset keeps the faces of a tidy scene off the voxels' sides.
  const Voxels voxels{reached.grown(0.137 * lattice.diagonal()).min, kVoxelShare * lattice.diagonal()};
  const Bounds whole = voxels.round(reached);
  const Bounds near = voxels.round(earlier.changed.grown(kWedgeReach * ampleRadius(space)));
  const Bounds stale{highest(near.min, whole.min), lowest(near.max, whole.max)};
  const bool isAnyStale = !earlier.changed.empty() && near.overlaps(whole);

  const auto jobs = std::make_shared<std::vector<Job>>();
  std::vector<std::pair<int, int>> parts;
  for (int object = 0; object < static_cast<int>(wedges_.size()); ++object) {
    if (!space.objects()[object].solid) continue;
    const int twin = earlier.narrows ? earlier.twins[object] : -1;
    if (twin >= 0) {
      wedges_[object] = earlier.narrows->wedges_[twin];
      if (!isAnyStale) continue;
      std::erase_if(wedges_[object],
                    [&](const Wedge& wedge) { return stale.squaredDistanceTo(wedge.origin) == 0; });
    }
    const Bounds& region = twin >= 0 ? stale : whole;
    if (!space.geometry().boundsOf(object).overlaps(region)) continue;
    jobs->push_back(
        {object, SurfaceSampler(space.objects()[object], object, space.geometry(), voxels, region)});
    for (int part = 0; part < jobs->back().sampler.partCount(); ++part)
      parts.emplace_back(jobs->size() - 1, part);
  }
  work.addLoop(static_cast<int>(parts.size()), 0.2,
               [jobs, parts](int i) { (*jobs)[parts[i].first].sampler.samplePart(parts[i].second); });
  work.addLoop(static_cast<int>(jobs->size()), 0,
               [jobs](int i) { (*jobs)[i].samples = (*jobs)[i].sampler.take(); });
  queueBalls(space, jobs, work);
}

void Narrows::queueBalls(const Space& space, const std::shared_ptr<std::vector<Job>>& jobs,
                         SlicedWork& work) {
  // How many samples there are is only known later, so each task takes its share of every object's.
  constexpr int kTasks = 512;
  const auto found = std::make_shared<std::vector<std::vector<std::pair<int, Wedge>>>>(kTasks);
  work.addLoop(kTasks, 0.4, [&space, jobs, found](int task) {
    for (const Job& job : *jobs) {
      const std::size_t turn = (task + job.object) % kTasks;
      const std::size_t end = job.samples.size() * (turn + 1) / kTasks;
      for (std::size_t i = job.samples.size() * turn / kTasks; i < end; ++i) {
        if (const std::optional<Ball> ball = ballFrom(space, job.object, job.samples[i])) {
          (*found)[task].push_back({job.object, {job.samples[i].point, *ball}});
        }
      }
    }
  });
  work.addStep([this, found] {
    for (const auto& some : *found) {
      for (const auto& [object, wedge] : some) wedges_[object].push_back(wedge);
    }
  });
}

std::vector<Ball> Narrows::balls() const {
  std::vector<Ball> all;
  for (const std::vector<Wedge>& wedges : wedges_) {
    for (const Wedge& wedge : wedges) all.push_back(wedge.ball);
  }
  return all;
}

std::vector<Ball> thinnedBalls(const Space& space, std::vector<Ball> balls) {
  const Lattice& lattice = space.lattice();
  const Bounds inside = lattice.boundsOf(lattice.all());
  std::erase_if(balls, [&](const Ball& ball) { return inside.squaredDistanceTo(ball.centre) > 0; });
  // A whole order, so that the outcome is the same whichever edits led here.
  std::sort(balls.begin(), balls.end(), [](const Ball& a, const Ball& b) {
    return std::tie(b.radius, a.centre.x, a.centre.y, a.centre.z) <
           std::tie(a.radius, b.centre.x, b.centre.y, b.centre.z);
  });
  std::vector<Ball> kept;
  PointBuckets buckets(inside.min, lattice.diagonal() / 2);
  for (const Ball& ball : balls) {
    // Within twice its radius, no wall can be between two balls.
    const double gap = ball.radius - space.clearance();
    const double spacing = std::min(std::max(0.8 * gap, kLeastBallSpacing * lattice.diagonal()), 1.5 * gap);
    bool isCovered = false;
    buckets.forEachNear(ball.centre, spacing, [&](int, double) { isCovered = true; });
    if (isCovered) continue;
    buckets.add(ball.centre, 0);
    kept.push_back(ball);
  }
  return kept;
}

}  // namespace loomwright
