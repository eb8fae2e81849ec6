#pragma once

#include <optional>

#include "harness/loaded_routing.h"
#include "harness/topology.h"
#include "solve/paper/tree_cache.h"
#include "solve/run.h"

namespace loomwright {

/// The harness routing heuristic (the paper's Algorithm 1):
///
///   Step 1, which is Algorithm 2: reroute cable by cable, until |K| in a row have not improved.
///   Step 2: move each bundle with its branches, until none improves.
///
/// Both are the same loop, whose turn is `attempt` and then `conclude`. It is held in members and not in a
/// `while`, so that it can stop after any move.
///
/// Idle threads try the moves that come next. Only the first that improves is taken, so the outcome is that
/// of trying them one by one.
class Hrh {
 public:
  Hrh(const Problem& problem, double bundleWeight);

  void start(const Routing& routing);
  /// Tries moves until `budget` is spent, the deadline passes, `mostMoves` have been taken or it is done.
  Work advance(const Turn& turn, Work budget, int mostMoves = std::numeric_limits<int>::max());

  /// One move that was tried, for someone who watches.
  struct Try {
    int cable = -1;  ///< The one that was rerouted, or else -1.
    Path bundle{};   ///< The one whose ends were moved. Empty too where a move was not worth trying.
    bool improved = false;
  };
  /// Tries the one move that `advance` would try next. It must not be done.
  Try tryNext();

  bool isDone() const noexcept { return stage_ == Stage::kDone; }
  const Routing& routing() const noexcept { return current_.routing(); }
  double cost() const noexcept { return current_.costs().at(bundleWeight_); }
  /// The improving moves taken since `start`.
  int moves() const noexcept { return moves_; }

  static std::size_t mostBytes(const Graph& graph) noexcept;

 private:
  enum class Stage { kRerouteCables, kMoveBundles, kDone };

  /// A better routing, if the move found one.
  struct Attempt {
    std::optional<Routing> better;
    Work work = 0;
  };

  /// |K|, or in Step 2 the number of bundles.
  int moveCount() const noexcept;
  Attempt attempt(int move);
  Attempt tryCable(int cable);
  Attempt tryBundle(int bundle);
  void conclude(const Attempt& attempt);
  void endSpentStages();

  const Problem& problem_;
  double bundleWeight_;
  LoadedRouting current_;  ///< y_best
  std::optional<Topology> topology_;
  TreeCache trees_;
  Lender<ArcOverlay> ownEdges_;
  Stage stage_ = Stage::kDone;
  int next_ = 0;      ///< k̃, or in Step 2 a bundle, from 0.
  int failures_ = 0;  ///< i: the moves in a row that have not improved.
  int moves_ = 0;
};

}  // namespace loomwright
