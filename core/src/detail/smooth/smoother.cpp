#include "detail/smooth/smoother.h"

#include <numeric>
#include <set>

#include "detail/check/rule_check.h"
#include "detail/smooth/seed.h"
#include "detail/workpiece/corners.h"
#include "detail/workpiece/lanes.h"
#include "detail/workpiece/near_pairs.h"
#include "detail/workpiece/piercing.h"

namespace loomwright {
namespace {

const Rounds kFirstRounds{{1, 1.2, 4, false},  {3, 1.5, 4, false}, {3, 1.5, 4, true}, {10, 1.5, 4, true},
                          {10, 1.5, 4, true},  {20, 1.2, 4, true}, {50, 1, 4, true},  {50, 1, 4, true},
                          {150, 0.7, 4, true}, {400, 0.5, 6, true}};
/// Up to so many bundles are relaxed as one. The equations of more, with their loops, would fill in.
constexpr std::size_t kMostBundlesAsOne = 150;
constexpr std::size_t kControlsPerPatch = 500;
/// Fixed, so that the result doesn't depend on the number of threads.
constexpr std::size_t kPatchesAtOnce = 8;

/// Steps each task that is still busy, and says whether any is.
template <class Task>
bool advanceAll(ThreadPool& threads, const std::vector<std::unique_ptr<Task>>& tasks,
                std::vector<char>& isBusy) {
  isBusy.resize(tasks.size(), 1);
  threads.forEach(static_cast<int>(tasks.size()), [&](int i) {
    if (isBusy[i] != 0) isBusy[i] = tasks[i]->advance() ? 1 : 0;
  });
  if (std::count(isBusy.begin(), isBusy.end(), 1) > 0) return true;
  isBusy.clear();
  return false;
}

}  // namespace

Smoother::Smoother(DetailScene& scene, Workpiece& workpiece)
    : scene_(scene), workpiece_(workpiece), extents_(workpiece.bundles.size()), attempts_(extents_.size()) {
  clearLeads(scene, workpiece);
  openStubs(scene, workpiece);
  chooseSides(scene, workpiece);
  findLanes(scene, workpiece);
}

bool Smoother::advance(ThreadPool& threads) {
  if (stage_ == Stage::kSeeding) {
    seedSome(threads);
  } else if (stage_ == Stage::kRelaxing) {
    relaxSome(threads);
  } else if (stage_ == Stage::kRepairing) {
    repairSome(threads);
  }
  return stage_ != Stage::kDone;
}

double Smoother::progress() const noexcept {
  if (stage_ == Stage::kSeeding) return 0;
  if (stage_ != Stage::kRelaxing)
    return stage_ == Stage::kDone ? 1 : 0.6 + 0.4 * std::min(1.0, effortSpent_ / effortAllowed_);
  const double left = static_cast<double>(groups_.size()) / static_cast<double>(groupsInRound_);
  return 0.6 * (static_cast<double>(round_) - left) / static_cast<double>(kFirstRounds.size());
}

void Smoother::seedSome(ThreadPool& threads) {
  const std::size_t first = std::exchange(seeded_, std::min(extents_.size(), seeded_ + 16));
  threads.forEach(static_cast<int>(seeded_ - first), [&](int i) {
    Workpiece::Bundle& bundle = workpiece_.bundles[first + i];
    bundle.routed = bundle.points;
    if (bundle.isLocked) {
      bundle.controls = bundle.points;
      takePoints(scene_, workpiece_, bundle, bundle.points);
    } else {
      seedBundle(scene_, workpiece_, bundle, bundle.points);
    }
    measureExtent(static_cast<int>(first) + i);
  });
  if (seeded_ < extents_.size()) return;
  double controls = 0;
  for (const Workpiece::Bundle& bundle : workpiece_.bundles)
    controls += static_cast<double>(bundle.controls.size());
  effortAllowed_ = 100'000 + std::min(40 * controls, 60'000.0) + 3 * controls;
  stage_ = Stage::kRelaxing;
}

void Smoother::relaxSome(ThreadPool& threads) {
  if (advanceAll(threads, shapings_, isBusy_)) return;
  for (const std::unique_ptr<Shaping>& shaping : shapings_) take(shaping->patch());
  shapings_.clear();
  if (groups_.empty() && (round_ == kFirstRounds.size() || extents_.empty())) {
    violations_ = mendableViolations(scene_, workpiece_, Selection(extents_.size(), true));
    stage_ = Stage::kRepairing;
    return;
  }
  if (groups_.empty()) {
    if (extents_.size() <= kMostBundlesAsOne) {
      std::vector<int>& all = groups_.emplace_back(extents_.size());
      std::iota(all.begin(), all.end(), 0);
    } else {
      for (std::vector<int>& group : groupsOf(workpiece_, kControlsPerPatch, static_cast<int>(round_)))
        groups_.push_back(std::move(group));
    }
    groupsInRound_ = groups_.size();
    ++round_;
  }
  for (; !groups_.empty() && shapings_.size() < kPatchesAtOnce; groups_.pop_front()) {
    shapings_.push_back(std::make_unique<Shaping>(
        scene_, patchOf(groups_.front()), Rounds{kFirstRounds[round_ - 1]}, round_ == kFirstRounds.size()));
  }
}

