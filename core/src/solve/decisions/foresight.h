#pragma once

#include <vector>

#include "harness/topology.h"
#include "solve/auto/routing/referee.h"
#include "solve/problem.h"
#include "support/disjoint_sets.h"

namespace loomwright {

/// What one move could break in the rest of a harness, as tolls. Classes that keep apart are `Strangers`'
/// part.
class Foresight {
 public:
  /// `unit` is the toll for a fine of 1. The arguments must outlive it.
  Foresight(const Problem& problem, const Move& move, float unit, Tolls& tolls);

  void tollFolds();
  void tollLoops();
  void tollShortStretches();
  void tollGrommets();
  void tollDucts();

  /// Each of these tolls what a path from the move's source breaks, and says whether that was new.
  bool objectToLoop(const Path& path);
  bool objectToGaps(const Path& path);
  bool objectToLength(const Path& path);

 private:
  void tollEdge(Node u, Node v, double fine);
  /// With the party.
  std::vector<int> hopsIn(std::vector<int> parts) const;
  bool isOwnCable(int hop) const;
  /// The connected part of the rest that a node is in, or -1.
  int partAt(Node node);
  /// Null for an edge that the rest doesn't use.
  const Topology::Bundle* bundleOn(Node u, Node v) const noexcept;
  template <class Visit>
  void forEachNodeOf(int part, Visit visit);

  const Problem& problem_;
  const Move& move_;
  float unit_;
  Tolls& tolls_;
  Topology rest_;  ///< Its demands are the move's parts.
  IndexMap nodes_;
  std::vector<std::pair<Node, int>> junctionNear_;  ///< By `nodes_`: the node, and a junction of its part.
  IndexMap edges_;
  std::vector<const Topology::Bundle*> bundleOfEdge_;
  DisjointSets joined_;
  IndexMap objections_;
};

}  // namespace loomwright
