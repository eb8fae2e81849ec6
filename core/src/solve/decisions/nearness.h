#pragma once

#include <vector>

#include "graph/arc_overlay.h"
#include "solve/decisions/faults.h"

namespace loomwright {

/// Adds a fault for each separation that a routing breaks.
void findNearness(const Problem& problem, const Topology& topology, std::vector<Fault>& faults);

/// The edges and stops of the classes that some classes keep apart from.
class Strangers {
 public:
  /// `paths` are parts of a routing, each of the hop that `hopOfPath` gives.
  Strangers(const Problem& problem, ClassSet own, const Routing& paths, const std::vector<int>& hopOfPath);

  bool operator==(const Strangers& other) const { return own_ == other.own_ && groups_ == other.groups_; }
  bool isNear(Node u, Node v) const;
  /// Gives this toll to nearly all arcs that are too near, and to no others.
  Work setTolls(ArcOverlay& tolls, float toll) const;

 private:
  struct Group {
    int separation;
    std::vector<std::pair<Node, Node>> edges;  ///< A stop is one from its node to itself.
    std::vector<Bounds> bounds{};              ///< Of each.

    bool operator==(const Group&) const = default;
  };

  const Problem* problem_;
  ClassSet own_;
  std::vector<Group> groups_;
};

}  // namespace loomwright
