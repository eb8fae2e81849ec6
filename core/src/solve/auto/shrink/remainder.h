#pragma once

#include <vector>

#include "solve/auto/bound/settled_multipliers.h"
#include "solve/run.h"

namespace loomwright {

/// What is left of the graph once reduced costs have removed all that only routings dearer than a cutoff use.
/// Like the bound, it speaks of routings in which each group is a tree, and some optimum is one.
///
/// A routing costs at least the bound, plus what one demand's path costs beyond its shortest when it pays its
/// multipliers and all slack. An arc stays if some demand can afford the detour through it.
class Remainder {
 public:
  /// From the node `tail`, by its index here.
  struct Arc {
    int tail;
    double cost;
  };

  /// What a demand pays at least to come to a node from its start, in the scale's units.
  struct Approach {
    float price = kUnreached;  ///< Stays so where the demand can't afford the node.
    float slack = 0;           ///< So much more, if it is the one that pays the slack.
  };

  /// Every demand must have multipliers.
  Remainder(const Problem& problem, const DemandModel& model, const SettledMultipliers& multipliers,
            double cutoff);

  /// Whether the cutoff is near enough to the bound for the searches to be exact.
  bool isWithinReach() const noexcept;
  /// Adds what the next demand can afford. Past the deadline it adds nothing.
  Work addNext(const Turn& turn);
  /// Leaves it incomplete for good, and lets the multipliers move on.
  void abandon();
  /// Until it is, the multipliers must stand still.
  bool isComplete() const noexcept { return nextDemand_ == model_.size(); }

  /// Those that stay, apart from locked paths.
  const std::vector<Node>& nodes() const noexcept { return nodes_; }
  /// `IndexMap::kAbsent` for a node that is removed.
  int indexOf(Node node) const noexcept { return nodeIndex_.find(node); }
  const std::vector<Arc>& arcsInto(int index) const noexcept { return arcsInto_[index]; }
  /// By demand.
  const Approach* approachesTo(int index) const noexcept { return &approaches_[offsetOf(index)]; }
  /// How far the cutoff lies above the bound, in the scale's units.
  double leeway() const noexcept { return leeway_; }
  std::size_t bytes() const noexcept;

 private:
  void keep(int demand, const AscentPrice& price, const Search& forward, const Search& backward,
            const Search& withoutSlack);
  int add(Node node);
  float limitOf(int demand) const noexcept;
  std::size_t offsetOf(int index) const noexcept { return static_cast<std::size_t>(index) * model_.size(); }

  const Problem& problem_;
  const DemandModel& model_;
  SettledMultipliers multipliers_;
  double leeway_;
  int nextDemand_ = 0;
  bool isGroupOpen_ = false;
  IndexMap nodeIndex_;
  std::vector<Node> nodes_;
  std::vector<std::vector<Arc>> arcsInto_;
  std::size_t arcCount_ = 0;
  std::vector<Approach> approaches_;
};

}  // namespace loomwright
