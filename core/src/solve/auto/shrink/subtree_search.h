#pragma once

#include <optional>
#include <queue>
#include <vector>

#include "solve/auto/shrink/remainder.h"
#include "solve/auto/shrink/ways_out.h"

namespace loomwright {

/// Finds the best tree for one group in a remainder, or shows that there is none up to its cutoff.
///
/// A subtree joins some demands' ends to a node. It grows by an arc towards the root, or merges with another
/// at its node (Dreyfus and Wagner, 1971). Its *excess* is its cost, plus what the multipliers charge its
/// demands for the rest of their way, less their part of the bound. No tree that holds it costs less than the
/// bound plus that. Neither move lowers an excess, so subtrees are taken in that order, as in A*.
class SubtreeSearch {
 public:
  /// Whether the demands are one group, with no net, lock or class that pays differently.
  static bool suits(const DemandModel& model) noexcept;

  /// The remainder must be complete, and outlive the search. The multipliers may move on.
  SubtreeSearch(const Problem& problem, const DemandModel& model, const SettledMultipliers& multipliers,
                const Remainder& remainder, double bundleWeight);

  /// From now on it looks only for trees that cost this at most.
  void lowerCutoff(double cutoff) noexcept;
  Work advance(Work budget);
  bool isDone() const noexcept {
    return whole_ != kNone || queue_.empty() || -queue_.top().first > mostExcess_;
  }
  /// No optimum costs less.
  double lowerBound() const noexcept;
  /// The optimum, once it is found.
  std::optional<Routing> routing() const;
  std::size_t bytes() const noexcept;

 private:
  static constexpr int kNone = -1;

  struct Subtree {
    double cost;
    int node;
    int party;
    int first = kNone;   ///< What it grew from,
    int second = kNone;  ///< and what that merged with.
    bool isTaken = false;
  };

  /// The demands of some subtrees.
  struct Party {
    DemandSet demands;
    double price;  ///< For each unit of an edge's cost.
    WayOut wayOut{};
    bool isTaken = false;

    bool rulesOut(double cost) const noexcept { return improves(wayOut.cost, cost); }
  };

  struct Excess {
    double own;    ///< Adds up when subtrees merge.
    double slack;  ///< Is paid once.

    double total() const noexcept { return own + slack; }
  };

  struct Taken {
    DemandSet demands;
    Excess excess;
    double cost;
    int party;
    int subtree;
  };

  int partyOf(const DemandSet& demands);
  Excess excessOf(const Subtree& subtree) const noexcept;
  void offer(const Subtree& subtree, double excess);
  void noteWayOut(const Subtree& subtree);
  Work take(int index);

  const DemandModel& model_;
  const PriceScale& scale_;
  const Remainder& remainder_;
  double bundleWeight_;
  double mostExcess_;
  std::vector<double> distances_;
  double bound_;
  int root_;
  std::vector<int> demandEndingAt_;
  Exits exits_;

  IndexMap wordIndex_;
  IndexMap partyIndex_;
  std::vector<Party> parties_;
  IndexMap subtreeIndex_;
  std::vector<Subtree> subtrees_;
  std::vector<std::vector<Taken>> takenAt_;            ///< For each node, by rising excess.
  std::priority_queue<std::pair<double, int>> queue_;  ///< Minus the excess, and the subtree.
  int whole_ = kNone;
};

}  // namespace loomwright
