#pragma once

#include <memory>
#include <optional>

#include "solve/start_routing.h"
#include "space/grid_builder.h"

namespace loomwright {

/// All that comes before a method starts: the priced grid, the harness in hand carried over to it, and the
/// problem's shortest-path trees.
class Preparation {
 public:
  /// `options` and any `cache` must outlive it.
  Preparation(Scene scene, SpaceCache* cache, const Options& options);
  Preparation(const GraphProblem& graph, const Options& options);

  /// Works for some milliseconds. Returns false once the problem is prepared. Throws InputError.
  bool advance(ThreadPool& threads, Deadline deadline);
  /// Whether all that is left is trees that serve as estimates. The problem stays the same from then on.
  bool hasShortestPaths() const {
    return problem_ && problem_->hasShortestPaths() && (!carrier_ || isCarried_);
  }
  /// From 0 to 1.
  double progress() const;
  /// Takes the names and diameters of a scene that `routesAlike`, and says whether it did. It needs a
  /// problem.
  bool adopt(const Scene& edited, ThreadPool& threads);
  /// Follows a change of the options' harness in hand, at once. It needs a problem.
  void carryAgain(ThreadPool& threads);

  /// Each is empty until it is there.
  std::optional<GridLayout> grid() const;
  const std::vector<float>& reach() const { return reach_; }
  const Problem* problem() const { return problem_.get(); }
  const Carrier* carrier() const { return isCarried_ ? &*carrier_ : nullptr; }

  bool hasAutomaticGrid() const { return scene_ && !scene_->grid; }
  std::vector<Diagnostic> warnings() const;

 private:
  void startGrid(GridChoice choice);
  bool step(ThreadPool& threads, Deadline deadline);

  const Options& options_;
  SpaceCache ownCache_;
  SpaceCache* cache_ = &ownCache_;
  std::optional<Scene> scene_;
  bool mayChooseAgain_ = false;
  std::optional<GridBuilder> builder_;
  std::vector<Diagnostic> warnings_;
  std::vector<float> reach_;
  std::unique_ptr<Problem> problem_;
  std::optional<Carrier> carrier_;
  bool isCarried_ = false;
};

}  // namespace loomwright