void Smoother::repairSome(ThreadPool& threads) {
  if (advanceAll(threads, repairs_, isBusy_)) return;
  for (const std::unique_ptr<Repair>& repair : repairs_) {
    effortSpent_ += repair->effort();
    const Patch& patch = repair->patch();
    if (repair->helps()) take(patch);
    const auto isChosen = [&](int bundle) {
      return patch.ownIndex(bundle) >= 0 && patch.selected[patch.ownIndex(bundle)];
    };
    std::erase_if(violations_,
                  [&](const DetailViolation& v) { return isChosen(v.bundle) || isChosen(v.otherBundle); });
    violations_.insert(violations_.end(), repair->violations().begin(), repair->violations().end());
  }
  repairs_.clear();
  if (effortSpent_ < effortAllowed_) planRepairs();
  if (!repairs_.empty()) return;

  for (Workpiece::Bundle& bundle : workpiece_.bundles) {
    if (!bundle.isLocked && countPiercing(scene_, workpiece_, bundle, bundle.points) > 0)
      takePoints(scene_, workpiece_, bundle, lineAlongRoute(scene_, workpiece_, bundle));
  }
  stage_ = Stage::kDone;
}

void Smoother::planRepairs() {
  std::vector<std::pair<double, std::size_t>> ranked;
  for (std::size_t i = 0; i < violations_.size(); ++i) {
    // A locked bundle stays as it is, but one that it runs into may give way.
    DetailViolation& violation = violations_[i];
    if (workpiece_.bundles[violation.bundle].isLocked && violation.otherBundle >= 0)
      std::swap(violation.bundle, violation.otherBundle);
    const int attempts = attempts_[violation.bundle];
    if (!workpiece_.bundles[violation.bundle].isLocked && isWorthRepair(violation, attempts))
      ranked.emplace_back(-severityOf(violations_[i]) / (1 + attempts), i);
  }
  std::sort(ranked.begin(), ranked.end());
  const std::size_t most = std::min(1 + extents_.size() / 40, 2 * kPatchesAtOnce);
  std::set<int> claimed;
  for (std::size_t i = 0; i < std::min(ranked.size(), 4 * most) && repairs_.size() < most; ++i) {
    const DetailViolation& violation = violations_[ranked[i].second];
    const std::vector<int> bundles = neighbourhoodOf(violation, attempts_[violation.bundle]);
    std::set<int> junctions;
    for (const int bundle : bundles)
      junctions.insert(workpiece_.bundles[bundle].ends.begin(), workpiece_.bundles[bundle].ends.end());
    if (std::any_of(junctions.begin(), junctions.end(),
                    [&](int junction) { return claimed.count(junction) > 0; }))
      continue;
    claimed.merge(junctions);
    repairs_.push_back(
        std::make_unique<Repair>(scene_, patchOf(bundles), violation, attempts_[violation.bundle]++));
  }
}

// A branch point can only move with all of its bundles. Every other attempt frees the next ones too.
std::vector<int> Smoother::neighbourhoodOf(const DetailViolation& violation, int attempt) const {
  std::set<int> bundles{violation.bundle};
  if (violation.otherBundle >= 0) bundles.insert(violation.otherBundle);
  for (int ring = 0; ring <= attempt % 2; ++ring) {
    for (const int bundle : std::set<int>(bundles)) {
      for (const int junction : workpiece_.bundles[bundle].ends) {
        for (const Workpiece::End& end : workpiece_.junctions[junction].ends) bundles.insert(end.bundle);
      }
    }
  }
  return {bundles.begin(), bundles.end()};
}

Patch Smoother::patchOf(const std::vector<int>& bundles) const {
  return {workpiece_, bundles, extents_, extents_.size() <= kMostBundlesAsOne ? kUnbounded : scene_.cell / 2};
}

void Smoother::take(const Patch& patch) {
  patch.writeTo(workpiece_);
  for (int i = 0; i < static_cast<int>(patch.selected.size()); ++i) {
    if (patch.selected[i]) measureExtent(patch.wholeIndex(i));
  }
}

void Smoother::measureExtent(int bundle) {
  Bounds extent;
  for (const Vec3 point : workpiece_.bundles[bundle].controls) extent.include(point);
  extents_[bundle] =
      extent.grown(std::max(workpiece_.bundles[bundle].diameter,
                            0.6 * widestSeparationOf(scene_.scene.rules, workpiece_.bundles[bundle])));
}

}  // namespace loomwright
