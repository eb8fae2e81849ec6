#include "space/space.h"

#include <tuple>
#include <utility>

#include "space/sampled_grid.h"
#include "space/tiling.h"

namespace loomwright {
namespace {

/// Shares of the progress.
constexpr double kSolidShare = 0.3;
constexpr double kClippableShare = 0.35;
constexpr double kEdgeTestShare = 0.3;

constexpr int kMostHeatValues = 8'000'000;

double solidCutoff(const Scene& scene, const Lattice& lattice) {
  return std::max(EdgeFinder::ampleDistance(lattice, scene.clearance),
                  scene.openSpaceField ? scene.openSpaceField->range : 0);
}

double clippableCutoff(const Scene& scene) { return scene.clipField ? scene.clipField->range : 0; }

/// 0 unless it is a hot mesh. A primitive's distance is quicker to work out than to keep.
double keptHeatRange(const SceneObject& object) {
  return object.heat && std::holds_alternative<SharedMesh>(object.shape) ? object.heat->range : 0;
}

}  // namespace

Space::Space(const Scene& scene, const GridLayout& grid, std::shared_ptr<const Space> earlier)
    : objects_(scene.objects),
      clearance_(scene.clearance),
      geometry_(scene),
      lattice_(grid),
      solids_{Role::kSolid, solidCutoff(scene, lattice_)},
      clippables_{Role::kClippable, clippableCutoff(scene)},
      earlier_(std::move(earlier)) {
  const std::vector<int> twins = earlier_ ? twinsIn(*earlier_) : std::vector<int>(objects_.size(), -1);
  const Changes movedSolids = changesOf(Role::kSolid, twins);
  queueDistances(solids_, earlier_ ? &earlier_->solids_ : nullptr, movedSolids, kSolidShare);
  if (clippables_.cutoff > 0) {
    const bool isKnown = earlier_ && earlier_->clippables_.cutoff > 0;
    queueDistances(clippables_, isKnown ? &earlier_->clippables_ : nullptr,
                   changesOf(Role::kClippable, twins), kClippableShare);
  }
  queueHeat(twins);
  queueEdges(movedSolids);
  work_.addStep([this] { earlier_.reset(); });
  if (!earlier_ || earlier_->clearance_ != clearance_ || !earlier_->finder_ || !earlier_->finder_->isDone())
    return;
  inheritance_ = {earlier_->finder_->narrows(), twins, movedSolids.whole()};
  for (int& twin : inheritance_.twins) {
    if (twin >= 0 && !earlier_->objects_[twin].solid) twin = -1;
  }
  // With no solid changed they are the same, but the balls are kept by object, so those must be in the same
  // order.
  const auto isAlike = [](const SceneObject& own, const SceneObject& other) {
    return own.solid == other.solid && (!own.solid || own.isPlacedAs(other));
  };
  const std::vector<SceneObject>& before = earlier_->objects_;
  if (std::equal(objects_.begin(), objects_.end(), before.begin(), before.end(), isAlike))
    finder_ = earlier_->finder_;
}

bool Space::advancePassages(ThreadPool& pool) {
  if (!finder_) finder_ = std::make_shared<PassageFinder>(*this, std::exchange(inheritance_, {}));
  return finder_->advance(pool);
}

std::shared_ptr<ReachField> Space::reachFor(const Scene& scene) {
  if (std::shared_ptr<ReachField> kept = keptReach(scene)) return kept;
  std::erase_if(reaches_, [](const auto& reach) { return reach.use_count() == 1; });
  return reaches_.emplace_back(std::make_shared<ReachField>(scene, *this));
}

std::shared_ptr<ReachField> Space::keptReach(const Scene& scene) const {
  const auto kept =
      std::find_if(reaches_.begin(), reaches_.end(), [&](const auto& reach) { return reach->isOf(scene); });
  return kept == reaches_.end() ? nullptr : *kept;
}

bool Space::hasEdge(int from, int to) const noexcept {
  const Cell first = lattice_.layout.cell(from);
  const Cell second = lattice_.layout.cell(to);
  const Cell step{second[0] - first[0], second[1] - first[1], second[2] - first[2]};
  return CellRange{{-1, -1, -1}, {1, 1, 1}}.holds(step) &&
         (openEdges_[from] >> static_cast<unsigned>(edgeBit(step[0], step[1], step[2])) & 1U) != 0;
}

bool Space::isOf(const Scene& scene, const GridLayout& grid) const {
  const auto isSame = [](const SceneObject& own, const SceneObject& other) {
    return own.isPlacedAs(other) && own.solid == other.solid && own.clippable == other.clippable &&
           keptHeatRange(own) == keptHeatRange(other);
  };
  return grid == lattice_.layout && scene.clearance == clearance_ &&
         solidCutoff(scene, lattice_) == solids_.cutoff && clippableCutoff(scene) == clippables_.cutoff &&
         std::equal(objects_.begin(), objects_.end(), scene.objects.begin(), scene.objects.end(), isSame);
}

std::size_t Space::bytes() const noexcept {
  std::size_t distances = solids_.values.size() + clippables_.values.size();
  for (const auto& [object, field] : heat_) distances += field->values.size();
  std::size_t total = sizeof(double) * distances + sizeof(std::uint32_t) * openEdges_.size();
  for (const auto& reach : reaches_) total += reach->bytes();
  return total;
}

double Space::distanceToHotObject(Cell cell, int object) const noexcept {
  const auto kept = heat_.find(object);
  const double range = objects_[object].heat->range;
  if (kept == heat_.end()) return geometry_.distanceToObject(lattice_.point(cell), object, range);
  const HeatField& field = *kept->second;
  return field.nodes.holds(cell) ? field.values[field.nodes.index(cell)] : range;
}

std::vector<int> Space::twinsIn(const Space& other) const {
  const auto cornerOf = [](const Space& space, int object) {
    const Vec3 corner = space.geometry_.boundsOf(object).min;
    return std::tuple{corner.x, corner.y, corner.z};
  };
  std::multimap<std::tuple<double, double, double>, int> unclaimed;
  for (int i = 0; i < static_cast<int>(other.objects_.size()); ++i) unclaimed.emplace(cornerOf(other, i), i);
  std::vector<int> twins(objects_.size(), -1);
  for (int i = 0; i < static_cast<int>(objects_.size()); ++i) {
    const auto [begin, end] = unclaimed.equal_range(cornerOf(*this, i));
    const auto twin = std::find_if(
        begin, end, [&](const auto& entry) { return objects_[i].isPlacedAs(other.objects_[entry.second]); });
    if (twin == end) continue;
    twins[i] = twin->second;
    unclaimed.erase(twin);
  }
  return twins;
}

Changes Space::changesOf(Role role, const std::vector<int>& twins) const {
  Changes changes;
  if (!earlier_) return changes;
  const SceneGeometry& before = earlier_->geometry_;
  std::vector<bool> stays(earlier_->objects_.size());
  for (int i = 0; i < static_cast<int>(objects_.size()); ++i) {
    if (!geometry_.hasRole(i, role)) continue;
    if (twins[i] >= 0 && before.hasRole(twins[i], role)) {
      stays[twins[i]] = true;
    } else {
      changes.add(geometry_.boundsOf(i));
    }
  }
  for (int i = 0; i < static_cast<int>(stays.size()); ++i) {
    if (before.hasRole(i, role) && !stays[i]) changes.add(before.boundsOf(i));
  }
  return changes;
}

void Space::queueDistances(DistanceField& field, const DistanceField* before, const Changes& changes,
                           double share) {
  // Among many triangles one node can take long, so tasks are small for slices to end on time.
  const Tiling tiles(lattice_.all(), geometry_.isDetailed() ? 3 : 6);
  work_.addResize(field.values, lattice_.layout.nodeCount());
  work_.addBatches(tiles.count(), 4, share, [this, &field, before, changes, tiles](int begin, int end) {
    for (int tile = begin; tile < end; ++tile)
      field.sample(geometry_, lattice_, tiles[tile], before, changes);
  });
}

void Space::queueHeat(const std::vector<int>& twins) {
  int budget = kMostHeatValues;
  for (int object = 0; object < static_cast<int>(objects_.size()); ++object) {
    const double range = keptHeatRange(objects_[object]);
    if (range == 0 || geometry_.boundsOf(object).empty()) continue;
    const CellRange nodes = lattice_.covering(geometry_.boundsOf(object).grown(range));
    if (nodes.count() > budget) continue;
    budget -= nodes.count();
    const int twin = twins[object];
    if (twin >= 0 && keptHeatRange(earlier_->objects_[twin]) == range && earlier_->heat_.count(twin) > 0) {
      heat_[object] = earlier_->heat_.at(twin);
      continue;
    }
    const auto field = std::make_shared<HeatField>(HeatField{nodes, std::vector<double>(nodes.count())});
    heat_[object] = field;
    const Tiling tiles(nodes, 4);
    work_.addLoop(tiles.count(), 0, [this, field, tiles, object, range](int tile) {
      tiles[tile].forEach([&](Cell cell) noexcept {
        field->values[field->nodes.index(cell)] =
            geometry_.distanceToObject(lattice_.point(cell), object, range);
      });
    });
  }
}

void Space::queueEdges(const Changes& changes) {
  const auto edges = std::make_shared<EdgeFinder>(lattice_, geometry_, clearance_, solids_.values);
  const Space* before = earlier_ && earlier_->clearance_ == clearance_ ? earlier_.get() : nullptr;
  const double reach = EdgeFinder::ampleDistance(lattice_, clearance_);
  const Tiling tiles(lattice_.all(), geometry_.isDetailed() ? 6 : 16);
  work_.addResize(openEdges_, lattice_.layout.nodeCount());
  work_.addLoop(tiles.count(), kEdgeTestShare, [this, edges, before, reach, changes, tiles](int tile) {
    const Changes nearby = changes.near(lattice_.boundsOf(tiles[tile]), reach);
    tiles[tile].forEach([&](Cell cell) noexcept {
      if (before == nullptr || nearby.areWithin(lattice_.point(cell), reach)) return edges->testForward(cell);
      edges->keepForward(lattice_.index(cell), before->openEdges_[lattice_.index(cell)]);
    });
  });
  work_.addLoop(tiles.count(), 0,
                [this, edges, tiles](int tile) { edges->collect(tiles[tile], openEdges_); });
}

}  // namespace loomwright
