#pragma once

#include <optional>
#include <vector>

#include "harness/loaded_routing.h"
#include "solve/auto/routing/embedding.h"
#include "solve/auto/routing/stretch.h"
#include "support/deadline.h"

namespace loomwright {

/// Builds a routing in an arena and improves it until no move helps, a few moves at a time. It has two moves:
/// reroute the cables of a bundle together over all the way that they share, and place all branch points
/// anew.
class LocalSearch {
 public:
  struct Task {
    /// An empty path is to be filled in.
    Routing start;
    /// The demands without a path, in the order to route them.
    std::vector<int> insertions{};
    /// How many cables an inserted one expects to share new edges with, the first of them; it falls to 1 for
    /// the last.
    double optimism = 1;
    /// Whether to look only where something changes, because the rest of `start` is locally optimal.
    bool onlyChanges = false;
    bool movesBranchPoints = true;
    int mostPasses = std::numeric_limits<int>::max();
  };

  /// The arena and any referee must outlive it.
  LocalSearch(const Arena& arena, std::uint64_t seed, Referee* referee = nullptr);

  /// Multiplies the bundle price of unused edges while demands are inserted. It is 1 unless set.
  ArcOverlay& guide() noexcept { return guide_; }

  void begin(Task task);
  Work advance(Work budget, Deadline deadline);

  bool isDone() const noexcept { return stage_ == Stage::kDone; }
  /// Whether every demand has a path.
  bool isComplete() const noexcept { return stage_ != Stage::kInserting; }
  const Routing& routing() const noexcept { return current_.routing(); }
  double cost() const noexcept { return current_.costs().at(arena_.bundleWeight); }
  /// The referee's, once it is complete.
  double fine() const noexcept { return fine_; }
  /// A demand that found no way at all, which ended the task, or -1. A prepared problem has none.
  int stranded() const noexcept { return stranded_; }

 private:
  enum class Stage { kInserting, kPlacing, kRerouting, kDone };

  /// Demands to reroute together, and an edge that they share.
  struct Party {
    std::vector<int> demands;
    Node u;
    Node v;
  };

  Work insertNext(Deadline deadline);
  void beginPass();
  Work placeBranchPoints();
  Work listParties();
  Work reroute(const Party& party, Deadline deadline);
  /// These two give the way from the goal back to the source, or none if it is no cheaper than the stretch.
  Path plainWay(const Move& move, const Stretch& stretch, Deadline deadline, Work& work);
  Path tolledWay(Move& move, const Stretch& stretch, float bundle, Deadline deadline, Work& work);
  Estimate estimateTowards(int demand, Node goal, bool towardsEnd, float factor) const noexcept;
  bool keepIfBetter(std::vector<std::pair<int, Path>> changes);

  const Arena& arena_;
  Referee* referee_;
  std::optional<Tolls> tolls_;  ///< Empty for plain demands with no referee.
  double fine_ = 0;
  int stranded_ = -1;
  Random random_;
  Search search_;
  LoadedRouting current_;
  ArcOverlay guide_;
  std::optional<Embedding> embedding_;
  Task task_;
  Stage stage_ = Stage::kDone;
  std::size_t inserted_ = 0;
  int passes_ = 0;
  std::vector<Party> parties_;
  std::vector<bool> loose_;    ///< Demands to look at in this pass.
  std::vector<bool> changed_;  ///< And in the next.
};

}  // namespace loomwright
