#pragma once

#include <deque>
#include <memory>

#include "detail/smooth/repair.h"

namespace loomwright {

/// Shapes a workpiece and places its clips. It relaxes the whole with ever stiffer rules, then tries other
/// starts for each bundle that still breaks one, and keeps those that help. A large harness is relaxed in
/// patches, so that the time grows in step with its bundles.
class Smoother {
 public:
  /// The arguments must outlive it.
  Smoother(DetailScene& scene, Workpiece& workpiece);

  /// Takes one short step, and says whether there is more to do.
  bool advance(ThreadPool& threads);
  /// From 0 to 1.
  double progress() const noexcept;

 private:
  void seedSome(ThreadPool& threads);
  void relaxSome(ThreadPool& threads);
  void repairSome(ThreadPool& threads);
  /// Starts repairs that share no branch point, the most urgent first.
  void planRepairs();
  std::vector<int> neighbourhoodOf(const DetailViolation& violation, int attempt) const;
  Patch patchOf(const std::vector<int>& bundles) const;
  void take(const Patch& patch);
  void measureExtent(int bundle);

  enum class Stage { kSeeding, kRelaxing, kRepairing, kDone };

  DetailScene& scene_;
  Workpiece& workpiece_;
  Stage stage_ = Stage::kSeeding;
  std::vector<Bounds> extents_;
  std::size_t seeded_ = 0;
  std::size_t round_ = 0;
  std::deque<std::vector<int>> groups_;  ///< That are still to relax in this round.
  std::size_t groupsInRound_ = 1;
  std::vector<std::unique_ptr<Shaping>> shapings_;
  std::vector<std::unique_ptr<Repair>> repairs_;
  std::vector<char> isBusy_;                 ///< For each shaping or repair.
  std::vector<DetailViolation> violations_;  ///< Those that another shape could mend.
  std::vector<int> attempts_;                ///< For each bundle.
  double effortAllowed_ = 0;                 ///< For repairs, in control points relaxed for a round.
  double effortSpent_ = 0;
};

}  // namespace loomwright
